package solder.run;

import java.util.Arrays;
import solder.dsp.delay.WholeBlocks;

/** Runs a delay that is in no loop of the patch's on a whole block, in place of its stage's kernel. */
public final class Batch {
    public static final int NOT_STEADY = -1;

    private final WholeBlocks delay;
    private final Buffer[] arguments;
    private final int[] steadySlots;
    private final Buffer result;
    private final double[] scratch;
    private final double[][] samples;

    /** @param steadySlots for each argument; one that is steady has a buffer of its own */
    public Batch(WholeBlocks delay, Buffer[] arguments, int[] steadySlots, Buffer result, double[] scratch) {
        this.delay = delay;
        this.arguments = arguments;
        this.steadySlots = steadySlots;
        this.result = result;
        this.scratch = scratch;
        samples = new double[arguments.length][];
        Arrays.setAll(samples, i -> arguments[i].samples);
    }

    void run(int frames, SteadyValues steady) {
        int still = 0;
        for (int i = 0; i < arguments.length; i++) {
            if (steadySlots[i] != NOT_STEADY) {
                arguments[i].hold(steady.now[steadySlots[i]]);
                arguments[i].spellOut(frames);
            }
            still |= arguments[i].isStill() ? 1 << i : 0;
        }
        delay.run(samples, still, result.samples, frames, scratch);
    }
}
