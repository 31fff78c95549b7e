package solder.dsp.delay;

import static solder.dsp.delay.FeedbackDelayNetwork.LINES;

import java.util.Arrays;
import solder.dsp.filter.Floats;
import solder.node.FastMath;

/** What each line of a {@link FeedbackDelayNetwork} loses on a pass: in the bass, at 1 kHz and in the treble. */
final class LineDamping {
    private static final double LOW_HZ = 200;
    private static final double HIGH_HZ = 6000;

    /** Each filter's gain is applied after it, with the turn, where it costs nothing. */
    final double[] gains = new double[LINES];

    private final float[] lowGains = new float[LINES];
    private final float[] poles = new float[LINES];
    private final float[] lows = new float[LINES];
    private final float[] dulled = new float[LINES];
    private final int sampleRateHz;
    private final double lowShare;

    LineDamping(int sampleRateHz) {
        this.sampleRateHz = sampleRateHz;
        lowShare = 1 - Math.exp(-2 * Math.PI * LOW_HZ / sampleRateHz);
    }

    /** Each line loses in proportion to its length, so all die together. The decay is exact at 1 kHz. */
    void design(double nepersPerFrame, int[] lineFrames, double damping, double lowDecay) {
        double high = squaredSine(Math.min(HIGH_HZ, 0.4 * sampleRateHz));
        double middle = squaredSine(Math.min(1000, 0.07 * sampleRateHz));
        double speedUp = 1 / (1 - 0.95 * damping) - 1;
        for (int line = 0; line < LINES; line++) {
            double loss = nepersPerFrame * lineFrames[line];
            // A one-pole low-pass loses 1 + slope·sin²(πf/fs) in power. It may take no more at 1 kHz than half of all.
            double slope = Math.min(
                            FastMath.exp(Math.min(20, 2 * loss * speedUp)) - 1,
                            (FastMath.exp(Math.min(20, loss)) - 1) * high / middle)
                    / high;
            double pole = slope / (slope + 2 + 2 * Math.sqrt(slope + 1));
            poles[line] = coefficient(pole);
            double low = FastMath.exp(-loss / lowDecay);
            double atMiddle = FastMath.exp(-loss) * Math.sqrt(1 + slope * middle);
            double leak = 1 / (1 + Math.pow(1000 / LOW_HZ, 2));
            double mid = Math.min(1, Math.sqrt(Math.max(0, atMiddle * atMiddle - leak * low * low) / (1 - leak)));
            double gain = Math.max(mid, Math.max(1e-7 * low, 1e-9)) * (1 - pole) / Math.sqrt(LINES);
            dulled[line] *= (float) (gains[line] / gain);
            gains[line] = gain;
            lowGains[line] = coefficient(lowShare * (low - mid) * (1 - pole) / Math.sqrt(LINES) / gain);
        }
    }

    /** A smaller one would make denormal numbers of a faint tail. */
    private static float coefficient(double exact) {
        return Math.abs(exact) < 1e-12 ? 0 : (float) exact;
    }

    private double squaredSine(double hertz) {
        return Math.pow(FastMath.sinCycles(hertz / (2.0 * sampleRateHz)), 2);
    }

    /** Four lines at once, so that the processor overlaps their recursions. */
    void absorb(float[][] taps, int first, int from, int to) {
        float rest = (float) (1 - lowShare);
        float[] a = taps[first];
        float aLowGain = lowGains[first];
        float aPole = poles[first];
        float aLow = lows[first];
        float aDull = dulled[first];
        float[] b = taps[first + 1];
        float bLowGain = lowGains[first + 1];
        float bPole = poles[first + 1];
        float bLow = lows[first + 1];
        float bDull = dulled[first + 1];
        float[] c = taps[first + 2];
        float cLowGain = lowGains[first + 2];
        float cPole = poles[first + 2];
        float cLow = lows[first + 2];
        float cDull = dulled[first + 2];
        float[] d = taps[first + 3];
        float dLowGain = lowGains[first + 3];
        float dPole = poles[first + 3];
        float dLow = lows[first + 3];
        float dDull = dulled[first + 3];
        for (int i = from; i < to; i++) {
            aLow = Floats.mulAdd(rest, aLow, a[i]);
            aDull = Floats.mulAdd(aPole, aDull, Floats.mulAdd(aLowGain, aLow, a[i]));
            a[i] = aDull;
            bLow = Floats.mulAdd(rest, bLow, b[i]);
            bDull = Floats.mulAdd(bPole, bDull, Floats.mulAdd(bLowGain, bLow, b[i]));
            b[i] = bDull;
            cLow = Floats.mulAdd(rest, cLow, c[i]);
            cDull = Floats.mulAdd(cPole, cDull, Floats.mulAdd(cLowGain, cLow, c[i]));
            c[i] = cDull;
            dLow = Floats.mulAdd(rest, dLow, d[i]);
            dDull = Floats.mulAdd(dPole, dDull, Floats.mulAdd(dLowGain, dLow, d[i]));
            d[i] = dDull;
        }
        lows[first] = aLow;
        dulled[first] = aDull;
        lows[first + 1] = bLow;
        dulled[first + 1] = bDull;
        lows[first + 2] = cLow;
        dulled[first + 2] = cDull;
        lows[first + 3] = dLow;
        dulled[first + 3] = dDull;
    }

    void clear() {
        Arrays.fill(lows, 0);
        Arrays.fill(dulled, 0);
    }
}
