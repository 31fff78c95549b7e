package solder.builtin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import solder.engine.Engine;
import solder.node.FastMath;
import solder.node.Range;
import solder.node.SampledSound;
import solder.patch.Patch;
import solder.testing.Rig;
import solder.testing.Signals;
import solder.testing.Sketch;

class PitchShiftTest {
    private static final int SECOND = Rig.RATE_HZ;

    private static float[][] inTime(Sketch sketch, float[]... input) {
        Engine engine = Rig.engine(sketch.patch(), SECOND, input.length);
        int late = engine.network().latencyFrames();
        int frames = input[0].length;
        float[][] padded = Arrays.stream(input)
                .map(channel -> Arrays.copyOf(channel, frames + late))
                .toArray(float[][]::new);
        return Arrays.stream(Rig.run(engine, 256, padded))
                .map(channel -> Arrays.copyOfRange(channel, late, late + frames))
                .toArray(float[][]::new);
    }

    private static float[] tones(int frames, double... hertz) {
        return Signals.of(
                frames,
                i -> Arrays.stream(hertz)
                        .map(hz -> 0.1 * Math.sin(2 * Math.PI * hz * i / SECOND + hz))
                        .sum());
    }

    @ParameterizedTest
    @ValueSource(strings = {"studio", "live"})
    void atNoShiftItGivesItsInputBack(String mode) {
        float[] noise = Signals.noise(SECOND, 1);
        Sketch sketch = Sketch.of("pitch-shift", "mode", mode);
        assertThat(Signals.errorDb(inTime(sketch, noise)[0], noise)).isLessThan(-120);
        assertThat(Rig.engine(sketch.patch(), SECOND, 1).network().latencyFrames())
                .isLessThanOrEqualTo(mode.equals("live") ? 1536 : 5760);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-24, -12, -5, 0.3, 7, 19})
    void eachNoteOfAChordArrivesAtItsOwnLevel(double semitones) {
        double[] notes = {220, 277.2, 329.6, 1100, 1386};
        float[] got = inTime(Sketch.of("pitch-shift", "pitch", semitones), tones(2 * SECOND, notes))[0];
        for (double hz : notes) {
            assertThat(Signals.toneAt(got, SECOND / 2, 3 * SECOND / 2, hz * Math.pow(2, semitones / 12)))
                    .isCloseTo(0.1, within(0.002));
        }
        assertThat(Signals.rms(got, SECOND / 2, 3 * SECOND / 2))
                .isCloseTo(0.1 * Math.sqrt(notes.length / 2.0), within(0.003));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-12, 7})
    void anAttackOverAToneIsNotHeardEarly(double semitones) {
        float[] burst = Signals.noise(96, 2);
        float[] input = Signals.of(
                2 * SECOND,
                i -> 0.05 * Math.sin(2 * Math.PI * 300 * i / SECOND)
                        + (i >= SECOND && i < SECOND + 96 ? 0.5 * burst[i - SECOND] : 0));
        float[] got = inTime(Sketch.of("pitch-shift", "pitch", semitones), input)[0];
        double hz = 300 * Math.pow(2, semitones / 12);
        assertThat(Signals.largestStep(Arrays.copyOfRange(got, SECOND / 2, SECOND - 240), hz))
                .isLessThan(0.001);
        assertThat(Signals.peak(got, SECOND, SECOND + 240)).isGreaterThan(0.3);
    }

    @Test
    void aPannedSoundStaysWhereItIs() {
        float[] noise = Signals.noise(SECOND, 3);
        float[][] got = inTime(Sketch.of("pitch-shift", "pitch", 5), noise, Signals.of(SECOND, i -> -0.25 * noise[i]));
        assertThat(Signals.errorDb(got[1], Signals.of(SECOND, i -> -0.25 * got[0][i])))
                .isLessThan(-100);
    }

    @Test
    void itFollowsAVibrato() {
        Sketch sketch = Sketch.of("pitch-shift")
                .node("lfo", "lfo", "rate", 3)
                .wire("lfo", "it.pitch", new Range(3, 5, false), false);
        float[] got = inTime(sketch, Signals.sine(2 * SECOND, 1000, 0.5))[0];
        double last = 0;
        for (int i = SECOND / 2; i < 3 * SECOND / 2; i++) {
            if (got[i] <= 0 && got[i + 1] > 0) {
                double crossing = i + got[i] / (double) (got[i] - got[i + 1]);
                if (last > 0) {
                    double wanted = 4 + Math.sin(Math.PI * 3 * (crossing + last) / SECOND);
                    assertThat(12 * Math.log(SECOND / (crossing - last) / 1000) / Math.log(2))
                            .isCloseTo(wanted, within(0.05));
                }
                last = crossing;
            }
        }
        assertThat(Signals.rms(got, SECOND / 2, SECOND)).isCloseTo(0.5 / Math.sqrt(2), within(0.01));
    }

    @ParameterizedTest
    @CsvSource({"follow, 2250", "keep, 1500"})
    void aFormantFollowsOrStays(String formants, double wantedHz) {
        float[] vowel = Signals.of(
                SECOND,
                i -> IntStream.range(1, 40)
                        .mapToDouble(n -> 0.1
                                / (1 + Math.pow((125 * n - 1500) / 250.0, 2))
                                * Math.sin(2 * Math.PI * 125 * n * i / SECOND + n * n))
                        .sum());
        float[] got = inTime(
                Sketch.of("pitch-shift", "pitch", 12 * Math.log(1.5) / Math.log(2), "formants", formants), vowel)[0];
        int loudest = IntStream.range(1, 25)
                .boxed()
                .max(Comparator.comparingDouble(n -> Signals.toneAt(got, SECOND / 2, 3 * SECOND / 4, 187.5 * n)))
                .orElseThrow();
        assertThat(187.5 * loudest).isEqualTo(wantedHz);
    }

    private static float[] play(float[] file, int frames, Object... settings) {
        Patch patch = Sketch.of(
                        "player",
                        Stream.concat(Stream.of("file", "f", "mode", "once"), Arrays.stream(settings))
                                .toArray())
                .patch();
        return Rig.run(
                Rig.engine(patch, SECOND, 1, new SampledSound(new float[][] {file}, SECOND)), 256, new float[frames])[
                0];
    }

    @ParameterizedTest
    @CsvSource({"0.5, 0", "3, 0", "3, -5", "100, 0"})
    void thePlayerStretchesTimeAndKeepsThePitch(double stretch, double semitones) {
        double ratio = Math.pow(2, semitones / 12);
        int end = (int) (stretch * SECOND / ratio);
        float[] got = play(
                Signals.sine(SECOND, 440, 0.5),
                Math.min(end, 12 * SECOND) + SECOND / 2,
                "stretch",
                stretch,
                "pitch",
                semitones);
        int middle = Math.min(end / 2, 11 * SECOND);
        assertThat(Signals.toneAt(got, middle - 6000, middle + 6000, 440 * ratio))
                .isCloseTo(0.5, within(0.01));
        if (end < got.length) {
            assertThat(Signals.peak(got, end * 9 / 10, end)).isGreaterThan(0.4);
            assertThat(Signals.peak(got, end + SECOND / 3, got.length)).isLessThan(0.001);
        }
    }

    @Test
    void thePlayerReversesAndStartsAnywhere() {
        float[] file = Signals.noise(8000, 4);
        assertThat(Arrays.copyOfRange(play(file, 3000, "direction", "reverse"), 1000, 3000))
                .containsExactly(Signals.of(2000, i -> file[6999 - i]));
        float[] late = play(file, 3000, "start", 0.5);
        assertThat(Arrays.copyOfRange(late, 1000, 3000)).containsExactly(Arrays.copyOfRange(file, 5000, 7000));
        assertThat(Signals.peak(late, 0, 3)).isLessThan(0.05);
    }

    private static Sketch thereAndBack(Sketch sketch, String knob, double farthest) {
        return sketch.node("trip", "curve", "points", "0 0, 0.2 0, 0.6 1, 1 0", "time", 700)
                .wire("trip", "it." + knob, new Range(0, farthest, false), false);
    }

    @ParameterizedTest
    @CsvSource({"studio, pitch, 3", "live, pitch, -12", "studio, pitch, 48", "studio, timbre, 5"})
    void backAtNoShiftItGivesItsInputBackAgain(String mode, String knob, double semitones) {
        float[] noise = Signals.noise(2 * SECOND, 1);
        float[] chord = tones(2 * SECOND, 220, 277.2, 1386);
        float[] input = Signals.of(2 * SECOND, i -> chord[i] + 0.05 * noise[i]);
        float[] got = inTime(thereAndBack(Sketch.of("pitch-shift", "mode", mode), knob, semitones), input)[0];
        assertThat(Signals.errorDb(Arrays.copyOf(got, SECOND), Arrays.copyOf(input, SECOND)))
                .isGreaterThan(-20);
        assertThat(Signals.errorDb(
                        Arrays.copyOfRange(got, 3 * SECOND / 2, 2 * SECOND),
                        Arrays.copyOfRange(input, 3 * SECOND / 2, 2 * SECOND)))
                .isLessThan(-80);
    }

    @ParameterizedTest
    @CsvSource({"pitch-shift, pitch, 0.3", "frequency-shift, shift, 5"})
    void aToneSettlesBackIntoItsPhaseWithNoDip(String type, String knob, double farthest) {
        float[] tone = Signals.sine(2 * SECOND, 1000, 0.5);
        float[] got = inTime(thereAndBack(Sketch.of(type), knob, farthest), tone)[0];
        for (int from = SECOND / 2; from < 3 * SECOND / 2; from += 480) {
            assertThat(Signals.peak(got, from, from + 480)).isCloseTo(0.5, within(0.02));
        }
        float[] unmoved = inTime(Sketch.of(type), tone)[0];
        assertThat(Signals.errorDb(
                        Arrays.copyOfRange(got, 3 * SECOND / 2, 2 * SECOND),
                        Arrays.copyOfRange(unmoved, 3 * SECOND / 2, 2 * SECOND)))
                .isLessThan(-80);
    }

    @ParameterizedTest
    @CsvSource({"3000, 10, keep, -5, 0", "3000, 0, follow, 0, -5", "800, 2, follow, 0, 12", "6000, 10, keep, 7, 0"})
    void movingTheFormantsOfAWhistleMakesNoBurst(
            double hertz, double fadeMs, String formants, double pitch, double timbre) {
        float[] noise = Signals.noise(SECOND, 1);
        float[] whistle = Signals.of(
                SECOND,
                i -> 0.001 * noise[i]
                        + 0.25
                                * Math.sin(2 * Math.PI * hertz * i / SECOND)
                                * FastMath.clamp(Math.min(i - 9600, 38_400 - i) / (1 + 48 * fadeMs), 0, 1));
        float[] got =
                inTime(Sketch.of("pitch-shift", "formants", formants, "pitch", pitch, "timbre", timbre), whistle)[0];
        assertThat(Signals.db(Signals.peak(got, 0, SECOND) / 0.25)).isLessThan(4);
        assertThat(Signals.db(Signals.toneAt(got, 19_200, 28_800, hertz * Math.pow(2, pitch / 12)) / 0.25))
                .isCloseTo(0, within(2.0));
    }
}
