// The dry sound, as late as the patch, so that switching between them neither skips nor combs.

const BYPASS_FADE_SECONDS = 0.02;

export class Bypass {
  /** @param {number} rateHz */
  constructor(rateHz) {
    this.on = false;
    this.share = 0;
    this.step = 1 / (BYPASS_FADE_SECONDS * rateHz);
    this.rings = [new Float32Array(1), new Float32Array(1)];
    this.at = 0;
  }

  /**
   * Delays the dry channels, and fades the wet ones over to them, both in place.
   * @param {Float32Array[]} dry
   * @param {Float32Array[]} wet
   * @param {number} frames
   * @param {number} latencyFrames
   */
  mix(dry, wet, frames, latencyFrames) {
    if (latencyFrames >= this.rings[0].length) this.rings = this.rings.map(() => new Float32Array(2 * latencyFrames));
    const { length } = this.rings[0];
    for (let frame = 0; frame < frames; frame++) {
      this.share = Math.max(0, Math.min(1, this.share + (this.on ? this.step : -this.step)));
      this.at = (this.at + 1) % length;
      for (let channel = 0; channel < 2; channel++) {
        const ring = this.rings[channel];
        ring[this.at] = dry[channel][frame];
        dry[channel][frame] = ring[(this.at + length - latencyFrames) % length];
        wet[channel][frame] += this.share * (dry[channel][frame] - wet[channel][frame]);
      }
    }
  }
}
