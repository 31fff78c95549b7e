// The two ways to take sound away: what was heard, and a whole render.
import { USUAL_RATE_HZ, exported, hasInput } from "./load.js";
import { byId, messageOf } from "./dom.js";
import { download } from "./files.js";
import { LONGEST_TAIL_SECONDS } from "./tail.js";
import { renderWhole } from "./whole-render.js";

/**
 * Under the button that was pressed, and in view.
 * @param {string} id
 * @param {string} message
 */
function tell(id, message, amiss = false) {
  const line = Object.assign(byId(id, HTMLElement), { textContent: message, className: amiss ? "amiss" : "" });
  line.scrollIntoView({ block: "nearest" });
}

/** @param {number} seconds */
const briefSeconds = (seconds) => `${seconds.toFixed(seconds < 1 ? 2 : 1)} s`;

/** @param {import("./recent.js").RecentOutput} recent */
export function addKeep(recent) {
  byId("keep", HTMLButtonElement).onclick = () => {
    if (recent.isSilent()) return tell("kept", "Nothing was heard, so nothing is saved. Play something first.", true);
    const name = `${exported.name}-heard.wav`;
    download(name, recent.file());
    tell("kept", `Saved ${name}: the last ${briefSeconds(recent.frames / recent.rateHz)}.`);
  };
}

export class RenderPanel {
  /**
   * @param {number[]} values of the controls
   * @param {import("./sources.js").Sources} sources
   * @param {import("./notes.js").PlayedNotes} notes
   */
  constructor(values, sources, notes) {
    this.values = values;
    this.sources = sources;
    this.notes = notes;
    this.length = byId("length", HTMLInputElement);
    this.button = byId("save", HTMLButtonElement);
    this.button.onclick = () => this.run();
    this.length.onkeydown = (event) => void (event.key === "Enter" && this.button.click());
    byId("forget", HTMLButtonElement).onclick = () => notes.forget();
    this.showPlan();
  }

  showPlan() {
    const count = this.notes.count();
    const parts = [hasInput && "the whole recording", count > 0 && `your ${count === 1 ? "note" : `${count} notes`}`];
    const subject = parts.filter(Boolean).join(" and ") || "the patch";
    byId("plan", HTMLElement).textContent = `${subject[0].toUpperCase()}${subject.slice(1)}, from the start to the end of the tail, with the controls as they stand.`;
    byId("forget", HTMLButtonElement).hidden = count === 0;
  }

  async run() {
    const cancel = new AbortController();
    const cancelled = new Promise((_, reject) => (cancel.signal.onabort = reject));
    byId("cancel", HTMLButtonElement).onclick = () => cancel.abort();
    this.setBusy(true);
    try {
      tell("saved", await Promise.race([this.save(cancel.signal), cancelled]));
    } catch (failure) {
      tell("saved", `Nothing is saved. ${cancel.signal.aborted ? "The render was cancelled." : messageOf(failure)}`, true);
    }
    this.setBusy(false);
  }

  /** @param {boolean} busy */
  setBusy(busy) {
    this.button.disabled = busy;
    byId("rendering", HTMLElement).hidden = !busy;
    byId("progress", HTMLProgressElement).removeAttribute("value");
  }

  /** Null if none is given. */
  seconds() {
    if (this.length.value === "" && !this.length.validity.badInput) return null;
    if (this.length.valueAsNumber > 0) return this.length.valueAsNumber;
    this.length.focus();
    throw new RangeError("Give the length as a number of seconds above 0, or leave it empty.");
  }

  /**
   * Resolves to what to say.
   * @param {AbortSignal} signal
   */
  async save(signal) {
    const seconds = this.seconds();
    const values = [...this.values];
    tell("saved", this.sources.loading ? "Waiting for the file…" : "Rendering…");
    const sound = await this.sources.recording();
    signal.throwIfAborted();
    tell("saved", "Rendering…");
    const { channels, rateHz } = sound ?? { channels: [new Float32Array(0), new Float32Array(0)], rateHz: USUAL_RATE_HZ };
    const midi = this.notes.midi(rateHz);
    const bar = byId("progress", HTMLProgressElement);
    const result = await renderWhole({ channels, rateHz, values, midi, seconds }, signal, (share) =>
      share === null ? bar.removeAttribute("value") : (bar.value = share),
    );
    if (!("file" in result)) throw new Error(result.end === "silent" ? this.whySilent(midi.length > 0) : this.askForLength(sound));
    const name = `${exported.name}.wav`;
    download(name, result.file);
    const summary = `Saved ${name}: ${briefSeconds(result.seconds)} at ${rateHz / 1000} kHz${sound ? `, from ${sound.name}` : ""}.`;
    return result.end === "cut" ? `${summary} It was still sounding, so its end is faded.` : summary;
  }

  /** @param {boolean} hasNotes */
  whySilent(hasNotes) {
    return exported.takesMidi && !hasNotes
      ? "The render is silent. Play some notes first."
      : "The render is silent. It starts from nothing, so a freeze has nothing to hold: use “Save what you heard” for that.";
  }

  /** @param {import("./load.js").Sound | null} sound */
  askForLength(sound) {
    this.length.focus();
    const hint = sound ? ` The recording lasts ${briefSeconds(sound.channels[0].length / sound.rateHz)}.` : "";
    return `The sound does not die away in ${LONGEST_TAIL_SECONDS} s, so give it a length.${hint}`;
  }
}
