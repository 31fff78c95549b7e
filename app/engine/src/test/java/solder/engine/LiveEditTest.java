package solder.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import solder.format.BundledPatches;
import solder.graph.CompileTarget;
import solder.node.Range;
import solder.patch.NodeSpec;
import solder.patch.Patch;
import solder.patch.Port;
import solder.patch.Position;
import solder.testing.Rig;
import solder.testing.Signals;
import solder.testing.Sketch;

/** Edits while a patch plays. The left channel is a tone through a chain that is edited; the right is left alone. */
class LiveEditTest {
    private static final double HERTZ = 220;
    private static final int BLOCK = 128;
    private static final float[][] NO_INPUT = new float[1][1 << 18];

    private static Patch patchOf(Map<String, NodeSpec> chain) {
        Sketch sketch = new Sketch()
                .node("osc", "oscillator", "frequency", HERTZ, "level", 0.4)
                .node("hiss", "noise")
                .node("sweep", "lfo", "rate", 3)
                .node("wah", "biquad", "q", 8)
                .node("echo", "delay", "time", 30, "feedback", 0.7)
                .chain("hiss", "wah", "echo")
                .wire("sweep", "wah.frequency", new Range(300, 3000, true), false);
        String last = "osc";
        for (String id : chain.keySet()) {
            sketch.wire(last, id);
            last = id;
        }
        return sketch.hear(last, "echo").patch().edit(draft -> draft.nodes.putAll(chain));
    }

    /** Adds, removes, reorders, bypasses, retunes or changes the mode of one node. */
    private static Map<String, NodeSpec> edited(Map<String, NodeSpec> chain, Random random) {
        List<Map.Entry<String, NodeSpec>> nodes = new ArrayList<>(chain.entrySet());
        int action = nodes.isEmpty() ? 0 : random.nextInt(nodes.size() > 4 ? 1 : 0, 6);
        Map.Entry<String, NodeSpec> old = action == 0 ? null : nodes.get(random.nextInt(nodes.size()));
        int at = nodes.indexOf(old);
        switch (action) {
            case 0 ->
                nodes.add(
                        random.nextInt(nodes.size() + 1),
                        Map.entry("n" + random.nextInt(1 << 30), anyNode(random, random.nextInt(4))));
            case 1 -> nodes.remove(at);
            case 2 -> Collections.shuffle(nodes, random);
            case 3 ->
                nodes.set(
                        at,
                        Map.entry(
                                old.getKey(),
                                old.getValue().withBypass(!old.getValue().bypassed())));
            default ->
                nodes.set(
                        at,
                        Map.entry(
                                old.getKey(),
                                switch (old.getValue().type()) {
                                    case "gain" -> anyNode(random, 0);
                                    case "allpass" -> anyNode(random, 1);
                                    case "biquad" -> anyNode(random, 2);
                                    default -> old.getValue().with("mix", random.nextDouble());
                                }));
        }
        Map<String, NodeSpec> result = new LinkedHashMap<>();
        nodes.forEach(node -> result.put(node.getKey(), node.getValue()));
        return result;
    }

    private static NodeSpec anyNode(Random random, int kind) {
        return switch (kind) {
            case 0 -> new NodeSpec("gain").with("gain", random.nextDouble(-6, 0));
            case 1 -> new NodeSpec("allpass").with("frequency", random.nextDouble(100, 1000));
            case 2 ->
                new NodeSpec("biquad")
                        .with("frequency", random.nextDouble(300, 800))
                        .with("mode", random.nextBoolean() ? "lowpass" : "allpass");
            default -> new NodeSpec("delay").with("time", random.nextDouble(25, 60));
        };
    }

