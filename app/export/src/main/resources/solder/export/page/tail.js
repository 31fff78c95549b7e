// When a sound is over. The rule is that of Solder's own renders.

/** −96 dB. */
export const QUIET = 1.6e-5;
export const LONGEST_TAIL_SECONDS = 120;
const PATIENCE_SECONDS = 0.25;
const LONGEST_PAUSE_SECONDS = 60;

/**
 * @param {number} quietFrames for how long every channel has stayed under QUIET, since the input ended
 * @param {number} rateHz
 * @param {number} pauseSeconds for how long the patch could be holding something back
 */
export function hasDiedAway(quietFrames, rateHz, pauseSeconds) {
  return quietFrames >= (PATIENCE_SECONDS + Math.min(pauseSeconds, LONGEST_PAUSE_SECONDS)) * rateHz;
}
