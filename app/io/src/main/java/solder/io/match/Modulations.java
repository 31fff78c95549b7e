package solder.io.match;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import solder.node.FastMath;
import solder.node.RealFft;

/** Hears the rate and the phase of what moves a sound's level or its delay. Phases are an LFO's, in degrees. */
final class Modulations {
    private static final double LEVEL_HOP_SECONDS = 0.002;
    private static final double SLOWEST_TREMOLO_HZ = 0.5;
    private static final double FASTEST_TREMOLO_HZ = 100;

    private static final double LONGEST_DELAY_SECONDS = 0.064;
    private static final double HIGHEST_HZ = 5000;
    private static final double FASTEST_SWEEP_HZ = 10;
    private static final double DEEPEST_SWEEP_SECONDS = 0.02;
    private static final int PHASES = 16;
    private static final int DRAWS = 10;
    private static final int SWEEPS = 3;

    private Modulations() {}

    /** The likeliest tremolos, each as its rate in Hz, its phase and its depth in percent. */
    static List<double[]> tremolos(float[] dry, float[] wet, int lateFrames, int sampleRateHz) {
        int hop = (int) Math.max(1, LEVEL_HOP_SECONDS * sampleRateHz);
        int count = Math.max(1, dry.length / hop);
        double dryPower = Samples.power(dry);
        double wetPower = Samples.power(wet);
        double[] gains = new double[count];
        double[] weights = new double[count];
        for (int i = 0; i < count; i++) {
            int from = i * hop + lateFrames;
            double before = Samples.power(new float[][] {dry}, i * hop, (i + 1) * hop) / dryPower;
            double after = Samples.power(new float[][] {wet}, Math.max(0, from), from + hop) / wetPower;
            gains[i] = Math.min(3, Math.sqrt(after / before));
            weights[i] = before / (before + 0.1);
        }
        double total = Arrays.stream(weights).sum();
        double mean = IntStream.range(0, count)
                        .mapToDouble(i -> gains[i] * weights[i])
                        .sum()
                / total;
        double[] spectrum = new double[32 * Integer.highestOneBit(count)];
        Arrays.setAll(spectrum, i -> i < count ? weights[i] * (gains[i] - mean) : 0);
        new RealFft(spectrum.length).forward(spectrum);
        double binHz = (double) sampleRateHz / hop / spectrum.length;
        double[] powers = IntStream.range(0, (int) Math.min(spectrum.length / 2.0, FASTEST_TREMOLO_HZ / binHz))
                .mapToDouble(bin -> bin * binHz < SLOWEST_TREMOLO_HZ ? 0 : RealFft.power(spectrum, bin))
                .toArray();
        return Clues.peaks(powers, 3)
                .mapToObj(place -> {
                    int bin = (int) Math.round(place);
                    double swing = 2 * Math.sqrt(powers[bin]) / total / mean;
                    // The level dips as the LFO rises, and each gain belongs to the middle of its hop.
                    double degrees = Math.toDegrees(Math.atan2(spectrum[2 * bin + 1], spectrum[2 * bin]))
                            - 90
                            - 180 * bin * binHz * hop / sampleRateHz;
                    return new double[] {bin * binHz, (degrees + 720) % 360, 200 * swing / (1 + swing)};
                })
                .toList();
    }

    /** A delay that moves as a sine, in frames, with time in seconds. */
    private record Sweep(double hertz, double cycles, double middle, double swing) {
        double at(double seconds) {
            return middle + swing * FastMath.sinCycles((hertz * seconds + cycles) % 1);
        }
    }

    private record Fit(Sweep sweep, double score) {}

    /**
     * The likeliest swept delays, each as its rate in Hz, its phase, and its shortest time and its depth in milliseconds.
     * They are the sines that pass through most of the delays that single moments suggest.
     */
    static List<double[]> sweeps(float[] dry, float[] wet, int lateFrames, int sampleRateHz, SplittableRandom random) {
        Likenesses heard = new Likenesses(dry, wet, lateFrames, sampleRateHz);
        List<Fit> fits = new ArrayList<>();
        double stepHz = sampleRateHz / (8.0 * dry.length);
        for (double hertz = 2 * stepHz; hertz < FASTEST_SWEEP_HZ && heard.count() > 2; hertz += stepHz) {
            Fit best = new Fit(new Sweep(hertz, 0, 0, 0), 0);
            for (int draw = 0; draw < PHASES * DRAWS; draw++) {
                Sweep unit = new Sweep(hertz, (double) (draw % PHASES) / PHASES, 0, 1);
                int one = random.nextInt(heard.count());
                int other = random.nextInt(heard.count());
                double swing = (heard.likeliest(one) - heard.likeliest(other))
                        / (unit.at(heard.seconds(one)) - unit.at(heard.seconds(other)));
                if (swing > 0 && 2 * swing < DEEPEST_SWEEP_SECONDS * sampleRateHz) {
                    best = better(
                            best,
                            new Sweep(
                                    hertz,
                                    unit.cycles,
                                    heard.likeliest(one) - swing * unit.at(heard.seconds(one)),
                                    swing),
                            heard);
                }
            }
            fits.add(best);
        }
        Comparator<Fit> bestFirst = Comparator.comparingDouble(fit -> -fit.score);
        return fits.stream()
                .sorted(bestFirst)
                .limit(4 * SWEEPS)
                .map(fit -> refined(fit, stepHz, heard, random))
                .sorted(bestFirst)
                .limit(SWEEPS)
                .map(Fit::sweep)
                .map(sweep -> new double[] {
                    sweep.hertz,
                    360 * (sweep.cycles % 1),
                    1000 * (sweep.middle - sweep.swing) / sampleRateHz,
                    2000 * sweep.swing / sampleRateHz
                })
                .toList();
    }

