package solder.dsp.resample;

import solder.dsp.filter.Floats;
import solder.dsp.filter.Kaiser;

/** Reads a sound between its samples through a low-pass, which can be narrowed for reading faster than it was recorded. */
public final class SincInterpolator {
    public static final int FINE_HALF_WIDTH_FRAMES = 72;

    /** Straight lines between points this close together err by less than −96 dB. */
    private static final int STEPS_PER_FRAME = 256;

    /** Places in the table are fixed-point, since converting to and from doubles would cost more than the sum. */
    private static final int FRACTION_BITS = 24;

    private static final int ONE_STEP = 1 << FRACTION_BITS;

    private final int halfWidthFrames;
    private final double cutoff;
    private final double beta;
    private final float[] kernel;
    /** The kernel again, as the taps for each step between two samples: what a read at speeds up to 1 needs, in a row. */
    private final float[][] rows;

    /** The arguments are those of {@link Kaiser#sinc}. It is silent until it is {@link #filled}. */
    public SincInterpolator(int halfWidthFrames, double cutoff, double beta) {
        this.halfWidthFrames = halfWidthFrames;
        this.cutoff = cutoff;
        this.beta = beta;
        kernel = new float[2 * Integer.highestOneBit(halfWidthFrames * STEPS_PER_FRAME + 2)];
        rows = new float[STEPS_PER_FRAME + 1][2 * halfWidthFrames];
    }

    private static final class Brief {
        static final SincInterpolator SHARED = new SincInterpolator(12, 0.39, 8.3).filled();
    }

    private static final class Fine {
        static final SincInterpolator SHARED = new SincInterpolator(FINE_HALF_WIDTH_FRAMES, 0.475, 11.16).filled();
    }

    /** The filter by which files are resampled: flat to 0.45 of the lower rate. */
    public static SincInterpolator fine() {
        return Fine.SHARED;
    }

    /** A cheap one, for many reads at once: flat to 0.28 of the rate, with aliases under −80 dB. */
    public static SincInterpolator brief() {
        return Brief.SHARED;
    }

    /** Computes its table, unless that has been done. */
    public synchronized SincInterpolator filled() {
        if (kernel[0] != 0) {
            return this;
        }
        for (int i = halfWidthFrames * STEPS_PER_FRAME; i >= 0; i--) {
            kernel[i] = (float) Kaiser.sinc((double) i / STEPS_PER_FRAME, halfWidthFrames, cutoff, beta);
        }
        for (int step = 0; step < rows.length; step++) {
            for (int tap = 0; tap < 2 * halfWidthFrames; tap++) {
                rows[step][tap] = kernel[Math.abs((tap + 1 - halfWidthFrames) * STEPS_PER_FRAME - step)];
            }
        }
        return this;
    }

    /** Its filter, this far from the centre, exactly and slowly. */
    public double kernelAt(double frames) {
        return Math.abs(frames) > halfWidthFrames ? 0 : Kaiser.sinc(frames, halfWidthFrames, cutoff, beta);
    }

    public int halfWidthFrames() {
        return halfWidthFrames;
    }

    /**
     * The sound at {@code position}, with the cutoff divided by {@code speed} if that is over 1.
     *
     * @param loops whether the sound repeats beyond its ends, or is silent there
     */
    public double read(float[] samples, boolean loops, double position, double speed) {
        if (speed <= 1 && position >= halfWidthFrames && position < samples.length - halfWidthFrames) {
            return readByRows(samples, position);
        }
        double stretch = speed > 1 ? speed : 1;
        double reach = halfWidthFrames * stretch;
        int first = (int) Math.ceil(position - reach);
        int last = (int) Math.floor(position + reach);
        if (!loops) {
            first = Math.max(first, 0);
            last = Math.min(last, samples.length - 1);
        }
        double steps = (double) ONE_STEP * STEPS_PER_FRAME / stretch;
        long stride = (long) (steps + 0.5);
        long along = (long) ((first - position) * steps);
        int index = loops ? Math.floorMod(first, samples.length) : first;
        double sum = 0;
        for (int left = last - first + 1; left > 0; index = 0) {
            int count = Math.min(left, samples.length - index);
            sum += weighted(samples, index, index + count, along, stride);
            along += count * stride;
            left -= count;
        }
        return sum / stretch;
    }

    /** As {@link #read}, for two channels of one length. They share the weights, which are most of the work. */
    public void readPair(float[] one, float[] other, boolean loops, double position, double speed, double[] into) {
        double stretch = speed > 1 ? speed : 1;
        double reach = halfWidthFrames * stretch;
        int first = (int) Math.ceil(position - reach);
        int last = (int) Math.floor(position + reach);
        if (!loops) {
            first = Math.max(first, 0);
            last = Math.min(last, one.length - 1);
        }
        double steps = (double) ONE_STEP * STEPS_PER_FRAME / stretch;
        long stride = (long) (steps + 0.5);
        long along = (long) ((first - position) * steps);
        int index = Math.floorMod(first, one.length);
        float oneSum = 0;
        float otherSum = 0;
        for (int left = last - first + 1; left > 0; index = 0) {
            int count = Math.min(left, one.length - index);
            for (int i = index; i < index + count; i++) {
                float weight = weight(kernel, along);
                oneSum += one[i] * weight;
                otherSum += other[i] * weight;
                along += stride;
            }
            left -= count;
        }
        into[0] = oneSum / stretch;
        into[1] = otherSum / stretch;
    }

    private double readByRows(float[] samples, double position) {
        int whole = (int) position;
        double steps = (position - whole) * STEPS_PER_FRAME;
        int step = (int) steps;
        float[] row = rows[step];
        float[] nextRow = rows[step + 1];
        int first = whole + 1 - halfWidthFrames;
        // Four sums, because one would make each addition wait for the last.
        float even = 0;
        float odd = 0;
        float nextEven = 0;
        float nextOdd = 0;
        for (int tap = 0; tap < row.length; tap += 2) {
            float x = samples[first + tap];
            float y = samples[first + tap + 1];
            even += x * row[tap];
            odd += y * row[tap + 1];
            nextEven += x * nextRow[tap];
            nextOdd += y * nextRow[tap + 1];
        }
        return even + odd + (steps - step) * ((nextEven + nextOdd) - (even + odd));
    }

    /** Each side of the centre has a loop of its own, in which the distance needs no sign. */
    private float weighted(float[] samples, int from, int to, long start, long stride) {
        float[] table = kernel;
        int centre = start >= 0 ? from : (int) Math.min(to, from + (stride - 1 - start) / stride);
        float before = 0;
        long distance = -start;
        for (int i = from; i < centre; i++) {
            before += samples[i] * weightAt(table, distance);
            distance -= stride;
        }
        float after = 0;
        distance = -distance;
        for (int i = centre; i < to; i++) {
            after += samples[i] * weightAt(table, distance);
            distance += stride;
        }
        return before + after;
    }

    private static float weight(float[] table, long along) {
        return weightAt(table, along < 0 ? -along : along);
    }

    private static float weightAt(float[] table, long distance) {
        int step = (int) (distance >> FRACTION_BITS);
        float fraction = ((int) distance & (ONE_STEP - 1)) * (1f / ONE_STEP);
        // Masking by the array's own length lets the JIT drop its range checks.
        float near = table[step & (table.length - 1)];
        return Floats.mulAdd(fraction, table[(step + 1) & (table.length - 1)] - near, near);
    }
}
