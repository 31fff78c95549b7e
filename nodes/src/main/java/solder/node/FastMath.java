package solder.node;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** Elementary functions good to about nine digits. Those without branches or tables vectorize. */
public final class FastMath {
    /** How far from 0 the argument of {@link #expNear} may be. */
    public static final double EXP_NEAR_LIMIT = 16.2;

    public static final double NEPERS_PER_DB = Math.log(10) / 20;

    private static final boolean FUSED = hasFusedMultiplyAdd();
    private static final double LN2 = Math.log(2);
    private static final int TABLE_BITS = 7;
    private static final int TABLE_SIZE = 1 << TABLE_BITS;
    /** Adding this to a small number leaves the nearest integer in the low bits of the sum. */
    private static final double ROUNDER = 0x1.8p52;

    private static final long[] POWER_BITS = new long[TABLE_SIZE];
    private static final double[] RECIPROCALS = new double[TABLE_SIZE];
    private static final double[] LOGARITHMS = new double[TABLE_SIZE];

    static {
        for (int i = 0; i < TABLE_SIZE; i++) {
            POWER_BITS[i] = Double.doubleToRawLongBits(StrictMath.pow(2, (double) i / TABLE_SIZE));
            double centre = 1 + (i + 0.5) / TABLE_SIZE;
            RECIPROCALS[i] = 1 / centre;
            LOGARITHMS[i] = StrictMath.log(centre);
        }
    }

    private FastMath() {}

    /** Without the instruction, {@link Math#fma} goes through BigDecimal: it allocates and is 1000 times slower. */
    private static boolean hasFusedMultiplyAdd() {
        try {
            HotSpotDiagnosticMXBean vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            return vm != null && Boolean.parseBoolean(vm.getVMOption("UseFMA").getValue());
        } catch (IllegalArgumentException | LinkageError notHotSpot) {
            return false;
        }
    }

    /** a·b + c, in one instruction where the processor has it. */
    public static double mulAdd(double a, double b, double c) {
        return FUSED ? Math.fma(a, b, c) : a * b + c;
    }

    public static double clamp(double x, double min, double max) {
        return Math.max(min, Math.min(max, x));
    }

    /** tan(π·u) for |u| &lt; 0.5, to a relative error of 5e-10 right up to the pole. */
    public static double tanPi(double u) {
        return tanPiNumerator(u) / tanPiDenominator(u);
    }

    /** The top of {@link #tanPi}'s fraction, for callers that can fold its division into one of their own. */
    public static double tanPiNumerator(double u) {
        double z = u * u;
        return u * mulAdd(mulAdd(0.15904528967586545, z, -0.9442917554948613), z, 0.7853981630499548);
    }

    public static double tanPiDenominator(double u) {
        double z = u * u;
        return (0.25 - z) * mulAdd(mulAdd(0.02458773866251223, z, -0.49217781965017504), z, 1);
    }

    /** A triangle wave of period 1 that starts at 0 and rises. */
    public static double triangle(double cycles) {
        double fromPeak = cycles - 0.25;
        return mulAdd(-4, Math.abs(fromPeak - Math.rint(fromPeak)), 1);
    }

    /** sin(2π·cycles), to 2e-11, and exact at its zeros and peaks. */
    public static double sinCycles(double cycles) {
        double t = triangle(cycles);
        double z = t * t;
        double p = mulAdd(3.4156106208925978e-06, z, -0.00015679508394137161);
        p = mulAdd(mulAdd(mulAdd(p, z, 0.004524819329245382), z, -0.07516776568091012), z, 0.5707963266061052);
        return mulAdd(t * (1 - z), p, t);
    }

    /** e^x within ±{@link #EXP_NEAR_LIMIT}, to a relative error of 1e-9: a series for x/64, squared six times. */
    public static double expNear(double x) {
        double r = x * (1.0 / 64);
        double p = mulAdd(mulAdd(mulAdd(1.0 / 40320, r, 1.0 / 5040), r, 1.0 / 720), r, 1.0 / 120);
        p = mulAdd(mulAdd(mulAdd(mulAdd(mulAdd(p, r, 1.0 / 24), r, 1.0 / 6), r, 0.5), r, 1), r, 1);
        p *= p;
        p *= p;
        p *= p;
        p *= p;
        p *= p;
        return p * p;
    }

    /** e^x for any x, to a relative error of 1e-11. Has a table, so it suits recursions better than vector loops. */
    public static double exp(double x) {
        if (!(Math.abs(x) < 700)) {
            return Math.exp(x);
        }
        double shifted = mulAdd(x, TABLE_SIZE / LN2, ROUNDER);
        long steps = Double.doubleToRawLongBits(shifted);
        double r = mulAdd(shifted - ROUNDER, -LN2 / TABLE_SIZE, x);
        double scale =
                Double.longBitsToDouble(POWER_BITS[(int) steps & (TABLE_SIZE - 1)] + (steps >> TABLE_BITS << 52));
        return scale * mulAdd(r * r, mulAdd(r, 1.0 / 6, 0.5), 1 + r);
    }

    /** ln x for a positive, normal x, to an absolute error of 1e-10. */
    public static double log(double x) {
        long bits = Double.doubleToRawLongBits(x);
        int index = (int) (bits >>> (52 - TABLE_BITS)) & (TABLE_SIZE - 1);
        double mantissa = Double.longBitsToDouble((bits & 0xf_ffff_ffff_ffffL) | 0x3ff0_0000_0000_0000L);
        double r = mulAdd(mantissa, RECIPROCALS[index], -1);
        double whole = mulAdd((int) (bits >>> 52) - 1023, LN2, LOGARITHMS[index]);
        return mulAdd(r * r, mulAdd(r, 1.0 / 3, -0.5), whole + r);
    }

    /** tanh x, to an absolute error of 1e-11 and a relative error of 1e-8. */
    public static double tanh(double x) {
        if (Math.abs(x) < 0.01) {
            return x * mulAdd(x * x, -1.0 / 3, 1) + x * x * x * x * x * (2.0 / 15);
        }
        return 1 - 2 / (exp(2 * x) + 1);
    }

    /** atan x, to a relative error of 2e-10: the angle is halved, which brings it within reach of a polynomial. */
    public static double atan(double x) {
        double t = x / (1 + Math.sqrt(mulAdd(x, x, 1)));
        double z = t * t;
        double p = mulAdd(
                mulAdd(mulAdd(-0.0013609945173561982, z, 0.009654455337395661), z, -0.032110320630466704),
                z,
                0.06826684487769046);
        p = mulAdd(
                mulAdd(mulAdd(mulAdd(p, z, -0.108430615737958), z, 0.14484568217701188), z, -0.1795810207288131),
                z,
                0.2218596956918515);
        return t
                * mulAdd(
                        mulAdd(
                                mulAdd(mulAdd(p, z, -0.28567896841688195), z, 0.39999819913985085),
                                z,
                                -0.6666666303639487),
                        z,
                        1.9999999998780245);
    }

    /** The amplitude ratio for a level within ±140 dB. */
    public static double fromDb(double db) {
        return expNear(db * NEPERS_PER_DB);
    }

    /** The level of a positive amplitude. */
    public static double toDb(double amplitude) {
        return log(amplitude) * (1 / NEPERS_PER_DB);
    }
}
