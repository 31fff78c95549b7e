package solder.io.match;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import solder.format.PatchFiles;
import solder.node.Range;
import solder.patch.NodeSpec;
import solder.patch.Patch;
import solder.patch.Port;
import solder.patch.Position;
import solder.patch.Wire;

/** All that an automatic chain is made from. */
final class Links {
    static final String SHIFTER = "shifter";
    static final String TREMOLO = "tremolo";
    static final String SWEEP = "sweep";
    static final String ECHO = "echo";
    static final String SECOND_ECHO = "second-echo";
    private static final String SATURATOR = "saturator";

    /** In the order of the chain. Filters stand on both sides of the drive, since that makes its own overtones. */
    static final List<Link> ALL = List.of(
            shifter("studio"),
            shifter("live").after(SHIFTER),
            new Link("lag", new NodeSpec("delay"), 6, even("time", "lag-time", 0, 40, 5, "ms")).onCopies(),
            cut("low-cut", "highpass", 20, 4000, 150),
            cut("steep-low-cut", "highpass", 20, 4000, 150).after("low-cut-filter"),
            cut("high-cut", "lowpass", 200, 20_000, 6000),
            cut("steep-high-cut", "lowpass", 200, 20_000, 6000).after("high-cut-filter"),
            bell("focus").after(SATURATOR),
            saturator("tanh"),
            saturator("atan").after(SATURATOR),
            new Link(
                            "crusher",
                            new NodeSpec("crush"),
                            8,
                            ratios("rate", "crush-rate", 1000, 24_000, 8000, "Hz"),
                            even("bits", "bits", 2, 14, 10, ""))
                    .onCopies(),
            cut("thin", "highpass", 10, 2000, 40).after(SATURATOR),
            dynamics("compressor", "compressor", ""),
            dynamics("expander", "expander", "floor-").onCopies(),
            new Link(
                            TREMOLO,
                            new NodeSpec("pulse"),
                            0,
                            ratios("rate", "tremolo-rate", 0.5, 100, 5, "Hz"),
                            even("phase", "tremolo-phase", -180, 540, 0, "°"),
                            even("depth", "tremolo-depth", 0, 100, 50, "%"))
                    .onCopies(),
            sweep("sine"),
            sweep("triangle").after(SWEEP),
            new Link(
                            "phaser",
                            new NodeSpec("phaser"),
                            12,
                            ratios("rate", "phaser-rate", 0.1, 8, 0.5, "Hz"),
                            even("depth", "phaser-depth", 0, 100, 60, "%"))
                    .onCopies(),
            echo(ECHO),
            echo(SECOND_ECHO).after(ECHO),
            new Link(
                    "room",
                    new NodeSpec("hall"),
                    10,
                    ratios("decay", "room-decay", 0.2, 15, 1.2, "s"),
                    even("damping", "room-damping", 0, 100, 40, "%"),
                    even("predelay", "room-predelay", 0, 150, 15, "ms"),
                    ratios("size", "room-size", 0.3, 2, 1, ""),
                    even("mix", "room-mix", 0, 100, 25, "%")),
            shelf("bass", "lowshelf", 40, 1500, 200),
            bell("body"),
            bell("bite").after("body-band"),
            bell("edge").after("bite-band"),
            shelf("treble", "highshelf", 800, 14_000, 4000),
            cut("dull", "lowpass", 200, 20_000, 8000).after(SATURATOR, "steep-high-cut-filter"));

    /** This one is worked out, and not searched for. */
    static final Link IMAGE = new Link(
            "image",
            new NodeSpec("stereo-image"),
            0,
            even("balance", "balance", -1, 1, 0, ""),
            even("width", "width", 0, 400, 100, "%"));

    private static final int DIGITS = 5;
    private static final int IN_A_ROW = 5;

    /** Small patches of this package's own, which a chain carries with it. */
    private static final Map<String, Patch> SUBPATCHES =
            Stream.of("pulse", "swept-delay", "stereo-image").collect(Collectors.toMap(name -> name, Links::read));

    private Links() {}

