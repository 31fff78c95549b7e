package solder.builtin.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import solder.engine.Engine;
import solder.node.Range;
import solder.node.SampledSound;
import solder.testing.Rig;
import solder.testing.Signals;
import solder.testing.Sketch;

class PlayerTest {
    private static final int SECOND = Rig.RATE_HZ;
    /** Each tone fits the loop a whole number of times, and the loop's length is odd. */
    private static final int LOOP_FRAMES = 48_001;

    @ParameterizedTest
    @ValueSource(doubles = {-30, -7, 0.3, 1, 7, 12, 23.9, 24.1, 40, 70, 96})
    void aToneIsTransposedCleanlyOrNotHeardAtAll(double semitones) {
        double speed = Math.pow(2, semitones / 12);
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 16; trial++) {
            double wantedHz = trial % 2 == 0
                    ? 20_000 * random.nextDouble() / Math.max(1, speed)
                    : 24_010 / speed + random.nextDouble() * (23_900 - 24_010 / speed);
            double cyclesPerFrame = (double) Math.max(1, Math.round(wantedHz)) / LOOP_FRAMES;
            if (trial % 2 == 1 && (speed < 1.02 || cyclesPerFrame * speed < 0.5)) {
                continue;
            }
            SampledSound tone = new SampledSound(
                    new float[][] {Signals.of(LOOP_FRAMES, i -> Math.sin(2 * Math.PI * cyclesPerFrame * i))}, 48_000);
            Engine engine = Rig.engine(
                    Sketch.of("player", "file", "tone", "pitch", semitones).patch(), 48_000, 1, tone);
            float[] out = Rig.run(engine, 256, Signals.silence(1000))[0];

            double level = trial % 2 == 0 ? 1 : 0;
            float[] error = Signals.of(1000, i -> out[i] - level * Math.sin(2 * Math.PI * cyclesPerFrame * speed * i));
            assertThat(Signals.db(Signals.rms(error, 0, 1000) * Math.sqrt(2)))
                    .as("%.0f Hz", wantedHz)
                    .isLessThan(-83);
        }
    }

    private static float[] play(SampledSound sound, int frames, Sketch sketch) {
        return Rig.run(Rig.engine(sketch.patch(), SECOND, 1, sound), 256, new float[frames])[0];
    }

    private static Sketch player(Object... settings) {
        return Sketch.of(
                "player",
                Stream.concat(Stream.of("file", "f"), Arrays.stream(settings)).toArray());
    }

    private static float[] once(float[] file, int frames, Object... settings) {
        Object[] all = Stream.concat(Stream.of("mode", "once"), Arrays.stream(settings))
                .toArray();
        return play(new SampledSound(new float[][] {file}, SECOND), frames, player(all));
    }

    @ParameterizedTest
    @CsvSource({"44100, 1001, 0, forward", "44100, 100, 7, reverse", "96000, 777, 0, forward", "22050, 501, 40, forward"
    })
    void aLoopAtAnotherRateIsSeamlessAndInTune(int fileRateHz, int frames, double semitones, String direction) {
        float[] file = Signals.of(frames, i -> Math.cos(2 * Math.PI * 5 * i / frames));
        float[] got = play(
                new SampledSound(new float[][] {file}, fileRateHz),
                6000,
                player("pitch", semitones, "direction", direction));
        double speed = Math.pow(2, semitones / 12) * fileRateHz / SECOND;
        int lead = direction.equals("reverse") ? 1 : 0;
        assertThat(Signals.errorDb(got, Signals.of(6000, i -> Math.cos(2 * Math.PI * 5 * (i * speed + lead) / frames))))
                .isLessThan(-80);
    }

    @ParameterizedTest
    @CsvSource({
        "marked, forward, 0 1 2 3 4 2 3 4 2 3 4",
        "marked, reverse, 6 5 4 3 2 4 3 2 4 3 2",
        "whole, forward, 0 1 2 3 4 5 6 0 1 2 3"
    })
    void itPlaysUpToTheMarkedLoopAndThenRepeatsThat(String loop, String direction, String wanted) {
        SampledSound sound =
                new SampledSound(new float[][] {Signals.of(7, i -> i)}, SECOND, new SampledSound.Loop(2, 5), 60);
        String[] frames = wanted.split(" ", -1);
        assertThat(play(sound, frames.length, player("loop", loop, "direction", direction)))
                .containsExactly(Signals.of(frames.length, i -> Integer.parseInt(frames[i])));
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "5, 1", "0, 3"})
    void aMarkedLoopHasNoSeam(double semitones, double stretch) {
        // The tone stops dead where the loop ends.
        float[] file = Signals.of(12_000, i -> i < 11_000 ? 0.5 * Math.cos(2 * Math.PI * i / 100) : 0);
        SampledSound sound = new SampledSound(new float[][] {file}, 44_100, new SampledSound.Loop(10_000, 11_000), 60);
        float[] got = play(sound, SECOND, player("loop", "marked", "pitch", semitones, "stretch", stretch));
        double hertz = 441 * Math.pow(2, semitones / 12);
        assertThat(Signals.toneAt(got, SECOND * 3 / 4, SECOND, hertz)).isCloseTo(0.5, within(0.002));
        assertThat(Signals.largestStep(Arrays.copyOfRange(got, 5000, SECOND), hertz))
                .isLessThan(0.001);
    }

    private static float[] hitAfter(int silentFrames) {
        float[] noise = Signals.noise(9600, 1);
        return Signals.of(
                silentFrames + noise.length,
                i -> i < silentFrames ? 0 : 0.5 * noise[i - silentFrames] * Math.exp((silentFrames - i) / 720.0));
    }

    @ParameterizedTest
    @CsvSource({"4, 0", "4, 100", "4, 1440", "1.5, 5000", "10, 3000", "0.5, 8000"})
    void aStretchedHitStrikesOnceWholeAndOnTime(double stretch, int silentFrames) {
        int due = (int) (stretch * silentFrames);
        float[] got = once(hitAfter(silentFrames), due + SECOND / 2, "stretch", stretch);
        assertThat(Signals.peak(got, 0, due + 1) - Math.abs(got[due])).isLessThan(0.001);
        assertThat(Signals.errorDb(Arrays.copyOfRange(got, due, due + 240), Arrays.copyOf(hitAfter(0), 240)))
                .isLessThan(-40);
        double quietest = 1;
        for (int from = due; from < got.length - 480; from += 480) {
            double level = Signals.rms(got, from, from + 480);
            assertThat(level).isLessThan(2 * quietest + 1e-4);
            quietest = Math.min(quietest, level);
        }
    }

    @Test
    void theBodyOfAHitIsStretchedToo() {
        float[] got = once(hitAfter(0), SECOND, "stretch", 8);
        assertThat(Signals.db(Signals.rms(got, 8 * 1200, 8 * 2400) / Signals.rms(hitAfter(0), 1200, 2400)))
                .isCloseTo(0, within(4.0));
    }

    @ParameterizedTest
    @CsvSource({"10, 0, 0, forward", "10, 0, 9600, forward", "0.3, 0, 0, forward", "4, 12, 0, reverse"})
    void aStretchedToneEndsOnTime(double stretch, double semitones, int silentFrames, String direction) {
        float[] file = Arrays.copyOf(Signals.sine(SECOND / 4, 440, 0.5), SECOND / 4 + silentFrames);
        int due = (int) (stretch * SECOND / 4 / Math.pow(2, semitones / 12));
        float[] got = once(file, due + SECOND / 4, "stretch", stretch, "pitch", semitones, "direction", direction);
        assertThat(Signals.peak(got, due - 240, due)).isGreaterThan(0.4);
        assertThat(Signals.peak(got, due + 240, got.length)).isLessThan(0.05);
    }

    @Test
    void aToneGoesOnUnbrokenUnderAStretchedClick() {
        float[] click = Signals.noise(96, 2);
        float[] tone = Signals.sine(SECOND, 110, 0.2);
        float[] got = once(
                Signals.of(SECOND, i -> tone[i] + (i >= 24_000 && i < 24_096 ? 0.5 * click[i - 24_000] : 0)),
                2 * SECOND,
                "stretch",
                3);
        assertThat(Signals.largestStep(Arrays.copyOfRange(got, SECOND, 71_760), 110))
                .isLessThan(0.002);
        assertThat(Signals.largestStep(Arrays.copyOfRange(got, 71_760, 72_240), 110))
                .isGreaterThan(1);
        assertThat(Signals.toneAt(got, 69_000, 75_000, 110)).isCloseTo(0.2, within(0.005));
    }

    @Test
    void backAtNoStretchItPlaysTheFileItself() {
        float[] file = Signals.noise(3 * SECOND, 3);
        // A fifth of a second at half the pace.
        Sketch sketch = player().node("trip", "curve", "points", "0 0, 0.25 0, 0.25 1, 0.75 1, 0.75 0", "time", 400)
                .wire("trip", "it.stretch", new Range(1, 2, false), false);
        float[] got = play(new SampledSound(new float[][] {file}, SECOND), 3 * SECOND / 2, sketch);
        assertThat(Signals.errorDb(Arrays.copyOf(got, 5500), Arrays.copyOf(file, 5500)))
                .isLessThan(-40);
        assertThat(Signals.errorDb(
                        Arrays.copyOfRange(got, SECOND, got.length),
                        Arrays.copyOfRange(file, SECOND - 4800, got.length - 4800)))
                .isLessThan(-80);
    }

    @Test
    void aStretchedClickIsNotRepeated() {
        float[] click = Signals.noise(96, 2);
        float[] got = once(Signals.of(9600, i -> i >= 2400 && i < 2496 ? click[i - 2400] : 0), SECOND, "stretch", 5);
        float[] wanted = Signals.of(SECOND, i -> i >= 12_000 && i < 12_096 ? click[i - 12_000] : 0);
        assertThat(Signals.errorDb(got, wanted)).isLessThan(-50);
    }
}
