package solder.io.match;

import java.util.Arrays;
import java.util.stream.IntStream;
import solder.node.FastMath;
import solder.node.RealFft;

/** A sound's power in bands of about a sixth of an octave, every 21 ms. For one thread. */
final class Bands {
    private static final double WINDOW_SECONDS = 0.0427;
    private static final double LOWEST_HZ = 45;
    private static final double HIGHEST_HZ = 16_000;
    private static final int MOST_BANDS = 48;

    /** Under the mean of all, differences are not heard. */
    private static final double FLOOR = 1e-4;

    final int hopFrames;

    /** In bins. */
    final int[] edges;

    private final RealFft fft;
    private final double[] window;
    private final double[] frame;

    /** @param highestHz above which one of the sounds holds nothing */
    Bands(int sampleRateHz, double highestHz) {
        int size = Math.max(64, Integer.highestOneBit((int) (WINDOW_SECONDS * sampleRateHz * Math.sqrt(2))));
        hopFrames = size / 2;
        fft = new RealFft(size);
        window = RealFft.hann(size);
        frame = new double[size];
        double top = Math.min(Math.min(highestHz, 0.47 * sampleRateHz), HIGHEST_HZ) * size / sampleRateHz;
        edges = IntStream.rangeClosed(0, MOST_BANDS)
                .map(band -> (int) Math.min(
                        top,
                        Math.max(
                                1,
                                Math.rint(LOWEST_HZ
                                        * Math.pow(HIGHEST_HZ / LOWEST_HZ, (double) band / MOST_BANDS)
                                        * size
                                        / sampleRateHz))))
                .distinct()
                .toArray();
    }

    int count() {
        return edges.length - 1;
    }

    int steps(int frames) {
        return frames / hopFrames + 1;
    }

    /** The spectrum around one frame, as {@link RealFft} lays it out. It is valid until the next call. */
    double[] spectrum(float[] sound, int centre, int end) {
        int first = centre - hopFrames;
        int from = Math.min(frame.length, Math.max(0, -first));
        int to = Math.max(from, Math.min(frame.length, Math.min(end, sound.length) - first));
        Arrays.fill(frame, 0, from, 0);
        Arrays.fill(frame, to, frame.length, 0);
        for (int i = from; i < to; i++) {
            frame[i] = window[i] * sound[first + i];
        }
        fft.forward(frame);
        return frame;
    }

    /** As {@code [step * count() + band]}, for so many frames from {@code start}, with every {@code stride}-th step. */
    double[] powers(float[] sound, int start, int frames, int stride) {
        int bands = count();
        double[] powers = new double[(steps(frames) + stride - 1) / stride * bands];
        for (int step = 0; step * bands < powers.length; step++) {
            double[] spectrum = spectrum(sound, start + step * stride * hopFrames, start + frames);
            for (int band = 0; band < bands; band++) {
                double sum = 0;
                for (int i = 2 * edges[band]; i < 2 * edges[band + 1]; i++) {
                    sum += spectrum[i] * spectrum[i];
                }
                powers[step * bands + band] = sum;
            }
        }
        return powers;
    }

    static double mean(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum / Math.max(1, values.length);
    }

    /** In dB over {@code meanPower}, and no lower than the floor. */
    static double[] levels(double[] powers, double meanPower) {
        double[] levels = new double[powers.length];
        double scale = 1 / (meanPower + 1e-30);
        for (int i = 0; i < levels.length; i++) {
            levels[i] = FastMath.toDb(powers[i] * scale + FLOOR) / 2;
        }
        return levels;
    }

    double[] levels(float[] sound, int start, int frames) {
        double[] powers = powers(sound, start, frames, 1);
        return levels(powers, mean(powers));
    }

    static double distanceDb(double[] one, double[] other) {
        double sum = 0;
        for (int i = 0; i < one.length; i++) {
            sum += Math.abs(one[i] - other[i]);
        }
        return sum / one.length;
    }
}
