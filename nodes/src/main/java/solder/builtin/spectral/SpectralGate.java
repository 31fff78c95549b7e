package solder.builtin.spectral;

import java.util.List;
import java.util.Map;
import solder.dsp.spectral.ShortTimeTransform;
import solder.dsp.spectral.SpectralGating;
import solder.node.Circuit;
import solder.node.Family;
import solder.node.FastMath;
import solder.node.Input;
import solder.node.NodeType;
import solder.node.Output;
import solder.node.Settings;

final class SpectralGate extends NodeType {
    private static final double WINDOW_SECONDS = 0.043;

    private final Input in = add(Input.audio("in", "The signal."));
    private final Input threshold = add(
            Input.knob("threshold", "dB", -140, 20, -140, "Whatever is quieter than a sine of this level is removed.")
                    .travel(-120, 0));
    private final Input learn =
            add(Input.knob("learn", "", 0, 1, 0, "From 0.5 up, what it hears becomes the profile of the noise."));
    private final Input profile =
            add(Input.choice("profile", "Until one is learnt: none, or whatever never goes away.", "none", "tracked"));
    private final Input margin =
            add(Input.knob("margin", "dB", -20, 40, 7, "How far above the profile a sound must be to stay.")
                    .travel(0, 20));
    private final Input reduction = add(Input.knob("reduction", "dB", 0, 140, 60, "How far the rest is turned down.")
            .travel(0, 80));
    private final Input release =
            add(Input.knob("release", "ms", 0, 60_000, 40, "How slowly a frequency closes. Longer is less watery.")
                    .logTravel(5, 1000));
    private final Output out = add(Output.audio("out", "What stands out."));

    SpectralGate() {
        super(
                "spectral-gate",
                Family.SPECTRAL,
                "Removes the frequencies that are under a threshold, or under a profile of the noise.",
                "denoise",
                "noise reduction",
                "hiss",
                "clean");
    }

    @Override
    public int latencyFrames(Settings settings) {
        return ShortTimeTransform.sizeFor(WINDOW_SECONDS, settings.sampleRateHz());
    }

    @Override
    public Map<String, Object> settingsWhenAdded() {
        return Map.of(threshold.name(), -45.0);
    }

    @Override
    public void build(Circuit c) {
        int size = latencyFrames(c);
        int rateHz = c.sampleRateHz();
        boolean tracks = c.text(profile).equals("tracked");
        c.write(
                out,
                c.process(
                                16L * Double.BYTES * size,
                                () -> new SpectralGating(size, tracks, rateHz),
                                1,
                                List.of(c.read(in)),
                                c.apply(db -> db > -140 ? FastMath.fromDb(db) : 0, c.read(threshold)),
                                c.apply(db -> FastMath.fromDb(-db), c.read(reduction)),
                                c.apply(db -> FastMath.fromDb(2 * db), c.read(margin)),
                                c.read(learn),
                                c.frames(release))
                        .get(0));
    }
}
