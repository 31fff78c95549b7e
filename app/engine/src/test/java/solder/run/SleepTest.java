package solder.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import solder.catalog.Assignments;
import solder.catalog.Catalog;
import solder.engine.Engine;
import solder.format.BundledPatches;
import solder.graph.CompileTarget;
import solder.node.Range;
import solder.node.SampledSound;
import solder.patch.Patch;
import solder.patch.Port;
import solder.testing.Interpreter;
import solder.testing.RandomPatches;
import solder.testing.Rig;
import solder.testing.Signals;
import solder.testing.Sketch;

/** A patch that sleeps must give the very samples that it gives in blocks too short to sleep in. */
class SleepTest {
    private static final int RATE_HZ = 8000;
    private static final int SLEEPLESS_FRAMES = 15;
    private static final int BURST_FRAMES = 1500;

    /** Odd, so that it falls inside a block. */
    private static final int WAKE_FRAME = 14 * RATE_HZ + 77;

    private static final float[][] INPUT = {bursts(1, WAKE_FRAME), bursts(2, WAKE_FRAME + 301)};

    /** Long enough for partitions of two sizes. */
    private static final SampledSound ROOM = new SampledSound(new float[][] {Signals.noise(27_000, 3)}, RATE_HZ);

    private static float[] bursts(int seed, int wakeFrame) {
        float[] noise = Signals.noise(BURST_FRAMES, seed);
        return Signals.of(
                WAKE_FRAME + RATE_HZ,
                i -> i < BURST_FRAMES || (i >= wakeFrame && i < wakeFrame + BURST_FRAMES)
                        ? 0.3 * noise[i % BURST_FRAMES]
                        : 0);
    }

    /**
     * Plays the input both ways, with an action at each of some frames, and compares.
     *
     * @return the nodes that were awake just before the sound came back
     */
    private static Set<String> awakeInTheSilence(Patch patch, Map<Integer, Consumer<Engine>> actions) {
        Set<String> awake = new TreeSet<>();
        float[][] wanted = play(
                patch,
                SLEEPLESS_FRAMES,
                actions,
                engine -> assertThat(engine.schedule().stages()).noneMatch(Stage::isAsleep));
        float[][] got = play(
                patch,
                128,
                actions,
                engine -> engine.schedule().stages().stream()
                        .filter(stage -> !stage.isAsleep())
                        .flatMap(stage -> stage.parts().stream())
                        .flatMap(part -> Arrays.stream(part.contents().owners()))
                        .forEach(owner -> awake.add(owner.node())));
        for (int channel = 0; channel < wanted.length; channel++) {
            assertThat(Signals.peak(wanted[channel], WAKE_FRAME, wanted[channel].length))
                    .isGreaterThan(1e-3);
            assertThat(Arrays.mismatch(got[channel], wanted[channel]))
                    .as("the first frame of channel %d that differs", channel)
                    .isEqualTo(-1);
        }
        return awake;
    }

    private static float[][] play(
            Patch patch, int blockFrames, Map<Integer, Consumer<Engine>> actions, Consumer<Engine> look) {
        Engine engine = Rig.engine(patch, RATE_HZ, 2, ROOM);
        TreeMap<Integer, Consumer<Engine>> stops = new TreeMap<>(actions);
        stops.put(13 * RATE_HZ + 128 * 50, look);
        stops.put(INPUT[0].length, done -> {});
        float[][] output = new float[engine.outputChannels()][INPUT[0].length];
        int done = 0;
        for (Map.Entry<Integer, Consumer<Engine>> stop : stops.entrySet()) {
            while (done < stop.getKey()) {
                // The odd frames come first, so that whoever looks has seen a whole block.
                int frames = (stop.getKey() - done - 1) % blockFrames + 1;
                engine.process(INPUT, output, done, frames);
                done += frames;
            }
            stop.getValue().accept(engine);
        }
        assertThat(engine.nodeStates().faults()).isEmpty();
        return output;
    }

