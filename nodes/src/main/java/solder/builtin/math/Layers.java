package solder.builtin.math;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import solder.dsp.delay.FeedbackDelay;
import solder.dsp.oscillator.Triggers;
import solder.node.Circuit;
import solder.node.Display;
import solder.node.Family;
import solder.node.FastMath;
import solder.node.Input;
import solder.node.NodeType;
import solder.node.Output;
import solder.node.Settings;
import solder.node.Signal;

final class Layers extends NodeType {
    private static final int STRIPS = 8;

    private record Strip(Input in, Input gain, Input pan, Input offset, Input mute, Input solo) {}

    private final List<Strip> strips =
            IntStream.rangeClosed(1, STRIPS).mapToObj(this::strip).toList();
    private final Output out = add(Output.audio("out", "The mix, in stereo at least."));

    Layers() {
        super(
                "layers",
                Family.MATH,
                "A mixer for the layers of one sound, with a named strip for each wired input.",
                "stems",
                "desk",
                "stack",
                "mix");
    }

    private Strip strip(int number) {
        UnaryOperator<Input> declare = input -> add(number > 1 ? input.spare() : input);
        Strip strip = new Strip(
                declare.apply(Input.audio("in" + number, "A layer.")),
                declare.apply(Input.knob("gain" + number, "dB", -140, 140, 0, "Its level.")
                        .travel(-60, 12)
                        .level()),
                declare.apply(Input.knob(
                        "pan" + number,
                        "",
                        -1,
                        1,
                        0,
                        "From left to right, at constant power. The centre is unchanged.")),
                declare.apply(
                        Input.knob("offset" + number, "ms", 0, 10_000, 0, "How late it comes, to the nearest sample.")
                                .travel(0, 200)
                                .sizesMemory()),
                declare.apply(Input.knob("mute" + number, "", 0, 1, 0, "On silences it.")),
                declare.apply(Input.knob("solo" + number, "", 0, 1, 0, "On silences the layers that are not soloed.")));
        Input name = Input.text("name" + number, "", "Its name on the strip, and in the name of its stem.");
        add(number > 1 ? name.spare() : name);
        return strip;
    }

    @Override
    public int channels(Settings settings) {
        return 2;
    }

    @Override
    public List<Display> displays() {
        return List.of(Display.STRIPS);
    }

    @Override
    public void build(Circuit c) {
        Signal anySolo = c.constant(0);
        for (Strip strip : strips) {
            anySolo = Triggers.isWired(c.read(strip.in)) ? c.apply(Math::max, anySolo, c.read(strip.solo)) : anySolo;
        }
        Signal sum = c.constant(0);
        for (Strip strip : strips) {
            Signal heard = c.apply(
                    (mute, solo, any) -> (1 - mute) * Math.min(1, 1 - any + solo),
                    c.read(strip.mute),
                    c.read(strip.solo),
                    anySolo);
            Signal gain =
                    c.multiply(c.multiply(c.apply(FastMath::fromDb, c.read(strip.gain)), panned(c, strip)), heard);
            // Every strip asks for its line, so that each keeps its own when another is wired.
            Signal sound = c.read(strip.in);
            Signal frames = c.frames(strip.offset);
            Signal late = FeedbackDelay.of(
                    c,
                    sound,
                    c.bounded(0, Triggers.isWired(sound) ? Math.ceil(frames.max()) : 0, c.apply(Math::rint, frames)),
                    c.constant(0));
            sum = Triggers.isWired(sound) ? c.multiplyAdd(frames.max() == 0 ? sound : late, gain, sum) : sum;
        }
        c.write(out, sum);
    }

    private static Signal panned(Circuit c, Strip strip) {
        if (c.channel() > 1) {
            return c.constant(1);
        }
        return c.apply(
                towards -> FastMath.sinCycles((1 + towards) / 8) / FastMath.sinCycles(1.0 / 8),
                c.multiply(c.read(strip.pan), c.constant(c.channel() == 0 ? -1 : 1)));
    }
}
