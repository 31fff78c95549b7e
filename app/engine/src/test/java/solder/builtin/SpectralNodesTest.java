package solder.builtin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import solder.testing.Rig;
import solder.testing.Signals;
import solder.testing.Sketch;

class SpectralNodesTest {
    private static final int SECOND = Rig.RATE_HZ;

    @ParameterizedTest
    @ValueSource(strings = {"spectral-freeze", "spectral-gate"})
    void doingNothingItReconstructsItsInput(String type) {
        Sketch sketch = Sketch.of(type);
        int late = Rig.engine(sketch.patch(), SECOND, 1).network().latencyFrames();
        float[] noise = Signals.noise(SECOND, 1);
        assertThat(Signals.errorDb(sketch.run(noise), Signals.of(SECOND, i -> i < late ? 0 : noise[i - late])))
                .isLessThan(-120);
    }

    @ParameterizedTest
    @CsvSource({"40, 137", "1000, -300", "18000, 500"})
    void frequencyShiftLeavesOneSideband(double hertz, double shiftHz) {
        float[] got = Sketch.of("frequency-shift", "shift", shiftHz).run(Signals.sine(2 * SECOND, hertz, 1));
        assertThat(Signals.toneAt(got, SECOND, 2 * SECOND, hertz + shiftHz)).isCloseTo(1, within(0.001));
        assertThat(Signals.db(Signals.toneAt(got, SECOND, 2 * SECOND, Math.abs(hertz - shiftHz))))
                .isLessThan(-80);
    }

    @Test
    void freezeHoldsAToneLongAfterItEnds() {
        float[] got = Sketch.of("spectral-freeze", "freeze", 1)
                .run(Signals.of(6 * SECOND, i -> i < SECOND ? 0.4 * Math.sin(2 * Math.PI * 523.3 * i / SECOND) : 0));
        assertThat(Signals.toneAt(got, 5 * SECOND, 6 * SECOND, 523.3)).isCloseTo(0.4, within(0.01));
        assertThat(Signals.rms(got, 5 * SECOND, 6 * SECOND)).isCloseTo(0.4 / Math.sqrt(2), within(0.01));
    }

