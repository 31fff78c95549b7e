package solder.builtin.routing;

import java.util.List;
import java.util.Objects;
import solder.dsp.space.Placing;
import solder.dsp.space.Speakers;
import solder.node.Circuit;
import solder.node.Display;
import solder.node.Family;
import solder.node.FastMath;
import solder.node.Input;
import solder.node.NodeType;
import solder.node.Output;
import solder.node.Settings;
import solder.node.Signal;

final class Surround extends NodeType implements Placing {
    private final Input in = add(Input.audio("in", "The sound. Several channels are averaged."));
    private final Input azimuth =
            add(Input.knob("azimuth", "°", -36_000, 36_000, 0, "Its direction: 0 is ahead, and 90 is left.")
                    .travel(-180, 180));
    private final Input elevation =
            add(Input.knob("elevation", "°", -90, 90, 0, "Its height. Overhead, it is in all the speakers alike."));
    private final Input spread = add(Input.knob("spread", "", 0, 1, 0, "From a point to all around."));
    private final Input layout = add(Input.choice(LAYOUT, "The speakers, or first-order ambisonics.", Speakers.labels())
            .initially("5.1")
            .unwirable());
    private final Output out = add(Output.audio("out", "A channel for each speaker. The LFE is silent."));

    Surround() {
        super(
                "surround",
                Family.ROUTING,
                "Places a sound around the listener, at constant power.",
                "panner",
                "5.1",
                "ambisonic",
                "spatial");
    }

    @Override
    public int channels(Settings settings) {
        return speakers(settings).channels();
    }

    @Override
    public List<Display> displays() {
        return List.of(Display.PANNER);
    }

    private Speakers speakers(Settings settings) {
        return Objects.requireNonNull(Speakers.named(settings.text(layout)));
    }

    @Override
    public void build(Circuit c) {
        Speakers speakers = speakers(c);
        Signal turns = c.multiply(c.read(azimuth), c.constant(1.0 / 360));
        Signal focus = c.apply(wide -> 1 - wide, c.read(spread));
        Signal level = c.multiply(focus, c.apply(up -> FastMath.sinCycles(0.25 + up / 360), c.read(elevation)));
        Signal gain;
        if (speakers == Speakers.AMBIX) {
            gain = switch (c.channel()) {
                case 0 -> c.constant(1);
                case 1 -> c.multiply(level, c.apply(FastMath::sinCycles, turns));
                case 2 -> c.multiply(focus, c.apply(up -> FastMath.sinCycles(up / 360), c.read(elevation)));
                default -> c.multiply(level, c.apply(t -> FastMath.sinCycles(t + 0.25), turns));
            };
        } else if (speakers == Speakers.MONO || Double.isNaN(speakers.azimuth(c.channel()))) {
            gain = c.constant(speakers == Speakers.MONO ? 1 : 0);
        } else {
            gain = c.apply(
                    (point, share, even) -> Math.sqrt(Math.max(0, share * point * point + (1 - share) * even)),
                    c.apply(away -> FastMath.sinCycles((1 - away) / 4), distance(c, speakers, turns)),
                    level,
                    c.constant(1.0 / speakers.placed()));
        }
        c.write(out, c.multiply(c.read(in), gain));
    }

    /** From 0 at this channel's speaker to 1 at either neighbour and beyond. A pair hears what is behind as if it were ahead. */
    private static Signal distance(Circuit c, Speakers speakers, Signal turns) {
        int channel = c.channel();
        if (speakers == Speakers.STEREO) {
            return c.apply(
                    (t, side) -> 0.5 - side * FastMath.clamp(1.5 * FastMath.triangle(t), -0.5, 0.5),
                    turns,
                    c.constant(channel == 0 ? 1 : -1));
        }
        Signal leftOf =
                c.apply((t, own) -> t - own - Math.rint(t - own), turns, c.constant(speakers.azimuth(channel) / 360));
        return c.apply(
                (t, left, right) -> Math.min(1, Math.max(t * left, -t * right)),
                leftOf,
                c.constant(360 / speakers.gap(channel, 1)),
                c.constant(360 / speakers.gap(channel, -1)));
    }
}
