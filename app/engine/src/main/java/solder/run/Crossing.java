package solder.run;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import solder.dsp.resample.Oversampler;
import solder.node.Memory;

/** What one signal keeps on its way into a nested chain or out of it. It is a memory so that it outlives edits, and is never evaluated. */
public final class Crossing implements Memory {
    public enum Kind {
        /** Filtered, where the rate changes. */
        SOUND,
        /** Held from sample to sample, and as late as a filtered sound. */
        CONTROL,
        /** As a control. It also starts a voice, and reaches no other. */
        TRIGGER,
        /** Held, and never late. */
        PROMPT
    }

    final Kind kind;
    final @Nullable Oversampler filter;

    /** A ring: a control that waits for the filters, or the fade of a stolen voice that is yet to be played. */
    final double[] waiting;

    int next;
    boolean wasHigh;
    int voice;

    public Crossing(Kind kind, int factor, int fadeFrames) {
        this.kind = kind;
        filter = kind == Kind.SOUND && factor > 1 ? new Oversampler(factor, Schedule.BLOCK_FRAMES / factor) : null;
        waiting = new double
                [kind == Kind.SOUND || kind == Kind.PROMPT ? fadeFrames : Oversampler.latencyFrames(factor) / 2];
    }

    public static long bytes(int factor, int fadeFrames) {
        return Double.BYTES * (fadeFrames + (factor > 1 ? 8L * Schedule.BLOCK_FRAMES : 0));
    }

    /** Puts a sample into the ring, and gives the oldest. */
    double exchange(double sample) {
        if (waiting.length == 0) {
            return sample;
        }
        double oldest = waiting[next];
        waiting[next] = sample;
        next = next + 1 == waiting.length ? 0 : next + 1;
        return oldest;
    }

    @Override
    public double evaluate(double[] arguments) {
        return 0;
    }

    @Override
    public void reset() {
        if (filter != null) {
            filter.reset();
        }
        Arrays.fill(waiting, 0);
        wasHigh = false;
    }
}