    private static Fit refined(Fit first, double stepHz, Likenesses heard, SplittableRandom random) {
        Fit best = first;
        for (int i = 0; i < 1500; i++) {
            Sweep from = best.sweep;
            double size = Math.pow(0.03, random.nextDouble());
            best = better(
                    best,
                    new Sweep(
                            Math.abs(from.hertz + size * stepHz * random.nextGaussian()),
                            (from.cycles + 1 + size * 0.1 * random.nextGaussian()) % 1,
                            from.middle + size * (5 + from.swing / 3) * random.nextGaussian(),
                            Math.abs(from.swing + size * (5 + from.swing / 3) * random.nextGaussian())),
                    heard);
        }
        return best;
    }

    private static Fit better(Fit best, Sweep other, Likenesses heard) {
        double score = 0;
        for (int moment = 0; moment < heard.count(); moment++) {
            score += heard.at(moment, other.at(heard.seconds(moment)));
        }
        return score > best.score ? new Fit(other, score) : best;
    }

    /** For each loud moment, how like the wet sound is to the dry one at each delay, with the undelayed part taken out. */
    private static final class Likenesses {
        private final List<float[]> byDelay = new ArrayList<>();
        private final List<Integer> likeliest = new ArrayList<>();
        private final double[] seconds;

        Likenesses(float[] dry, float[] wet, int lateFrames, int sampleRateHz) {
            int size = Integer.highestOneBit((int) (LONGEST_DELAY_SECONDS * sampleRateHz * 2.6));
            int length = size / 4;
            RealFft fft = new RealFft(size);
            double[] window = RealFft.hann(length);
            IntToDoubleFunction before = i -> i >= 0 && i < dry.length ? dry[i] : 0;
            IntToDoubleFunction after =
                    i -> i + lateFrames >= 0 && i + lateFrames < wet.length ? wet[i + lateFrames] : 0;
            double dryPower = Samples.power(dry);
            // Slopes are compared, since the bass is alike at any short delay.
            double both = 0;
            double alone = 1e-30;
            for (int i = 0; i < dry.length; i++) {
                double slope = before.applyAsDouble(i) - before.applyAsDouble(i - 1);
                both += slope * (after.applyAsDouble(i) - after.applyAsDouble(i - 1));
                alone += slope * slope;
            }
            double direct = both / alone;
            DoubleStream.Builder times = DoubleStream.builder();
            for (int start = 0; start + length < dry.length; start += length / 2) {
                if (Samples.power(new float[][] {dry}, start, start + length) < 0.01 * dryPower) {
                    continue;
                }
                int first = start + length - size;
                double[] one = new double[size];
                double[] other = new double[size];
                Arrays.setAll(one, i -> before.applyAsDouble(first + i));
                for (int i = 0; i < length; i++) {
                    other[size - length + i] =
                            window[i] * (after.applyAsDouble(start + i) - direct * before.applyAsDouble(start + i));
                }
                add(correlation(one, other, fft, HIGHEST_HZ / sampleRateHz), size - length, sampleRateHz / 12_000);
                times.add((start + length / 2.0) / sampleRateHz);
            }
            seconds = times.build().toArray();
        }

        /** Nearly whitened, so that its peaks are sharp. */
        private static double[] correlation(double[] one, double[] other, RealFft fft, double highestCycles) {
            fft.forward(one);
            fft.forward(other);
            double[] product = new double[one.length];
            for (int i = 2; i < Math.min(1, 2 * highestCycles) * one.length; i += 2) {
                double real = other[i] * one[i] + other[i + 1] * one[i + 1];
                double imaginary = other[i + 1] * one[i] - other[i] * one[i + 1];
                double scale = Math.pow(real * real + imaginary * imaginary + 1e-30, -0.4);
                product[i] = real * scale;
                product[i + 1] = imaginary * scale;
            }
            fft.inverse(product);
            return product;
        }

        private void add(double[] correlation, int delays, int slack) {
            double size = 1e-30
                    + Math.sqrt(
                            Arrays.stream(correlation).map(each -> each * each).sum());
            float[] row = new float[delays];
            int peak = 0;
            for (int delay = 0; delay < delays; delay++) {
                peak = correlation[delay] > correlation[peak] ? delay : peak;
                for (int near = Math.max(0, delay - slack); near <= delay + slack; near++) {
                    row[delay] = (float) Math.max(
                            row[delay], correlation[near] / size * (1 - 0.3 * Math.abs(near - delay) / (slack + 1)));
                }
            }
            byDelay.add(row);
            likeliest.add(peak);
        }

        int count() {
            return seconds.length;
        }

        double seconds(int moment) {
            return seconds[moment];
        }

        double likeliest(int moment) {
            return likeliest.get(moment);
        }

        double at(int moment, double delayFrames) {
            float[] row = byDelay.get(moment);
            return delayFrames > -2 && delayFrames < row.length - 1 ? row[(int) Math.max(0, delayFrames + 0.5)] : 0;
        }
    }
}
