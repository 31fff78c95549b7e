// The last two minutes that were heard, kept through stops.
import { wav } from "./files.js";

const RECENT_SECONDS = 120;

export class RecentOutput {
  constructor() {
    /** @type {Float32Array<ArrayBuffer>[]} in stereo, interleaved */
    this.pieces = [];
    this.frames = 0;
    this.rateHz = 0;
  }

  /**
   * Another rate starts afresh.
   * @param {Float32Array<ArrayBuffer>} samples
   * @param {number} rateHz
   */
  add(samples, rateHz) {
    if (rateHz !== this.rateHz) Object.assign(this, { pieces: [], frames: 0, rateHz });
    this.pieces.push(samples);
    this.frames += samples.length / 2;
    while (this.frames > RECENT_SECONDS * rateHz) this.frames -= (this.pieces.shift()?.length ?? 0) / 2;
  }

  isSilent() {
    return this.pieces.every((piece) => piece.every((sample) => sample === 0));
  }

  file() {
    return wav(new Blob(this.pieces), 2, this.rateHz);
  }
}
