package solder.dsp.level;

import solder.node.FastMath;

/** The fall of a one-shot envelope. */
public final class DecayShape {
    /** At a curve of 1 it falls by 87 dB before it is pulled to 0. */
    private static final double STEEPEST_NEPERS = 10;

    private DecayShape() {}

    /**
     * From 1 to exactly 0.
     *
     * @param remaining the share of the fall that is still to come
     * @param curve 0 is straight, above that it falls fast at first, and below that it lingers
     */
    public static double at(double remaining, double curve) {
        if (remaining <= 0 || Math.abs(curve) < 1e-4) {
            return Math.max(0, remaining);
        }
        double nepers = STEEPEST_NEPERS * curve;
        return (FastMath.expNear(nepers * remaining) - 1) / (FastMath.expNear(nepers) - 1);
    }
}
