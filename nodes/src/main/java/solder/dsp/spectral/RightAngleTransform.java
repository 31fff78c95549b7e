package solder.dsp.spectral;

import solder.dsp.filter.Floats;

/**
 * An FFT that serves only convolution, of the right-angle kind. A block's two halves go in as the real
 * and imaginary parts of a polynomial, which is reduced modulo the factors of xⁿ − i. The bins come out in no useful
 * order, but their products are a convolution. That spares JTransforms' passes for sorting, untangling
 * and converting, which are a third of its time here.
 */
final class RightAngleTransform {
    private final int size;

    /** The length of the pieces that are split in four: all, or each half if the size is not a power of four. */
    private final int pieceSize;

    /** For each piece, in the order of splitting: the fourth root of its modulus, the square of that, and the cube. */
    private final float[] roots;

    /** @param size a power of two, from 4 up */
    RightAngleTransform(int size) {
        this.size = size;
        pieceSize = Integer.numberOfTrailingZeros(size) % 2 == 0 ? size : size / 2;
        int whole = size / pieceSize;
        double[] cycles = new double[(size - whole) / 3];
        roots = new float[6 * cycles.length];
        for (int piece = 0; piece < cycles.length; piece++) {
            double modulus =
                    piece < whole ? (0.25 + piece) / whole : cycles[(piece - whole) / 4] + (piece - whole) % 4 / 4.0;
            cycles[piece] = modulus / 4;
            for (int power = 1; power <= 3; power++) {
                roots[6 * piece + 2 * power - 2] = (float) Math.cos(2 * Math.PI * power * cycles[piece]);
                roots[6 * piece + 2 * power - 1] = (float) Math.sin(2 * Math.PI * power * cycles[piece]);
            }
        }
    }

    /** In place, on the earlier and later half of a block. */
    void forward(float[] real, float[] imaginary) {
        if (pieceSize < size) {
            halve(real, imaginary);
        }
        int first = 0;
        for (int run = pieceSize / 4; run >= 1; run /= 4) {
            split(real, imaginary, run, first);
            first += size / 4 / run;
        }
    }

    /** Undoes {@link #forward}, and leaves the block {@code size} times as large. */
    void inverse(float[] real, float[] imaginary) {
        int first = roots.length / 6;
        for (int run = 1; run < pieceSize; run *= 4) {
            first -= size / 4 / run;
            join(real, imaginary, run, first);
        }
        if (pieceSize < size) {
            unhalve(real, imaginary);
        }
    }

    private void halve(float[] re, float[] im) {
        float root = (float) Math.sqrt(0.5);
        for (int a = 0; a < pieceSize; a++) {
            int b = a + pieceSize;
            float turnedRe = root * (re[b] - im[b]);
            float turnedIm = root * (re[b] + im[b]);
            re[b] = re[a] - turnedRe;
            im[b] = im[a] - turnedIm;
            re[a] += turnedRe;
            im[a] += turnedIm;
        }
    }

    private void unhalve(float[] re, float[] im) {
        float root = (float) Math.sqrt(0.5);
        for (int a = 0; a < pieceSize; a++) {
            int b = a + pieceSize;
            float apartRe = re[a] - re[b];
            float apartIm = im[a] - im[b];
            re[a] += re[b];
            im[a] += im[b];
            re[b] = root * (apartIm + apartRe);
            im[b] = root * (apartIm - apartRe);
        }
    }

    // The shortest runs have no loop of their own, which would take longer to start than to run.
    private void split(float[] re, float[] im, int run, int first) {
        if (run == 1) {
            for (int piece = 0; piece < size / 4; piece++) {
                int r = 6 * (first + piece);
                splitFour(
                        re,
                        im,
                        4 * piece,
                        1,
                        roots[r],
                        roots[r + 1],
                        roots[r + 2],
                        roots[r + 3],
                        roots[r + 4],
                        roots[r + 5]);
            }
            return;
        }
        for (int start = 0, r = 6 * first; start < size; start += 4 * run, r += 6) {
            float cos1 = roots[r];
            float sin1 = roots[r + 1];
            float cos2 = roots[r + 2];
            float sin2 = roots[r + 3];
            float cos3 = roots[r + 4];
            float sin3 = roots[r + 5];
            if (run == 4) {
                splitFour(re, im, start, 4, cos1, sin1, cos2, sin2, cos3, sin3);
                splitFour(re, im, start + 1, 4, cos1, sin1, cos2, sin2, cos3, sin3);
                splitFour(re, im, start + 2, 4, cos1, sin1, cos2, sin2, cos3, sin3);
                splitFour(re, im, start + 3, 4, cos1, sin1, cos2, sin2, cos3, sin3);
            } else {
                for (int a = start; a < start + run; a++) {
                    splitFour(re, im, a, run, cos1, sin1, cos2, sin2, cos3, sin3);
                }
            }
        }
    }

