package solder.io.resample;

import java.util.Arrays;
import solder.dsp.filter.Floats;

/**
 * Resamples many cycles at once. The pattern of input and output frames repeats, so the same place in every cycle and
 * channel takes the same taps. With the cycles side by side in rows, each tap is one loop that the JIT vectorizes.
 */
final class CycleBatch {
    /** Cycles times channels. Shorter rows are mostly the ends of their loops, and longer ones leave the cache. */
    private static final int COLUMNS = 768;

    /** With its header such a row fills whole cache lines. Rows made together then line up, and so do their vectors. */
    private static final int PADDED_COLUMNS = COLUMNS + 12;

    private static final int FEWEST_COLUMNS = 128;
    private static final int TILE = 16;

    /** So many outputs use each four rows while those are in the nearest cache. */
    private static final int GROUP = 4;

    /** The rows from one that {@link #addFour} is given to the next. */
    private static final int STRIDE = 16;

    final int inputsPerCycle;
    final int outputsPerCycle;
    private final SincTable table;
    private final float[][] rows;
    private final float[][] results = new float[TILE][COLUMNS];
    private final float[][][] sums = new float[GROUP][][];

    /** The taps of a group's outputs, each moved along to its own first row. */
    private final float[][] aligned;

    private final int[] shifts = new int[GROUP];

    /** A short cycle is taken several at a time, since each column also holds a filter's length of the next. */
    CycleBatch(SincTable table, int inputs, int outputs) {
        int repeats = (table.taps() + inputs - 1) / inputs;
        this.table = table;
        inputsPerCycle = inputs * repeats;
        outputsPerCycle = outputs * repeats;
        int rowCount = inputsPerCycle + table.taps() + STRIDE;
        rows = new float[rowCount + 4 * GROUP][PADDED_COLUMNS];
        Arrays.setAll(sums, member -> Arrays.copyOfRange(rows, rowCount + 4 * member, rowCount + 4 * member + 4));
        aligned = new float[GROUP][table.taps() + GROUP * (inputs / outputs + 1) + STRIDE];
    }

    /** How many of the cycles that are ready to take; 0 if they are too few to gain by it. */
    static int cyclesToTake(long ready, int channels) {
        return ready * channels < FEWEST_COLUMNS ? 0 : (int) Math.min(ready, COLUMNS / channels);
    }

    void resample(float[][] in, int start, int phase, int phases, int cycles, float[][] out, int offset) {
        int columns = cycles * in.length;
        int rowCount = inputsPerCycle + table.taps();
        for (int first = 0; first < rowCount; first += TILE) {
            gather(in, start, cycles, first, Math.min(rowCount, first + TILE));
        }
        long step = (long) inputsPerCycle * phases / outputsPerCycle;
        for (int first = 0; first < outputsPerCycle; first += TILE) {
            int count = Math.min(TILE, outputsPerCycle - first);
            for (int i = 0; i < count; i += GROUP) {
                int members = Math.min(GROUP, count - i);
                long position = phase + (first + i) * step;
                align(position % phases, step, phases, members);
                filter((int) (position / phases), members, columns);
                for (int member = 0; member < members; member++) {
                    addLanes(sums[member], results[i + member], columns);
                }
            }
            scatter(out, offset + first, cycles, count);
        }
    }

    private void gather(float[][] in, int start, int cycles, int firstRow, int endRow) {
        for (int row = firstRow; row < endRow; row++) {
            float[] target = rows[row];
            for (int channel = 0; channel < in.length; channel++) {
                float[] source = in[channel];
                for (int cycle = 0; cycle < cycles; cycle++) {
                    target[channel * cycles + cycle] = source[start + row + cycle * inputsPerCycle];
                }
            }
        }
    }

    private void scatter(float[][] out, int offset, int cycles, int count) {
        for (int i = 0; i < count; i++) {
            float[] source = results[i];
            for (int channel = 0; channel < out.length; channel++) {
                float[] target = out[channel];
                for (int cycle = 0; cycle < cycles; cycle++) {
                    target[offset + i + cycle * outputsPerCycle] = source[channel * cycles + cycle];
                }
            }
        }
    }

    private void align(long firstPosition, long step, int phases, int members) {
        for (int member = 0; member < members; member++) {
            long position = firstPosition + member * step;
            shifts[member] = (int) (position / phases);
            Arrays.fill(aligned[member], 0);
            System.arraycopy(
                    table.coefficients((int) (position % phases)), 0, aligned[member], shifts[member], table.taps());
        }
    }

    /** Adds in the order that {@link Resampler} does, so that a sample is the same whichever of them makes it. */
    private void filter(int firstRow, int members, int columns) {
        for (int lane = 0; lane < 4; lane++) {
            for (int member = 0; member < members; member++) {
                Arrays.fill(sums[member][(lane - shifts[member]) & 3], 0, columns, 0);
            }
            for (int tap = lane; tap < shifts[members - 1] + table.taps(); tap += STRIDE) {
                for (int member = 0; member < members; member++) {
                    addFour(sums[member][(lane - shifts[member]) & 3], aligned[member], tap, firstRow + tap, columns);
                }
            }
        }
    }

    private static void addLanes(float[][] lanes, float[] result, int columns) {
        float[] a = lanes[0];
        float[] b = lanes[1];
        float[] c = lanes[2];
        float[] d = lanes[3];
        for (int i = 0; i < columns; i++) {
            result[i] = (a[i] + b[i]) + (c[i] + d[i]);
        }
    }

    private void addFour(float[] sum, float[] taps, int tap, int row, int columns) {
        float[] a = rows[row];
        float[] b = rows[row + 4];
        float[] c = rows[row + 8];
        float[] d = rows[row + 12];
        float aTap = taps[tap];
        float bTap = taps[tap + 4];
        float cTap = taps[tap + 8];
        float dTap = taps[tap + 12];
        for (int i = 0; i < columns; i++) {
            float half = Floats.mulAdd(bTap, b[i], Floats.mulAdd(aTap, a[i], sum[i]));
            sum[i] = Floats.mulAdd(dTap, d[i], Floats.mulAdd(cTap, c[i], half));
        }
    }
}
