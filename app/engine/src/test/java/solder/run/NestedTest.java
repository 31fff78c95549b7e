package solder.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import solder.catalog.Scope;
import solder.engine.Engine;
import solder.format.BundledPatches;
import solder.format.PatchFiles;
import solder.format.PatchWriter;
import solder.graph.CompileTarget;
import solder.node.Range;
import solder.patch.MemoryBudget;
import solder.patch.NodeSpec;
import solder.patch.Patch;
import solder.patch.Port;
import solder.patch.Wire;
import solder.testing.Rig;
import solder.testing.Signals;
import solder.testing.Sketch;

/** Voices and oversampled subpatches, against the same subpatch run plainly. */
class NestedTest {
    private static final int FRAMES = 30_000;

    /** A resonance with an echo, so that it has registers and a memory. */
    private static Sketch ping() {
        return new Sketch()
                .node("go", "trigger")
                .node("ring", "resonator", "frequency", 437, "radius", 0.999)
                .node("echo", "delay", "time", 100, "mix", 0.5)
                .chain("go", "ring", "echo", "out");
    }

    private static Patch around(Sketch inside, String port, int voices, int oversample) {
        return nested(
                new Sketch().wire("in", "it." + port).wire("it", "out").patch(), "it", inside, voices, oversample);
    }

    private static Patch nested(Patch outer, String id, Sketch inside, int voices, int oversample) {
        return outer.edit(draft -> {
            draft.subpatches.put(id + "-inside", inside.patch());
            draft.nodes.put(id, new NodeSpec(id + "-inside").withVoices(voices).withOversample(oversample));
        });
    }

    private static float[] hits(int... frames) {
        float[] triggers = new float[FRAMES];
        IntStream.range(0, frames.length).forEach(i -> triggers[frames[i]] = 1f / (i + 1));
        return triggers;
    }

