package solder.node;

import solder.dsp.scan.Scans;

/**
 * A memory that works on a run of frames at a time, and has any number of inputs and outputs. Inside a feedback loop
 * each run is one frame long. Its results must not depend on where the runs are cut.
 */
public abstract class BlockMemory implements Memory, Formula.Of2 {
    /** The length of each array of {@link #in} and {@link #out}. */
    public static final int BLOCK_FRAMES = 256;

    /** As {@code [input][frame]}: the audio that {@link Circuit#process} was given, and then the knobs. */
    public final double[][] in;

    public final double[][] out;

    protected BlockMemory(int inputs, int outputs) {
        in = new double[inputs][BLOCK_FRAMES];
        out = new double[outputs][BLOCK_FRAMES];
    }

    /** Fills {@link #out} from frame {@code from} up to {@code to}. */
    protected abstract void process(int from, int to);

    /** Takes the place of {@link #process} while it sleeps, to keep time. The first frames of {@link #in} are filled. */
    public void skip(int frames) {}
    /** For the engine. Returns a sum that is finite only if all the output is. */
    @Override
    public final double at(double from, double to) {
        int end = (int) to;
        process((int) from, end);
        double total = 0;
        for (double[] samples : out) {
            total += Scans.magnitude(samples, (int) from, end);
        }
        return total;
    }
}
