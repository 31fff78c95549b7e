package solder.dsp.sampler;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import solder.dsp.filter.Floats;
import solder.dsp.filter.Kaiser;
import solder.dsp.resample.Varispeed;
import solder.node.FastMath;

/**
 * Reads sounds at speeds up to 1, as {@link Varispeed#INTERPOLATOR} does. Its long filter runs over a chunk at a time, to
 * twice the rate, where six points are enough. The latest chunks are kept for every voice that passes.
 */
final class DoubledSounds {
    static final int CHUNK_FRAMES = 256;

    /** More than there can be voices, so that none loses the chunk that it is in. */
    private static final int MOST_CHUNKS = 384;

    private static final int POINTS = 6;
    private static final int STEPS = 256;

    /** A chunk is worked out from a frame before its start, and as far beyond its end as the points reach. */
    private static final int FILTERED_FRAMES = CHUNK_FRAMES + POINTS / 2;

    /** For each step between two samples: the points' weights, and then how they change by the next step. */
    private static final float[] WEIGHTS = weights();

    /** For the samples on the frames, and for those between. */
    private static final float[][] TAPS = taps();

    private final float[][] sounds;

    /** For each sound: where its chunks' numbers begin. */
    private final int[] firstChunks;

    private final float[][] kept;
    private final int[] chunkInSlot;

    /** Out of date unless the slot agrees. */
    private final int[] slotOfChunk;

    private final LongFilter filter = new LongFilter(FILTERED_FRAMES);
    private final float[] source = new float[FILTERED_FRAMES + LongFilter.TAPS];
    private final float[][] filtered = new float[2][FILTERED_FRAMES];
    private int oldestSlot;

    /** The sounds need not be filled until the first read. */
    DoubledSounds(float[][] sounds) {
        this.sounds = sounds;
        firstChunks = new int[sounds.length];
        int chunks = 0;
        for (int sound = 0; sound < sounds.length; sound++) {
            firstChunks[sound] = chunks;
            chunks += (sounds[sound].length + LongFilter.TAPS) / CHUNK_FRAMES + 1;
        }
        slotOfChunk = new int[chunks];
        kept = new float[Math.min(chunks, MOST_CHUNKS)][2 * FILTERED_FRAMES];
        chunkInSlot = new int[kept.length];
        Arrays.fill(chunkInSlot, -1);
    }

    /** At most, for sounds of so many frames in all. */
    static long bytes(long frames) {
        return 2L * Float.BYTES * Math.min(frames, MOST_CHUNKS * FILTERED_FRAMES) + frames / 64;
    }

    /** A bell whose spectrum is 100 dB down by the first image. It dulls the treble, which the taps make up for. */
    private static double bell(double samples) {
        return Kaiser.window(samples / (POINTS / 2.0), 2.3 * POINTS);
    }

    private static float[] weights() {
        float[] weights = new float[STEPS * 2 * POINTS];
        for (int point = 0; point < POINTS; point++) {
            double next = bell(POINTS / 2.0 - 1 - point);
            for (int step = 0; step < STEPS; step++) {
                double weight = next;
                next = bell(POINTS / 2.0 - 1 - point + (step + 1.0) / STEPS);
                weights[step * 2 * POINTS + point] = (float) weight;
                weights[step * 2 * POINTS + POINTS + point] = (float) (next - weight);
            }
        }
        return weights;
    }

    /** The interpolator's spectrum over the bell's, up to just above the sound's own half rate. */
    private static float[][] taps() {
        int bins = 512;
        double[] wanted = oneSide(LongFilter.TAPS, i -> Varispeed.INTERPOLATOR.kernelAt(i / 2.0));
        double[] dulling = oneSide(4 * POINTS, i -> bell(i / 8.0) / 8);
        float[][] taps = new float[2][LongFilter.TAPS];
        for (int bin = 0; bin < 0.26 * bins; bin++) {
            double cycles = (bin + 0.5) / bins;
            double gain = 2 * spectrum(wanted, cycles) / spectrum(dulling, cycles / 8) / bins;
            for (int i = 0; i < 2 * LongFilter.TAPS; i++) {
                int samples = LongFilter.TAPS - 2 - i / 2 * 2 + i % 2;
                taps[i % 2][i / 2] += (float) (gain * FastMath.sinCycles(cycles * samples + 0.25));
            }
        }
        return taps;
    }

    private static double[] oneSide(int length, IntToDoubleFunction kernel) {
        return IntStream.range(0, length).mapToDouble(kernel).toArray();
    }

    private static double spectrum(double[] oneSide, double cycles) {
        double sum = oneSide[0];
        for (int i = 1; i < oneSide.length; i++) {
            sum += 2 * oneSide[i] * FastMath.sinCycles(cycles * i + 0.25);
        }
        return sum;
    }

    /** The first frame of the chunk that holds a position. */
    static int startOf(double position) {
        return (int) position & -CHUNK_FRAMES;
    }

    /** It stays as it is until the next call. */
    float[] chunk(int sound, int startFrame) {
        int chunk = firstChunks[sound] + startFrame / CHUNK_FRAMES;
        if (chunkInSlot[slotOfChunk[chunk]] != chunk) {
            fill(kept[oldestSlot], sounds[sound], startFrame);
            chunkInSlot[oldestSlot] = chunk;
            slotOfChunk[chunk] = oldestSlot;
            oldestSlot = (oldestSlot + 1) % kept.length;
        }
        return kept[slotOfChunk[chunk]];
    }

    private void fill(float[] chunk, float[] sound, int startFrame) {
        int first = startFrame - LongFilter.TAPS / 2;
        int from = Math.min(sound.length, Math.max(0, first));
        int count = Math.min(sound.length, first + source.length) - from;
        if (count < source.length) {
            Arrays.fill(source, 0);
        }
        System.arraycopy(sound, from, source, Math.max(0, -first), count);
        float[] on = filtered[0];
        float[] between = filtered[1];
        Arrays.fill(on, 0);
        Arrays.fill(between, 0);
        filter.add(source, 0, TAPS, filtered, FILTERED_FRAMES);
        for (int i = 0; i < FILTERED_FRAMES; i++) {
            chunk[2 * i] = on[i];
            chunk[2 * i + 1] = between[i];
        }
    }

    /** @param frames from the chunk's start */
    static float read(float[] chunk, double frames) {
        double steps = frames * (2 * STEPS);
        int step = (int) steps;
        int at = step >> 8;
        int row = (step & (STEPS - 1)) * (2 * POINTS);
        float[] w = WEIGHTS;
        float a = chunk[at];
        float b = chunk[at + 1];
        float c = chunk[at + 2];
        float d = chunk[at + 3];
        float e = chunk[at + 4];
        float f = chunk[at + 5];
        return Floats.mulAdd(
                (float) (steps - Math.floor(steps)),
                sum(w, row + POINTS, a, b, c, d, e, f),
                sum(w, row, a, b, c, d, e, f));
    }

    private static float sum(float[] w, int row, float a, float b, float c, float d, float e, float f) {
        return Floats.mulAdd(w[row + 2], c, Floats.mulAdd(w[row + 1], b, w[row] * a))
                + Floats.mulAdd(w[row + 3], d, Floats.mulAdd(w[row + 4], e, w[row + 5] * f));
    }
}
