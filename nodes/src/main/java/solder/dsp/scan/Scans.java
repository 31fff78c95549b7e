package solder.node;

/** For the engine, which checks every block for faults. */
public final class Magnitude {
    private Magnitude() {}

    /** The root of the sum of the squares: no less than any sample, and finite only if all are. */
    public static double of(double[] samples, int from, int to) {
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
        return FastMath.mulAdd(x, x, sum);
    }
}
