package solder.patch;

/** Bounds, far above real use, that keep a damaged or hostile patch from exhausting the machine. */
public final class Limits {
    public static final int FILE_BYTES = 32 << 20;
    public static final int JSON_DEPTH = 100;
    public static final int SUBPATCH_DEPTH = 16;
    public static final int CHANNELS = 64;
    /** After subpatches are inlined, counting a node once for each of its channels. */
    public static final int NODES = 200_000;
    /** Likewise. */
    public static final int WIRES = 1_000_000;
    /** All delay lines and analysis buffers together. */
    public static final long MEMORY_BYTES =
            Math.min(1L << 30, Runtime.getRuntime().maxMemory() / 2);

    private Limits() {}
}
