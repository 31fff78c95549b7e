package solder.builtin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import solder.node.Range;
import solder.node.SampledSound;
import solder.patch.Patch;
import solder.testing.Rig;
import solder.testing.Signals;
import solder.testing.Sketch;

class RoomAndGrainsTest {
    private static final int SECOND = Rig.RATE_HZ;

    /** From the fall of one octave's power between two stretches of the tail. */
    private static double decaySeconds(float[] response, double hertz, double expected) {
        float[] band = response;
        for (int pass = 0; pass < 3; pass++) {
            band = Sketch.of("biquad", "mode", "bandpass", "frequency", hertz, "q", 1.4)
                    .run(band);
        }
        int part = (int) (expected * SECOND / 4);
        return 60
                * (expected / 2)
                / Signals.db(Signals.rms(band, part, 2 * part) / Signals.rms(band, 3 * part, 4 * part));
    }

    @ParameterizedTest
    @CsvSource({"1, 0.4, 0.2", "2, 1, 0.4", "5, 2, 0.8"})
    void theRoomFallsBySixtyDecibelsInItsDecay(double seconds, double size, double damping) {
        float[] response = Sketch.of("fdn", "decay", 1000 * seconds, "size", size, "damping", damping)
                .run(Signals.impulse((int) (seconds * SECOND)));
        assertThat(decaySeconds(response, 1000, seconds)).isCloseTo(seconds, within(0.06 * seconds));
        assertThat(decaySeconds(response, 8000, seconds / 2)).isLessThan(0.9 * seconds);
    }

    @Test
    void theBassRingsForItsMultiple() {
        float[] response = Sketch.of("fdn", "decay", 2000, "low", 2).run(Signals.impulse(4 * SECOND));
        assertThat(decaySeconds(response, 50, 4)).isCloseTo(4, within(0.7));
        assertThat(decaySeconds(response, 1000, 2)).isCloseTo(2, within(0.2));
    }

    @ParameterizedTest
    @CsvSource({"48000, 1, 0.5, 0", "8000, 0.05, 1, 0", "22050, 0.05, 1, 0", "8000, 0.5, 0.5, 1"})
    void frozenItNeitherGrowsNorDies(int rateHz, double size, double modulation, double sizeSwing) {
        float[] got = Rig.run(
                Sketch.of("fdn", "modulation", modulation)
                        .node("later", "curve", "points", "0 0, 0.5 0, 0.6 1", "time", 1000)
                        .wire("later", "it.freeze")
                        .node("lfo", "lfo", "rate", 1)
                        .wire("lfo", "it.size", new Range(size, size + sizeSwing, false), false)
                        .patch(),
                rateHz,
                Signals.noise(30 * rateHz, 1))[0];
        assertThat(Signals.db(Signals.rms(got, 25 * rateHz, 30 * rateHz) / Signals.rms(got, 2 * rateHz, 7 * rateHz)))
                .isCloseTo(0, within(0.2));
    }

