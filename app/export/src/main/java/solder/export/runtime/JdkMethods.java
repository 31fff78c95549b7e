package solder.export.runtime;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import solder.export.ir.Layout;
import solder.node.Magnitude;

/** Our own versions of the JDK's static methods that a node may call, so that none of the JDK's code is exported. */
@SuppressWarnings("UnusedMethod") // The translator finds them by name.
public final class JdkMethods {
    /** How many elements are compared at once. */
    private static final int STRIDE = 16;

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
                        Magnitude.class)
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

    static int mismatch(double[] a, int aFrom, int aTo, double[] b, int bFrom, int bTo) {
        int length = Math.min(aTo - aFrom, bTo - bFrom);
        int same = 0;
        while (same + STRIDE <= length && areSame(a, aFrom + same, b, bFrom + same)) {
            same += STRIDE;
        }
        if (same > 0 && same + STRIDE > length && areSame(a, aFrom + length - STRIDE, b, bFrom + length - STRIDE)) {
            same = length;
        }
        for (int i = same; i < length; i++) {
            double x = a[aFrom + i];
            double y = b[bFrom + i];
            if (Double.doubleToRawLongBits(x) != Double.doubleToRawLongBits(y) && !(isNaN(x) && isNaN(y))) {
                return i;
            }
        }
        return aTo - aFrom == bTo - bFrom ? -1 : length;
    }

    private static boolean areSame(double[] a, int aFrom, double[] b, int bFrom) {
        long differing = 0;
        for (int i = 0; i < STRIDE; i++) {
            differing |= Double.doubleToRawLongBits(a[aFrom + i]) ^ Double.doubleToRawLongBits(b[bFrom + i]);
        }
        return differing == 0;
    }

    /** Stands in for {@link Magnitude#of}. The greatest of whole numbers vectorizes in C, where a sum of doubles may not. */
    static double of(double[] samples, int from, int to) {
        int greatest = 0;
        for (int i = from; i < to; i++) {
            greatest = max(greatest, (int) (Double.doubleToRawLongBits(samples[i]) >>> 32) & Integer.MAX_VALUE);
        }
        return Double.longBitsToDouble((long) greatest << 32 | 0xffff_ffffL);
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
