package solder.builtin;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import solder.catalog.Catalog;
import solder.catalog.StructuralNode;
import solder.engine.Engine;
import solder.format.BundledPatches;
import solder.node.Family;
import solder.node.FastMath;
import solder.node.Input;
import solder.node.NodeType;
import solder.patch.NodeSpec;
import solder.patch.Patch;
import solder.testing.Rig;
import solder.testing.Signals;
import solder.testing.Sketch;

/** What every node type must do, in every mode. A new type is included with no change here. */
class NodePropertiesTest {
    private static final int FRAMES = 1500;
    /** Stands in for a limit that is infinite. */
    private static final double HUGE = 1e9;

    /** Each type at its defaults, and with each other option of each of its choices. */
    static Stream<Arguments> variants() {
        List<Arguments> variants = new ArrayList<>();
        for (NodeType type : Catalog.types()) {
            if (type.outputs().isEmpty() || type == StructuralNode.INPUT) {
                continue;
            }
            NodeSpec plain = new NodeSpec(type.name());
            for (Input input : type.inputs()) {
                plain = input.kind() == Input.Kind.FILE ? plain.with(input.name(), "noise") : plain;
            }
            variants.add(Arguments.of(type.name(), plain));
            for (Input input : type.inputs()) {
                for (String option : input.options()) {
                    if (input.options().indexOf(option) != input.initial()) {
                        variants.add(Arguments.of(
                                type.name() + " " + input.name() + "=" + option,
                                option.equals("true-stereo")
                                        ? plain.with(input.name(), option).with("file", "quad")
                                        : plain.with(input.name(), option)));
                    }
                }
            }
        }
        return variants.stream();
    }

    static NodeType typeOf(NodeSpec node) {
        return BundledPatches.scopeOf(Patch.EMPTY).typeOf(node);
    }

    /** Noise into every audio input; with {@code modulated}, into every knob too, across its whole travel. */
    static Patch wired(NodeSpec node, boolean modulated) {
        NodeType type = typeOf(node);
        Sketch sketch = new Sketch().node("sweep", "lfo", "rate", 370);
        type.outputs()
                .forEach(output -> sketch.node(output.name() + "-mean", "mono")
                        .wire("it." + output.name(), output.name() + "-mean"));
        sketch.hear(
                type.outputs().stream().map(output -> output.name() + "-mean").toArray(String[]::new));
        for (Input input : type.inputs()) {
            if (input.kind() == Input.Kind.AUDIO) {
                sketch.wire("in", "it." + input.name());
            } else if (input.isSignal() && modulated) {
                sketch.wire("sweep", "it." + input.name(), input.travel(), false);
            }
        }
        return sketch.patch().edit(draft -> draft.nodes.put("it", node));
    }

    private static Engine started(Patch patch, int rateHz) {
        Engine engine = Rig.engine(patch, rateHz, 1);
        engine.midi(0x90, 60, 100);
        return engine;
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("variants")
    void outputIsFiniteAtEveryExtreme(String name, NodeSpec node) {
        SplittableRandom random = new SplittableRandom(name.hashCode());
        // Raw coefficients, and a direct form swept at audio rate, may be unstable. There the engine's reset is what
        // keeps the output finite; everywhere else it must not be needed.
        boolean mayRunAway = typeOf(node).input("a1") != null;
        for (int trial = 0; trial < 24; trial++) {
            NodeSpec extreme = node;
            for (Input knob : typeOf(node).inputs()) {
                double[] ends = {
                    Math.max(knob.min(), -HUGE),
                    Math.min(knob.max(), HUGE),
                    knob.initial(),
                    FastMath.clamp(0, knob.min(), knob.max())
                };
                extreme = knob.kind() == Input.Kind.KNOB
                        ? extreme.with(knob.name(), ends[trial < 2 ? trial : random.nextInt(4)])
                        : extreme;
            }
            int rateHz = new int[] {8000, 44_100, 96_000, 192_000}[random.nextInt(4)];
            double level = new double[] {0, 1e-20, 1, 1e6}[trial % 4];
            float[] noise = Signals.noise(FRAMES, trial);
            Engine engine = started(wired(extreme, trial >= 22), rateHz);
            for (float[] channel : Rig.run(engine, 256, Signals.of(FRAMES, i -> level * noise[i]))) {
                assertThat(Signals.peak(channel, 0, FRAMES))
                        .as("%s at %d Hz", extreme.set(), rateHz)
                        .isFinite();
            }
            if (!mayRunAway && trial < 22) {
                assertThat(engine.nodeStates().faults())
                        .as("%s at %d Hz", extreme.set(), rateHz)
                        .isEmpty();
            }
        }
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("variants")
    void blockSizeChangesNoBit(String name, NodeSpec node) {
        for (boolean modulated : new boolean[] {false, true}) {
            Patch patch = wired(node, modulated);
            float[][] whole = Rig.run(started(patch, 48_000), FRAMES, Signals.noise(FRAMES, 1));
            for (int block : new int[] {1, 7, 128}) {
                assertThat(Rig.run(started(patch, 48_000), block, Signals.noise(FRAMES, 1)))
                        .isDeepEqualTo(whole);
            }
        }
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("variants")
    void runningAllocatesNothing(String name, NodeSpec node) {
        Engine engine = started(wired(node, true), 48_000);
        // Long enough for the largest analysis frame to come round in every run.
        int frames = typeOf(node).family() == Family.ANALYSIS ? 1 << 16 : 1 << 13;
        float[][] in = {Signals.noise(frames, 2)};
        float[][] out = new float[engine.outputChannels()][frames];
        assertThat(Rig.bytesAllocated(() -> {}, () -> engine.process(in, out, 0, frames)))
                .isZero();
    }

    @Test
    void everyDeclarationIsComplete() {
        for (NodeType type : Catalog.types()) {
            assertThat(type.help()).as(type.name()).endsWith(".");
            assertThat(type.inputs()).extracting(Input::name).doesNotHaveDuplicates();
            assertThat(type.outputs()).allMatch(output -> output.help().endsWith("."));
            for (Input input : type.inputs()) {
                assertThat(input.help()).as(type.name() + "." + input.name()).endsWith(".");
                assertThat(List.of(
                                input.initial(),
                                input.travel().low(),
                                input.travel().high()))
                        .allMatch(x -> x >= input.min() && x <= input.max());
            }
        }
    }
}
