// The notes that were played, for a render. Their clock runs from the first note, and stands still from Stop to the next.

export class PlayedNotes {
  /** @param {() => void} onChange */
  constructor(onChange) {
    this.onChange = onChange;
    /** @type {{millis: number, bytes: number[]}[]} */
    this.events = [];
    /** @type {Set<number>} */
    this.held = new Set();
    this.pausedAtMillis = 0;
    /** @type {number | null} */
    this.origin = null;
  }

  millis() {
    return this.origin === null ? this.pausedAtMillis : performance.now() - this.origin;
  }

  /** @param {number} key */
  isHeld(key) {
    return this.held.has(key);
  }

  count() {
    return this.events.filter(({ bytes }) => bytes[0] === 0x90).length;
  }

  /** @param {number[]} bytes a note on or off */
  add(bytes) {
    if (bytes[0] === 0x90) this.held.add(bytes[1]);
    else if (!this.held.delete(bytes[1])) return;
    this.events.push({ millis: this.millis(), bytes });
    this.origin ??= performance.now() - this.pausedAtMillis;
    this.onChange();
  }

  pause() {
    for (const key of this.held) this.add([0x80, key, 0]);
    this.pausedAtMillis = this.millis();
    this.origin = null;
  }

  forget() {
    this.events = [];
    this.held.clear();
    this.pausedAtMillis = 0;
    this.origin = null;
    this.onChange();
  }

  /**
   * Keys that are still down end now.
   * @param {number} rateHz
   * @returns {import("./render.js").MidiEvent[]}
   */
  midi(rateHz) {
    const releases = [...this.held].map((key) => ({ millis: this.millis(), bytes: [0x80, key, 0] }));
    return [...this.events, ...releases].map(({ millis, bytes }) => ({ frame: Math.round((millis * rateHz) / 1000), bytes }));
  }
}
