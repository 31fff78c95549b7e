package solder.run;

import java.util.Arrays;
import solder.node.Memory;

/** Which voices of a subpatch sound. It is a memory so that it outlives edits, and is never evaluated. */
public final class VoicePool implements Memory {
    final boolean[] awake;

    /** For each voice: how many began before it, and the frame up to which it has been heard. */
    final long[] serials;

    final long[] heardUntil;
    long started;
    long frame;
    int latest;

    /** For how long the fades of stolen voices go on. */
    int fadeFramesLeft;

    public VoicePool(int voices) {
        awake = new boolean[voices];
        serials = new long[voices];
        heardUntil = new long[voices];
    }

    /** The first that sleeps, or else the oldest. */
    int next() {
        int oldest = 0;
        for (int voice = 0; voice < awake.length; voice++) {
            if (!awake[voice]) {
                return voice;
            }
            oldest = serials[voice] < serials[oldest] ? voice : oldest;
        }
        return oldest;
    }

    void start(int voice) {
        awake[voice] = true;
        serials[voice] = started++;
        heardUntil[voice] = frame;
        latest = voice;
    }

    @Override
    public double evaluate(double[] arguments) {
        return 0;
    }

    @Override
    public void reset() {
        Arrays.fill(awake, false);
        started = 0;
        frame = 0;
        fadeFramesLeft = 0;
    }
}
