package solder.io.match;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import solder.node.Range;
import solder.patch.NodeSpec;
import solder.patch.Patch;
import solder.patch.Port;
import solder.patch.Position;
import solder.patch.Wire;

/**
 * One node that an automatic chain may have.
 *
 * @param node with what is not searched already set
 * @param tries how many settings it is given to show that it helps
 */
record Link(String id, NodeSpec node, int tries, List<Setting> settings) {
    /** A knob of the node, and the control that the finished patch has for it. */
    record Setting(String input, Dial dial, String unit, double start) {}

    /** In the order of the chain. Filters stand on both sides of the drive, since that makes its own overtones. */
    static final List<Link> ALL = List.of(
            new Link("shifter", new NodeSpec("pitch-shift"), 0, List.of(even("pitch", "pitch", -24, 24, 0, "st"))),
            cut("low-cut", "highpass", 20, 4000, 150),
            cut("steep-low-cut", "highpass", 20, 4000, 150),
            cut("high-cut", "lowpass", 200, 20_000, 6000),
            bell("focus"),
            new Link(
                    "saturator",
                    new NodeSpec("shaper").with("curve", "tanh").with("oversample", 2.0),
                    8,
                    List.of(
                            ratios("drive", "drive", 0.5, 300, 4, ""),
                            ratios("asymmetry", "asymmetry", 0.25, 4, 1, ""))),
            new Link(
                    "dc-cut",
                    new NodeSpec("biquad").with("mode", "highpass"),
                    6,
                    List.of(ratios("frequency", "thin", 10, 2000, 40, "Hz"), ratios("q", "thin-q", 0.2, 3, 0.7, ""))),
            new Link(
                    "compressor",
                    new NodeSpec("dynamics").with("link", "on"),
                    12,
                    List.of(
                            even("threshold", "threshold", -70, 0, -25, "dB"),
                            ratios("ratio", "ratio", 1.1, 20, 3, ""),
                            ratios("attack", "attack", 1.1, 300, 10, "ms"),
                            ratios("release", "release", 10, 1500, 150, "ms"))),
            shelf("bass", "lowshelf", 40, 1500, 200),
            bell("body"),
            bell("bite"),
            shelf("treble", "highshelf", 800, 14_000, 4000),
            cut("dull", "lowpass", 200, 20_000, 8000),
            new Link(
                    "tremolo",
                    new NodeSpec("tremolo"),
                    64,
                    List.of(
                            ratios("rate", "tremolo-rate", 0.5, 20, 5, "Hz"),
                            even("depth", "tremolo-depth", 0, 100, 50, "%"))),
            new Link(
                    "flanger",
                    new NodeSpec("flanger"),
                    16,
                    List.of(
                            ratios("rate", "flanger-rate", 0.1, 5, 0.5, "Hz"),
                            even("depth", "flanger-depth", 0, 100, 30, "%"),
                            even("feedback", "flanger-feedback", -90, 90, 0, "%"))),
            new Link(
                    "phaser",
                    new NodeSpec("phaser"),
                    12,
                    List.of(
                            ratios("rate", "phaser-rate", 0.1, 8, 0.5, "Hz"),
                            even("depth", "phaser-depth", 0, 100, 60, "%"))),
            echo("echo"),
            echo("second-echo"),
            new Link(
                    "room",
                    new NodeSpec("hall"),
                    12,
                    List.of(
                            ratios("decay", "room-decay", 0.2, 15, 1.2, "s"),
                            even("damping", "room-damping", 0, 100, 40, "%"),
                            even("predelay", "room-predelay", 0, 150, 15, "ms"),
                            ratios("size", "room-size", 0.3, 2, 1, ""),
                            even("mix", "room-mix", 0, 100, 25, "%"))));

    private static Setting even(String input, String control, double low, double high, double start, String unit) {
        return new Setting(input, new Dial(control, new Range(low, high, false), 0), unit, start);
    }

    private static Setting ratios(String input, String control, double low, double high, double start, String unit) {
        return new Setting(input, new Dial(control, new Range(low, high, true), 0), unit, start);
    }

    private static Link cut(String name, String mode, double low, double high, double start) {
        return new Link(
                name + "-filter",
                new NodeSpec("biquad").with("mode", mode),
                6,
                List.of(
                        ratios("frequency", name, low, high, start, "Hz"),
                        ratios("q", name + "-q", 0.2, 5, 0.707, "")));
    }

    private static Link bell(String name) {
        return new Link(
                name + "-band",
                new NodeSpec("biquad").with("mode", "peak"),
                12,
                List.of(
                        ratios("frequency", name + "-at", 50, 14_000, 1000, "Hz"),
                        even("gain", name, -24, 24, 2, "dB"),
                        ratios("q", name + "-q", 0.3, 8, 1, "")));
    }

    private static Link shelf(String name, String mode, double low, double high, double start) {
        return new Link(
                name + "-shelf",
                new NodeSpec("biquad").with("mode", mode),
                6,
                List.of(
                        ratios("frequency", name + "-at", low, high, start, "Hz"),
                        even("gain", name, -24, 24, 1, "dB")));
    }

    private static Link echo(String name) {
        return new Link(
                name,
                new NodeSpec("delay"),
                32,
                List.of(
                        ratios("time", name + "-time", 2, 1500, 250, "ms"),
                        even("mix", name + "-mix", 0, 1, 0.25, ""),
                        even("feedback", name + "-feedback", 0, 0.95, 0.05, "")));
    }

    List<Dial> dials() {
        return settings.stream().map(Setting::dial).toList();
    }

    double[] start() {
        return settings.stream()
                .mapToDouble(setting -> setting.dial.positionOf(setting.start))
                .toArray();
    }

    /** A chain from an input to an output, with a control for each setting, and a last gain if it is not 0. */
    static Patch patchOf(Map<Link, double[]> chain, double gainDb) {
        return Patch.EMPTY.edit(draft -> {
            List<String> row = new ArrayList<>(List.of("in"));
            draft.nodes.put("in", new NodeSpec("input"));
            chain.forEach((link, positions) -> {
                row.add(link.id);
                draft.nodes.put(link.id, link.node);
                for (int i = 0; i < positions.length; i++) {
                    Setting setting = link.settings.get(i);
                    Range travel = setting.dial.travel();
                    draft.nodes.put(
                            setting.dial.name(),
                            Dial.control(
                                    setting.dial.roundedAt(positions[i]),
                                    travel.low(),
                                    travel.high(),
                                    travel.exponential(),
                                    setting.unit));
                    draft.wires.add(new Wire(new Port(setting.dial.name(), "out"), new Port(link.id, setting.input)));
                }
            });
            if (gainDb != 0) {
                row.add("trim");
                draft.nodes.put("trim", new NodeSpec("gain"));
                draft.nodes.put(
                        "level", Dial.control(gainDb, Math.min(-40, gainDb), Math.max(24, gainDb), false, "dB"));
                draft.wires.add(new Wire(new Port("level", "out"), new Port("trim", "gain")));
            }
            row.add("out");
            draft.nodes.put("out", new NodeSpec("output"));
            for (int i = 0; i < row.size(); i++) {
                draft.layout.put(row.get(i), new Position(i % 5 * 280, Math.floorDiv(i, 5) * 380));
                if (i > 0) {
                    draft.wires.add(new Wire(new Port(row.get(i - 1), "out"), new Port(row.get(i), "in")));
                }
            }
        });
    }
}
