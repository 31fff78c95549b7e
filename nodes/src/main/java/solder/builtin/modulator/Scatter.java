package solder.builtin.modulator;

import solder.dsp.oscillator.Hash;
import solder.node.Circuit;
import solder.node.Family;
import solder.node.Input;
import solder.node.NodeType;
import solder.node.Output;
import solder.node.Register;
import solder.node.Signal;

final class Scatter extends NodeType {
    private final Input rate = add(Input.knob("rate", "Hz", 0, 192_000, 5, "Triggers a second, on average.")
            .logTravel(0.1, 500)
            .belowNyquist());
    private final Input spread = add(Input.knob("spread", "", 0, 1, 0, "How far below 1 a velocity may be."));
    private final Output out =
            add(Output.gate("out", "The triggers: the same in every run, and different for every node."));

    Scatter() {
        super(
                "scatter",
                Family.MODULATOR,
                "Triggers at random times, as raindrops fall.",
                "dust",
                "poisson",
                "random trigger",
                "crackle");
    }

    @Override
    public void build(Circuit c) {
        Register count = c.register("count");
        count.store(c.add(count, c.constant(1)));
        // No trigger can follow straight on another, so the other samples are a little more likely.
        Signal chance = c.apply(share -> share / (1 - share), c.cyclesPerFrame(rate));
        Register last = c.register();
        c.write(
                out,
                last.store(c.bounded(
                        0,
                        1,
                        c.apply(
                                Scatter::next,
                                c.apply(Hash::of, count, c.voiceSeed()),
                                chance,
                                c.read(spread),
                                last))));
    }

    /** A draw that falls under the chance is even within it, and so gives the velocity too. */
    private static double next(double draw, double chance, double spread, double last) {
        double share = (draw + 1) / 2;
        return share < chance && last == 0 ? 1 - spread * share / chance : 0;
    }
}
