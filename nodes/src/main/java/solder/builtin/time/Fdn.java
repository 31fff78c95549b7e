package solder.builtin.time;

import java.util.List;
import solder.dsp.delay.FeedbackDelayNetwork;
import solder.node.Circuit;
import solder.node.Family;
import solder.node.FastMath;
import solder.node.Input;
import solder.node.NodeType;
import solder.node.Output;
import solder.node.Settings;
import solder.node.Signal;

final class Fdn extends NodeType {
    private final Input in =
            add(Input.audio("in", "Mono or stereo. Each further pair of channels has a room of its own.")
                    .acrossChannels());
    private final Input decay =
            add(Input.knob("decay", "ms", 10, 600_000, 2000, "RT60: the time in which 1 kHz falls by 60 dB.")
                    .logTravel(100, 60_000));
    private final Input size =
            add(Input.knob("size", "", 0.05, FeedbackDelayNetwork.LARGEST, 1, "Of the room: 1 is a concert hall.")
                    .logTravel(0.1, 2));
    private final Input damping = add(Input.knob("damping", "", 0, 1, 0.4, "How much sooner the treble dies."));
    private final Input low =
            add(Input.knob("low", "", 0.25, 4, 1, "How long the bass rings, as a multiple of the decay.")
                    .logTravel(0.25, 4));
    private final Input modulation = add(
            Input.knob("modulation", "", 0, 1, 0.5, "How fast the room stirs, which keeps any note from ringing out."));
    private final Input width = add(Input.knob("width", "", 0, 1, 1, "From mono to two unlike sides."));
    private final Input freeze =
            add(Input.knob("freeze", "", 0, 1, 0, "At 1 nothing gets in, nothing dies, and the size stays."));
    private final Output out = add(Output.audio("out", "The reverberation, without the input."));

    Fdn() {
        super(
                "fdn",
                Family.TIME,
                "A feedback delay network: the dense, smooth tail of a hall.",
                "reverb",
                "room",
                "space",
                "tail");
    }

    @Override
    public int channels(Settings settings) {
        return 2;
    }

    @Override
    public void build(Circuit c) {
        List<Signal> channels = c.readChannels(in);
        int rateHz = c.sampleRateHz();
        c.mayPause(0.2 * rateHz);
        List<Signal> sides = List.of();
        // Every channel asks for the rooms in the same order, which is how they are shared.
        for (int first = 0; first <= c.channel(); first += 2) {
            sides = c.processLinked(
                    FeedbackDelayNetwork.bytes(rateHz),
                    () -> new FeedbackDelayNetwork(rateHz),
                    2,
                    List.of(channels.get(first % channels.size()), channels.get((first + 1) % channels.size())),
                    c.frames(decay),
                    c.read(size),
                    c.read(damping),
                    c.read(low),
                    c.read(modulation),
                    c.read(freeze));
        }
        Signal angle = c.multiplyAdd(c.read(width), c.constant(-0.125), c.constant(0.125));
        Signal own =
                c.multiply(sides.get(c.channel() % 2), c.apply(cycles -> FastMath.sinCycles(cycles + 0.25), angle));
        c.write(out, c.multiplyAdd(sides.get(1 - c.channel() % 2), c.apply(FastMath::sinCycles, angle), own));
    }
}