    private static float[] run(Patch patch, int blockFrames, float[] input) {
        return Rig.run(Rig.engine(patch, 48_000, 1), blockFrames, input)[0];
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 77, FRAMES})
    void eachTriggerStartsAFreshCopyOnItsSample(int blockFrames) {
        Sketch inside = ping().node("tone", "oscillator", "frequency", 3)
                .node("product", "multiply")
                .wire("echo", "product.in1")
                .wire("tone", "product.in2")
                .hear("product");
        float[] one = run(around(inside, "go", 0, 1), FRAMES, hits(0));
        int[] starts = {5, 7, 4801, 12_007};

        assertThat(Signals.errorDb(
                        run(around(inside, "go", 4, 1), blockFrames, hits(starts)),
                        Signals.of(
                                FRAMES,
                                i -> IntStream.range(0, 4)
                                        .filter(k -> i >= starts[k])
                                        .mapToDouble(k -> one[i - starts[k]] / (k + 1.0))
                                        .sum())))
                .isLessThan(-120);
    }

    @Test
    void theOldestIsStolenWithoutAClick() {
        Sketch drone = new Sketch().node("tone", "oscillator", "frequency", 100).wire("tone", "out");

        float[] heard = run(around(drone, "trigger", 2, 1), 100, hits(0, 1000, 2120));

        assertThat(Signals.largestStep(heard, 100)).isLessThan(0.014);
        assertThat(Signals.errorDb(
                        Arrays.copyOfRange(heard, 3000, FRAMES),
                        Signals.of(
                                FRAMES - 3000,
                                i -> Math.sin(2 * Math.PI * (i + 2000) / 480)
                                        + Math.sin(2 * Math.PI * (i + 880) / 480))))
                .isLessThan(-120);
    }

    @Test
    void eachVoiceHasRandomNumbersOfItsOwn() {
        float[] heard = run(
                around(new Sketch().node("hiss", "noise").wire("hiss", "out"), "trigger", 1, 1), 256, hits(0, 10_000));

        assertThat(Signals.errorDb(Arrays.copyOfRange(heard, 1000, 9000), Arrays.copyOfRange(heard, 11_000, 19_000)))
                .isCloseTo(3, within(0.5));
    }

    @Test
    void aVoiceThatHasDiedAwayStopsRunningAndProbesShowTheLatest() {
        Patch patch = around(ping().node("ring", "gain"), "go", 4, 1);
        Engine engine = new Engine(BundledPatches.scopeOf(patch), new CompileTarget(48_000, 1, 0, true, Rig.SOUNDS));
        SampleRing seen = new SampleRing(4 * FRAMES);
        engine.nodeStates().probes(new Port("it/ring", "out")).get(0).recordInto(seen);

        Rig.run(engine, 256, hits(0, 50));
        Rig.run(engine, 256, new float[FRAMES]);

        assertThat(List.of(seen.at(0), seen.at(50), seen.at(51))).containsExactly(1f, 0.5f, 0f);
        assertThat(seen.written()).isBetween(4850L + 12_000, 40_000L);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 4, 8})
    void anOversampledSubpatchKeepsItsTuningAndDeclaresAllItsLatency(int factor) {
        Sketch inside = new Sketch()
                .node("late", "lookahead-limiter")
                .node("echo", "delay", "time", 1)
                .node("shape", "shaper")
                .chain("in", "late", "echo", "out")
                .wire("late", "shape")
                .wire("shape", "out", new Range(0, 1e-9, false), false);
        Engine engine = Rig.engine(around(inside, "in", 0, factor), 48_000, 1);
        int late = engine.network().latencyFrames() + 48;

        float[] heard = Rig.run(engine, 100, Signals.sine(FRAMES, 9000, 0.25))[0];

        assertThat(Signals.errorDb(
                        Arrays.copyOfRange(heard, 2000, FRAMES),
                        Signals.of(
                                FRAMES - 2000, i -> 0.25 * Math.sin(2 * Math.PI * 9000 * (2000 + i - late) / 48_000))))
                .isLessThan(-70);
    }

    @Test
    void oversamplingTakesAwayTheAliasesOfAClipper() {
        ToDoubleFunction<Integer> alias = factor -> Signals.db(Signals.toneAt(
                run(around(Sketch.of("clip", "limit", 0.2), "in", 0, factor), 256, Signals.sine(FRAMES, 6101, 1)),
                2000,
                FRAMES,
                7 * 6101 - 48_000));

        assertThat(alias.applyAsDouble(1)).isGreaterThan(-40);
        assertThat(alias.applyAsDouble(8)).isLessThan(-80);
    }

    @Test
    void oversampledVoicesInALoopAreTheSameAtAnyBlockSizeAndAllocateNothing() {
        Patch patch = nested(
                new Sketch()
                        .wire("in", "it.go")
                        .wire("it", "out")
                        .wire("it", "it.in", new Range(0, 0.1, false), true)
                        .patch(),
                "it",
                ping().wire("in", "echo"),
                2,
                2);
        Engine engine = Rig.engine(patch, 48_000, 1);
        float[][] in = {hits(3, 900, 2000)};
        float[][] out = new float[1][FRAMES];

        assertThat(Rig.bytesAllocated(engine::reset, () -> engine.process(in, out, 0, FRAMES)))
                .isZero();
        assertThat(Signals.errorDb(run(patch, 7, in[0]), out[0])).isLessThan(-300);
    }

    @ParameterizedTest
    @CsvSource({"3,1", "0,4", "3,2"})
    void editsInsideAndOutsideFadeAndKeepWhatSounds(int voices, int oversample) {
        Supplier<Sketch> drone = () -> new Sketch()
                .node("go", "trigger")
                .node("tone", "oscillator", "frequency", 200)
                .wire("in", "out");
        Sketch before = drone.get().wire("tone", "out");
        Sketch after =
                drone.get().node("half", "gain", "gain", 20 * Math.log10(0.5)).chain("tone", "half", "out");
        Engine engine = Rig.engine(around(before, "go", voices, oversample), 48_000, 1);
        float[] unedited = Rig.run(engine.copy(), 256, hits(0))[0];
        float[][] in = {hits(0)};
        float[][] out = new float[1][FRAMES];

        engine.process(in, out, 0, 5000);
        engine.update(BundledPatches.scopeOf(around(after, "go", voices, oversample)));
        engine.process(in, out, 5000, 5000);
        engine.update(BundledPatches.scopeOf(around(after, "go", voices, oversample)
                .edit(draft -> {
                    draft.nodes.put("zero", new NodeSpec("oscillator").with("level", 0.0));
                    draft.wires.add(new Wire(new Port("zero", "out"), new Port("it", "in")));
                })));
        engine.process(in, out, 10_000, FRAMES - 10_000);

        assertThat(Signals.largestStep(Arrays.copyOfRange(out[0], 1000, FRAMES), 200))
                .isLessThan(0.001);
        assertThat(Signals.errorDb(
                        Arrays.copyOfRange(out[0], 12_000, FRAMES),
                        Signals.of(FRAMES - 12_000, i -> unedited[12_000 + i] / 2)))
                .isLessThan(-100);
    }

    @Test
    void twoOversampledSubpatchesChangePlacesWithoutAClick() {
        Function<Sketch, Scope> both = outer -> BundledPatches.scopeOf(nested(
                nested(outer.patch(), "a", Sketch.of("biquad"), 0, 2), "b", Sketch.of("gain", "gain", -6), 0, 4));
        Engine engine = new Engine(
                both.apply(new Sketch().chain("in", "a", "b", "out")),
                new CompileTarget(48_000, 1, 0, false, Rig.SOUNDS));
        float[][] in = {Signals.sine(FRAMES, 200, 0.5)};
        float[][] out = new float[1][FRAMES];

        engine.process(in, out, 0, 5060);
        engine.update(both.apply(new Sketch().chain("in", "b", "a", "out")));
        engine.process(in, out, 5060, FRAMES - 5060);

        assertThat(Signals.largestStep(Arrays.copyOfRange(out[0], 1000, FRAMES), 200))
                .isLessThan(0.002);
        assertThat(Signals.peak(out[0], 9000, FRAMES)).isCloseTo(0.25, within(0.005));
    }

    @Test
    void whatCannotRunIsRefusedBeforeItsMemoryIsTaken() {
        Sketch inner = ping().node("echo", "delay", "time", 60_000);
        Patch middle = around(inner, "go", 64, 1);
        Patch outer = Sketch.of("gain").patch().edit(draft -> {
            draft.subpatches.put("middle", middle);
            draft.nodes.put("it", new NodeSpec("middle").withVoices(64));
        });

        assertThatThrownBy(() -> Rig.engine(outer, 48_000, 1)).isInstanceOf(MemoryBudget.Exceeded.class);
    }

    @Test
    void onlyAPatchThatUsesThemIsSavedAsFormat2() {
        Patch patch = around(ping(), "go", 8, 4);
        String text = PatchWriter.write(patch);

        assertThat(text).contains("\"format\": 2", "\"voices\": 8, \"oversample\": 4");
        assertThat(PatchFiles.parse(text.replace("\"format\": 2", "\"format\": 1"), "p", Path.of(""))
                        .patch())
                .isEqualTo(patch);
        assertThat(PatchWriter.write(around(ping(), "go", 0, 1))).contains("\"format\": 1");
        assertThatThrownBy(() -> PatchFiles.parse(text.replace("\"voices\": 8", "\"voices\": 65"), "p", Path.of("")))
                .hasMessageContainingAll("voices", "1 to 64");
    }
}
