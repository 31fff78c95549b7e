package solder.dsp.sampler;

import solder.dsp.filter.Floats;

/** A filter of {@link #TAPS} taps, in the form that Java 17 vectorizes: each loop's reads lie a multiple of 16 apart. */
final class LongFilter {
    static final int TAPS = 80;

    private static final int STRIDE = 16;

    private final float[] shifted;

    LongFilter(int mostFrames) {
        shifted = new float[mostFrames + TAPS];
    }

    /** For each set of taps, adds {@code taps[t] * source[first + i + t]} over all t to its {@code sums[i]}. */
    void add(float[] source, int first, float[][] taps, float[][] sums, int frames) {
        for (int tap = 0; tap < STRIDE; tap++) {
            System.arraycopy(source, first + tap, shifted, 0, frames + TAPS - STRIDE);
            for (int set = 0; set < taps.length; set++) {
                addFive(shifted, taps[set], tap, sums[set], frames);
            }
        }
    }

    private static void addFive(float[] x, float[] taps, int tap, float[] sums, int frames) {
        float a = taps[tap];
        float b = taps[tap + STRIDE];
        float c = taps[tap + 2 * STRIDE];
        float d = taps[tap + 3 * STRIDE];
        float e = taps[tap + 4 * STRIDE];
        for (int i = 0; i < frames; i++) {
            float sum = Floats.mulAdd(b, x[i + STRIDE], Floats.mulAdd(a, x[i], sums[i]));
            sum = Floats.mulAdd(d, x[i + 3 * STRIDE], Floats.mulAdd(c, x[i + 2 * STRIDE], sum));
            sums[i] = Floats.mulAdd(e, x[i + 4 * STRIDE], sum);
        }
    }
}
