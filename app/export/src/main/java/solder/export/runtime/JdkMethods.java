package solder.export.runtime;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import solder.dsp.scan.Scans;
import solder.export.ir.Layout;

/** Our own versions of the JDK's static methods that a node may call, so that none of the JDK's code is exported. */
@SuppressWarnings("UnusedMethod") // The translator finds them by name.
public final class JdkMethods {

    private JdkMethods() {}

    public static boolean standsInFor(Class<?> type) {
        return List.of(
                        Math.class,
                        StrictMath.class,
                        Double.class,
                        Float.class,
                        Integer.class,
                        Arrays.class,
                        System.class,
                        Objects.class,
                        Scans.class)
                .contains(type);
    }

    static int min(int a, int b) {
        return a < b ? a : b;
    }

    static long min(long a, long b) {
        return a < b ? a : b;
    }

    static int max(int a, int b) {
        return a > b ? a : b;
    }

    static long max(long a, long b) {
        return a > b ? a : b;
    }

    static int abs(int a) {
        return a < 0 ? -a : a;
    }

    static long abs(long a) {
        return a < 0 ? -a : a;
    }

    static double signum(double a) {
        return a > 0 ? 1 : a < 0 ? -1 : a;
    }

    static float signum(float a) {
        return a > 0 ? 1 : a < 0 ? -1 : a;
    }

    static long round(double a) {
        double below = Math.floor(a);
        return (long) (a - below >= 0.5 ? below + 1 : below);
    }

    static int round(float a) {
        return (int) Math.floor(a + 0.5);
    }

    static double toRadians(double degrees) {
        return degrees * (Math.PI / 180);
    }

    static double toDegrees(double radians) {
        return radians * (180 / Math.PI);
    }

    static int floorMod(int a, int b) {
        int rest = a % b;
        return rest != 0 && (rest ^ b) < 0 ? rest + b : rest;
    }

    static long floorMod(long a, long b) {
        long rest = a % b;
        return rest != 0 && (rest ^ b) < 0 ? rest + b : rest;
    }

    static int floorMod(long a, int b) {
        return (int) floorMod(a, (long) b);
    }

    static int floorDiv(int a, int b) {
        return a / b - (floorMod(a, b) == a % b ? 0 : 1);
    }

    static boolean isNaN(double a) {
        return !(Math.abs(a) <= Double.POSITIVE_INFINITY);
    }

    static boolean isNaN(float a) {
        return isNaN((double) a);
    }

    static boolean isFinite(double a) {
        return Math.abs(a) <= Double.MAX_VALUE;
    }

    static boolean isFinite(float a) {
        return isFinite((double) a);
    }

    static boolean isInfinite(double a) {
        return Math.abs(a) > Double.MAX_VALUE;
    }

    static int numberOfLeadingZeros(int bits) {
        int zeros = 32;
        for (int rest = bits; rest != 0; rest >>>= 1) {
            zeros--;
        }
        return zeros;
    }

    static int numberOfTrailingZeros(int bits) {
        return 32 - numberOfLeadingZeros(~bits & (bits - 1));
    }

    static int highestOneBit(int bits) {
        return bits & (Integer.MIN_VALUE >>> numberOfLeadingZeros(bits));
    }

    static Object requireNonNull(@Nullable Object object) {
        if (object == null) {
            throw new NullPointerException();
        }
        return object;
    }

    /** Stands in for {@link Scans#magnitude}. */
    static double magnitude(double[] samples, int from, int to) {
        return distance(samples, from, to, 0);
    }

    /** Stands in for {@link Scans#isLevel}. */
    static boolean isLevel(double[] samples, int frames) {
        return distance(samples, 0, frames, samples[0]) == 0;
    }

    private static double distance(double[] samples, int from, int to, double level) {
        if (from < 0 || to > samples.length) {
            throw new IndexOutOfBoundsException();
        }
        return Machine.distance(
                Machine.addressOf(samples) + Layout.ELEMENTS_OFFSET + Double.BYTES * from, to - from, level);
    }

    static void fill(double[] array, double value) {
        fill(array, 0, array.length, value);
    }

    static void fill(double[] array, int from, int to, double value) {
        for (int i = from; i < to; i++) {
            array[i] = value;
        }
    }

    static void fill(float[] array, float value) {
        fill(array, 0, array.length, value);
    }

    static void fill(float[] array, int from, int to, float value) {
        for (int i = from; i < to; i++) {
            array[i] = value;
        }
    }

    static void fill(int[] array, int value) {
        fill(array, 0, array.length, value);
    }

    static void fill(int[] array, int from, int to, int value) {
        for (int i = from; i < to; i++) {
            array[i] = value;
        }
    }

    static void fill(long[] array, long value) {
        for (int i = 0; i < array.length; i++) {
            array[i] = value;
        }
    }

    static void fill(boolean[] array, boolean value) {
        for (int i = 0; i < array.length; i++) {
            array[i] = value;
        }
    }

    static void arraycopy(Object source, int from, Object target, int to, int count) {
        int sourceAddress = Machine.addressOf(source);
        int targetAddress = Machine.addressOf(target);
        int log2Bytes = Machine.intAt(sourceAddress);
        if ((from | to | count) < 0
                || log2Bytes != Machine.intAt(targetAddress)
                || count > Machine.intAt(sourceAddress + Layout.LENGTH_OFFSET) - from
                || count > Machine.intAt(targetAddress + Layout.LENGTH_OFFSET) - to) {
            throw new IndexOutOfBoundsException();
        }
        Machine.copyBytes(
                targetAddress + Layout.ELEMENTS_OFFSET + (to << log2Bytes),
                sourceAddress + Layout.ELEMENTS_OFFSET + (from << log2Bytes),
                count << log2Bytes);
    }
}
