package solder.builtin.filter;

import java.util.List;
import java.util.Map;
import solder.dsp.filter.StateVariableForm;
import solder.node.Circuit;
import solder.node.Display;
import solder.node.Family;
import solder.node.Input;
import solder.node.NodeType;
import solder.node.Output;
import solder.node.SearchPreset;

final class StateVariable extends NodeType {
    private final Input in = add(Input.audio("in", "The signal to filter."));
    private final Input mode = add(Input.choice(
            "mode", "The response, the same as the biquad's.", "lowpass", "highpass", "bandpass", "bandreject"));
    private final Input frequency = add(Input.filterFrequency("Cutoff or centre."));
    private final Input q =
            add(Input.knob("q", "", 0.01, 100, Math.sqrt(0.5), "Resonance.").logTravel(0.1, 30));
    private final Output out = add(Output.audio("out", "The filtered signal."));

    StateVariable() {
        super(
                "svf",
                Family.FILTER,
                "A state-variable filter, stable under audio-rate modulation.",
                "state variable",
                "vcf",
                "filter",
                "wah");
    }

    @Override
    public List<Display> displays() {
        return List.of(Display.RESPONSE);
    }

    @Override
    public List<SearchPreset> searchPresets() {
        return List.of(new SearchPreset(
                "wah",
                "A resonant band. Sweep its frequency.",
                Map.of("mode", "bandpass", "q", 4.0, "frequency", 700.0),
                List.of()));
    }

    @Override
    public void build(Circuit c) {
        c.write(out, StateVariableForm.plain(c, c.text(mode), c.read(in), c.cyclesPerFrame(frequency), c.read(q)));
    }
}
