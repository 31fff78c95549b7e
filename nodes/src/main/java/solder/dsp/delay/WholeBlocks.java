package solder.dsp.delay;

/** A memory of one sample at a time that can also take a block at once, with the same results bit for bit. */
public interface WholeBlocks {
    /**
     * Does what a call for each frame would.
     *
     * @param arguments as {@code [argument][frame]}
     * @param stillArguments a bit for each, set if it is the same at every frame
     */
    void run(double[][] arguments, int stillArguments, double[] results, int frames, DelayTaps taps);
}
