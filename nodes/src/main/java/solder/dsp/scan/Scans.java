package solder.dsp.scan;

import java.util.Arrays;

/** What the runtime asks of every block. An export has forms of its own, which may add in any order. */
public final class Scans {
    private Scans() {}

    /** The root of the sum of the squares: no less than any sample, and finite only if all are. */
    public static double magnitude(double[] samples, int from, int to) {
        // Many sums, because one would make each addition wait for the last.
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        double e = 0;
        double f = 0;
        double g = 0;
        double h = 0;
        int i = from;
        for (; i < to - 7; i += 8) {
            a = plusSquare(a, samples[i]);
            b = plusSquare(b, samples[i + 1]);
            c = plusSquare(c, samples[i + 2]);
            d = plusSquare(d, samples[i + 3]);
            e = plusSquare(e, samples[i + 4]);
            f = plusSquare(f, samples[i + 5]);
            g = plusSquare(g, samples[i + 6]);
            h = plusSquare(h, samples[i + 7]);
        }
        for (; i < to; i++) {
            a = plusSquare(a, samples[i]);
        }
        return Math.sqrt(((a + b) + (c + d)) + ((e + f) + (g + h)));
    }

    private static double plusSquare(double sum, double x) {
        return sum + x * x;
    }

    /** Whether the first so many samples all have the value of the first. */
    public static boolean isLevel(double[] samples, int frames) {
        // This is many times quicker than the loop, but tells 0 from −0.
        int same = Arrays.mismatch(samples, 0, frames - 1, samples, 1, frames);
        for (int i = same < 0 ? frames : same; i < frames; i++) {
            if (samples[i] != samples[0]) {
                return false;
            }
        }
        return true;
    }
}
