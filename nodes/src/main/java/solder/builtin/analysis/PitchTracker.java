package solder.builtin.analysis;

import java.util.List;
import solder.dsp.filter.StateVariableForm;
import solder.dsp.spectral.PeriodFinder;
import solder.node.Circuit;
import solder.node.Display;
import solder.node.Family;
import solder.node.Input;
import solder.node.NodeType;
import solder.node.Output;
import solder.node.Signal;

final class PitchTracker extends NodeType {
    private final Input in = add(Input.audio("in", "One note at a time."));
    private final Output frequency = add(Output.quantity(
            "frequency",
            "Hz",
            "The fundamental, from 40 Hz to 2 kHz, even where it is missing. It holds between notes."));
    private final Output confidence = add(Output.unipolar("confidence", "Near 1 for a clear note, and 0 in silence."));

    PitchTracker() {
        super(
                "pitch-tracker",
                Family.ANALYSIS,
                "Finds the note that is being played.",
                "tuner",
                "fundamental",
                "f0",
                "detect");
    }

    @Override
    public List<Display> displays() {
        return List.of(Display.PITCH);
    }

    @Override
    public void build(Circuit c) {
        int rateHz = c.sampleRateHz();
        // An offset would hide the period, and treble would make its peaks too narrow to find between samples.
        Signal centred = StateVariableForm.plain(c, "highpass", c.read(in), c.constant(25.0 / rateHz), c.constant(0.5));
        Signal dulled = StateVariableForm.plain(
                c, "lowpass", centred, c.constant(Math.min(0.25, 5000.0 / rateHz)), c.constant(0.6));
        Signal hertz = c.remember(PeriodFinder.bytes(rateHz), () -> new PeriodFinder(rateHz), dulled);
        c.write(confidence, c.bounded(0, 1, c.extra(hertz, 0)));
        c.write(frequency, hertz);
    }
}