    @Test
    void widthRunsFromMonoToUnlikeSides() {
        float[][] mono = Rig.run(Sketch.of("fdn", "width", 0).patch(), SECOND, Signals.impulse(SECOND));
        assertThat(Signals.errorDb(mono[0], mono[1])).isLessThan(-100);
        float[][] wide = Rig.run(Sketch.of("fdn").patch(), SECOND, Signals.impulse(SECOND));
        assertThat(Signals.errorDb(wide[0], wide[1])).isCloseTo(3, within(0.7));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-12, 0, 7})
    void grainsAreTransposedAndNeverClick(double semitones) {
        double hertz = 1000 * Math.pow(2, semitones / 12);
        float[] got = Sketch.of("grains", "pitch", semitones, "spread", 0.05, "density", 200, "size", 150)
                .run(Signals.sine(3 * SECOND, 1000, 0.3));
        assertThat(Signals.db(Signals.rms(got, SECOND, 3 * SECOND) * Math.sqrt(2) / 0.3))
                .isCloseTo(0, within(3.0));
        assertThat(Signals.largestStep(Arrays.copyOfRange(got, SECOND, 3 * SECOND), hertz))
                .isLessThan(0.001);
    }

    @Test
    void whatAGrainRaisesPastHalfTheRateIsGone() {
        float[] got = Sketch.of("grains", "pitch", 12).run(Signals.sine(2 * SECOND, 17_000, 1));
        assertThat(Signals.db(Signals.rms(got, 3 * SECOND / 2, 2 * SECOND))).isLessThan(-60);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4})
    void transposedGrainsKeepEachChannelToItself(int channels) {
        float[][] file = new float[channels][];
        Arrays.setAll(file, channel -> Signals.sine(SECOND, 500 * (channel + 1), 0.3));
        Patch patch = Sketch.of("grains", "file", "f", "pitch", 12, "width", 0).patch();
        float[][] got = Rig.run(Rig.engine(patch, SECOND, 1, new SampledSound(file, SECOND)), 256, new float[SECOND]);
        assertThat(got).hasNumberOfRows(channels);
        for (int channel = 0; channel < channels; channel++) {
            assertThat(Signals.peak(got[channel], 0, SECOND)).isGreaterThan(0.1);
            assertThat(Signals.largestStep(got[channel], 1000 * (channel + 1))).isLessThan(0.001);
        }
    }

    @Test
    void grainsOfAFileComeFromThePosition() {
        float[] file =
                Signals.of(2 * SECOND, i -> 0.3 * Math.sin(2 * Math.PI * (i < SECOND ? 300 : 2000) * i / SECOND));
        Patch patch = Sketch.of("grains", "file", "f", "position", 0.75, "spread", 0.05)
                .patch();
        float[] got = Rig.run(
                Rig.engine(patch, SECOND, 1, new SampledSound(new float[][] {file}, SECOND)), 256, new float[SECOND])[
                0];
        assertThat(Signals.peak(got, 0, SECOND)).isGreaterThan(0.1);
        assertThat(Signals.largestStep(got, 2000)).isLessThan(0.001);
    }

    @ParameterizedTest
    @CsvSource({"500, 200, 0.1", "1000, 2000, 0.1", "300, 60, 0.3", "1000, 200, 0"})
    void aCloudDenserThanItsGrainsAllowIsSteady(double sizeMs, double densityHz, double spread) {
        float[] noise = Signals.noise(6 * SECOND, 1);
        float[] got = Sketch.of("grains", "size", sizeMs, "density", densityHz, "spread", spread, "width", 0)
                .run(noise);
        for (int from = 4 * SECOND; from < got.length; from += SECOND / 50) {
            assertThat(Signals.db(Signals.rms(got, from, from + SECOND / 50) * Math.sqrt(3)))
                    .isCloseTo(0, within(2.5));
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 100, 0", "0.95, 300, 7", "1, 1000, 24", "1, 5, -12", "0, 5, -5", "0, 100, 0"})
    void grainsFromOneEndOfAFileNeverReachTheOther(double position, double sizeMs, double semitones) {
        // The far end is a thousand times as loud as the rest.
        float[] file = Signals.of(SECOND, i -> Math.abs(i - position * SECOND) > 0.8 * SECOND ? 1 : 0.001);
        Patch patch = Sketch.of(
                        "grains",
                        "file",
                        "f",
                        "position",
                        position,
                        "size",
                        sizeMs,
                        "pitch",
                        semitones,
                        "spread",
                        0,
                        "width",
                        0)
                .patch();
        float[] got = Rig.run(
                Rig.engine(patch, SECOND, 1, new SampledSound(new float[][] {file}, SECOND)), 256, new float[SECOND])[
                0];
        assertThat(Signals.peak(got, 0, SECOND)).isBetween(0.0009, 0.004);
        assertThat(Signals.largestStep(got, 0)).isLessThan(1e-6);
    }
}
