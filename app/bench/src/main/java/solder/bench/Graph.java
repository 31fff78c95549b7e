package solder.bench;

import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import solder.catalog.Assignments;
import solder.format.BundledPatches;
import solder.format.PatchFiles;
import solder.node.Range;
import solder.patch.NodeSpec;
import solder.patch.Patch;
import solder.patch.Port;
import solder.patch.Position;
import solder.patch.Wire;

/** Builds the patches that the benchmarks run, as a user could draw them. */
public final class Graph {
    private final Patch.Draft draft = new Patch.Draft();

    private Graph() {
        node("in", "input").node("out", "output");
    }

    private Graph node(String id, String type, Object... settings) {
        NodeSpec node = new NodeSpec(type);
        for (int i = 0; i < settings.length; i += 2) {
            node = node.with((String) settings[i], settings[i + 1]);
        }
        draft.layout.put(id, new Position(draft.nodes.size() % 25 * 210, Math.floorDiv(draft.nodes.size(), 25) * 250));
        draft.nodes.put(id, node);
        return this;
    }

    private Graph wire(String from, String to, String input) {
        draft.wires.add(new Wire(new Port(from, "out"), new Port(to, input)));
        return this;
    }

    private Graph lastWire(UnaryOperator<Wire> change) {
        draft.wires.add(change.apply(draft.wires.remove(draft.wires.size() - 1)));
        return this;
    }

    static Patch bundled(String name, String... settings) {
        Patch patch = PatchFiles.open(name).patch();
        for (int i = 0; i < settings.length; i += 2) {
            patch = Assignments.set(BundledPatches.scopeOf(patch), settings[i], settings[i + 1]);
        }
        return patch;
    }

    static Patch through(String type, Object... settings) {
        return new Graph()
                .node("it", type, settings)
                .wire("in", "it", "in")
                .wire("it", "out", "in")
                .draft
                .done();
    }

    static Patch modes(int count) {
        return through(
                "modal",
                "material",
                "own",
                "modes",
                IntStream.range(0, count)
                        .mapToObj(i -> (100 + 137 * i) + " 1 0.1")
                        .collect(Collectors.joining(", ")));
    }

    /** Each firing of "go" starts a looped voice within six semitones of this pitch. */
    static Patch sampler(int voices, double semitones, boolean bends) {
        Graph graph = new Graph()
                .node("go", "trigger")
                .node(
                        "it",
                        "sampler",
                        "files",
                        List.of("sound"),
                        "loop",
                        "whole",
                        "voices",
                        (double) voices,
                        "pitch",
                        semitones,
                        "pitch-spread",
                        6.0)
                .wire("go", "it", "trigger")
                .wire("it", "out", "in");
        if (bends) {
            graph.node("bend", "lfo")
                    .wire("bend", "it", "pitch")
                    .lastWire(wire -> wire.withRange(new Range(semitones, semitones + 0.1, false)));
        }
        return graph.draft.done();
    }
    /** Each firing of "go" starts a voice of a subpatch: a saw through a ladder, which takes minutes to die away. */
    static Patch subpatchVoices(int voices) {
        Graph voice = new Graph()
                .node("go", "trigger")
                .node("fall", "decay", "decay", 600_000.0)
                .node("tone", "oscillator", "waveform", "saw")
                .node("filter", "ladder")
                .node("level", "multiply")
                .wire("go", "fall", "trigger")
                .wire("tone", "filter", "in")
                .wire("fall", "level", "in1")
                .wire("filter", "level", "in2")
                .wire("level", "out", "in");
        Graph graph = new Graph().node("go", "trigger").wire("go", "it", "go").wire("it", "out", "in");
        graph.draft.subpatches.put("voice", voice.draft.done());
        graph.draft.nodes.put("it", new NodeSpec("voice").withVoices(voices));
        return graph.draft.done();
    }

