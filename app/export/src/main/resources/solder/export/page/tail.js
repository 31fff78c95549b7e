// The limits of a tail. When one is over is for the patch itself to say.

/** −96 dB. */
export const QUIET = 1.6e-5;
export const LONGEST_TAIL_SECONDS = 120;