    private static Consumer<Engine> change(Patch patch) {
        return engine -> engine.update(BundledPatches.scopeOf(patch));
    }

    static Stream<Arguments> sleepers() {
        return Stream.of(
                Arguments.of("biquad", "frequency", List.of("form", "direct")),
                Arguments.of("biquad", "frequency", List.of("form", "stable")),
                Arguments.of("allpass", "frequency", List.of()),
                Arguments.of("ladder", "frequency", List.of()),
                Arguments.of("delay", "time", List.of("feedback", 0.2)),
                Arguments.of("comb", "time", List.of("decay", 200)),
                Arguments.of("fdn", "size", List.of("decay", 300)),
                Arguments.of("shaper", "drive", List.of()),
                Arguments.of("convolve", "gain", List.of("file", "room")),
                Arguments.of("pitch-shift", "pitch", List.of("pitch", 5, "formants", "keep")),
                Arguments.of("lookahead-limiter", "ceiling", List.of("ceiling", -20, "peak", "true", "release", 20)));
    }

    @ParameterizedTest
    @MethodSource("sleepers")
    void aNodeSleepsThroughATurnOfItsKnobAndWakesOnTheSample(String type, String knob, List<Object> settings) {
        Patch patch = Sketch.of(type, settings.toArray()).patch();
        double value = Catalog.find(type).input(knob).travel().at(0.4);
        Patch turned = Assignments.set(BundledPatches.scopeOf(patch), "it." + knob, value);
        Set<String> awake = awakeInTheSilence(patch, Map.of(9 * RATE_HZ + 5, change(turned)));
        assertThat(awake).isEqualTo(type.equals("pitch-shift") ? Set.of("it") : Set.of());
    }

    @ParameterizedTest
    @MethodSource("sleepers")
    void anLfoGoesOnTurningANodeThatSleeps(String type, String knob, List<Object> settings) {
        Range travel = Catalog.find(type).input(knob).travel();
        Patch patch = Sketch.of(type, settings.toArray())
                .node("lfo", "lfo", "rate", 0.7)
                .wire("lfo", "it." + knob, new Range(travel.at(0.3), travel.at(0.5), false), false)
                .node("after", "dc-blocker", "cutoff", 100)
                .wire("it", "after")
                .hear("after")
                .patch();
        assertThat(awakeInTheSilence(patch, Map.of())).contains("lfo").doesNotContain("after");
    }

    @Test
    void aSweptLoopSleepsWhileItsLfoRuns() {
        assertThat(awakeInTheSilence(Rig.effect("phaser", "phase", "quad"), Map.of()))
                .contains("lfo")
                .doesNotContain("feed");
    }

    @Test
    void aLoopOfManyPiecesSleepsWithARoomInIt() {
        Sketch sketch = Sketch.of("fdn", "decay", 100);
        String last = "it";
        for (int i = 0; i < 12; i++) {
            sketch.node("n" + i, "biquad", "mode", "allpass").wire(last, "n" + i);
            last = "n" + i;
        }
        Patch patch = sketch.wire(last, "it", new Range(0, 0.02, false), true).patch();
        assertThat(Rig.engine(patch, RATE_HZ, 2).schedule().stages())
                .anyMatch(stage -> stage.parts().size() > 1);
        assertThat(awakeInTheSilence(patch, Map.of())).isEmpty();
    }

    @Test
    void anEchoComesAfterALongSilenceAndALineThatIsLengthenedHoldsNoOldSound() {
        Patch patch = Sketch.of("delay", "time", 3000, "mix", 0.5).patch();
        Patch longer = Sketch.of("delay", "time", 4000, "mix", 0.5).patch();
        assertThat(awakeInTheSilence(patch, Map.of(11 * RATE_HZ, change(longer))))
                .isEmpty();
        float[] heard = play(patch, 128, Map.of(), engine -> {})[0];
        assertThat(Arrays.copyOfRange(heard, 3 * RATE_HZ, 3 * RATE_HZ + BURST_FRAMES))
                .containsExactly(Signals.of(BURST_FRAMES, i -> 0.5 * INPUT[0][i]));
    }

