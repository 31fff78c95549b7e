package solder.builtin.spectral;

import java.util.List;
import solder.dsp.oscillator.Semitones;
import solder.dsp.spectral.BandVocoder;
import solder.dsp.spectral.ShortTimeTransform;
import solder.node.Circuit;
import solder.node.Display;
import solder.node.Family;
import solder.node.Input;
import solder.node.NodeType;
import solder.node.Output;
import solder.node.Settings;

final class Vocoder extends NodeType {
    private static final double WINDOW_SECONDS = 0.021;

    private final Input in = add(Input.audio("in", "The voice, whose shape and level are taken."));
    private final Input carrier =
            add(Input.audio("carrier", "What is heard. A bright sound, such as a saw with some noise, speaks best.")
                    .carrier());
    private final Input bands = add(Input.choice(
                    "bands", "Fewer are more of a machine, and more are clearer.", "8", "12", "16", "24", "32", "48")
            .initially("24"));
    private final Input timbre =
            add(Input.knob("timbre", "st", -24, 24, 0, "Moves the formants.").travel(-12, 12));
    private final Input release = add(Input.knob("release", "ms", 0, 60_000, 15, "How slowly a band lets go.")
            .logTravel(5, 2000));
    private final Output out = add(Output.audio("out", "The carrier, speaking."));

    Vocoder() {
        super(
                "vocoder",
                Family.SPECTRAL,
                "Gives a carrier the spectral shape of a voice.",
                "robot",
                "talk",
                "cross synthesis");
    }

    @Override
    public int latencyFrames(Settings settings) {
        return ShortTimeTransform.sizeFor(WINDOW_SECONDS, settings.sampleRateHz());
    }

    @Override
    public List<Display> displays() {
        return List.of(Display.SPECTRUM);
    }

    @Override
    public void build(Circuit c) {
        int size = latencyFrames(c);
        int count = Integer.parseInt(c.text(bands));
        int rateHz = c.sampleRateHz();
        c.write(
                out,
                c.process(
                                12L * Double.BYTES * size,
                                () -> new BandVocoder(size, count, rateHz),
                                1,
                                List.of(c.read(in), c.read(carrier)),
                                Semitones.ratio(c, c.read(timbre)),
                                c.frames(release))
                        .get(0));
    }
}
