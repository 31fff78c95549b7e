package solder.bench;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import solder.analysis.NodeCosts;
import solder.catalog.Assignments;
import solder.catalog.Catalog;
import solder.format.BundledPatches;
import solder.graph.CompileTarget;
import solder.graph.Sound;
import solder.node.Family;
import solder.node.NodeType;
import solder.node.SampledSound;
import solder.patch.NodeSpec;
import solder.patch.Patch;
import solder.patch.Port;
import solder.patch.Wire;

/** What every bundled patch and every type of node costs, in stereo, as {@code check --profile} measures it. */
final class CatalogSuite {
    /** Every file is ten seconds of stereo noise. */
    private static final SampledSound FILE = new SampledSound(new float[][] {noise(1), noise(2)}, Work.RATE_HZ);

    private static final CompileTarget TARGET =
            new CompileTarget(Work.RATE_HZ, 2, 0, false, path -> new Sound(path, rate -> FILE));

    private record Row(String title, NodeCosts costs) {}

    private CatalogSuite() {}

    static void run() {
        print("patch", BundledPatches.names().stream().map(name -> row(name, Graph.bundled(name))));
        Stream<Row> types = Catalog.types().stream()
                .filter(type -> type.family() != Family.PATCH)
                .map(type -> node(type.name()));
        print("node", Stream.concat(types, slowCases()));
    }

    private static Stream<Row> slowCases() {
        return Stream.of(
                        "pitch-shift formants keep",
                        "sampler pitch 7",
                        "player pitch 7",
                        "player stretch 4",
                        "player stretch 4 pitch 7",
                        "grains density 300 pitch 24",
                        "convolve latency 0",
                        "shaper oversample 8",
                        "delay time 3000")
                .map(CatalogSuite::node);
    }

    /** A type, as the editor adds it, and then pairs of an input and its value. */
    private static Row node(String words) {
        String[] parts = words.split(" ", -1);
        NodeType type = requireNonNull(Catalog.find(parts[0]));
        NodeSpec spec = new NodeSpec(type.name()).withSet(type.settingsWhenAdded());
        Patch.Draft draft = new Patch.Draft();
        draft.nodes.put("in", new NodeSpec("input"));
        draft.nodes.put(
                "it",
                type.input("files") != null
                        ? spec.with("files", List.of("noise"))
                        : type.input("file") == null || type.name().equals("grains")
                                ? spec
                                : spec.with("file", "noise"));
        draft.nodes.put("out", new NodeSpec("output"));
        for (String input : List.of("in", "in1", "carrier", "heard", "gate", "clock")) {
            if (type.input(input) != null) {
                draft.wires.add(new Wire(new Port("in", "out"), new Port("it", input)));
            }
        }
        if (List.of("sampler", "decay", "burst").contains(type.name())) {
            // These do nothing until they are fired.
            draft.nodes.put("hits", new NodeSpec("clock"));
            draft.wires.add(new Wire(new Port("hits", "out"), new Port("it", "trigger")));
        }
        draft.wires.add(new Wire(new Port("it", type.outputs().get(0).name()), new Port("out", "in")));
        Patch patch = draft.done();
        for (int i = 1; i < parts.length; i += 2) {
            patch = Assignments.set(BundledPatches.scopeOf(patch), "it." + parts[i], parts[i + 1]);
        }
        return row(words, patch);
    }

    private static Row row(String title, Patch patch) {
        return new Row(title, NodeCosts.measure(BundledPatches.scopeOf(patch), TARGET));
    }

    private static void print(String kind, Stream<Row> rows) {
        Tools.head(kind, "ns per frame", "worst block, % of its deadline");
        rows.sorted(Comparator.comparingDouble(row -> -row.costs.nanosPerFrame()))
                .forEach(row -> Tools.row(
                        "`" + row.title + "`",
                        row.costs.nanosPerFrame(),
                        Math.round(1000 * row.costs.worstBlockShare()) / 10.0));
        System.out.println();
    }

    private static float[] noise(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        float[] samples = new float[10 * Work.RATE_HZ];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = random.nextFloat(-0.1f, 0.1f);
        }
        return samples;
    }
}