    @Test
    void gateKeepsTheToneAboveItsThreshold() {
        float[] loud = Signals.sine(SECOND, 1000, 0.1);
        float[] quiet = Signals.sine(SECOND, 3000, 0.005);
        float[] got = Sketch.of("spectral-gate", "threshold", -40, "reduction", 30)
                .run(Signals.of(SECOND, i -> loud[i] + quiet[i]));
        assertThat(Signals.db(Signals.toneAt(got, SECOND / 2, SECOND, 1000) / 0.1))
                .isCloseTo(0, within(0.2));
        assertThat(Signals.db(Signals.toneAt(got, SECOND / 2, SECOND, 3000) / 0.005))
                .isCloseTo(-30, within(0.2));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void gateRemovesANoiseThatItLearnsOrTracks(boolean learns) {
        float[] noise = Signals.noise(4 * SECOND, 2);
        Sketch sketch = Sketch.of("spectral-gate", "reduction", 30, "profile", learns ? "none" : "tracked");
        if (learns) {
            sketch.node("first", "curve", "points", "0 1, 0.5 1, 0.5 0", "time", 2000)
                    .wire("first", "it.learn");
        }
        float[] got = sketch.run(Signals.of(
                noise.length,
                i -> 0.01 * noise[i] + (i > 3.5 * SECOND ? 0.05 * Math.sin(2 * Math.PI * 800 * i / SECOND) : 0)));
        assertThat(Signals.db(Signals.rms(got, 5 * SECOND / 2, 3 * SECOND) * Math.sqrt(3) / 0.01))
                .isLessThan(-20);
        assertThat(Signals.toneAt(got, 15 * SECOND / 4, 4 * SECOND, 800)).isCloseTo(0.05, within(0.003));
    }

    @Test
    void vocoderPlaysTheCarriersPartialsWhereTheVoiceHasItsPower() {
        float[] got = Sketch.of("vocoder")
                .node("saw", "oscillator", "waveform", "saw", "frequency", 200)
                .wire("saw", "it.carrier")
                .run(Signals.sine(SECOND, 2050, 0.3));
        assertThat(Signals.db(Signals.rms(got, SECOND / 2, SECOND) * Math.sqrt(2) / 0.3))
                .isCloseTo(0, within(1.5));
        assertThat(Signals.toneAt(got, SECOND / 2, SECOND, 2000)).isGreaterThan(0.1);
        for (double absentHz : new double[] {2050, 400, 6000}) {
            assertThat(Signals.toneAt(got, SECOND / 2, SECOND, absentHz)).isLessThan(0.003);
        }
    }

    @ParameterizedTest
    @CsvSource({"41.2, 48000", "40, 44100", "50.5, 48000", "220, 44100", "1977, 48000", "83, 96000", "1500, 192000"})
    void trackerFindsAMissingFundamental(double hertz, int rateHz) {
        float[] tone = Signals.of(
                rateHz / 2,
                i -> IntStream.range(2, 6)
                        .mapToDouble(n -> 0.1 * Math.sin(2 * Math.PI * hertz * n * i / rateHz + n))
                        .sum());
        float[][] got = Rig.run(
                Sketch.of("pitch-tracker").hear("it.frequency", "it.confidence").patch(), rateHz, tone);
        for (int i = rateHz / 4; i < tone.length; i += 500) {
            assertThat(1200 * Math.log(got[0][i] / hertz) / Math.log(2)).isCloseTo(0, within(3.0));
            assertThat(got[1][i]).isGreaterThan(0.9f);
        }
    }

    @Test
    void trackerHasNoConfidenceInNoise() {
        assertThat(Signals.peak(
                        Sketch.of("pitch-tracker").hear("it.confidence").run(Signals.noise(SECOND, 5)),
                        SECOND / 4,
                        SECOND))
                .isLessThan(0.5);
    }

    @ParameterizedTest
    @CsvSource({"1900, 4", "1000, 3", "3000, 6"})
    void trackerHoldsItsPitchThroughAHiss(double hissHz, double q) {
        Sketch band = Sketch.of("biquad", "mode", "bandpass", "frequency", hissHz, "q", q);
        float[] hiss = band.run(band.run(Signals.noise(SECOND, 5)));
        float[] vowel = Signals.sine(SECOND, 110, 0.3);
        float[] got = Sketch.of("pitch-tracker").run(Signals.of(SECOND, i -> i < SECOND / 4 ? vowel[i] : hiss[i]));
        for (int i = SECOND / 5; i < SECOND; i += 100) {
            assertThat(got[i]).isCloseTo(110, within(4f));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {55, 220, 1760})
    void trackerFollowsALeapWithinATenthOfASecond(double hertz) {
        float[] before = Signals.sine(SECOND / 2, 150, 0.3);
        float[] after = Signals.sine(SECOND / 2, hertz, 0.3);
        float[] got =
                Sketch.of("pitch-tracker").run(Signals.of(SECOND / 2, i -> i < SECOND / 4 ? before[i] : after[i]));
        assertThat(got[SECOND / 4 + SECOND / 10] / hertz).isCloseTo(1, within(0.002));
    }

    private static float[] denoised(float[] input) {
        return Sketch.of("spectral-gate", "reduction", 18, "profile", "tracked").run(input);
    }

    @ParameterizedTest
    @CsvSource({"0.01, 0, 1", "0, 0.02, 1", "0.01, 0.02, 0.001", "0, 0.02, 0"})
    void gateRemovesASteadyNoiseTwoSecondsAfterItArrives(double hiss, double hum, double fadeSeconds) {
        float[] noise = Signals.noise(4 * SECOND, 2);
        float[] input = Signals.of(noise.length, i -> {
            double share = i >= fadeSeconds * SECOND ? 1 : Math.pow(i / (fadeSeconds * SECOND), 2);
            double buzz = Math.sin(2 * Math.PI * 50 * i / SECOND) + 0.5 * Math.sin(2 * Math.PI * 350 * i / SECOND);
            return 1e-5 * noise[i] + share * (hiss * noise[i] + hum * buzz);
        });
        int from = (int) ((fadeSeconds + 2) * SECOND);
        int to = from + SECOND / 4;
        assertThat(Signals.db(Signals.rms(denoised(input), from, to) / Signals.rms(input, from, to)))
                .isCloseTo(-18, within(2.0));
    }

    @Test
    void gateDoesNotTakeADyingNoteForNoise() {
        float[] noise = Signals.noise(5 * SECOND, 2);
        float[] note = Signals.sine(noise.length, 440, 0.3);
        float[] input = Signals.of(
                noise.length, i -> 0.001 * noise[i] + (i < SECOND ? 0 : note[i] * Math.exp(-0.3 * i / SECOND)));
        assertThat(Signals.toneAt(denoised(input), 4 * SECOND, 5 * SECOND, 440)
                        / Signals.toneAt(input, 4 * SECOND, 5 * SECOND, 440))
                .isCloseTo(1, within(0.03));
    }
}
