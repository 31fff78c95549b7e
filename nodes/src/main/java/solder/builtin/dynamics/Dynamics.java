package solder.builtin.dynamics;

import java.util.List;
import java.util.Map;
import solder.dsp.level.LimiterGain;
import solder.node.Circuit;
import solder.node.Display;
import solder.node.Family;
import solder.node.FastMath;
import solder.node.Formula;
import solder.node.Input;
import solder.node.NodeType;
import solder.node.Output;
import solder.node.Register;
import solder.node.SearchPreset;
import solder.node.Signal;

final class Dynamics extends NodeType {
    /** How slowly the detector lets go of a peak: enough to bridge the cycles of a bass note. */
    private static final double DETECTOR_SECONDS = 0.03;

    private static final double SILENCE = 1e-10;

    private final Input in = add(Input.audio("in", "The signal."));
    private final Input sidechain =
            add(Input.audio("sidechain", "The signal whose peaks are measured; unwired, the input.")
                    .orElse(in)
                    .acrossChannels());
    private final Input mode = add(Input.choice(
            "mode",
            "Turn down what is above the threshold, or below it, or shut that out.",
            "compressor",
            "expander",
            "gate"));
    private final Input threshold = add(Input.knob("threshold", "dB", -140, 40, -20, "The level at which it starts.")
            .travel(-80, 0));
    private final Input ratio = add(
            Input.knob("ratio", "", 1, 1000, 4, "Decibels in for each one out; for the expander, out for each one in.")
                    .logTravel(1, 20)
                    .when(mode, "compressor", "expander"));
    private final Input knee = add(Input.knob("knee", "dB", 0, 60, 6, "Width of the bend around the threshold.")
            .travel(0, 24)
            .when(mode, "compressor", "expander"));
    private final Input attack =
            add(Input.knob("attack", "ms", 0, 600_000, 10, "How fast it answers a rise in level, from 10 % to 90 %.")
                    .logTravel(0.1, 300));
    private final Input release = add(Input.knob("release", "ms", 0, 600_000, 150, "How fast it answers a fall.")
            .logTravel(5, 3000));
    private final Input range = add(Input.knob("range", "dB", 0, 140, 80, "The most that it turns down.")
            .travel(0, 100)
            .rare());
    private final ChannelLink link = new ChannelLink(this::add);
    private final Output out = add(Output.audio("out", "The signal at its new level."));
    private final Output reduction = add(Output.quantity("reduction", "dB", "How far it has turned the level down."));

    Dynamics() {
        super(
                "dynamics",
                Family.DYNAMICS,
                "A compressor, expander or gate, with a sidechain.",
                "compress",
                "expander",
                "noise gate",
                "duck",
                "sidechain");
    }

    @Override
    public List<Display> displays() {
        return List.of(Display.REDUCTION);
    }

    @Override
    public List<SearchPreset> searchPresets() {
        return List.of(
                new SearchPreset("expander", "", Map.of("threshold", -15.0), List.of()),
                new SearchPreset("gate", "", Map.of("threshold", -15.0, "release", 50.0), List.of()));
    }

    @Override
    public void build(Circuit c) {
        Signal letGo = c.constant(Math.exp(-1 / (DETECTOR_SECONDS * c.sampleRateHz())));
        Register held = c.register();
        Signal peak = held.store(
                c.apply((x, old, pole) -> Math.max(Math.abs(x), old * pole), link.heard(c, sidechain), held, letGo));
        Signal overDb = c.apply((level, least) -> FastMath.toDb(level + SILENCE) - least, peak, c.read(threshold));
        Formula.Of4 wantedDb =
                switch (c.text(mode)) {
                    case "compressor" -> (over, width, r, most) -> -Math.min(most, beyond(over, width) * (1 - 1 / r));
                    case "expander" -> (over, width, r, most) -> -Math.min(most, beyond(-over, width) * (r - 1));
                    default -> (over, width, r, most) -> over < 0 ? -most : 0;
                };
        Signal wanted = c.apply(wantedDb, overDb, c.read(knee), c.read(ratio), c.read(range));
        Signal gainDb = c.text(mode).equals("compressor")
                ? LimiterGain.smoothed(c, wanted, c.frames(release), c.frames(attack))
                : LimiterGain.smoothed(c, wanted, c.frames(attack), c.frames(release));
        c.write(out, LimiterGain.amplify(c, c.read(in), gainDb));
        c.write(reduction, c.multiply(gainDb, c.constant(-1)));
    }

    /** max(0, db), with its corner rounded over {@code kneeDb}. */
    private static double beyond(double db, double kneeDb) {
        double intoKnee = db + kneeDb / 2;
        return intoKnee <= 0 ? 0 : intoKnee >= kneeDb ? db : intoKnee * intoKnee / (2 * kneeDb);
    }
}
