package solder.builtin.spectral;

import java.util.List;
import java.util.Map;
import solder.dsp.oscillator.Triggers;
import solder.dsp.spectral.Freezer;
import solder.dsp.spectral.ShortTimeTransform;
import solder.node.Circuit;
import solder.node.Display;
import solder.node.Family;
import solder.node.Input;
import solder.node.NodeType;
import solder.node.Output;
import solder.node.Register;
import solder.node.Settings;
import solder.node.Signal;

final class SpectralFreeze extends NodeType {
    private static final double WINDOW_SECONDS = 0.085;

    private final Input in = add(Input.audio("in", "The signal."));
    private final Input trigger =
            add(Input.trigger("trigger", "While frozen, takes a new spectrum as it rises above 0."));
    private final Input freeze = add(
            Input.knob("freeze", "", 0, 1, 0, "From 0.5 up it holds what it hears, or else the next sound to come."));
    private final Input fade = add(Input.knob("fade", "ms", 0, 60_000, 80, "Between the signal and what is held.")
            .logTravel(10, 5000));
    private final Input blur = add(Input.knob("blur", "", 0, 1, 0, "Lets the held tones waver, from glass to breath."));
    private final Output out = add(Output.audio("out", "The signal, or one moment of it for ever."));

    SpectralFreeze() {
        super("spectral-freeze", Family.SPECTRAL, "Holds a spectrum for ever.", "freeze", "hold", "sustain", "drone");
    }

    @Override
    public int latencyFrames(Settings settings) {
        return ShortTimeTransform.sizeFor(WINDOW_SECONDS, settings.sampleRateHz());
    }

    @Override
    public Map<String, Object> settingsWhenAdded() {
        return Map.of(freeze.name(), 1.0);
    }

    @Override
    public List<Display> displays() {
        return List.of(Display.SPECTRUM);
    }

    @Override
    public void build(Circuit c) {
        int size = latencyFrames(c);
        int seed = c.seed();
        Register count = c.register();
        Signal triggers = count.store(c.add(count, Triggers.of(c, trigger)));
        c.write(
                out,
                c.process(
                                12L * Double.BYTES * size,
                                () -> new Freezer(size, seed),
                                1,
                                List.of(c.read(in)),
                                c.read(freeze),
                                triggers,
                                c.frames(fade),
                                c.read(blur))
                        .get(0));
    }
}