    static Patch eightBiquads() {
        Graph graph = new Graph();
        for (int i = 0; i < 8; i++) {
            graph.node("band" + i, "biquad", "mode", "peak", "frequency", 100 * Math.pow(1.8, i), "q", 2.0, "gain", 3.0)
                    .wire(i == 0 ? "in" : "band" + (i - 1), "band" + i, "in");
        }
        return graph.wire("band7", "out", "in").draft.done();
    }

    /** Every channel has its own pitch and its own sweep, so that nothing can be shared between them. */
    static Patch voices() {
        return new Graph()
                .sixtyFour("pitch", i -> 100 + 25 * i)
                .sixtyFour("rate", i -> 0.25 + i / 64.0)
                .node("tone", "oscillator")
                .node("sweep", "lfo")
                .node("filter", "biquad", "q", 2.0)
                .node("level", "gain", "gain", -6.0)
                .node("mean", "mono")
                .wire("pitch", "tone", "frequency")
                .wire("rate", "sweep", "rate")
                .wire("tone", "filter", "in")
                .wire("sweep", "filter", "frequency")
                .lastWire(wire -> wire.withRange(new Range(400, 4000, false)))
                .wire("filter", "level", "in")
                .wire("level", "mean", "in")
                .wire("mean", "out", "in")
                .draft
                .done();
    }

    private Graph sixtyFour(String id, IntToDoubleFunction value) {
        node(id, "merge");
        for (int group = 0; group < 8; group++) {
            int first = 8 * group;
            node(
                            id + group,
                            "merge",
                            IntStream.range(0, 8)
                                    .boxed()
                                    .flatMap(i -> Stream.<Object>of("in" + (i + 1), value.applyAsDouble(first + i)))
                                    .toArray())
                    .wire(id + group, id, "in" + (group + 1));
        }
        return this;
    }

    /** All-passes, two kinds of biquad and gains in a seeded, random order, with or without a loop round them all. */
    public static Patch chain(int nodes, boolean looped) {
        Random random = new Random(1);
        Graph graph = new Graph().node("n0", "mixer", "gain2", 0.1).wire("in", "n0", "in1");
        for (int i = 1; i < nodes; i++) {

            NodeSpec link = link(random);
            graph.node("n" + i, link.type()).draft.nodes.put("n" + i, link);
            graph.wire("n" + (i - 1), "n" + i, "in");
        }
        if (looped) {
            graph.wire("n" + (nodes - 1), "n0", "in2").lastWire(wire -> wire.withFeedback(true));
        }
        return graph.wire("n" + (nodes - 1), "out", "in").draft.done();
    }

    private static NodeSpec link(Random random) {
        double hertz = 2000 + random.nextInt(8000);
        return switch (random.nextInt(4)) {
            case 0 -> new NodeSpec("allpass").with("frequency", hertz);
            case 1 -> new NodeSpec("biquad").with("mode", "allpass").with("frequency", hertz);
            case 2 ->
                new NodeSpec("biquad")
                        .with("mode", "peak")
                        .with("frequency", hertz)
                        .with("gain", -0.001);
            default -> new NodeSpec("gain").with("gain", -0.001);
        };
    }

    /** Puts a new node into a random plain wire that leads to an input named "in". */
    public static Patch withInsertion(Patch patch, String id, Random random) {
        List<Wire> wires = patch.wires().stream()
                .filter(wire -> wire.to().name().equals("in"))
                .toList();
        Wire cut = wires.get(random.nextInt(wires.size()));
        return patch.edit(draft -> {
            draft.nodes.put(id, link(random));
            draft.layout.put(
                    id,
                    patch.layout()
                            .getOrDefault(cut.to().node(), new Position(0, 0))
                            .plus(0, -160));
            draft.wires.remove(cut);
            draft.wires.add(new Wire(cut.from(), new Port(id, "in")));
            draft.wires.add(new Wire(new Port(id, "out"), cut.to()));
        });
    }
}
