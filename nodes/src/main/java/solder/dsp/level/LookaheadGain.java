package solder.dsp.level;

import java.util.Arrays;
import solder.node.Formula;
import solder.node.Memory;

/**
 * A gain that has come down to what a sample needs by the time that sample, delayed, arrives. It is the mean, over one
 * window, of the least wanted gain in another of the same length.
 */
public final class LookaheadGain implements Memory, Formula.Of2 {
    private final int window;
    /** The candidates for the window's least, rising from the oldest, and when each came. */
    private final double[] candidates;

    private final long[] arrivals;
    private final double[] recent;
    private long frame;
    private int slot;
    private int oldest;
    private int count;
    private double held;
    private double sum;
    private int restFrames;

    public LookaheadGain(int lookaheadFrames) {
        window = lookaheadFrames + 1;
        candidates = new double[window];
        arrivals = new long[window];
        recent = new double[window];
        reset();
    }

    /** Takes and gives the gain's shortfall from 1, so that rest is 0. */
    @Override
    public double at(double wantedCut, double releasePole) {
        if (count > 0 && arrivals[oldest] <= frame - window) {
            oldest = wrapped(oldest + 1);
            count--;
        }
        while (count > 0 && candidates[wrapped(oldest + count - 1)] <= wantedCut) {
            count--;
        }
        candidates[wrapped(oldest + count)] = wantedCut;
        arrivals[wrapped(oldest + count++)] = frame;
        double deepest = candidates[oldest];
        held = Math.max(deepest, held < 1e-12 ? 0 : deepest + (held - deepest) * releasePole);
        restFrames = held == 0 ? Math.min(2 * window + 1, restFrames + 1) : 0;
        frame++;
        slot = wrapped(slot + 1);
        // At rest, what rounding has left in the sum goes.
        sum = restFrames >= window ? 0 : sum + (held - recent[slot]);
        recent[slot] = held;
        return Math.max(0, sum / window);
    }

    private int wrapped(int place) {
        return place < window ? place : place - window;
    }

    @Override
    public boolean isSilent() {
        return restFrames > 2 * window;
    }

    @Override
    public void reset() {
        restFrames = 0;
        Arrays.fill(recent, 0);
        count = 0;
        held = 0;
        sum = 0;
    }
}
