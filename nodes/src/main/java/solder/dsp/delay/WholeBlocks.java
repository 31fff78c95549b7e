package solder.dsp.delay;

/** A memory of one sample at a time that can also take a block at once, with the same results bit for bit. */
public interface WholeBlocks {
    /** A delay of fewer frames than this is quicker a frame at a time. */
    int FEWEST_FRAMES = 12;

    /**
     * Does what a call for each frame would.
     *
     * @param arguments as {@code [argument][frame]}
     * @param stillArguments a bit for each, set if it is the same at every frame
     * @param scratch a block that the delays of a schedule share
     */
    void run(double[][] arguments, int stillArguments, double[] results, int frames, double[] scratch);
}