    private static void splitFour(
            float[] re,
            float[] im,
            int a,
            int run,
            float cos1,
            float sin1,
            float cos2,
            float sin2,
            float cos3,
            float sin3) {
        int b = a + run;
        int c = b + run;
        int d = c + run;
        float bRe = less(re[b], cos1, im[b], sin1);
        float bIm = plus(re[b], sin1, im[b], cos1);
        float cRe = less(re[c], cos2, im[c], sin2);
        float cIm = plus(re[c], sin2, im[c], cos2);
        float dRe = less(re[d], cos3, im[d], sin3);
        float dIm = plus(re[d], sin3, im[d], cos3);
        float aRe = re[a];
        float aIm = im[a];
        sumAndDifference(re, a, c, aRe + cRe, bRe + dRe);
        sumAndDifference(im, a, c, aIm + cIm, bIm + dIm);
        sumAndDifference(re, d, b, aRe - cRe, bIm - dIm);
        sumAndDifference(im, b, d, aIm - cIm, bRe - dRe);
    }

    private void join(float[] re, float[] im, int run, int first) {
        if (run == 1) {
            for (int piece = 0; piece < size / 4; piece++) {
                int r = 6 * (first + piece);
                joinFour(
                        re,
                        im,
                        4 * piece,
                        1,
                        roots[r],
                        roots[r + 1],
                        roots[r + 2],
                        roots[r + 3],
                        roots[r + 4],
                        roots[r + 5]);
            }
            return;
        }
        for (int start = 0, r = 6 * first; start < size; start += 4 * run, r += 6) {
            float cos1 = roots[r];
            float sin1 = roots[r + 1];
            float cos2 = roots[r + 2];
            float sin2 = roots[r + 3];
            float cos3 = roots[r + 4];
            float sin3 = roots[r + 5];
            if (run == 4) {
                joinFour(re, im, start, 4, cos1, sin1, cos2, sin2, cos3, sin3);
                joinFour(re, im, start + 1, 4, cos1, sin1, cos2, sin2, cos3, sin3);
                joinFour(re, im, start + 2, 4, cos1, sin1, cos2, sin2, cos3, sin3);
                joinFour(re, im, start + 3, 4, cos1, sin1, cos2, sin2, cos3, sin3);
            } else {
                for (int a = start; a < start + run; a++) {
                    joinFour(re, im, a, run, cos1, sin1, cos2, sin2, cos3, sin3);
                }
            }
        }
    }

    private static void joinFour(
            float[] re,
            float[] im,
            int a,
            int run,
            float cos1,
            float sin1,
            float cos2,
            float sin2,
            float cos3,
            float sin3) {
        int b = a + run;
        int c = b + run;
        int d = c + run;
        float evenRe = re[a] + re[c];
        float evenIm = im[a] + im[c];
        float sumRe = re[a] - re[c];
        float sumIm = im[a] - im[c];
        float oddRe = re[b] + re[d];
        float oddIm = im[b] + im[d];
        float apartRe = im[b] - im[d];
        float apartIm = re[d] - re[b];
        re[a] = evenRe + oddRe;
        im[a] = evenIm + oddIm;
        turnBack(re, im, b, sumRe + apartRe, sumIm + apartIm, cos1, sin1);
        turnBack(re, im, c, evenRe - oddRe, evenIm - oddIm, cos2, sin2);
        turnBack(re, im, d, sumRe - apartRe, sumIm - apartIm, cos3, sin3);
    }

    private static void sumAndDifference(float[] into, int sum, int difference, float x, float y) {
        into[sum] = x + y;
        into[difference] = x - y;
    }

    private static void turnBack(float[] re, float[] im, int at, float x, float y, float cosine, float sine) {
        re[at] = plus(x, cosine, y, sine);
        im[at] = less(y, cosine, x, sine);
    }

    private static float plus(float a, float b, float c, float d) {
        return Floats.mulAdd(a, b, c * d);
    }

    private static float less(float a, float b, float c, float d) {
        return Floats.mulAdd(a, b, c * -d);
    }
}
