package solder.dsp.delay;

/** What a {@link FeedbackDelayNetwork} does to a run of its lines, in loops short enough to vectorize. */
final class LineMixing {
    private LineMixing() {}

    /**
     * Turns two lines into each other. The first one's result goes to {@code turned}.
     *
     * @param rotation the cosine and sine where {@code along} is 0, and then where it is 1
     */
    static void rotate(
            float[] a,
            float[] b,
            float[] turned,
            double[] rotation,
            double aGain,
            double bGain,
            float[] along,
            int from,
            int to) {
        double cosineChange = rotation[2] - rotation[0];
        double sineChange = rotation[3] - rotation[1];
        blend(
                a,
                aGain * rotation[0],
                aGain * cosineChange,
                b,
                -bGain * rotation[1],
                -bGain * sineChange,
                along,
                turned,
                from,
                to);
        blend(
                a,
                aGain * rotation[1],
                aGain * sineChange,
                b,
                bGain * rotation[0],
                bGain * cosineChange,
                along,
                b,
                from,
                to);
    }

    private static void blend(
            float[] a,
            double aGain,
            double aChange,
            float[] b,
            double bGain,
            double bChange,
            float[] along,
            float[] into,
            int from,
            int to) {
        float aStart = (float) aGain;
        float aSlope = (float) aChange;
        float bStart = (float) bGain;
        float bSlope = (float) bChange;
        for (int i = from; i < to; i++) {
            into[i] = (aStart + aSlope * along[i]) * a[i] + (bStart + bSlope * along[i]) * b[i];
        }
    }

    /** As {@link #rotate}, along the circle and not its chord. In floats the rounding would add up in a frozen room. */
    static void rotateExactly(
            float[] a, float[] b, double[] rotation, double aGain, double bGain, float[] along, int from, int to) {
        double cosine = rotation[0];
        double sine = rotation[1];
        double cosineChange = rotation[2] - cosine;
        double sineChange = rotation[3] - sine;
        for (int i = from; i < to; i++) {
            double c = cosine + cosineChange * along[i];
            double s = sine + sineChange * along[i];
            double scale = 1 / Math.sqrt(c * c + s * s);
            double x = scale * aGain * a[i];
            double y = scale * bGain * b[i];
            a[i] = (float) (c * x - s * y);
            b[i] = (float) (s * x + c * y);
        }
    }

    static void mixFours(float[] a, float[] b, float[] c, float[] d, int from, int to) {
        for (int i = from; i < to; i++) {
            float sum = a[i] + b[i];
            float difference = a[i] - b[i];
            float otherSum = c[i] + d[i];
            float otherDifference = c[i] - d[i];
            a[i] = sum + otherSum;
            b[i] = difference + otherDifference;
            c[i] = sum - otherSum;
            d[i] = difference - otherDifference;
        }
    }

    static void mixAndFeed(float[] a, float[] b, float[] one, float[] other, float sign, int from, int to) {
        for (int i = from; i < to; i++) {
            float x = a[i];
            float y = b[i];
            a[i] = x + y + sign * one[i];
            b[i] = x - y + other[i];
        }
    }

    /** Each line's run begins at its offset. To copy them first, so that the sums vectorize, takes longer. */
    static void listen(float[][] lines, int[] offsets, float[] sum, double[] heard, int from, int to) {
        float[] a = lines[0];
        float[] b = lines[1];
        float[] c = lines[2];
        float[] d = lines[3];
        int atA = offsets[0];
        int atB = offsets[1];
        int atC = offsets[2];
        int atD = offsets[3];
        for (int i = from; i < to; i++) {
            sum[i] = (a[atA + i] - b[atB + i]) + (c[atC + i] - d[atD + i]);
        }
        a = lines[4];
        b = lines[5];
        c = lines[6];
        d = lines[7];
        atA = offsets[4];
        atB = offsets[5];
        atC = offsets[6];
        atD = offsets[7];
        for (int i = from; i < to; i++) {
            heard[i] = sum[i] + ((a[atA + i] + b[atB + i]) - (c[atC + i] + d[atD + i]));
        }
    }
}
