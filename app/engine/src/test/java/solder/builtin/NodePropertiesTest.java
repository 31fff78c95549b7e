package solder.builtin;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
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
    /** Beyond the node's latency, which would otherwise leave nothing but silence to compare. */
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
                plain = input.kind() == Input.Kind.FILE
                        ? plain.with(input.name(), "noise")
                        : input.kind() == Input.Kind.FILES
                                ? plain.with(input.name(), List.of("noise", "ramp", "noise"))
                                : plain;
            }
            variants.add(Arguments.of(type.name(), plain));
            if (type.name().equals("sampler")) {
                variants.add(Arguments.of(
                        "sampler blend", plain.with("order", "select").with("blend", "on")));
            }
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
        Sketch sketch = new Sketch().node("sweep", "lfo", "rate", 370).node("steady", "control", "value", 0.5);
        // The voices of the widest would be more channels than a wire has, so they share them.
        type.outputs().forEach(output -> sketch.wire("it." + output.name(), "out"));
        if (type.input("voices") == null || !type.takesMidi()) {
            sketch.hear(
                    type.outputs().stream().map(output -> "it." + output.name()).toArray(String[]::new));
        }
        for (Input input : type.inputs()) {
            if (input.kind() == Input.Kind.AUDIO) {
                sketch.wire(type.name().equals("tone-lock") ? "steady" : "in", "it." + input.name());
            } else if (input.isSignal() && modulated) {
                sketch.wire("sweep", "it." + input.name(), input.travel(), false);
            }
        }
        return sketch.patch().edit(draft -> {
            draft.nodes.put("it", node);
            // Released at every other sample, a voice would never be heard.
            draft.wires.removeIf(wire -> wire.to().name().equals("stop") && !modulated);
        });
    }

    private static Engine started(Patch patch, int rateHz) {
        Engine engine = Rig.engine(patch, rateHz, 1);
        engine.midi(0x90, 60, 100);
        return engine;
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("variants")
    void noExtremeMakesAFault(String name, NodeSpec node) {
        SplittableRandom random = new SplittableRandom(name.hashCode());
        // The engine's reset keeps any output finite, so what tells is whether it was needed. Raw coefficients may be
        // unstable, and so may a direct form that is swept at audio rate.
        boolean hasCoefficients = typeOf(node).input("a1") != null;
        boolean isDirectForm = Set.of("biquad", "resonator").contains(node.type())
                && !node.set().containsKey("form");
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
            Engine engine = started(wired(extreme, trial >= 22), rateHz);
            float[] noise = Signals.noise(framesFor(engine), trial);
            Rig.run(engine, 256, Signals.of(noise.length, i -> level * noise[i]));
            if (!hasCoefficients && !(isDirectForm && trial >= 22)) {
                assertThat(engine.nodeStates().faults())
                        .as("%s at %d Hz", extreme.set(), rateHz)
                        .isEmpty();
            }
        }
    }

    private static int framesFor(Engine engine) {
        return FRAMES + engine.network().latencyFrames();
    }

    /** A tone in noise, so that a node that waits for a peak or a pitch finds one. It ends in a hit, after near silence. */
    private static float[] material(Engine engine, NodeSpec node) {
        int frames = framesFor(engine) + (typeOf(node).family() == Family.ANALYSIS ? 70_000 : 1 << 12);
        float[] noise = Signals.noise(frames, 1);
        return Signals.of(
                frames,
                i -> (0.2 * noise[i] + 0.7 * Math.sin(i / 20.0))
                        * (i > frames - 4000 && i < frames - 2000 ? 0.001 : 1));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("variants")
    void neitherBlockSizeNorAResetNorACopyChangesABit(String name, NodeSpec node) {
        double peak = 0;
        for (boolean modulated : new boolean[] {false, true}) {
            Engine engine = started(wired(node, modulated), 48_000);
            float[] input = material(engine, node);
            float[][] whole = Rig.run(engine, input.length, input);
            peak = Math.max(
                    peak,
                    Arrays.stream(whole)
                            .mapToDouble(channel -> Signals.peak(channel, 0, input.length))
                            .max()
                            .orElseThrow());
            for (int block : new int[] {1, 7, 128}) {
                engine = block == 7 ? engine.copy() : engine;
                engine.reset();
                engine.midi(0x90, 60, 100);
                float[][] again = Rig.run(engine, block, input);
                for (int channel = 0; channel < whole.length; channel++) {
                    assertThat(Arrays.mismatch(again[channel], whole[channel]))
                            .as("the first frame that differs, at %d a block", block)
                            .isEqualTo(-1);
                }
            }
        }
        // The one note is on MIDI channel 1; a node that listens to another rests on middle C.
        assertThat(peak).isGreaterThan(1e-3);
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
