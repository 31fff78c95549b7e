package solder.io.match;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import solder.node.RealFft;

/** First guesses, from listening to a sound and its processed copy. A search would need luck to find these. */
final class Clues {
    private static final int STEPS_PER_SEMITONE = 8;
    private static final int MOST_SEMITONES = 24;
    private static final double LOWEST_HZ = 80;
    private static final int OCTAVES = 6;
    private static final int ECHOES = 4;
    private static final int LONGEST_ECHO_SECONDS = 2;

    /** How far above the mean round it a peak must stand to be no accident. */
    private static final double CLEAR_PEAK = 15;

    private Clues() {}

    /** The likeliest transpositions in semitones, by how the fine shapes of the spectra line up. */
    static double[] pitches(float[] dry, float[] wet, int lateFrames, int sampleRateHz) {
        Bands bands = new Bands(2 * sampleRateHz, sampleRateHz);
        int most = MOST_SEMITONES * STEPS_PER_SEMITONE;
        double[] fits = new double[2 * most + 1];
        for (int centre = 0; centre < Math.min(dry.length, wet.length - lateFrames); centre += bands.hopFrames) {
            double[] one = ripple(bands.spectrum(dry, centre, dry.length), sampleRateHz);
            double[] other = ripple(bands.spectrum(wet, centre + lateFrames, wet.length), sampleRateHz);
            for (int shift = -most; shift <= most; shift++) {
                for (int i = Math.max(0, -shift); i < Math.min(one.length, one.length - shift); i++) {
                    fits[shift + most] += one[i] * other[i + shift];
                }
            }
        }
        return peaks(fits, 3).map(place -> (place - most) / STEPS_PER_SEMITONE).toArray();
    }

    /** The spectrum on a scale of semitones, compressed, and without its broad shape. */
    private static double[] ripple(double[] spectrum, int sampleRateHz) {
        double[] levels = new double[OCTAVES * 12 * STEPS_PER_SEMITONE];
        for (int i = 0; i < levels.length; i++) {
            double bin = Math.min(
                    spectrum.length / 2.0 - 2,
                    LOWEST_HZ * Math.pow(2, i / 12.0 / STEPS_PER_SEMITONE) * spectrum.length / sampleRateHz);
            double share = bin - (int) bin;
            levels[i] = Math.pow(
                    (1 - share) * RealFft.power(spectrum, (int) bin) + share * RealFft.power(spectrum, (int) bin + 1),
                    0.2);
        }
        int reach = 3 * STEPS_PER_SEMITONE;
        return IntStream.range(0, levels.length)
                .mapToDouble(i -> levels[i]
                        - Bands.mean(Arrays.copyOfRange(
                                levels, Math.max(0, i - reach), Math.min(levels.length, i + reach + 1))))
                .toArray();
    }

    /** The likeliest echo times in milliseconds: the peaks of the response that turns the one sound into the other. */
    static double[] echoes(float[] dry, float[] wet, int lateFrames, int sampleRateHz) {
        double[] response = response(dry, wet, lateFrames, sampleRateHz);
        int shortest = sampleRateHz / 2000;
        double[] heights = IntStream.range(0, LONGEST_ECHO_SECONDS * sampleRateHz + 2)
                .mapToDouble(i -> Math.abs(response[i]))
                .toArray();
        double[] free = heights.clone();
        Arrays.fill(free, 0, shortest, 0);
        free[free.length - 1] = 0;
        double[] times = new double[ECHOES];
        for (int echo = 0; echo < ECHOES; echo++) {
            int peak = Math.max(1, highest(free));
            // Between two samples an echo is shared by both.
            int side = heights[peak + 1] > heights[peak - 1] ? 1 : -1;
            double share = response[peak] * response[peak + side] > 0
                    ? heights[peak + side] / (heights[peak] + heights[peak + side])
                    : 0;
            times[echo] = 1000 * (peak + side * share) / sampleRateHz;
            int reach = Math.min(sampleRateHz / 200, peak / 2);
            Arrays.fill(free, peak - reach, Math.min(free.length, peak + reach + 1), 0);
        }
        return times;
    }

