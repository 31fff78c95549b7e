package solder.dsp.delay;

import java.util.Arrays;
import solder.node.BlockMemory;
import solder.node.DelayLine;

/**
 * Reads many frames of a delay line at once. Where the whole part of the delay stays the same, each of the four points
 * is a plain copy, and weighting them is a loop that vectorizes. It keeps nothing, so the delays of a schedule share one.
 */
public final class DelayTaps {
    /** Fewer frames than this are quicker one by one. */
    public static final int FEWEST_FRAMES = 12;

    /** Room for what a reader makes of the taps. */
    public final double[] scratch = new double[BlockMemory.BLOCK_FRAMES];

    private final double[] wholes = new double[BlockMemory.BLOCK_FRAMES];
    private final double[] oldest = new double[BlockMemory.BLOCK_FRAMES + 3];
    private final double[] far = new double[BlockMemory.BLOCK_FRAMES];
    private final double[] near = new double[BlockMemory.BLOCK_FRAMES];
    private final double[] newest = new double[BlockMemory.BLOCK_FRAMES];

    /**
     * What {@link DelayLine#interpolated} would give at each frame, if the line were written in between. It stops at the
     * first frame that needs such a sample, and returns that.
     *
     * @param delayFrames the first must be 2 or more
     * @param still whether all the delays are the same
     */
    public int read(DelayLine line, double[] delayFrames, boolean still, double[] into, int from, int to) {
        int whole = (int) delayFrames[from];
        int limit = Math.min(to, from + whole - 1);
        if (still && delayFrames[from] == whole) {
            line.read(whole, into, from, limit);
            return limit;
        }
        part(delayFrames, from, limit);
        int at = from;
        while (at < limit) {
            whole = (int) wholes[at];
            int last = Math.min(limit, from + whole - 1);
            if (last <= at) {
                break;
            }
            int same = still ? -1 : Arrays.mismatch(wholes, at, last - 1, wholes, at + 1, last);
            int end = same < 0 ? last : at + same + 1;
            gather(line, whole - (at - from), at, end);
            at = end;
        }
        weigh(into, from, at);
        return at;
    }

    private void part(double[] delayFrames, int from, int to) {
        double[] floors = wholes;
        double[] fractions = scratch;
        for (int i = from; i < to; i++) {
            floors[i] = Math.floor(delayFrames[i]);
            fractions[i] = delayFrames[i] - floors[i];
        }
    }

    private void gather(DelayLine line, int age, int from, int to) {
        if (to - from < FEWEST_FRAMES) {
            for (int i = from; i < to; i++) {
                int back = age - (i - from);
                oldest[i] = line.tap(back + 2);
                far[i] = line.tap(back + 1);
                near[i] = line.tap(back);
                newest[i] = line.tap(back - 1);
            }
            return;
        }
        line.read(age + 2, oldest, from, to + 3);
        System.arraycopy(oldest, from + 1, far, from, to - from);
        System.arraycopy(oldest, from + 2, near, from, to - from);
        System.arraycopy(oldest, from + 3, newest, from, to - from);
    }

    private void weigh(double[] into, int from, int to) {
        // As one loop, it would be too long for the JIT to vectorize.
        double[] t = scratch;
        double[] a = newest;
        double[] b = near;
        double[] c = far;
        double[] d = oldest;
        for (int i = from; i < to; i++) {
            into[i] = DelayLine.innerPair(b[i], c[i], t[i]);
        }
        for (int i = from; i < to; i++) {
            into[i] += DelayLine.outerPair(a[i], d[i], t[i]);
        }
    }
}
