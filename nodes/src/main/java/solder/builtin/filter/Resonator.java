package solder.builtin.filter;

import java.util.List;
import solder.dsp.filter.BiquadDesign;
import solder.dsp.filter.DirectForm;
import solder.node.Circuit;
import solder.node.Display;
import solder.node.Family;
import solder.node.Input;
import solder.node.NodeType;
import solder.node.Output;
import solder.node.Signal;

final class Resonator extends NodeType {
    private final Input in = add(Input.audio("in", "The signal to filter."));
    private final Input frequency = add(Input.filterFrequency("Where it rings."));
    private final Input radius =
            add(Input.knob("radius", "", 0, 0.9999, 0.99, "The poles' radius: nearer 1 rings longer.")
                    .travel(0.9, 0.9999));
    private final Input mode =
            add(Input.choice("mode", "A peak gain of 1, or the very loud classroom form.", "normalized", "raw")
                    .rare());
    private final Output out = add(Output.audio("out", "The ringing band."));

    Resonator() {
        super("resonator", Family.FILTER, "A pair of poles that rings at one frequency.", "reson", "ring", "modal");
    }

    @Override
    public List<Display> displays() {
        return List.of(Display.RESPONSE);
    }

    @Override
    public void build(Circuit c) {
        Signal r = c.read(radius);
        Signal minusOne = c.constant(-1);
        Signal a1 = c.apply((x, u) -> -2 * x * BiquadDesign.cosine(u), r, c.cyclesPerFrame(frequency));
        Signal b0 = c.apply(x -> (1 - x * x) / 2, r);
        Signal b2 = c.multiply(c.text(mode).equals("raw") ? a1 : b0, minusOne);
        c.write(out, new DirectForm(b0, c.constant(0), b2, a1, c.multiply(r, r)).filter(c, c.read(in)));
    }
}
