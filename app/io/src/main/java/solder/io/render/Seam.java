package solder.io.render;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import solder.io.file.error.AudioFileException;

/**
 * How a sound that runs on is closed into a loop: what follows the loop's end is faded into its start.
 *
 * @param start the loop's first frame in what was made
 * @param likeness the correlation of the two sounds that are faded, which decides the gains that keep the level steady
 * @param slipFrames how much more is taken than the loop's length, and squeezed into it, so that a tone meets itself in phase
 */
record Seam(long start, long lengthFrames, int fadeFrames, double likeness, int slipFrames) {
    /** Of the interpolator, on each side. */
    static final int TAPS = 24;

    /** Five cents. */
    private static final double MOST_SLIP = 0.003;

    private static final int MOST_SLIP_FRAMES = 1500;
    private static final int BLOCK_FRAMES = 2048;

    /** How many frames past the loop's end are needed. */
    static int overrun(long lengthFrames, int fadeFrames) {
        return fadeFrames + 2 * mostSlip(lengthFrames) + 2 * TAPS + 2 * Spool.BLOCK_FRAMES;
    }

    private static int mostSlip(long lengthFrames) {
        return (int) Math.min(MOST_SLIP_FRAMES, MOST_SLIP * lengthFrames);
    }

    /** @param start at least {@link #TAPS} */
    static Seam find(Spool made, long start, long lengthFrames, int fadeFrames, boolean maySlip)
            throws AudioFileException {
        double plain = likeness(made, start, lengthFrames, fadeFrames);
        int slip = maySlip && plain < 0.99 ? bestSlip(made, start + fadeFrames / 2, lengthFrames) : 0;
        double slipped = slip == 0 ? plain : likeness(made, start, lengthFrames + slip, fadeFrames);
        return slipped > Math.max(0.5, plain + 0.02)
                ? new Seam(start, lengthFrames, fadeFrames, slipped, slip)
                : new Seam(start, lengthFrames, fadeFrames, plain, 0);
    }

    /** The least of those that fit about as well as any. */
    private static int bestSlip(Spool made, long at, long lengthFrames) throws AudioFileException {
        int most = mostSlip(lengthFrames);
        float[][] head = new float[made.channels()][Spool.BLOCK_FRAMES];
        float[][] part = new float[made.channels()][Spool.BLOCK_FRAMES];
        float[][] around = new float[made.channels()][2 * Spool.BLOCK_FRAMES];
        made.read(at, Long.MAX_VALUE, head);
        for (int half = 0; half < 2; half++) {
            made.read(at + lengthFrames - most + (long) half * Spool.BLOCK_FRAMES, Long.MAX_VALUE, part);
            for (int channel = 0; channel < part.length; channel++) {
                System.arraycopy(part[channel], 0, around[channel], half * Spool.BLOCK_FRAMES, Spool.BLOCK_FRAMES);
            }
        }
        double[] fits = new double[2 * most + 1];
        for (int lag = 0; lag < fits.length; lag++) {
            double[] sums = new double[3];
            accumulate(sums, head, around, lag, Spool.BLOCK_FRAMES);
            fits[lag] = correlation(sums);
        }
        double best = Arrays.stream(fits).max().orElseThrow();
        return IntStream.range(0, fits.length)
                .filter(lag -> fits[lag] > best - 0.01
                        && fits[lag] >= fits[Math.max(0, lag - 1)]
                        && fits[lag] >= fits[Math.min(2 * most, lag + 1)])
                .map(lag -> lag - most)
                .boxed()
                .min(Comparator.comparingInt(Math::abs))
                .orElse(0);
    }

    private static double likeness(Spool made, long start, long distance, int frames) throws AudioFileException {
        float[][] head = new float[made.channels()][Spool.BLOCK_FRAMES];
        float[][] beyond = new float[made.channels()][Spool.BLOCK_FRAMES];
        double[] sums = new double[3];
        for (long at = start; at < start + frames; at += Spool.BLOCK_FRAMES) {
            made.read(at + distance, Long.MAX_VALUE, beyond);
            accumulate(sums, head, beyond, 0, made.read(at, start + frames, head));
        }
        return correlation(sums);
    }

