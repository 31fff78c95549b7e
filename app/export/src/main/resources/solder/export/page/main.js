// Ties the page's parts together.
import { bytesOf, compiled, exported, hasInput, textOf } from "./load.js";
import { render } from "./render.js";
import { byId, say, startAfresh } from "./dom.js";
import { addPanel } from "./panel.js";
import { addKeyboard } from "./keyboard.js";
import { addTriggers } from "./triggers.js";
import { addDiagramFit } from "./diagram.js";
import { download } from "./files.js";
import { PlayedNotes } from "./notes.js";
import { RecentOutput } from "./recent.js";
import { Sources } from "./sources.js";
import { Transport } from "./transport.js";
import { RenderPanel, addKeep } from "./saving.js";

startAfresh();

const values = addPanel((index, value) => transport.player?.send({ set: [index, value] }));
const sources = new Sources({ changed: () => transport.sourceChanged(), opened: () => transport.play() });
const recent = new RecentOutput();
const notes = new PlayedNotes(() => renderPanel.showPlan());
const transport = new Transport(values, sources, recent, notes);
const renderPanel = new RenderPanel(values, sources, notes);
addTriggers(byId("triggers", HTMLElement), (trigger) => transport.fire(trigger));
addKeep(recent);
addDiagramFit();

byId("download", HTMLButtonElement).onclick = () => {
  const file = bytesOf(textOf("solder-patch"));
  download(exported.name + (file[0] === "P".charCodeAt(0) ? ".solderz" : ".solder"), file);
};

if (exported.takesMidi) {
  const keyboard = byId("keyboard", HTMLElement);
  keyboard.hidden = false;
  addKeyboard(keyboard, (bytes) => transport.playNote(bytes));
}

if (matchMedia("(hover: hover)").matches) {
  say(exported.takesMidi ? "Play the keys, or type their letters." : hasInput ? "Drop a recording here to hear it through the patch." : "");
}
compiled.catch(() => say("This browser cannot run the patch. It needs WebAssembly with SIMD, as browsers have had since 2023."));

Object.assign(window, { solder: { render } });
