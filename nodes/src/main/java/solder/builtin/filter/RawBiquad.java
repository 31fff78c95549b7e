package solder.builtin.filter;

import java.util.List;
import solder.node.Circuit;
import solder.node.Display;
import solder.node.Family;
import solder.node.Input;
import solder.node.NodeType;
import solder.node.Output;

final class RawBiquad extends NodeType {
    private final Input in = add(Input.audio("in", "The signal to filter."));
    private final CoefficientInputs coefficients = new CoefficientInputs(this::add);
    private final Output out =
            add(Output.audio("out", "The filtered signal. Unstable coefficients make it grow without end."));

    RawBiquad() {
        super(
                "raw-biquad",
                Family.FILTER,
                "A filter set by its coefficients.",
                "fir",
                "iir",
                "poles",
                "zeros",
                "direct form");
    }

    @Override
    public List<Display> displays() {
        return List.of(Display.RESPONSE, Display.POLES);
    }

    @Override
    public void build(Circuit c) {
        c.write(out, coefficients.read(c).filter(c, c.read(in)));
    }
}
