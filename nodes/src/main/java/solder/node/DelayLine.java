package solder.node;

import java.util.Arrays;

/** A ring of past samples. */
public final class DelayLine {

    /** A line of up to this many frames is held in doubles. */
    private static final int SHORT_FRAMES = 1 << 16;

    /** One of the two is empty. Doubles are read over twice as fast, and floats take half the room. Both hold floats.  */
    private final double[] doubles;

    private final float[] floats;

    private int next;

    /** What {@link #next} was after the latest sample that was not 0. */
    private int soundEnd;

    public DelayLine(double longestFrames) {
        int frames = capacity(longestFrames);
        doubles = new double[frames <= SHORT_FRAMES ? frames : 0];
        floats = new float[frames - doubles.length];
        soundEnd = -frames;
    }

    private static int capacity(double longestFrames) {
        return Integer.highestOneBit((int) longestFrames + 3) * 2;
    }

    public static long bytes(double longestFrames) {
        int frames = capacity(longestFrames);
        // A longer line must ask for more, or it would not be grown.
        return (long) frames * (frames <= SHORT_FRAMES ? Double.BYTES : Float.BYTES) + (frames > SHORT_FRAMES ? 1 : 0);
    }

    /** A sample under {@link Memory#SILENT} is stored as 0, so that an echo comes to an end. */
    public void write(double sample) {
        float kept = 0;
        if (!(Math.abs(sample) < Memory.SILENT)) {
            kept = (float) sample;
            soundEnd = next + 1;
        }
        // Masking by the array's own length lets the JIT drop its range check.
        if (doubles.length > 0) {
            doubles[next++ & (doubles.length - 1)] = kept;
        } else {
            floats[next++ & (floats.length - 1)] = kept;
        }
    }

    /** Writes each of these samples, which are fewer than it holds. */
    public void write(double[] samples, int from, int to) {
        int length = doubles.length + floats.length;
        for (int at = from; at < to; ) {
            int place = next & (length - 1);
            int count = Math.min(to - at, length - place);
            if (doubles.length > 0) {
                keep(samples, at, doubles, place, count);
            } else {
                keep(samples, at, floats, place, count);
            }
            next += count;
            at += count;
        }
        int zeros = 0;
        while (zeros < to - from && Math.abs(samples[to - 1 - zeros]) < Memory.SILENT) {
            zeros++;
        }
        soundEnd = zeros < to - from ? next - zeros : soundEnd;
    }

    private static void keep(double[] samples, int from, double[] ring, int place, int count) {
        for (int i = 0; i < count; i++) {
            float kept = kept(samples[from + i]);
            ring[place + i] = kept;
        }
    }

    private static void keep(double[] samples, int from, float[] ring, int place, int count) {
        for (int i = 0; i < count; i++) {
            float kept = kept(samples[from + i]);
            ring[place + i] = kept;
        }
    }

    private static float kept(double sample) {
        return (float) (Math.abs(sample) < Memory.SILENT ? 0 : sample);
    }

    /** Copies {@link #tap} at {@code frames}, and then the newer samples in their order. */
    public void read(int frames, double[] into, int from, int to) {
        int length = doubles.length + floats.length;
        for (int at = from; at < to; ) {
            int place = (next - frames + at - from) & (length - 1);
            int count = Math.min(to - at, length - place);
            if (doubles.length > 0) {
                System.arraycopy(doubles, place, into, at, count);
            } else {
                widen(floats, place, into, at, count);
            }
            at += count;
        }
    }

    private static void widen(float[] ring, int place, double[] into, int from, int count) {
        for (int i = 0; i < count; i++) {
            // Without the sum, the JIT makes each conversion wait for the one before.
            into[from + i] = ring[place + i] + 0f;
        }
    }

    /** Whether all that it holds is 0. */
    public boolean isSilent() {
        int zeros = next - soundEnd;
        return zeros < 0 || zeros >= doubles.length + floats.length;
    }
    /** The sample written {@code frames} writes ago; 1 is the latest. */
    public double tap(int frames) {
        return doubles.length > 0
                ? doubles[(next - frames) & (doubles.length - 1)]
                : floats[(next - frames) & (floats.length - 1)];
    }

    /** As {@link #tap}, for any delay of 1 or more: four-point Lagrange from 2 on, linear before. Never gains. */
    public double interpolated(double frames) {
        int whole = (int) frames;
        double t = frames - Math.floor(frames);
        double near = tap(whole);
        double far = tap(whole + 1);
        if (whole < 2) {
            return near + t * (far - near);
        }
        return innerPair(near, far, t) + outerPair(tap(whole - 1), tap(whole + 2), t);
    }

    /** The nearer points' share of {@link #lagrange}, by weights that the JIT lifts out of a loop in which t is steady. */
    public static double innerPair(double y0, double y1, double t) {
        double middle = FastMath.mulAdd(0.5, t * (t - 1), -1);
        return FastMath.mulAdd(middle * (t - 1), y0, -middle * t * y1);
    }

    /** The rest of it. */
    public static double outerPair(double before, double after, double t) {
        double outer = (1.0 / 6) * (t * (t - 1));
        return FastMath.mulAdd(outer * (2 - t), before, outer * (t + 1) * after);
    }

    /** The cubic through four equally spaced points, at the fraction {@code t} of the way from y0 to y1. */
    public static double lagrange(double before, double y0, double y1, double after, double t) {
        double c1 = y1 - before * (1.0 / 3) - y0 * 0.5 - after * (1.0 / 6);
        double c2 = 0.5 * (before + y1) - y0;
        double c3 = (after - before) * (1.0 / 6) + 0.5 * (y0 - y1);
        return y0 + t * (c1 + t * (c2 + t * c3));
    }

    public void clear() {
        Arrays.fill(doubles, 0);
        Arrays.fill(floats, 0);
        soundEnd = next - doubles.length - floats.length;
    }

    /** Fills this unused line with the contents of one that is no longer. */
    public void copyFrom(DelayLine shorter) {
        if (shorter.doubles.length > 0) {
            for (int age = shorter.doubles.length; age > 0; age--) {
                write(shorter.tap(age));
            }
            return;
        }
        int newer = shorter.next & (shorter.floats.length - 1);
        int older = shorter.floats.length - newer;
        System.arraycopy(shorter.floats, newer, floats, 0, older);
        System.arraycopy(shorter.floats, 0, floats, older, newer);
        next = shorter.floats.length;
        soundEnd = next;
    }
}
