package solder.builtin.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import solder.engine.Engine;
import solder.format.BundledPatches;
import solder.graph.CompileTarget;
import solder.graph.Sound;
import solder.node.SampledSound;
import solder.node.SettingException;
import solder.patch.Patch;
import solder.patch.Port;
import solder.patch.Problem;
import solder.testing.Rig;
import solder.testing.Signals;
import solder.testing.Sketch;

class SamplerTest {
    private static final int STEP = 10;

    /** The file "N" is one sample of that height. */
    private static final CompileTarget.SoundLoader SOUNDS = path -> new Sound(path, rate -> switch (path) {
        case "gone" -> throw new SettingException("Cannot read gone.");
        case "tone" -> new SampledSound(new float[][] {Signals.sine(48_000, 9000, 0.5)}, 48_000, null, 69);
        case "hum" -> new SampledSound(new float[][] {Signals.sine(48_000, 100, 1)}, 48_000);
        case "loop" ->
            new SampledSound(
                    new float[][] {Signals.of(1000, i -> i < 700 ? Math.sin(2 * Math.PI * i / 100) : 0)},
                    44_100,
                    new SampledSound.Loop(200, 500),
                    60);
        case "pair" -> new SampledSound(new float[][] {{1}, {-2}}, 48_000);
        default -> new SampledSound(new float[][] {{Float.parseFloat(path)}}, 48_000);
    });

    private static Engine engine(int take, String files, Object... settings) {
        Patch patch = Sketch.of("sampler", settings)
                .wire("in", "it.trigger")
                .patch()
                .with(new Port("it", "files"), List.of(files.split(" ", -1)));
        return new Engine(
                BundledPatches.scopeOf(patch),
                new CompileTarget(48_000, 1, 0, false, SOUNDS, List.of(), new CompileTarget.Take(take, 0, take)));
    }

    private static float[] play(float[] triggers, String files, Object... settings) {
        return Rig.run(engine(0, files, settings), 256, triggers)[0];
    }

    private static List<Float> picks(int count, String files, Object... settings) {
        float[] heard = play(Signals.of(count * STEP, i -> i % STEP == 3 ? 1 : 0), files, settings);
        return IntStream.range(0, count).mapToObj(i -> heard[i * STEP + 3]).toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"1 2", "1 2 3", "1 2 3 4 5 6 7"})
    void aShufflePlaysEveryFileBeforeAnyAgainAndNoneTwiceRunning(String files) {
        int count = files.split(" ", -1).length;
        List<Float> picks = picks(200 * count, files);

        List<List<Float>> rounds = IntStream.range(0, 200)
                .mapToObj(round -> picks.subList(round * count, (round + 1) * count))
                .toList();
        assertThat(rounds)
                .allSatisfy(round -> assertThat(round).doesNotHaveDuplicates().doesNotContain(0f));
        assertThat(Set.copyOf(rounds).size()).isGreaterThanOrEqualTo(count == 2 ? 1 : 2 * count);
        assertThat(IntStream.range(1, picks.size())).noneMatch(i -> picks.get(i).equals(picks.get(i - 1)));
    }

    @Test
    void aTakePicksWhatThatTriggerOfOneRunWould() {
        assertThat(IntStream.range(0, 12)
                        .mapToObj(take -> Rig.run(engine(take, "1 2 3 4 5"), 1, new float[] {1})[0][0]))
                .containsExactlyElementsOf(picks(12, "1 2 3 4 5"));
    }

    @Test
    void weightsMutesAndMissingFilesDecideWhatIsPlayed() {
        List<Float> picks =
                picks(4000, "1 2 3", "order", "random", "weights", List.of(3.0, 5.0), "muted", List.of(1.0));

        assertThat(picks).containsOnly(1f, 3f);
        assertThat(Collections.frequency(picks, 1f)).isBetween(2900, 3100);
        assertThat(picks(3, "1 gone 3", "order", "sequence")).containsExactly(1f, 3f, 1f);
        assertThat(engine(0, "1 gone").network().warnings())
                .singleElement()
                .extracting(Problem::message)
                .asString()
                .contains("\"it\"", "gone");
        assertThat(picks(1, "1 2 3", "order", "select", "select", 2)).containsExactly(3f);
        assertThat(picks(1, "1 2 4", "order", "select", "select", 1.5, "blend", "on")
                        .get(0))
                .isCloseTo(6 * (float) Math.sqrt(0.5), within(1e-6f));
    }

    @Test
    void bothChannelsPlayTheSameFileWithItsVelocityAndDelay() {
        float[][] heard = Rig.run(
                engine(0, "pair 3", "order", "sequence", "delay", 1),
                7,
                Signals.of(200, i -> i == 5 ? 0.5 : i == 20 ? 1 : 0));

        assertThat(heard[0]).isEqualTo(Signals.of(200, i -> i == 53 ? 0.5 : i == 68 ? 3 : 0));
        assertThat(heard[1]).isEqualTo(Signals.of(200, i -> i == 53 ? -1 : i == 68 ? 3 : 0));
    }

    @Test
    void aSpreadIsEvenWithinItsRange() {
        DoubleSummaryStatistics db = picks(2000, "1", "gain-spread", 6).stream()
                .mapToDouble(Signals::db)
                .summaryStatistics();

        assertThat(new double[] {db.getMin(), db.getAverage(), db.getMax()})
                .containsExactly(new double[] {-6, 0, 6}, within(0.2));
    }

    @Test
    void aPitchedVoiceIsInTuneWithItsRootNoteAndDoesNotAlias() {
        assertThat(Signals.toneAt(play(Signals.impulse(9000), "tone", "frequency", 660), 1000, 9000, 13_500))
                .isCloseTo(0.5, within(0.001));
        assertThat(Signals.db(Signals.peak(play(Signals.impulse(9000), "tone", "pitch", 19), 1000, 9000)))
                .isLessThan(-85);
    }

    @Test
    void aMarkedLoopIsSeamlessAtAnotherRateUntilItIsReleased() {
        float[] heard = play(Signals.of(20_000, i -> i < 15_000 ? 1 : 0), "loop", "hold", "on", "release", 10);

        assertThat(Signals.errorDb(
                        Arrays.copyOfRange(heard, 100, 15_000),
                        Signals.of(14_900, i -> Math.sin(2 * Math.PI * 441 * (i + 100) / 48_000))))
                .isLessThan(-80);
        assertThat(Signals.peak(heard, 15_480, 20_000)).isZero();
    }

    @Test
    void aStolenVoiceFadesAndTheNewerOnesStay() {
        float[] heard = play(Signals.of(9000, i -> i == 0 || i == 1000 || i == 2040 ? 1 : 0), "hum", "voices", 2);

        assertThat(Signals.largestStep(heard, 100)).isLessThan(0.014);
        assertThat(heard[5000])
                .isCloseTo(
                        (float) (Math.sin(2 * Math.PI * 4000 / 480) + Math.sin(2 * Math.PI * 2960 / 480)),
                        within(1e-5f));
    }
}
