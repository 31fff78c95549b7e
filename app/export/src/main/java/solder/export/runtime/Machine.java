package solder.export.runtime;

import solder.node.Formula;

/** What Java has no words for. The translator replaces each call. */
public final class Machine {
    private Machine() {}

    static native int addressOf(Object object);

    static native Object objectAt(int address);

    static native int intAt(int address);

    static native void putInt(int address, int value);

    static native void copyBytes(int to, int from, int count);

    /** As {@link solder.export.ir.Program#DISTANCE}. */
    static native double distance(int address, int count, double level);

    /** Runs frames {@code from} up to {@code to}. */
    static native void runKernel(
            int kernel, double[][] buffers, double[] scalars, double[] state, Formula[] objects, int from, int to);
}
