package solder.builtin.filter;

import java.util.List;
import java.util.Map;
import solder.dsp.filter.BiquadDesign;
import solder.dsp.filter.StateVariableForm;
import solder.node.Circuit;
import solder.node.Display;
import solder.node.Family;
import solder.node.FastMath;
import solder.node.Input;
import solder.node.NodeType;
import solder.node.Output;
import solder.node.SearchPreset;
import solder.node.Signal;

final class Biquad extends NodeType {
    private final Input in = add(Input.audio("in", "The signal to filter."));
    private final Input mode = add(Input.choice(
            "mode",
            "The response. Parametric is Pirkle's non-constant-Q filter; peak and the shelves are Bristow-Johnson's.",
            "lowpass",
            "highpass",
            "bandpass",
            "bandreject",
            "allpass",
            "peak",
            "lowshelf",
            "highshelf",
            "parametric"));
    private final Input frequency = add(Input.filterFrequency("Cutoff or centre."));
    private final Input q = add(Input.knob("q", "", 0.01, 100, Math.sqrt(0.5), "Resonance; the default is Butterworth.")
            .logTravel(0.1, 30));
    private final Input gain = add(Input.knob("gain", "dB", -140, 140, 0, "Boost or cut.")
            .travel(-24, 24)
            .when(mode, "peak", "lowshelf", "highshelf", "parametric"));
    private final Input form = add(Input.choice(
                    "form",
                    "Both have one response. Stable does not overshoot when it is swept; direct is the textbook's.",
                    "direct",
                    "stable")
            .rare());
    private final Output out = add(Output.audio("out", "The filtered signal."));

    Biquad() {
        super(
                "biquad",
                Family.FILTER,
                "A second-order filter or equalizer band.",
                "filter",
                "lowpass",
                "highpass",
                "bandpass",
                "notch",
                "lpf",
                "hpf",
                "bpf",
                "eq",
                "shelf");
    }

    @Override
    public Map<String, Object> settingsWhenAdded() {
        return Map.of(form.name(), "stable");
    }

    @Override
    public List<Display> displays() {
        return List.of(Display.RESPONSE);
    }

    @Override
    public List<SearchPreset> searchPresets() {
        return List.of(
                new SearchPreset(
                        "eq",
                        "One band of an equalizer: a bell that boosts or cuts.",
                        Map.of("mode", "peak", "gain", 9.0),
                        List.of("equalizer", "bell")),
                new SearchPreset("peak", "", Map.of("gain", 9.0), List.of()),
                new SearchPreset("parametric", "", Map.of("gain", 9.0), List.of()),
                new SearchPreset("lowshelf", "", Map.of("gain", 6.0, "frequency", 300.0), List.of()),
                new SearchPreset("highshelf", "", Map.of("gain", 9.0, "frequency", 2000.0), List.of()));
    }

    @Override
    public void build(Circuit c) {
        String response = c.text(mode);
        Signal x = c.read(in);
        Signal centre = c.cyclesPerFrame(frequency);
        boolean stable = c.text(form).equals("stable");
        Signal resonance = c.read(q);
        c.write(
                out,
                switch (response) {
                    case "parametric" -> {
                        Signal mu = c.apply(FastMath::fromDb, c.read(gain));
                        Signal band = stable
                                ? StateVariableForm.parametricBand(c, x, centre, resonance, mu)
                                : BiquadDesign.parametricBand(c, centre, resonance, mu)
                                        .filter(c, x);
                        yield c.multiplyAdd(c.add(mu, c.constant(-1)), band, x);
                    }
                    case "peak", "lowshelf", "highshelf" ->
                        stable
                                ? StateVariableForm.cookbook(c, response, x, centre, resonance, c.read(gain))
                                : BiquadDesign.cookbook(c, response, centre, resonance, c.read(gain))
                                        .filter(c, x);
                    default ->
                        stable
                                ? StateVariableForm.plain(c, response, x, centre, resonance)
                                : BiquadDesign.plain(c, response, centre, resonance)
                                        .filter(c, x);
                });
    }
}
