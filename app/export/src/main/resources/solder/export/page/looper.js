// Plays a recording round and round at the device's rate. Web Audio's own source may do that by straight lines.

/** Of the lower rate. The kernel is flat to 0.41 of it, and under −90 dB from 0.5. */
const HALF_WIDTH_FRAMES = 32;
const CUTOFF = 0.455;
const KAISER_BETA = 9;
const STEPS_PER_FRAME = 512;

/** @param {number} x */
function besselI0(x) {
  let sum = 1;
  for (let k = 1, term = 1; term > 1e-12; k++) sum += term *= (x / (2 * k)) ** 2;
  return sum;
}

/** One side of a windowed sinc. */
function sincKernel() {
  const steps = HALF_WIDTH_FRAMES * STEPS_PER_FRAME;
  const scale = (2 * CUTOFF) / besselI0(KAISER_BETA);
  return Float32Array.from({ length: steps + 2 }, (_, step) => {
    const angle = (2 * Math.PI * CUTOFF * step) / STEPS_PER_FRAME;
    return step > steps ? 0 : scale * (step ? Math.sin(angle) / angle : 1) * besselI0(KAISER_BETA * Math.sqrt(1 - (step / steps) ** 2));
  });
}

export class Looper {
  /**
   * @param {import("./load.js").Sound} sound
   * @param {number} deviceRateHz
   */
  constructor({ channels, rateHz }, deviceRateHz) {
    this.left = channels[0];
    this.right = channels[channels.length - 1];
    this.speed = rateHz / deviceRateHz;
    this.kernel = this.speed === 1 ? null : sincKernel();
    this.position = 0;
  }

  /**
   * The kernel reaches round the ends, so that a seamless loop stays so.
   * @param {Float32Array[]} output two channels
   * @param {number} frames
   */
  read(output, frames) {
    const { left, right, speed, kernel } = this;
    const narrowing = Math.min(1, 1 / speed);
    const reach = HALF_WIDTH_FRAMES / narrowing;
    for (let frame = 0; frame < frames; frame++) {
      const { position } = this;
      this.position = (position + speed) % left.length;
      if (!kernel) {
        output[0][frame] = left[position];
        output[1][frame] = right[position];
        continue;
      }
      const first = Math.ceil(position - reach);
      let at = ((first % left.length) + left.length) % left.length;
      let leftSum = 0;
      let rightSum = 0;
      for (let tap = first; tap <= position + reach; tap++) {
        const place = Math.abs(tap - position) * narrowing * STEPS_PER_FRAME;
        const step = Math.floor(place);
        const weight = kernel[step] + (place - step) * (kernel[step + 1] - kernel[step]);
        leftSum += weight * left[at];
        rightSum += weight * right[at];
        if (++at === left.length) at = 0;
      }
      output[0][frame] = narrowing * leftSum;
      output[1][frame] = narrowing * rightSum;
    }
  }
}