    private static void accumulate(double[] sums, float[][] one, float[][] other, int otherOffset, int frames) {
        double both = 0;
        double first = 0;
        double second = 0;
        for (int channel = 0; channel < one.length; channel++) {
            for (int i = 0; i < frames; i++) {
                double a = one[channel][i];
                double b = other[channel][otherOffset + i];
                both += a * b;
                first += a * a;
                second += b * b;
            }
        }
        sums[0] += both;
        sums[1] += first;
        sums[2] += second;
    }

    private static double correlation(double[] sums) {
        return sums[1] * sums[2] > 0 ? sums[0] / Math.sqrt(sums[1] * sums[2]) : 1;
    }

    void close(Spool made, FrameSink sink) throws AudioFileException {
        float[][] scratch = new float[made.channels()][Spool.BLOCK_FRAMES];
        float[][] head = new float[made.channels()][BLOCK_FRAMES];
        float[][] beyond = new float[made.channels()][BLOCK_FRAMES];
        for (long first = 0; first < lengthFrames; first += BLOCK_FRAMES) {
            int count = (int) Math.min(BLOCK_FRAMES, lengthFrames - first);
            int fading = (int) Math.max(0, Math.min(count, fadeFrames - first));
            read(made, first, count, scratch, head);
            read(made, first + lengthFrames, fading, scratch, beyond);
            for (int i = 0; i < fading; i++) {
                double in = (1 - Math.cos(Math.PI * (first + i) / fadeFrames)) / 2;
                double out = 1 - in;
                double gain = 1 / Math.sqrt(in * in + out * out + 2 * in * out * Math.max(-0.8, likeness));
                for (int channel = 0; channel < head.length; channel++) {
                    head[channel][i] = (float) (gain * (in * head[channel][i] + out * beyond[channel][i]));
                }
            }
            sink.write(head, 0, count);
        }
    }

    /** Frames of the loop's own time, which a slip makes run slightly faster or slower than that of what was made. */
    private void read(Spool made, long first, int count, float[][] scratch, float[][] into) throws AudioFileException {
        if (slipFrames == 0) {
            made.read(start + first, start + first + count, into);
            return;
        }
        double step = 1 + (double) slipFrames / lengthFrames;
        long base = (long) (first * step) - TAPS;
        made.read(start + base, Long.MAX_VALUE, scratch);
        double[] weights = new double[2 * TAPS];
        for (int i = 0; i < count; i++) {
            double place = (first + i) * step - base;
            int from = (int) place - TAPS + 1;
            double sine = Math.sin(Math.PI * (place - from)) / Math.PI;
            for (int tap = 0; tap < weights.length; tap++, sine = -sine) {
                double away = place - from - tap;
                double window = 1 - away * away / (TAPS * TAPS);
                weights[tap] = Math.abs(away) < 1e-6 ? 1 : sine / away * (window * window) * (window * window) * window;
            }
            for (int channel = 0; channel < into.length; channel++) {
                double sum = 0;
                for (int tap = 0; tap < weights.length; tap++) {
                    sum += weights[tap] * scratch[channel][from + tap];
                }
                into[channel][i] = (float) sum;
            }
        }
    }

    /** For a sound that has died away: what rings past the loop's end is added to its start, as often as it takes. */
    static void wrap(Spool made, long lengthFrames, FrameSink sink) throws AudioFileException {
        float[][] part = new float[made.channels()][Spool.BLOCK_FRAMES];
        for (long first = 0; first < lengthFrames; first += Spool.BLOCK_FRAMES) {
            int count = (int) Math.min(Spool.BLOCK_FRAMES, lengthFrames - first);
            float[][] sum = new float[made.channels()][count];
            for (long at = first; at < made.frames(); at += lengthFrames) {
                int got = made.read(at, at + count, part);
                for (int channel = 0; channel < sum.length; channel++) {
                    for (int i = 0; i < got; i++) {
                        sum[channel][i] += part[channel][i];
                    }
                }
            }
            sink.write(sum, 0, count);
        }
    }
}
