package solder.builtin.filter;

import java.util.List;
import solder.dsp.filter.StateVariableForm;
import solder.node.Circuit;
import solder.node.Display;
import solder.node.Family;
import solder.node.Input;
import solder.node.NodeType;
import solder.node.Output;
import solder.node.Signal;

final class Crossover extends NodeType {
    private final Input in = add(Input.audio("in", "The signal to part."));
    private final Input frequency = add(Input.filterFrequency("Where both bands are 6 dB down."));
    private final Output low = add(Output.audio("low", "What is below."));
    private final Output high =
            add(Output.audio("high", "What is above. The two add up to an all-pass: a biquad's, at the default Q."));

    Crossover() {
        super(
                "crossover",
                Family.FILTER,
                "Parts a signal into two bands: a fourth-order Linkwitz-Riley pair.",
                "multiband",
                "bands",
                "linkwitz");
    }

    @Override
    public List<Display> displays() {
        return List.of(Display.RESPONSE);
    }

    @Override
    public void build(Circuit c) {
        c.write(low, twice(c, "lowpass"));
        c.write(high, twice(c, "highpass"));
    }

    private Signal twice(Circuit c, String mode) {
        Signal centre = c.cyclesPerFrame(frequency);
        Signal butterworth = c.constant(Math.sqrt(0.5));
        return StateVariableForm.plain(
                c, mode, StateVariableForm.plain(c, mode, c.read(in), centre, butterworth), centre, butterworth);
    }
}
