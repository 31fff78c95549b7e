package solder.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import solder.catalog.Catalog;
import solder.catalog.Control;
import solder.catalog.StructuralNode;
import solder.export.model.Parameter;
import solder.format.BundledPatches;
import solder.io.source.Demo;
import solder.node.Input;
import solder.node.NodeType;
import solder.node.Range;
import solder.patch.Patch;
import solder.testing.RandomPatches;
import solder.testing.Rig;
import solder.testing.Signals;
import solder.testing.Sketch;
import solder.text.InputValues;

/** Every node type in every mode, bundled patches, and random graphs sound the same when exported. */
class ExportPropertiesTest extends ExportRig {
    private static final int FRAMES = 12_000;

    private static final int MOST_CHANNELS = 40;

    /**
     * Most of a build's time goes on what all patches share, so types are built together, beside others that need as
     * many trials. One with latency stands alone, since the others would be delayed to match it.
     */
    static Stream<Named<List<NodeType>>> types() {
        List<List<NodeType>> batches = new ArrayList<>();
        List<NodeType> open = new ArrayList<>();
        for (NodeType type : Catalog.types().stream()
                .filter(type ->
                        !type.outputs().isEmpty() && !(type instanceof StructuralNode) && !(type instanceof Control))
                .sorted(Comparator.comparingInt(type -> -trials(type)))
                .toList()) {
            if (type.input("file") != null || type.input("files") != null || isLate(type)) {
                batches.add(List.of(type));
                continue;
            }
            if (open.stream().mapToInt(ExportPropertiesTest::channels).sum() + channels(type) > MOST_CHANNELS) {
                batches.add(open);
                open = new ArrayList<>();
            }
            open.add(type);
        }
        batches.add(open);
        return batches.stream()
                .map(batch -> Named.of(batch.stream().map(NodeType::name).collect(Collectors.joining(" ")), batch));
    }

    private static boolean isLate(NodeType type) {
        return Rig.engine(Sketch.of(type.name()).patch(), 48_000, 1).network().latencyFrames() > 0;
    }

    private static int trials(NodeType type) {
        return type.inputs().stream()
                .filter(ExportPropertiesTest::isSwitchable)
                .mapToInt(choice -> choice.options().size())
                .max()
                .orElse(2);
    }

    private static int channels(NodeType type) {
        return copies(type).size() * type.outputs().size();
    }

    /** One copy has every knob swept, and another has a control on each. Then comes a copy for each choice, with a control on that. */
    private static List<String> copies(NodeType type) {
        List<String> copies = new ArrayList<>(List.of("swept", "turned"));
        type.inputs().stream()
                .filter(ExportPropertiesTest::isSwitchable)
                .forEach(choice -> copies.add("by-" + choice.name()));
        return copies;
    }

    /** Returns the node's outputs. */
    private static List<String> addCopy(Sketch sketch, NodeType type, String copy) {
        String id = type.name() + "-" + copy;
        sketch.node(
                id,
                type.name(),
                type.inputs().stream()
                        .filter(input -> input.kind() == Input.Kind.FILE || input.kind() == Input.Kind.FILES)
                        .flatMap(file -> Stream.of(file.name(), input(file)))
                        .toArray());
        boolean mayRunAway = type.input("a1") != null;
        for (Input input : type.inputs()) {
            String port = id + "." + input.name();
            String control = id + "-" + input.name();
            if (input.isTrigger()) {
                sketch.wire(input.name().equals("stop") ? "slow" : "hits", port);
            } else if (input.kind() == Input.Kind.AUDIO) {
                sketch.wire("in", port);
            } else if (input.isSignal() && copy.equals("swept") && !mayRunAway) {
                sketch.wire("sweep", port, input.travel(), false);
            } else if (input.isSignal() && copy.equals("turned")) {
                double initial = input.initial();
                double min =
                        mayRunAway ? initial : Math.min(initial, input.travel().low());
                double max = mayRunAway
                        ? initial + 0.1
                        : Math.max(initial, input.travel().high());
                sketch.node(control, "control", "value", initial, "min", min, "max", max)
                        .wire(control, port);
            } else if (copy.equals("by-" + input.name())) {
                sketch.node(control, "control", "options", input.options()).wire(control, port);
            }
        }
        return type.outputs().stream().map(output -> id + "." + output.name()).toList();
    }

    private static Object input(Input file) {
        return file.kind() == Input.Kind.FILE
                ? "sound.wav"
                : List.of("sound.wav", "solder:wood-1", "solder:engine-4000");
    }