    /** The likeliest echo times in one sound alone, by its cepstrum. These survive a change of pitch, as a response does not. */
    static double[] repeats(float[] sound, int sampleRateHz) {
        double[] cepstrum = new double[2 * Integer.highestOneBit(sound.length + LONGEST_ECHO_SECONDS * sampleRateHz)];
        Arrays.setAll(cepstrum, i -> i < sound.length ? sound[i] : 0);
        RealFft fft = new RealFft(cepstrum.length);
        fft.forward(cepstrum);
        double floor = 1e-5 * Samples.power(sound) * sound.length;
        for (int i = 0; i < cepstrum.length; i += 2) {
            cepstrum[i] = Math.log(cepstrum[i] * cepstrum[i] + cepstrum[i + 1] * cepstrum[i + 1] + floor);
            cepstrum[i + 1] = 0;
        }
        fft.inverse(cepstrum);
        // Sooner than this, the peaks are those of a voice's pitch.
        Arrays.fill(cepstrum, 0, sampleRateHz / 40, 0);
        return peaks(Arrays.copyOf(cepstrum, LONGEST_ECHO_SECONDS * sampleRateHz), ECHOES)
                .map(frames -> 1000 * frames / sampleRateHz)
                .toArray();
    }
    /** The tempos, in beats a minute, at which one of some echo times is a usual note's length. */
    static double[] tempos(double[] echoMillis) {
        return Arrays.stream(echoMillis)
                .flatMap(millis -> DoubleStream.of(2, 1.5, 1, 0.75, 2.0 / 3, 0.5, 1.0 / 3, 0.25)
                        .map(beats -> 60_000 * beats / millis))
                .toArray();
    }
    /**
     * How late the wet sound is, to the frame, if the dry one is in it as it was. Otherwise the guess stands. It is 0 if
     * the dry sound is there in time as well, however faint, since what was guessed is then an echo.
     */
    static int directSound(float[] dry, float[] wet, int guessFrames, int sampleRateHz) {
        int reach = (int) (Pairing.IN_TIME_SECONDS * sampleRateHz);
        double[] late = heightsAround(dry, wet, guessFrames, reach, sampleRateHz);
        double[] inTime = heightsAround(dry, wet, 0, reach, sampleRateHz);
        int peak = highest(late);
        if (inTime[reach] > Math.max(CLEAR_PEAK * Bands.mean(inTime), 0.03 * late[peak])) {
            return 0;
        }
        return late[peak] > CLEAR_PEAK * Bands.mean(late) ? guessFrames - reach + peak : guessFrames;
    }

    private static double[] heightsAround(float[] dry, float[] wet, int lateFrames, int reach, int sampleRateHz) {
        return Arrays.stream(response(dry, wet, lateFrames - reach, sampleRateHz), 0, 2 * reach)
                .map(Math::abs)
                .toArray();
    }

    private static int highest(double[] values) {
        int peak = 0;
        for (int i = 1; i < values.length; i++) {
            peak = values[i] > values[peak] ? i : peak;
        }
        return peak;
    }

    /** The impulse response that best turns the one sound into the other. */
    private static double[] response(float[] dry, float[] wet, int lateFrames, int sampleRateHz) {
        int size = 2 * Integer.highestOneBit(Math.max(dry.length, wet.length) + 2 * sampleRateHz);
        double[] one = new double[size];
        double[] other = new double[size];
        Arrays.setAll(one, i -> i < dry.length ? dry[i] : 0);
        Arrays.setAll(other, i -> i + lateFrames >= 0 && i + lateFrames < wet.length ? wet[i + lateFrames] : 0);
        RealFft fft = new RealFft(size);
        fft.forward(one);
        fft.forward(other);
        double floor =
                1e-3 * Arrays.stream(one).map(part -> part * part).average().orElse(0) + 1e-30;
        for (int i = 2; i < size; i += 2) {
            double power = one[i] * one[i] + one[i + 1] * one[i + 1] + floor;
            double real = (other[i] * one[i] + other[i + 1] * one[i + 1]) / power;
            other[i + 1] = (other[i + 1] * one[i] - other[i] * one[i + 1]) / power;
            other[i] = real;
        }
        other[0] = 0;
        other[1] = 0;
        fft.inverse(other);
        return other;
    }

    /** The places of the highest peaks, between the steps too. */
    static DoubleStream peaks(double[] values, int count) {
        return IntStream.range(1, values.length - 1)
                .filter(i -> values[i] > values[i - 1] && values[i] >= values[i + 1])
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -values[i]))
                .limit(count)
                .mapToDouble(i ->
                        i + (values[i - 1] - values[i + 1]) / (2 * (values[i - 1] - 2 * values[i] + values[i + 1])));
    }
}
