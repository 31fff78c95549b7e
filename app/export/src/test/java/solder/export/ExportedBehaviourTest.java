package solder.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import solder.engine.Engine;
import solder.node.FastMath;
import solder.node.Range;
import solder.patch.NodeSpec;
import solder.patch.Patch;
import solder.patch.PatchException;
import solder.testing.Rig;
import solder.testing.Signals;
import solder.testing.Sketch;

/** What an export does that a render does not: follow controls with no compiler, meet odd rates, and survive faults. */
class ExportedBehaviourTest extends ExportRig {
    private static final int FRAMES = 9600;
    private static final float[] TONE = Signals.sine(FRAMES, 200, 0.5);

    @Test
    void laterValuesGlideAndLaterChoicesFade() throws IOException {
        build(
                Sketch.of("biquad")
                        .node("mode", "control", "options", "lowpass, highpass, allpass")
                        .wire("mode", "it.mode")
                        .node("level", "control", "value", 0, "min", -40, "max", 0)
                        .node("gain", "gain")
                        .wire("level", "gain.gain")
                        .wire("it", "gain")
                        .hear("gain")
                        .patch(),
                List.of(48_000),
                1);
        List<Object> events = Stream.of(
                        set(2000, "mode", "highpass"), set(2300, "mode", "allpass"), set(4000, "level", -20.0))
                .flatMap(List::stream)
                .toList();

        for (Result result : play(48_000, events, TONE)) {
            assertThat(Signals.largestStep(Arrays.copyOfRange(result.channels()[0], 1000, FRAMES), 200))
                    .isLessThan(0.003);
            assertThat(Signals.peak(result.channels()[0], 6000, FRAMES)).isCloseTo(0.05, within(1e-4));
        }
    }

    @Test
    void theLatencyFollowsAControlAndPathsStayInLine() throws IOException {
        build(
                Sketch.of("lookahead-limiter")
                        .node("ahead", "control", "value", 1, "min", 0, "max", 12)
                        .wire("ahead", "it.lookahead")
                        .wire("in", "out", new Range(0, -1, false), false)
                        .patch(),
                List.of(48_000),
                1);
        assertThat(exported.translation().latencyVaries()).isTrue();

        for (Result result : play(48_000, set(3000, "ahead", 7.5), TONE)) {
            assertThat(result.latencyFrames()).isEqualTo(480);
            assertThat(Signals.peak(result.channels()[0], 0, 3000)).isZero();
            assertThat(Signals.peak(result.channels()[0], 6000, FRAMES)).isZero();
        }
    }

    @Test
    void manyChoicesCostTheirSumAndNotTheirProduct() throws IOException {
        Sketch sketch = new Sketch();
        Map<String, Object> controls = new HashMap<>();
        for (int i = 0; i < 16; i++) {
            sketch.node("f" + i, "biquad")
                    .node("m" + i, "control", "options", "allpass, peak, lowshelf, bandreject")
                    .wire("m" + i, "f" + i + ".mode")
                    .wire(i == 0 ? "in" : "f" + (i - 1), "f" + i);
            controls.put(
                    "m" + i,
                    List.of("allpass", "peak", "lowshelf", "bandreject").get(i * i % 7 % 4));
        }
        build(sketch.hear("f15").patch(), List.of(48_000), 1);

        assertSoundsTheSame(48_000, controls, Signals.noise(2000, 1));
    }

    @ParameterizedTest
    @ValueSource(doubles = {50_000, 12_345.678, 384_000})
    void atARateWithNoImageThePitchAndTheLatencyAreRight(double rateHz) throws IOException {
        build(Sketch.of("delay", "time", 10).patch(), List.of(48_000), 1);
        IntToDoubleFunction tone = i -> 0.5 * Math.sin(2 * Math.PI * 1234 * i / rateHz);

        for (Result result : play(rateHz, List.of(), Signals.of(FRAMES, tone))) {
            double late = result.latencyFrames() + rateHz / 100;
            assertThat(Signals.errorDb(
                            Arrays.copyOfRange(result.channels()[0], 6000, FRAMES),
                            Signals.of(
                                    FRAMES - 6000,
                                    i -> 0.5 * Math.sin(2 * Math.PI * 1234 * (6000 + i - late) / rateHz))))
                    .isLessThan(-80);
        }
    }

    @Test
    void theSidechainIsTheInputThatSaysSo() throws IOException {
        build(
                new Sketch()
                        .node("in", "input", "role", "sidechain")
                        .node("voice", "input")
                        .hear("voice", "in")
                        .patch(),
                List.of(48_000),
                1);

        for (Result result : play(48_000, List.of(), new float[] {2, 3}, new float[] {5, 7})) {
            assertThat(result.channels()).isDeepEqualTo(new float[][] {{2, 3}, {5, 7}});
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"raw-biquad", "outsider"})
    void aFaultyNodeIsResetAloneAsInTheEngine(String type) throws IOException {
        Sketch sketch = type.equals("outsider") ? Sketch.of(type, "does", "overrun") : Sketch.of(type, "a1", -1.2);
        build(
                sketch.node("quiet", "clip", "limit", 0.01)
                        .wire("it", "quiet")
                        .node("echo", "delay", "time", 30)
                        .wire("in", "echo")
                        .hear("quiet", "echo")
                        .patch(),
                List.of(48_000),
                1);
        float[] input = TONE.clone();
        input[4000] = 1e9f;
        Engine engine = engine(48_000, Map.of(), 1);
        float[][] wanted = Rig.run(engine, 77, input);
        assertThat(engine.nodeStates().faults()).containsOnlyKeys("it");

        for (Result result : play(48_000, List.of(), input)) {
            assertThat(result.channels()[1]).isEqualTo(wanted[1]);
            assertThat(Signals.peak(result.channels()[0], 5000, FRAMES)).isCloseTo(0.01, within(1e-6));
        }
    }