    private static boolean update(Engine engine, Patch patch) {
        return engine.update(BundledPatches.scopeOf(patch));
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
    void randomEditsLeaveNoStepAndTheOtherBranchBitIdentical(long seed) {
        Random random = new Random(seed);
        Map<String, NodeSpec> chain = Map.of();
        Engine engine = Rig.engine(patchOf(chain), 48_000, 1);
        float[][] heard = new float[2][NO_INPUT[0].length];
        for (int at = 0; at < heard[0].length; at += BLOCK) {
            engine.process(NO_INPUT, heard, at, BLOCK);
            if (random.nextInt(25) == 0) {
                chain = edited(chain, random);
                update(engine, patchOf(chain));
            }
        }
        assertThat(Signals.largestStep(heard[0], HERTZ)).isLessThan(0.002);
        assertThat(Signals.rms(heard[0], 0, heard[0].length)).isGreaterThan(0.05);
        assertThat(Arrays.mismatch(heard[1], Rig.run(patchOf(Map.of()), 48_000, NO_INPUT)[1]))
                .isEqualTo(-1);
    }

    @Test
    void swapsAllocateNothingOnTheAudioThread() {
        Random random = new Random(1);
        Map<String, NodeSpec> chain = Map.of();
        float[][] heard = new float[2][4096];
        for (int edit = 0; edit < 60; edit++) {
            Patch before = patchOf(chain);
            chain = edited(chain, random);
            Patch after = patchOf(chain);
            Engine[] engine = new Engine[1];
            Runnable prepare = () -> {
                engine[0] =
                        new Engine(BundledPatches.scopeOf(before), new CompileTarget(48_000, 1, 2, true, Rig.SOUNDS));
                update(engine[0], after);
            };
            assertThat(Rig.bytesAllocated(prepare, () -> engine[0].process(NO_INPUT, heard, 0, 4096)))
                    .isZero();
            assertThat(engine[0].isSettled()).isTrue();
        }
    }

    @Test
    void aKnobGlidesForTwentyMillisecondsWithoutCompiling() {
        Patch patch = Sketch.of("multiply", "in1", 1, "in2", 0).patch();
        Engine engine = Rig.engine(patch, 48_000, 1);
        Rig.run(engine, 1, new float[1]);
        assertThat(update(engine, patch.edit(draft -> draft.layout.put("it", new Position(5, 5)))))
                .isFalse();
        assertThat(update(engine, patch.with(new Port("it", "in2"), 1.0))).isFalse();
        assertThat(Rig.run(engine, BLOCK, Signals.silence(2000))[0])
                .containsExactly(Signals.of(2000, i -> Math.min(1, (i + 1) / 960.0)), within(1e-6f));
    }

    @Test
    void aTailRingsOutAfterItsSourceIsUnwiredAndSurvivesALongerLine() {
        Patch patch = Sketch.of("delay", "time", 60, "feedback", 0.5).patch();
        Engine engine = Rig.engine(patch, 48_000, 1);
        Rig.run(engine, BLOCK, Signals.impulse(100));
        update(engine, patch.with(new Port("it", "time"), 500.0).edit(draft -> draft.wires.remove(0)));
        assertThat(Rig.run(engine, BLOCK, Signals.silence(24_000))[0][23_900]).isEqualTo(1);
    }

    @Test
    void aDelaySetThroughOtherNodesGrowsOnlyWhenItsKnobOutgrowsIt() {
        Patch patch = Sketch.of("delay")
                .node("twice", "expression", "formula", "2 * ms", "ms", 10)
                .wire("twice", "it.time")
                .patch();
        Engine engine = Rig.engine(patch, 48_000, 1);
        assertThat(engine.pauseFrames()).isLessThan(4800);
        Rig.run(engine, BLOCK, Signals.impulse(100));
        assertThat(update(engine, patch.with(new Port("twice", "ms"), 30.0))).isFalse();
        assertThat(update(engine, patch.with(new Port("twice", "ms"), 500.0))).isTrue();
        assertThat(Rig.run(engine, BLOCK, Signals.silence(48_000))[0][47_900]).isEqualTo(1);
    }

    @Test
    void aPhaseRunsOnThroughAChangeOfWaveform() {
        Engine engine = Rig.engine(
                Sketch.of("oscillator", "frequency", HERTZ, "waveform", "triangle")
                        .patch(),
                48_000,
                1);
        Rig.run(engine, BLOCK, Signals.silence(777));
        update(engine, Sketch.of("oscillator", "frequency", HERTZ).patch());
        float[] after = Arrays.copyOfRange(Rig.run(engine, BLOCK, Signals.silence(3000))[0], 1000, 3000);
        assertThat(Signals.errorDb(after, Arrays.copyOfRange(Signals.sine(3777, HERTZ, 1), 1777, 3777)))
                .isLessThan(-120);
    }

    @Test
    void aPatchThatFailsLeavesTheLastGoodOnePlaying() {
        Engine engine = Rig.engine(Sketch.of("gain", "gain", 0).patch(), 48_000, 1);
        Patch looped = Sketch.of("gain", "gain", -40).wire("it", "it").patch();
        assertThatThrownBy(() -> update(engine, looped)).hasMessageContaining("loop");
        assertThat(Rig.run(engine, BLOCK, Signals.noise(2000, 1))[0]).containsExactly(Signals.noise(2000, 1));
    }

    @Test
    void editsThatArriveDuringAFadeAreMergedAndTheLastWins() throws InterruptedException {
        Engine engine = Rig.engine(Sketch.of("multiply", "in1", 0).patch(), 48_000, 1);
        BlockingQueue<Boolean> outcomes = new LinkedBlockingQueue<>();
        try (BackgroundCompiler updater = new BackgroundCompiler(engine, failure -> outcomes.add(failure == null))) {
            updater.submit(Sketch.of("mixer", "in1", 1).patch(), 1, Rig.SOUNDS);
            assertThat(outcomes.poll(60, TimeUnit.SECONDS)).isTrue();
            for (int level = 2; level <= 50; level++) {
                updater.submit(Sketch.of("switch", "in1", level).patch(), 1, Rig.SOUNDS);
            }
            assertThat(Rig.run(engine, BLOCK, Signals.silence(2000))[0][999]).isEqualTo(1);
            assertThat(outcomes.poll(60, TimeUnit.SECONDS)).isTrue();
            assertThat(Rig.run(engine, BLOCK, Signals.silence(2000))[0][1999]).isEqualTo(50);
            assertThat(outcomes).isEmpty();
        }
    }
}