    private static Patch read(String name) {
        try (InputStream text = requireNonNull(Links.class.getResourceAsStream(name + PatchFiles.EXTENSION))) {
            return PatchFiles.parse(new String(text.readAllBytes(), StandardCharsets.UTF_8), name, Path.of(""))
                    .patch();
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    private static Link.Setting even(String input, String control, double low, double high, double start, String unit) {
        return new Link.Setting(input, new Dial(control, new Range(low, high, false), 0), unit, start);
    }

    private static Link.Setting ratios(
            String input, String control, double low, double high, double start, String unit) {
        return new Link.Setting(input, new Dial(control, new Range(low, high, true), 0), unit, start);
    }

    private static Link shifter(String mode) {
        return new Link(
                        SHIFTER,
                        new NodeSpec("pitch-shift").with("mode", mode),
                        0,
                        even("pitch", "pitch", -24, 24, 0, "st"))
                .onCopies();
    }

    private static Link cut(String name, String mode, double low, double high, double start) {
        return new Link(
                name + "-filter",
                new NodeSpec("biquad").with("mode", mode),
                6,
                ratios("frequency", name, low, high, start, "Hz"),
                ratios("q", name + "-q", 0.2, 5, 0.707, ""));
    }

    private static Link bell(String name) {
        return new Link(
                name + "-band",
                new NodeSpec("biquad").with("mode", "peak"),
                12,
                ratios("frequency", name + "-at", 50, 14_000, 1000, "Hz"),
                even("gain", name, -18, 18, 2, "dB"),
                // A wider one would stand in for two cuts, and keep them out.
                ratios("q", name + "-q", 0.5, 8, 1, ""));
    }

    private static Link shelf(String name, String mode, double low, double high, double start) {
        return new Link(
                name + "-shelf",
                new NodeSpec("biquad").with("mode", mode),
                6,
                ratios("frequency", name + "-at", low, high, start, "Hz"),
                even("gain", name, -24, 24, 1, "dB"),
                ratios("q", name + "-q", 0.3, 1.5, 0.707, ""));
    }

    private static Link saturator(String curve) {
        return new Link(
                SATURATOR,
                new NodeSpec("shaper").with("curve", curve).with("oversample", 2.0),
                8,
                ratios("drive", "drive", 0.5, 300, 4, ""),
                ratios("asymmetry", "asymmetry", 0.25, 4, 1, ""));
    }

    private static Link dynamics(String id, String mode, String prefix) {
        return new Link(
                id,
                new NodeSpec("dynamics").with("mode", mode).with("link", "on"),
                10,
                even("threshold", prefix + "threshold", -70, 0, -25, "dB"),
                ratios("ratio", prefix + "ratio", 1.1, 20, 3, ""),
                ratios("attack", prefix + "attack", 0.2, 300, 10, "ms"),
                ratios("release", prefix + "release", 10, 1500, 150, "ms"));
    }

    private static Link sweep(String waveform) {
        return new Link(
                        SWEEP,
                        new NodeSpec("swept-delay").with("waveform", waveform),
                        0,
                        ratios("rate", "sweep-rate", 0.05, 12, 0.5, "Hz"),
                        even("phase", "sweep-phase", -180, 540, 0, "°"),
                        even("shortest", "sweep-time", 0, 60, 1, "ms"),
                        even("depth", "sweep-depth", 0, 20, 2, "ms"),
                        even("mix", "sweep-mix", 0, 1, 0.4, ""),
                        even("feedback", "sweep-feedback", -0.9, 0.9, 0, ""))
                .onCopies();
    }

    private static Link echo(String name) {
        return new Link(
                        name,
                        new NodeSpec("delay"),
                        8,
                        ratios("time", name + "-time", 0.5, 2000, 250, "ms"),
                        even("mix", name + "-mix", 0, 1, 0.25, ""),
                        even("feedback", name + "-feedback", 0, 0.95, 0.05, ""))
                .onCopies();
    }

    /** A chain from an input to an output, with a control for each setting, and a last gain if it is not 0. */
    static Patch patchOf(Map<Link, double[]> chain, double gainDb) {
        return Patch.EMPTY.edit(draft -> {
            List<String> row = new ArrayList<>(List.of("in"));
            draft.nodes.put("in", new NodeSpec("input"));
            chain.forEach((link, positions) -> {
                row.add(link.id);
                add(draft, link, positions);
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
                draft.layout.put(row.get(i), new Position(i % IN_A_ROW * 240, Math.floorDiv(i, IN_A_ROW) * 360));
                if (i > 0) {
                    draft.wires.add(new Wire(new Port(row.get(i - 1), "out"), new Port(row.get(i), "in")));
                }
            }
        });
    }

    private static void add(Patch.Draft draft, Link link, double[] positions) {
        draft.nodes.put(link.id, link.node);
        Patch own = SUBPATCHES.get(link.node.type());
        if (own != null) {
            draft.subpatches.put(link.node.type(), own);
        }
        for (int i = 0; i < positions.length; i++) {
            Link.Setting setting = link.settings.get(i);
            Dial dial = setting.dial();
            // Times and rates must be right for hundreds of cycles.
            double value = dial.roundedAt(positions[i], dial.name().matches(".*-(time|rate)") ? DIGITS : 3);
            draft.nodes.put(
                    dial.name(),
                    Dial.control(
                            value,
                            dial.travel().low(),
                            dial.travel().high(),
                            dial.travel().exponential(),
                            setting.unit()));
            draft.wires.add(new Wire(new Port(dial.name(), "out"), new Port(link.id, setting.input())));
        }
    }
}
