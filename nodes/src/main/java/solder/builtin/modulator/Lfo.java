package solder.builtin.modulator;

import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import solder.dsp.oscillator.HostBeat;
import solder.dsp.oscillator.Phase;
import solder.node.Circuit;
import solder.node.Family;
import solder.node.FastMath;
import solder.node.Formula;
import solder.node.Input;
import solder.node.NodeType;
import solder.node.Output;
import solder.node.Settings;
import solder.node.Signal;

final class Lfo extends NodeType {
    private final Input sync = Input.choice(
                    "sync",
                    "Run at its own rate, or once in each such note of the host's.",
                    Stream.concat(Stream.of("off", "8/1", "4/1"), NoteLength.NOTES.stream())
                            .toArray(String[]::new))
            .rare();
    private final Input rate = add(Input.knob("rate", "Hz", -192_000, 192_000, 1, "Cycles a second.")
            .logTravel(0.02, 20)
            .belowNyquist()
            .when(sync, "off"));
    private final Input waveform =
            add(Input.choice("waveform", "The shape of the wave.", "sine", "triangle", "saw", "square"));
    private final Input phase = add(Input.knob("phase", "°", -36_000, 36_000, 0, "How far ahead the wave is.")
            .travel(0, 360));
    private final Input polarity = add(Input.choice("polarity", "Swing over 0..1 or over −1..1.", "unipolar", "bipolar")
            .rare());
    private final Output out = add(Output.unipolar("out", "The wave."));
    private final Output quad = add(Output.unipolar("quad", "The wave, 90° ahead."));

    Lfo() {
        super("lfo", Family.MODULATOR, "A slow wave for turning knobs.", "modulator", "wobble", "sweep");
        add(sync);
    }

    @Override
    public boolean needsTempo(Settings settings) {
        return !settings.text(sync).equals("off");
    }

    @Override
    public Output.Swing swing(
            Output output, Function<Input, String> optionOf, Function<Input, Output.@Nullable Swing> fedWith) {
        return optionOf.apply(polarity).equals("bipolar") ? Output.Swing.BIPOLAR : Output.Swing.CENTRED;
    }

    @Override
    public void build(Circuit c) {
        Signal offset = c.multiply(c.read(phase), c.constant(1.0 / 360));
        Signal running = needsTempo(c)
                ? c.multiply(HostBeat.of(c).runningBeat(), c.constant(1 / NoteLength.quartersIn(c.text(sync))))
                : Phase.running(c, c.cyclesPerFrame(rate));
        c.write(out, wave(c, c.add(running, offset)));
        c.write(quad, wave(c, c.add(running, c.add(offset, c.constant(0.25)))));
    }

    private Signal wave(Circuit c, Signal cycles) {
        Formula.Of1 shape =
                switch (c.text(waveform)) {
                    case "sine" -> FastMath::sinCycles;
                    case "triangle" -> FastMath::triangle;
                    case "saw" -> Phase::saw;
                    default -> Phase::square;
                };
        Signal bipolar = c.bounded(-1, 1, c.apply(shape, cycles));
        Signal half = c.constant(0.5);
        return c.text(polarity).equals("bipolar") ? bipolar : c.multiplyAdd(bipolar, half, half);
    }
}