    @Test
    void aLevelOtherThanZeroSleepsTooAndFollowsItsSource() {
        Patch patch = new Sketch()
                .node("steps", "lfo", "waveform", "square", "rate", 0.3)
                .node("shape", "expression", "formula", "in * in + 0.25")
                .chain("steps", "shape", "out")
                .wire("in", "out")
                .patch();
        assertThat(awakeInTheSilence(patch, Map.of())).contains("steps").doesNotContain("shape");
    }

    @Test
    void aStateThatComesRoundInOneBlockIsNotTakenForRest() {
        // The product is 0 throughout, and the phase is the same after every block.
        Patch patch = new Sketch()
                .node("tone", "lfo", "rate", RATE_HZ / 128.0)
                .node("ring", "multiply")
                .wire("in", "ring.in1")
                .wire("tone", "ring.in2")
                .wire("ring", "out")
                .patch();
        assertThat(awakeInTheSilence(patch, Map.of())).contains("tone");
    }

    @Test
    void aTriggerAnEditAndAResetAllReachASleepingPatch() {
        Sketch sketch = Sketch.of("fdn", "decay", 200)
                .node("go", "trigger")
                .node("ping", "resonator")
                .chain("go", "ping", "it");
        Patch patch = sketch.patch();
        Patch edited = sketch.node("tone", "oscillator").wire("tone", "ping").patch();
        Map<Integer, Consumer<Engine>> actions = Map.of(
                3 * RATE_HZ,
                engine -> engine.fireAt(50, "go", 1),
                6 * RATE_HZ,
                change(edited),
                7 * RATE_HZ,
                change(patch),
                11 * RATE_HZ,
                Engine::reset);
        assertThat(awakeInTheSilence(patch, actions)).isEmpty();
        float[] heard = play(patch, 128, actions, engine -> {})[0];
        assertThat(Signals.peak(heard, 5 * RATE_HZ / 2, 3 * RATE_HZ)).isZero();
        assertThat(Signals.peak(heard, 3 * RATE_HZ, 4 * RATE_HZ)).isGreaterThan(1e-4);
    }

    @Test
    void aMeterOnASleepingNodeShowsItsLevel() {
        Patch patch = Sketch.of("expression", "formula", "in + 0.25")
                .node("after", "gain", "gain", 20)
                .wire("it", "after")
                .hear("after")
                .patch();
        Engine engine = new Engine(BundledPatches.scopeOf(patch), new CompileTarget(RATE_HZ, 1, 0, true, Rig.SOUNDS));
        Rig.run(engine, 128, Signals.of(12_800, i -> i < 6400 ? 0 : 0.5));
        assertThat(engine.schedule().stages()).allMatch(Stage::isAsleep);
        assertThat(engine.nodeStates().probes(new Port("it", "out")).get(0).last())
                .isEqualTo(0.75);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void randomGraphsWithPausesSoundAsTheyDoInTheInterpreter(int seed) {
        Patch patch = RandomPatches.of(100 + seed, 7);
        float[] noise = Signals.noise(9000, seed);
        float[][] input = {Signals.of(noise.length, i -> (i > 700 && i < 1000) || i > 7001 ? noise[i] : 0)};
        float[][] wanted = new Interpreter(patch, RATE_HZ, 1).run(input);
        float[][] got = Rig.run(Rig.engine(patch, RATE_HZ, 1), 64, input);
        for (int channel = 0; channel < wanted.length; channel++) {
            assertThat(Signals.errorDb(got[channel], wanted[channel])).isLessThan(-120);
        }
    }
}
