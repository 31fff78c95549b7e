package solder.patch;

/** Bounds, far above real use, that keep a damaged or hostile patch from exhausting the machine. */
public final class Limits {
    /** With the patches that it includes, each time that it does. */
    public static final int FILE_BYTES = 32 << 20;

    public static final int JSON_DEPTH = 100;
    public static final int SUBPATCH_DEPTH = 16;
    public static final int CHANNELS = 64;

    /** Of subpatches inside one another, multiplied. */
    public static final int OVERSAMPLING = 16;
    /** After subpatches are inlined, counting a node once for each of its channels. */
    public static final int NODES = 200_000;
    /** Likewise. */
    public static final int WIRES = 1_000_000;
    /** After subpatches are inlined: the steps of arithmetic, of which most nodes have under ten for each channel. */
    public static final int OPS = 2_000_000;

    /** More errors than this are not looked for. */
    public static final int ERRORS = 100;

    private Limits() {}
}
