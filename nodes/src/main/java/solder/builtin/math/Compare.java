package solder.builtin.math;

import solder.node.Circuit;
import solder.node.Family;
import solder.node.FastMath;
import solder.node.Input;
import solder.node.NodeType;
import solder.node.Output;
import solder.node.Signal;

final class Compare extends NodeType {
    private static final double EXACT_UP_TO = 1e15;
    private final Input in = add(Input.audio("in", "The value to test."));
    private final Input threshold = add(Input.knob(
                    "threshold", "", Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 0, "What it is compared with.")
            .travel(-1, 1));
    private final Output out = add(Output.gate("out", "1 at or above the threshold, else 0."));

    Compare() {
        super(
                "compare",
                Family.MATH,
                "Tells whether a value has reached a threshold.",
                "threshold",
                "greater",
                "comparator");
    }

    @Override
    public void build(Circuit c) {
        Signal x = c.read(in);
        Signal least = c.read(threshold);
        boolean isNear = x.max() - least.min() < EXACT_UP_TO && least.max() - x.min() < EXACT_UP_TO;
        c.write(out, c.bounded(0, 1, c.apply(isNear ? Compare::reachesNearby : Compare::reaches, x, least)));
    }

    /** Without a branch, so that it vectorizes. */
    private static double reaches(double x, double least) {
        return FastMath.clamp(Math.floor(x - least) + 1, 0, 1);
    }

    /** Quicker, since a minimum or a maximum has to look for NaN. */
    private static double reachesNearby(double x, double least) {
        double whole = Math.floor(x - least);
        return 0.5 * (Math.abs(whole + 1) - Math.abs(whole) + 1);
    }
}
