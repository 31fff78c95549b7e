package solder.compile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import solder.engine.Engine;
import solder.format.BundledPatches;
import solder.graph.CompileTarget;
import solder.node.Range;
import solder.patch.NodeSpec;
import solder.patch.Patch;
import solder.testing.Interpreter;
import solder.testing.RandomPatches;
import solder.testing.Rig;
import solder.testing.Signals;
import solder.testing.Sketch;

class CompilerTest {
    static LongStream seeds() {
        return LongStream.range(0, 60);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void randomGraphsSoundTheSameCompiledAndInterpreted(long seed) {
        Patch patch = RandomPatches.of(seed, seed % 6 == 0 ? 60 : 14);
        // At a low rate the spectral nodes are late by fewer frames, and the interpreter is slow.
        int rateHz = 8000;
        Interpreter interpreter = new Interpreter(patch, rateHz, 1 + (int) (seed % 3));
        float[][] input = LongStream.rangeClosed(0, seed % 3)
                .mapToObj(c -> Signals.noise(interpreter.latencyFrames() + 400, seed + c))
                .toArray(float[][]::new);
        float[][] wanted = interpreter.run(input);
        for (boolean observed : new boolean[] {false, true}) {
            float[][] got = Rig.run(
                    new Engine(
                            BundledPatches.scopeOf(patch),
                            new CompileTarget(rateHz, input.length, 0, observed, Rig.SOUNDS)),
                    300,
                    input);
            assertThat(got.length).isEqualTo(wanted.length);
            for (int channel = 0; channel < got.length; channel++) {
                assertThat(Signals.errorDb(got[channel], wanted[channel])).isLessThan(-120);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void orderInTheFileChangesNoBit(long seed) {
        Patch patch = RandomPatches.of(seed, 12);
        Patch shuffled = patch.edit(draft -> {
            List<String> ids = new ArrayList<>(draft.nodes.keySet());
            Collections.shuffle(ids, new Random(seed));
            Collections.shuffle(draft.wires, new Random(seed));
            ids.forEach(id -> draft.nodes.put(id, draft.nodes.remove(id)));
        });
        float[] input = Signals.noise(new Interpreter(patch, 8000, 1).latencyFrames() + 500, seed);
        float[][] wanted = Rig.run(patch, 8000, input);
        assertThat(Signals.peak(wanted[0], 0, input.length)).isPositive();
        assertThat(Rig.run(shuffled, 8000, input)).isDeepEqualTo(wanted);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 5, 700, 6000})
    void aLoopOfAnyLengthCostsExactlyOneSample(int length) {
        Sketch sketch = new Sketch().node("g0", "mixer", "gain2", 0.5).wire("in", "g0.in1");
        for (int i = 1; i <= length; i++) {
            sketch.node("g" + i, "raw-biquad").wire("g" + (i - 1), "g" + i);
        }
        sketch.wire("g" + length, "g0.in2", null, true).wire("g" + length, "out");
        assertThat(sketch.run(Signals.impulse(20))).containsExactly(Signals.of(20, i -> Math.pow(0.5, i)));
    }

    @Test
    void aFeedbackWireStartsAtZeroAndIsThenScaled() {
        float[] output =
                new Sketch().wire("in", "out", new Range(2, 8, true), true).run(new float[] {1, 0.5f, 2, 0});
        assertThat(output).containsExactly(new float[] {2, 8, 4, 32}, within(1e-5f));
    }

    @Test
    void wiresSumAndAreHeldWithinLimits() {
        Sketch sketch = new Sketch()
                .node("c", "control", "min", 0, "max", 3)
                .wire("in", "c.value")
                .wire("in", "c.value")
                .wire("c", "out");
        assertThat(sketch.run(new float[] {-1, 1, 2})).containsExactly(0, 2, 3);
    }

    @Test
    void aNarrowInputRepeatsItsChannels() {
        Sketch sketch = new Sketch()
                .node("pair", "merge", "in1", 10, "in2", 100)
                .node("m", "multiply")
                .wire("in", "m.in1")
                .wire("pair", "m.in2")
                .wire("m", "out");
        assertThat(Rig.run(sketch.patch(), 48_000, new float[] {1}, new float[] {2}, new float[] {3}))
                .isDeepEqualTo(new float[][] {{10}, {200}, {30}});
    }

    @Test
    void aSignalCanDriveAChoice() {
        Sketch sketch = new Sketch()
                .node("s", "switch", "in1", 5, "in2", 6, "in3", 7)
                .wire("in", "s.select")
                .wire("s", "out");
        assertThat(sketch.run(new float[] {-3, 0.4f, 0.6f, 2})).containsExactly(5, 5, 6, 7);
    }

    @Test
    void aLoopThroughAMergeIsRefusedBeforeItGrowsWithoutEnd() {
        Sketch sketch = new Sketch()
                .node("m", "merge")
                .wire("in", "m.in1")
                .wire("m", "m.in2", null, true)
                .wire("m", "out");
        assertThatThrownBy(() -> sketch.run(new float[1])).hasMessageContainingAll("\"m\"", "64 channels");
    }

    @Test
    void tooMuchDelayIsRefusedBeforeItIsAllocated() {
        Sketch sketch = new Sketch();
        IntStream.range(0, 2000)
                .forEach(i -> sketch.node("d" + i, "delay", "time", 30_000).chain("in", "d" + i, "out"));
        assertThatThrownBy(() -> sketch.run(new float[1])).hasMessageContainingAll("memory limit", "delays");
    }

    @Test
    void theOutlineShowsALoopAsOneStageAndLeavesOutWhatIsNotHeard() {
        Patch patch = Rig.effect("phaser").edit(draft -> draft.nodes.put("stray", new NodeSpec("oscillator")));
        List<String> lines = Rig.engine(patch, 48_000, 2).summary().lines();
        assertThat(lines)
                .filteredOn(line -> line.contains("feedback loop"))
                .singleElement()
                .asString()
                .contains("feed [1, 2]", "stage1 [1, 2]", "stage6 [1, 2]");
        assertThat(lines).noneMatch(line -> line.contains("stray"));
    }
}
