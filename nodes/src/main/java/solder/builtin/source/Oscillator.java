package solder.builtin.source;

import solder.dsp.oscillator.BandLimited;
import solder.dsp.oscillator.Phase;
import solder.node.Circuit;
import solder.node.Family;
import solder.node.FastMath;
import solder.node.Formula;
import solder.node.Input;
import solder.node.NodeType;
import solder.node.Output;
import solder.node.Signal;

final class Oscillator extends NodeType {
    private final Input frequency =
            add(Input.knob("frequency", "Hz", -192_000, 192_000, 440, "Pitch; below 0 the wave runs backwards.")
                    .logTravel(20, 20_000)
                    .belowNyquist());
    private final Input waveform =
            add(Input.choice("waveform", "The shape of the wave.", "sine", "triangle", "saw", "square"));
    private final Input level = add(
            Input.knob("level", "", -1000, 1000, 1, "Amplitude.").travel(0, 1).level());
    private final Output out = add(Output.audio("out", "The wave, which starts at 0 and rises."));

    Oscillator() {
        super("oscillator", Family.SOURCE, "A band-limited tone.", "osc", "vco", "sine", "saw", "square", "tone");
    }

    @Override
    public void build(Circuit c) {
        Signal step = c.cyclesPerFrame(frequency);
        Signal phase = Phase.running(c, step);
        String shape = c.text(waveform);
        Signal wave = shape.equals("sine")
                ? c.bounded(-1, 1, c.apply(FastMath::sinCycles, phase))
                : c.bounded(-1.5, 1.5, c.apply(bandLimited(shape), phase, step));
        c.write(out, c.multiply(wave, c.read(level)));
    }

    private static Formula.Of2 bandLimited(String shape) {
        BandLimited.load();
        return switch (shape) {
            case "triangle" -> BandLimited::triangle;
            case "saw" -> BandLimited::saw;
            default -> BandLimited::square;
        };
    }
}
