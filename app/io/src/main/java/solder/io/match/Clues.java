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
    private static final int ECHOES = 3;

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
        int shortest = sampleRateHz / 200;
        double[] heights = IntStream.range(0, 3 * sampleRateHz / 2)
                .mapToDouble(i -> i < shortest ? 0 : Math.abs(other[i]))
                .toArray();
        double[] times = new double[ECHOES];
        for (int echo = 0; echo < ECHOES; echo++) {
            int peak = IntStream.range(0, heights.length)
                    .boxed()
                    .max(Comparator.comparingDouble(i -> heights[i]))
                    .orElse(0);
            times[echo] = 1000.0 * peak / sampleRateHz;
            Arrays.fill(heights, Math.max(0, peak - shortest), Math.min(heights.length, peak + shortest), 0);
        }
        return times;
    }

    /** The places of the highest peaks, between the steps too. */
    private static DoubleStream peaks(double[] values, int count) {
        return IntStream.range(1, values.length - 1)
                .filter(i -> values[i] > values[i - 1] && values[i] >= values[i + 1])
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -values[i]))
                .limit(count)
                .mapToDouble(i ->
                        i + (values[i - 1] - values[i + 1]) / (2 * (values[i - 1] - 2 * values[i] + values[i + 1])));
    }
}
