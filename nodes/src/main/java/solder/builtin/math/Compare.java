package solder.builtin.math;

import solder.node.Circuit;
import solder.node.Family;
import solder.node.FastMath;
import solder.node.Input;
import solder.node.NodeType;
import solder.node.Output;

final class Compare extends NodeType {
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
        c.write(out, c.bounded(0, 1, c.apply(Compare::reaches, c.read(in), c.read(threshold))));
    }

    /** Without a branch, so that it vectorizes. */
    private static double reaches(double x, double least) {
        return FastMath.clamp(Math.floor(x - least) + 1, 0, 1);
    }
}