    @Test
    void eventsFallOnTheirFramesAndResetStartsAfresh() throws IOException {
        build(
                Sketch.of("multiply")
                        .node("level", "control", "min", 0, "max", 1)
                        .wire("in", "it.in1")
                        .wire("level", "it.in2")
                        .node("echo", "delay", "time", 1)
                        .wire("it", "echo")
                        .hear("it", "echo")
                        .patch(),
                List.of(48_000),
                1);
        // Sent at frame 10, to begin 490 frames later and last for 1000.
        List<Object> events = List.of(10, "ramp", 490, 0.5, 1000, 2000, "reset", 0, 0, 0);

        for (Result result : play(48_000, events, Signals.of(3000, i -> 1))) {
            assertThat(result.channels()[0])
                    .containsExactly(Signals.of(3000, i -> FastMath.clamp((i - 499) / 2000.0, 0, 0.5)), within(1e-7f));
            assertThat(Arrays.copyOfRange(result.channels()[1], 1999, 2049))
                    .startsWith(0.5f, 0)
                    .endsWith(0, 0.5f);
        }
    }

    @Test
    void aRunawayNeverComesOut() throws IOException {
        build(
                Sketch.of("raw-biquad")
                        .node("a1", "control", "value", -2, "min", -2, "max", 0)
                        .wire("a1", "it.a1")
                        .patch(),
                List.of(48_000),
                1);
        float[] input = TONE.clone();
        input[8000] = Float.NaN;

        for (Result result : play(48_000, set(3000, "a1", 0.0), input)) {
            assertThat(Signals.peak(result.channels()[0], 0, FRAMES)).isFinite();
            assertThat(result.channels()[0][8000]).isZero();
            assertThat(Arrays.copyOfRange(result.channels()[0], 8001, FRAMES))
                    .isEqualTo(Arrays.copyOfRange(TONE, 8001, FRAMES));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"overrun", "overrun in a loop"})
    void whatJavaWouldThrowIsContained(String what) throws IOException {
        build(Sketch.of("outsider", "does", what).patch(), List.of(48_000), 1);

        for (Result result : play(48_000, List.of(), Signals.of(3000, i -> i == 5 ? 1e9 : i == 1100 ? -3 : 1))) {
            assertThat(result.channels()[0][5]).isZero();
            assertThat(result.channels()[0][1100]).isZero();
            assertThat(result.channels()[0][2999]).isEqualTo(20);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"integers", "objects", "loops", "library"})
    void anOutsidersCodeIsTranslated(String what) throws IOException {
        build(Sketch.of("outsider", "does", what).patch(), List.of(48_000), 1);
        assertSoundsTheSame(48_000, Map.of(), Signals.noise(3000, 1));
    }

    @ParameterizedTest
    @CsvSource({"allocate,allocates", "random,java.lang.Math.random", "recurse,calls itself", "list,java.util.List.size"
    })
    void aNodeThatCannotBeTranslatedIsRefusedByName(String what, String reason) {
        assertThatThrownBy(() -> Export.translate(
                        load(Sketch.of("outsider", "does", what).patch()), List.of(48_000), List.of(1)))
                .isInstanceOf(PatchException.class)
                .hasMessageContainingAll("Node \"it\"", "\"outsider\"", reason, "Outsider", "Replace the node");
    }

    @Test
    void aControlThatChangesTheChannelsIsRefused() {
        Patch patch = Sketch.of("notes")
                .node("many", "control", "options", "2, 4")
                .wire("many", "it.voices")
                .patch();
        assertThatThrownBy(() -> Export.translate(load(patch), List.of(48_000), List.of(1)))
                .hasMessageContainingAll("\"it\"", "number of channels");
    }

    @Test
    void oversampledVoicesAreFiredByNotesAndFollowAChoiceAsInTheEngine() throws IOException {
        Patch inside = Sketch.of("shaper")
                .node("go", "trigger")
                .node("ring", "resonator", "radius", 0.999)
                .node("hiss", "noise", "level", 0.01)
                .node("shape", "control", "options", "1, 2, 4")
                .chain("go", "ring", "it")
                .wire("hiss", "it")
                .wire("shape", "it.oversample")
                .patch();
        build(
                new Sketch()
                        .node("key", "trigger")
                        .node("hits", "burst", "count", 6, "rate", 90)
                        .node("pick", "control", "options", "1, 2, 4")
                        .wire("key", "hits.trigger")
                        .wire("hits", "it.go")
                        .wire("pick", "it.shape")
                        .wire("in", "it")
                        .wire("it", "out")
                        .patch()
                        .edit(draft -> {
                            draft.subpatches.put("inside", inside);
                            draft.nodes.put(
                                    "it", new NodeSpec("inside").withVoices(3).withOversample(4));
                        }),
                List.of(48_000),
                1);

        assertSoundsTheSame(48_000, Map.of("pick", "1"), TONE);
        assertSoundsTheSame(48_000, Map.of("pick", "4"), TONE);
    }
}
