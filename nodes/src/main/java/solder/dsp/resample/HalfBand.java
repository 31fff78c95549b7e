package solder.dsp.resample;

import java.util.Arrays;
import java.util.stream.IntStream;
import solder.dsp.filter.Kaiser;
import solder.node.FastMath;

/** Doubles or halves a rate with a linear-phase filter in which every other tap is zero. */
final class HalfBand {
    /** The delay, in frames of the lower rate. A multiple of four. */
    private final int halfWidth;

    private final double[] taps;
    private final double[] even;
    private final double[] odd;
    private final double[] between;

    HalfBand(int halfWidth, double kaiserBeta, int mostFrames) {
        this.halfWidth = halfWidth;
        taps = IntStream.range(0, halfWidth)
                .mapToDouble(i -> Kaiser.sinc(i + 0.5, halfWidth, 0.5, kaiserBeta))
                .toArray();
        even = new double[2 * halfWidth + mostFrames];
        odd = new double[even.length];
        between = new double[mostFrames];
    }

    /** In place: the first {@code frames} samples become twice as many. */
    void up(double[] samples, int frames) {
        System.arraycopy(samples, 0, even, 2 * halfWidth, frames);
        interpolate(even, halfWidth, frames);
        for (int i = 0; i < frames; i++) {
            samples[2 * i] = even[halfWidth + i];
            samples[2 * i + 1] = between[i];
        }
        System.arraycopy(even, frames, even, 0, 2 * halfWidth);
    }

    /** In place: twice {@code frames} samples become that many. */
    void down(double[] samples, int frames) {
        int past = 2 * halfWidth;
        for (int i = 0; i < frames; i++) {
            even[past + i] = samples[2 * i];
            odd[past + i] = samples[2 * i + 1];
        }
        interpolate(odd, halfWidth - 1, frames);
        for (int i = 0; i < frames; i++) {
            samples[i] = 0.5 * (even[halfWidth + i] + between[i]);
        }
        System.arraycopy(even, frames, even, 0, past);
        System.arraycopy(odd, frames, odd, 0, past);
    }

    /** Finds what lies half way from each sample, counting from {@code first}, to the next. */
    private void interpolate(double[] x, int first, int frames) {
        Arrays.fill(between, 0, frames, 0);
        for (int tap = 0; tap < halfWidth; tap += 4) {
            if (Exports.isTranslated()) {
                addFourPairsPlainly(x, first - tap, first + 1 + tap, tap, frames);
            } else {
                addFourPairs(x, first - tap, first + 1 + tap, tap, frames);
            }
        }
    }

    /** The samples move through registers, so that each turn of the loop loads only two. */
    private void addFourPairs(double[] x, int before, int after, int tap, int frames) {
        double[] sums = between;
        double a = taps[tap];
        double b = taps[tap + 1];
        double c = taps[tap + 2];
        double d = taps[tap + 3];
        double before1 = x[before - 1];
        double before2 = x[before - 2];
        double before3 = x[before - 3];
        double after0 = x[after];
        double after1 = x[after + 1];
        double after2 = x[after + 2];
        for (int i = 0; i < frames; i++) {
            double before0 = x[before + i];
            double after3 = x[after + 3 + i];
            double near = FastMath.mulAdd(b, before1 + after1, FastMath.mulAdd(a, before0 + after0, sums[i]));
            sums[i] = FastMath.mulAdd(d, before3 + after3, FastMath.mulAdd(c, before2 + after2, near));
            before3 = before2;
            before2 = before1;
            before1 = before0;
            after0 = after1;
            after1 = after2;
            after2 = after3;
        }
    }

    /** The same sums, in the form that a C compiler vectorizes. The JIT does not, and takes half as long again. */
    private void addFourPairsPlainly(double[] x, int before, int after, int tap, int frames) {
        double[] sums = between;
        double a = taps[tap];
        double b = taps[tap + 1];
        double c = taps[tap + 2];
        double d = taps[tap + 3];
        int oldest = before - 3;
        for (int i = 0; i < frames; i++) {
            int early = oldest + i;
            int late = after + i;
            double near =
                    FastMath.mulAdd(b, x[early + 2] + x[late + 1], FastMath.mulAdd(a, x[early + 3] + x[late], sums[i]));
            sums[i] = FastMath.mulAdd(d, x[early] + x[late + 3], FastMath.mulAdd(c, x[early + 1] + x[late + 2], near));
        }
    }

    void reset() {
        Arrays.fill(even, 0);
        Arrays.fill(odd, 0);
    }
}
