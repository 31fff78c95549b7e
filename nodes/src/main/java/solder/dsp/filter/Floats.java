package solder.dsp.filter;

import solder.node.FastMath;

/** Arithmetic in single precision, of which a vector holds twice as much. */
public final class Floats {
    /** Unfused, the product would be rounded to 1. */
    private static final boolean FUSED = FastMath.mulAdd(1 + 0x1p-30, 1 - 0x1p-30, -1) != 0;

    private Floats() {}

    /** As {@link FastMath#mulAdd}. */
    public static float mulAdd(float a, float b, float c) {
        return FUSED ? Math.fma(a, b, c) : a * b + c;
    }
}
