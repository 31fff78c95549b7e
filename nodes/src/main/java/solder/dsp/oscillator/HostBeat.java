package solder.dsp.oscillator;

import solder.node.Circuit;
import solder.node.FastMath;
import solder.node.Formula;
import solder.node.Memory;
import solder.node.Signal;

/** The host's tempo and place. */
public record HostBeat(Signal bpm, Signal beat, Signal playing, Signal runningBeat) {
    private static final int BPM = 0;
    private static final int PLAYING = 1;
    private static final int RUNNING_BEAT = 2;

    /** The running beat is the host's while that plays, and goes on at its tempo while it does not. */
    public static HostBeat of(Circuit c) {
        int rateHz = c.sampleRateHz();
        Signal beat = c.remember(0, () -> new Follower(rateHz), c.constant(0));
        return new HostBeat(
                c.bounded(10, 3000, c.extra(beat, BPM)),
                beat,
                c.bounded(0, 1, c.extra(beat, PLAYING)),
                c.extra(beat, RUNNING_BEAT));
    }

    private static final class Follower implements Memory, Formula.Of1 {
        private final int sampleRateHz;
        private double bpm = 120;
        private boolean playing = true;
        private double knownBeat;
        private double knownRunningBeat;
        private long frames;
        private double runningBeat;

        Follower(int sampleRateHz) {
            this.sampleRateHz = sampleRateHz;
        }

        private double beatsSince() {
            return frames * bpm / (60.0 * sampleRateHz);
        }

        @Override
        public double at(double unused) {
            runningBeat = knownRunningBeat + beatsSince();
            frames++;
            return playing ? runningBeat : knownBeat;
        }

        @Override
        public double extra(int index) {
            return index == BPM ? FastMath.clamp(bpm, 10, 3000) : index == RUNNING_BEAT ? runningBeat : playing ? 1 : 0;
        }

        @Override
        public void follow(double newBpm, double beat, boolean plays) {
            knownRunningBeat = plays ? beat : knownRunningBeat + beatsSince();
            knownBeat = beat;
            frames = 0;
            bpm = newBpm;
            playing = plays;
        }

        @Override
        public void reset() {
            knownBeat = 0;
            knownRunningBeat = 0;
            frames = 0;
        }
    }
}
