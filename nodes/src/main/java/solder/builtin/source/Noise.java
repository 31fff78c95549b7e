package solder.builtin.source;

import solder.dsp.oscillator.Hash;
import solder.node.Circuit;
import solder.node.Family;
import solder.node.Input;
import solder.node.NodeType;
import solder.node.Output;
import solder.node.Register;
import solder.node.Signal;

final class Noise extends NodeType {
    /** Poles an octave and a half or so apart, each weighted so that their sum falls by 3 dB an octave. */
    private static final double[] PINK_POLES_HZ = {8, 32, 128, 512, 2048, 8192};

    private final Input colour = add(Input.choice("colour", "Equal power per hertz, or per octave.", "white", "pink"));
    private final Input level = add(
            Input.knob("level", "", -1000, 1000, 1, "Amplitude.").travel(0, 1).level());
    private final Output out =
            add(Output.audio("out", "The noise: the same in every run, and different for every node."));

    Noise() {
        super("noise", Family.SOURCE, "White or pink noise.", "hiss");
    }

    @Override
    public void build(Circuit c) {
        Register count = c.register("count");
        count.store(c.add(count, c.constant(1)));
        Signal white = c.bounded(-1, 1, c.apply(Hash::of, count, c.voiceSeed()));
        c.write(out, c.multiply(c.text(colour).equals("pink") ? pink(c, white) : white, c.read(level)));
    }

    private static Signal pink(Circuit c, Signal white) {
        double scale = 5;
        Signal sum = c.multiply(white, c.constant(scale / Math.sqrt(8 * 8192)));
        for (double hz : PINK_POLES_HZ) {
            double pole = Math.exp(-2 * Math.PI * hz / c.sampleRateHz());
            Register band = c.register();
            Signal drive = c.multiply(white, c.constant((1 - pole) * scale / Math.sqrt(hz)));
            sum = c.add(sum, band.store(c.multiplyAdd(band, c.constant(pole), drive)));
        }
        return sum;
    }
}
