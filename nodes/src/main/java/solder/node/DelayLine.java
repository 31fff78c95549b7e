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

    /**
     * What {@link #interpolated(double)} would give at each frame, if the line were written in between. It stops at the
     * first frame that needs such a sample, and returns that.
     *
     * @param frames the delays, of which the first must be 2 or more
     * @param still whether they are all the same
     */
    public int interpolated(double[] frames, boolean still, double[] into, int from, int to) {
        int at = from;
        while (at < to) {
            int whole = (int) frames[at];
            int end = Math.min(to, from + whole - 1);
            if (end <= at) {
                break;
            } else if (still && frames[at] == whole) {
                read(whole, into, from, end);
                return end;
            }
            at = sweep(whole - (at - from), frames, still, into, at, end);
        }
        return at;
    }

    /** For as long as the delay's whole part stays the same, each frame needs one new point. */
    private int sweep(int age, double[] frames, boolean still, double[] into, int from, int to) {
        double whole = Math.floor(frames[from]);
        double first = frames[from] - whole;
        double near = tap(age);
        double far = tap(age + 1);
        double slope = far - near;
        double farBend = (tap(age + 2) - far) - slope;
        // Positive doubles are in the order of their bits, and the processor's integer half is idle.
        long leastBits = Double.doubleToRawLongBits(whole);
        long nextBits = Double.doubleToRawLongBits(whole + 1);
        int newestAge = age - 1 + from;
        for (int i = from; i < to; i++) {
            long bits = Double.doubleToRawLongBits(frames[i]);
            if (!still && (bits < leastBits || bits >= nextBits)) {
                return i;
            }
            double newest = tap(newestAge - i);
            double newSlope = near - newest;
            double bend = slope - newSlope;
            into[i] = cubic(near, slope, bend, farBend, still ? first : frames[i] - whole);
            near = newest;
            slope = newSlope;
            farBend = bend;
        }
        return to;
    }

    /** Copies {@link #tap} at {@code frames}, and then the newer samples in their order. */
    private void read(int frames, double[] into, int from, int to) {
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
        double slope = far - near;
        return cubic(near, slope, slope - (near - tap(whole - 1)), (tap(whole + 2) - far) - slope, t);
    }

    /** {@link #lagrange} from the first difference after y0, and the second differences at y0 and at y1. */
    private static double cubic(double y0, double slope, double bend, double nextBend, double t) {
        double curve = FastMath.mulAdd(t, nextBend - bend, FastMath.mulAdd(2, bend, nextBend));
        return FastMath.mulAdd(t, FastMath.mulAdd(FastMath.mulAdd(t, 1.0 / 6, -1.0 / 6), curve, slope), y0);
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
