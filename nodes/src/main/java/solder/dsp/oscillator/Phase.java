package solder.dsp.oscillator;

import solder.node.Circuit;
import solder.node.FastMath;
import solder.node.Register;
import solder.node.Signal;

/** The running phase of an oscillator, in cycles. */
public final class Phase {
    /** A shifted sound is detuned by this much on its way back into phase with the dry one, which takes up to 0.4 s. */
    public static final double HOMING_HZ = 1.25;

    /** Covers the rounding that a phase gathers, so that an edge due exactly on a sample is not one sample late. */
    private static final double EDGE_MARGIN = 1e-9;

    private Phase() {}

    /** Starts at 0 and stays within 0..1. Each sample shows the phase from before that sample's step. */
    public static Signal running(Circuit c, Signal cyclesPerFrame) {
        Register phase = c.register("phase");
        phase.store(c.apply(Phase::advance, phase, cyclesPerFrame));
        return c.bounded(0, 1, phase);
    }

    /** As {@link #running}, but while it is told to stand still it drifts back to 0. */
    public static Signal homing(Circuit c, Signal cyclesPerFrame) {
        Register phase = c.register("phase");
        phase.store(c.apply(
                (now, step, drift) -> advance(now, step == 0 ? towardsHome(now, drift) : step),
                phase,
                cyclesPerFrame,
                c.constant(HOMING_HZ / c.sampleRateHz())));
        return c.bounded(0, 1, phase);
    }

    /** The step, of at most {@code mostCycles}, that takes a phase the shorter way to a whole cycle. */
    public static double towardsHome(double cycles, double mostCycles) {
        return FastMath.clamp(Math.rint(cycles) - cycles, -mostCycles, mostCycles);
    }

    // A branch, not an unconditional floor: it is well predicted, and keeps the recursion to one addition.
    private static double advance(double phase, double step) {
        double next = phase + step;
        return Math.abs(next - 0.5) >= 0.5 ? next - Math.floor(next) : next;
    }

    /** Starts at 0, rises, and drops from 1 to −1 at half a cycle. */
    public static double saw(double cycles) {
        return 2 * (cycles - Math.floor(cycles + (0.5 + EDGE_MARGIN)));
    }

    /** 1 for the first half of each cycle, then −1. */
    public static double square(double cycles) {
        double nudged = cycles + EDGE_MARGIN;
        return 1 - 2 * (Math.floor(2 * nudged) - 2 * Math.floor(nudged));
    }

    /** 1 for the first share of each cycle, then 0. */
    public static double gate(double cycles, double share) {
        double nudged = cycles + EDGE_MARGIN;
        return nudged - Math.floor(nudged) < share ? 1 : 0;
    }
}