    private static Patch everyWay(List<NodeType> types) {
        Sketch sketch = new Sketch()
                .node("sweep", "lfo", "rate", 37)
                .node("hits", "scatter", "rate", 60, "spread", 0.5)
                .node("slow", "scatter", "rate", 4);
        List<String> heard = new ArrayList<>();
        types.forEach(type -> copies(type).forEach(copy -> heard.addAll(addCopy(sketch, type, copy))));
        for (int i = 0; i < heard.size(); i++) {
            // The two sides in unlike shares, so that a swap shows and all still fits one wire.
            sketch.node("sides" + i, "split")
                    .wire(heard.get(i), "sides" + i)
                    .node("row" + i / 8, "merge")
                    .wire("sides" + i + ".out1", "row" + i / 8 + ".in" + (i % 8 + 1))
                    .wire("sides" + i + ".out2", "row" + i / 8 + ".in" + (i % 8 + 1), new Range(0, 0.3, false), false);
        }
        return sketch.hear(IntStream.rangeClosed(0, (heard.size() - 1) / 8)
                        .mapToObj(row -> "row" + row)
                        .toArray(String[]::new))
                .patch();
    }

    /** These two change a node's number of channels, which an export refuses to follow. */
    private static boolean isSwitchable(Input input) {
        return input.kind() == Input.Kind.CHOICE
                && input.isWirable()
                && !Set.of("voices", "routing").contains(input.name());
    }

    @ParameterizedTest
    @MethodSource("types")
    void everyNodeType(List<NodeType> types) throws IOException {
        float[] noise = Signals.noise(3000, 7);
        sound("sound.wav", 44_100, Signals.of(3000, i -> 0.1 * noise[i] * Math.exp(-i / 1000.0)));
        build(everyWay(types), List.of(44_100, 96_000), 2);
        SplittableRandom random = new SplittableRandom(types.get(0).name().hashCode());
        int trials = trials(types.get(0));
        for (int trial = 0; trial < trials; trial++) {
            Map<String, Object> controls = new HashMap<>();
            for (Parameter control : exported.parameters()) {
                Range travel = new Range(control.min(), control.max(), control.min() > 0);

                controls.put(
                        control.id(),
                        !control.options().isEmpty()
                                ? control.options()
                                        .get(trial % control.options().size())
                                : trial == 0 ? (Object) control.initial() : travel.at(random.nextDouble()));
            }
            float[] left = Signals.noise(FRAMES, trial);
            assertSoundsTheSame(
                    trial % 2 == 0 ? 44_100 : 96_000,
                    controls,
                    Signals.of(FRAMES, i -> 0.2 * left[i] + 0.5 * Math.sin(i / 20.0)),
                    Signals.noise(FRAMES, 99));
        }
    }

    /** All of them take minutes, and so are left to bin/test-hosts. */
    static List<String> patches() {
        return System.getenv("SOLDER_HOSTS") != null
                ? BundledPatches.names()
                : List.of("phaser", "pedalboard", "poly-synth", "robot-voice", "weapon");
    }

    @ParameterizedTest
    @MethodSource("patches")
    void bundledPatchesWithEveryPreset(String name) throws IOException {
        Patch patch = BundledPatches.find(name);
        build(patch, List.of(48_000), 2);
        float[][] demo = Demo.of(patch).synthesize(48_000);
        assertThat(exported.presets().keySet()).isEqualTo(patch.presets().keySet());
        for (Map<String, Object> preset : patch.presets().values()) {
            Map<String, Object> controls = new HashMap<>(preset);
            exported.parameters().stream()
                    .filter(control -> !control.options().isEmpty())
                    .forEach(
                            choice -> controls.computeIfPresent(choice.id(), (id, option) -> InputValues.text(option)));
            assertSoundsTheSame(
                    48_000, controls, Arrays.copyOf(demo[0], 2 * FRAMES), Arrays.copyOf(demo[1], 2 * FRAMES));
        }
    }

    @Test
    void aPatchThatHasSleptWakesAsItDoesInTheEngine() throws IOException {
        build(
                new Sketch()
                        .node("swirl", "phaser", "rate", 3)
                        .node("echo", "delay", "time", 20, "feedback", 0.1, "mix", 0.5)
                        .node("room", "fdn", "decay", 100)
                        .chain("in", "swirl", "echo", "room", "out")
                        .patch(),
                List.of(8000),
                2);
        float[] noise = Signals.noise(50_000, 1);
        assertSoundsTheSame(
                8000,
                Map.of(),
                Signals.of(noise.length, i -> i < 500 || i > 47_003 ? noise[i] : 0),
                Signals.of(noise.length, i -> i > 47_500 ? noise[i - 9] : 0));
    }
    /** The larger ones are left to bin/test-hosts too. */
    static IntStream seeds() {
        return IntStream.rangeClosed(1, System.getenv("SOLDER_HOSTS") != null ? 8 : 3);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void randomGraphs(int seed) throws IOException {
        int channels = 1 + seed % 2;
        build(RandomPatches.of(seed, 12 * seed), List.of(48_000), channels);
        int exportedLatency = engine(48_000, Map.of(), channels).network().latencyFrames();
        assertSoundsTheSame(
                48_000,
                Map.of(),
                IntStream.range(0, channels)
                        .mapToObj(channel -> Signals.noise(3000 + exportedLatency, channel))
                        .toArray(float[][]::new));
    }
}
