package solder.builtin.dynamics;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import solder.dsp.resample.Oversampler;
import solder.node.Circuit;
import solder.node.Family;
import solder.node.FastMath;
import solder.node.Formula;
import solder.node.Input;
import solder.node.NodeType;
import solder.node.Output;
import solder.node.SearchPreset;
import solder.node.Settings;
import solder.node.Signal;

final class Shaper extends NodeType {
    private final Input in = add(Input.audio("in", "The signal to distort."));
    private final Input curve = add(Input.choice(
            "curve", "atan(kx)/atan(k), tanh(kx)/tanh(k), or the fold sin(kx·π/2).", "atan", "tanh", "fold"));
    private final Input drive = add(Input.knob("drive", "", 0.01, 1000, 4, "k, for the positive half of the wave.")
            .logTravel(0.2, 50));
    private final Input asymmetry =
            add(Input.knob("asymmetry", "", 0.01, 100, 1, "k for the negative half, as a multiple of the drive.")
                    .logTravel(0.1, 10));
    private final Input oversample = add(Input.choice(
                    "oversample",
                    "More keeps more aliases out. 2, 4 and 8 are 32, 40 and 44 frames late.",
                    "1",
                    "2",
                    "4",
                    "8")
            .initially("4"));
    private final Output out = add(Output.audio("out", "The distorted signal."));

    Shaper() {
        super(
                "shaper",
                Family.DYNAMICS,
                "A wave shaper with oversampling.",
                "waveshaper",
                "distortion",
                "overdrive",
                "fuzz",
                "saturate",
                "fold");
    }

    @Override
    public int latencyFrames(Settings settings) {
        return Oversampler.latencyFrames(Integer.parseInt(settings.text(oversample)));
    }

    @Override
    public List<SearchPreset> searchPresets() {
        return List.of(
                new SearchPreset(
                        "distortion",
                        "A wave shaper, driven hard.",
                        Map.of("drive", 10.0),
                        List.of("distort", "overdrive")),
                new SearchPreset(
                        "fuzz",
                        "A wave shaper, driven very hard and off centre.",
                        Map.of("curve", "tanh", "drive", 8.0, "asymmetry", 1.5),
                        List.of()),
                new SearchPreset(
                        "saturation",
                        "A wave shaper, driven gently.",
                        Map.of("curve", "tanh", "drive", 3.0),
                        List.of("saturate")));
    }

    @Override
    public void build(Circuit c) {
        String name = c.text(curve);
        Formula.Of1 bend =
                switch (name) {
                    case "atan" -> FastMath::atan;
                    case "tanh" -> OversampledCurve::tanh;
                    default -> OversampledCurve::fold;
                };
        UnaryOperator<Signal> makeUp =
                k -> name.equals("fold") ? c.constant(1) : c.apply(top -> 1 / top, c.apply(bend, k));
        Signal up = c.read(drive);
        Signal down = c.multiply(up, c.read(asymmetry));
        int factor = Integer.parseInt(c.text(oversample));
        if (factor == 1) {
            Signal bent = c.apply(bend, c.apply(OversampledCurve::byHalves, c.read(in), up, down));
            c.write(out, c.apply(OversampledCurve::byHalves, bent, makeUp.apply(up), makeUp.apply(down)));
        } else {
            c.write(
                    out,
                    c.process(
                                    OversampledCurve.bytes(factor),
                                    () -> new OversampledCurve(name, factor),
                                    1,
                                    List.of(c.read(in)),
                                    up,
                                    down,
                                    makeUp.apply(up),
                                    makeUp.apply(down))
                            .get(0));
        }
    }
}
