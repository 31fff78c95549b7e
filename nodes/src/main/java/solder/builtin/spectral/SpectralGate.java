package solder.builtin.spectral;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import solder.dsp.spectral.NoiseProfile;
import solder.dsp.spectral.ShortTimeTransform;
import solder.dsp.spectral.SpectralGating;
import solder.node.Circuit;
import solder.node.Display;
import solder.node.Family;
import solder.node.FastMath;
import solder.node.Input;
import solder.node.NodeType;
import solder.node.Output;
import solder.node.SampledSound;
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
    private final Input noise = add(Input.file("noise", "A recording of the noise alone, to learn the profile from."));
    private final Input learnt = add(Input.learnt(
            "learnt",
            "The profile that it last learnt by listening, which counts before the file's. Empty it to forget."));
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
    public List<Display> displays() {
        return List.of(Display.SPECTRUM);
    }

    @Override
    public void build(Circuit c) {
        int size = latencyFrames(c);
        int rateHz = c.sampleRateHz();
        boolean tracks = c.text(profile).equals("tracked");
        Supplier<@Nullable NoiseProfile> known = knownProfile(c);
        c.write(
                out,
                c.process(
                                16L * Double.BYTES * size,
                                () -> new SpectralGating(size, tracks, rateHz, known.get()),
                                1,
                                List.of(c.read(in)),
                                c.apply(db -> db > -140 ? FastMath.fromDb(db) : 0, c.read(threshold)),
                                c.apply(db -> FastMath.fromDb(-db), c.read(reduction)),
                                c.apply(db -> FastMath.fromDb(2 * db), c.read(margin)),
                                c.read(learn),
                                c.frames(release))
                        .get(0));
    }

    private Supplier<@Nullable NoiseProfile> knownProfile(Circuit c) {
        if (!c.text(learnt).isBlank()) {
            String[] channels = c.text(learnt).strip().split("\\s+", -1);
            NoiseProfile saved = NoiseProfile.parse(channels[c.channel() % channels.length]);
            return () -> saved;
        }
        if (c.text(noise).isEmpty()) {
            return () -> null;
        }
        SampledSound sound = c.originalSound(noise);
        NoiseProfile heard = SpectralGating.learnFrom(
                sound.channels()[c.channel() % sound.channels().length],
                ShortTimeTransform.sizeFor(WINDOW_SECONDS, sound.sampleRateHz()),
                sound.sampleRateHz());
        return () -> heard;
    }
}
