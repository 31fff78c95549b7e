package solder.builtin.dynamics;

import solder.node.Circuit;
import solder.node.Family;
import solder.node.FastMath;
import solder.node.Input;
import solder.node.NodeType;
import solder.node.Output;

final class Gain extends NodeType {
    private final Input in = add(Input.audio("in", "The signal."));
    private final Input gain = add(Input.knob("gain", "dB", -140, 140, 0, "How much louder.")
            .travel(-60, 24)
            .level());
    private final Output out = add(Output.audio("out", "The signal at its new level."));

    Gain() {
        super("gain", Family.DYNAMICS, "Changes the level, in decibels.", "volume", "level", "amp", "trim");
    }

    @Override
    public void build(Circuit c) {
        c.write(out, c.multiply(c.read(in), c.apply(FastMath::fromDb, c.read(gain))));
    }
}
