// The Play, Monitor and Bypass buttons, and what they start and stop.
import { hasInput } from "./load.js";
import { byId, isPressed, messageOf, say, setPressed } from "./dom.js";
import { Player } from "./player.js";
import { drawSpectrum } from "./spectrum.js";

const HELD_BACK = "No sound yet. Press Play, and check that the browser has a sound device.";
const HELD_BACK_MILLIS = 1500;
const EARLY_NOTE_MILLIS = 200;
const ALL_NOTES_OFF = [0xb0, 123, 0];

export class Transport {
  /**
   * @param {number[]} values of the controls
   * @param {import("./sources.js").Sources} sources
   * @param {import("./recent.js").RecentOutput} recent
   * @param {import("./notes.js").PlayedNotes} notes
   */
  constructor(values, sources, recent, notes) {
    this.values = values;
    this.sources = sources;
    this.recent = recent;
    this.notes = notes;
    /** @type {Player | null} */
    this.player = null;
    this.connections = 0;
    /** @type {Map<number, {press: number[], release?: number[]}>} by key, those played before the sound had started */
    this.earlyNotes = new Map();
    this.playButton = byId("play", HTMLButtonElement);
    this.monitorButton = byId("monitor", HTMLButtonElement);
    this.bypassButton = byId("bypass", HTMLButtonElement);
    this.canvas = byId("spectrum", HTMLCanvasElement);

    this.playButton.onclick = () => (isPressed(this.playButton) ? this.stop() : this.play());
    this.monitorButton.onclick = () => {
      setPressed(this.monitorButton, !isPressed(this.monitorButton));
      this.player?.setMuted(!isPressed(this.monitorButton));
    };
    this.bypassButton.hidden = byId("input-key", HTMLElement).hidden = !hasInput;
    this.bypassButton.onclick = () => {
      setPressed(this.bypassButton, !isPressed(this.bypassButton));
      this.player?.send({ bypassed: isPressed(this.bypassButton) });
    };
    // Browsers differ in what they count: never a drop or a finger going down. Play has its own click.
    for (const gesture of ["pointerup", "touchend", "click", "keydown"]) {
      addEventListener(gesture, (event) => event.target === this.playButton || this.player?.resume(), true);
    }
    new ResizeObserver(() => drawSpectrum(this.canvas, this.player)).observe(this.canvas);
  }

  play() {
    try {
      (this.player ?? this.start()).resume();
    } catch (failure) {
      this.fail(failure);
    }
  }

  start() {
    /** @type {Player} */
    const player = new Player(this.values, {
      heard: (samples) => this.recent.add(samples, player.context.sampleRate),
      failed: (failure) => player === this.player && this.fail(failure),
      changed: () => this.show(),
    });
    this.player = player;
    player.send({ bypassed: isPressed(this.bypassButton) });
    this.connect();
    setTimeout(() => player === this.player && player.context.state !== "running" && say(HELD_BACK), HELD_BACK_MILLIS);
    const draw = () => {
      drawSpectrum(this.canvas, this.player);
      if (player === this.player) requestAnimationFrame(draw);
    };
    draw();
    return player;
  }

  stop() {
    this.player?.stop();
    this.player = null;
    this.earlyNotes.clear();
    this.notes.pause();
    this.show();
  }

  /** @param {unknown} failure */
  fail(failure) {
    this.stop();
    say(`The patch cannot play: ${messageOf(failure).replace(/\.$/, "")}. Press Play to try again.`);
  }

  /** The button follows the sound, and not the wish for it. */
  show() {
    const { player } = this;
    const sounding = player?.isSounding() ?? false;
    this.playButton.textContent = sounding ? "Stop" : "Play";
    setPressed(this.playButton, sounding);
    if (!player || !sounding) return;
    if (byId("status", HTMLElement).textContent === HELD_BACK) say("");
    for (const { press, release } of this.earlyNotes.values()) {
      player.send({ midi: press });
      if (release) setTimeout(() => this.notes.isHeld(press[1]) || player.send({ midi: release }), EARLY_NOTE_MILLIS);
    }
    this.earlyNotes.clear();
  }

  /** The microphone is muted each time that it is chosen. */
  sourceChanged() {
    this.monitorButton.hidden = this.sources.choice !== "microphone";
    setPressed(this.monitorButton, false);
    this.connect();
  }

  async connect() {
    const { player } = this;
    if (!player) return;
    const connection = ++this.connections;
    // First, or a microphone would be heard while the next sound is being made.
    player.releaseMicrophone();
    player.setMuted(this.sources.choice === "microphone" && !isPressed(this.monitorButton));
    try {
      const source = await this.sources.open();
      if (player === this.player && connection === this.connections) {
        player.listenTo(source);
        // Or an instrument would begin its demo.
        if (this.earlyNotes.size) player.send({ midi: ALL_NOTES_OFF });
      } else if (source instanceof MediaStream) {
        source.getTracks().forEach((track) => track.stop());
      }
    } catch (failure) {
      if (player === this.player && connection === this.connections) this.fail(failure);
    }
  }

  /** @param {number[]} bytes a note on or off */
  playNote(bytes) {
    const [status, key] = bytes;
    if (status === 0x90) this.play();
    if (!this.player) return;
    this.notes.add(bytes);
    const early = this.earlyNotes.get(key);
    if (status === 0x90 && !this.player.isSounding()) this.earlyNotes.set(key, { press: bytes });
    else if (early) early.release = bytes;
    else this.player.send({ midi: bytes });
  }

  /** @param {number} trigger */
  fire(trigger) {
    this.play();
    this.player?.send({ fire: trigger });
  }
}
