package solder.dsp.level;

import java.util.Arrays;
import solder.dsp.filter.Kaiser;
import solder.node.Circuit;
import solder.node.Formula;
import solder.node.Memory;
import solder.node.Signal;

/**
 * The greatest magnitude of the continuous wave within a frame either side of each sample. The wave is rebuilt at four
 * times the rate, and a parabola finds the top between those points: within 0.05 dB up to 0.45 of the rate.
 */
public final class TruePeak implements Memory, Formula.Of1 {
    public static final int LATENCY_FRAMES = 32;

    private static final int TAPS = 2 * LATENCY_FRAMES;
    private static final double[][] PHASES = new double[3][TAPS];

    static {
        for (int phase = 0; phase < PHASES.length; phase++) {
            for (int age = 0; age < TAPS; age++) {
                PHASES[phase][age] = Kaiser.sinc(LATENCY_FRAMES - age - (phase + 1) / 4.0, LATENCY_FRAMES, 0.5, 6);
            }
        }
    }

    /** Stored twice in a row, so that a window on it never wraps. */
    private final double[] history = new double[2 * TAPS];

    private int newest;
    private double lastPoint;
    private double lastPeak;
    private int zeros;

    public static Signal of(Circuit c, Signal signal) {
        return c.remember(2L * TAPS * Double.BYTES, TruePeak::new, signal);
    }

    @Override
    public double at(double sample) {
        newest = (newest == 0 ? TAPS : newest) - 1;
        history[newest] = sample;
        zeros = sample == 0 ? Math.min(2 * TAPS, zeros + 1) : 0;
        history[newest + TAPS] = sample;
        double quarter = 0;
        double half = 0;
        double threeQuarters = 0;
        for (int age = 0; age < TAPS; age++) {
            double x = history[newest + age];
            quarter += x * PHASES[0][age];
            half += x * PHASES[1][age];
            threeQuarters += x * PHASES[2][age];
        }
        double start = history[newest + LATENCY_FRAMES];
        double end = history[newest + LATENCY_FRAMES - 1];
        double peak = Math.max(
                Math.max(top(lastPoint, start, quarter), top(start, quarter, half)),
                Math.max(top(quarter, half, threeQuarters), top(half, threeQuarters, end)));
        double around = Math.max(peak, lastPeak);
        lastPoint = threeQuarters;
        lastPeak = peak;
        return around;
    }

    private static double top(double before, double middle, double after) {
        double bend = 2 * middle - before - after;
        double slope = after - before;
        boolean isCrest = bend * middle > 0 && Math.abs(slope) <= Math.abs(bend);
        return Math.abs(isCrest ? middle + slope * slope / (8 * bend) : middle);
    }

    @Override
    public boolean isSilent() {
        return zeros == 2 * TAPS;
    }

    @Override
    public void reset() {
        Arrays.fill(history, 0);
        lastPoint = 0;
        lastPeak = 0;
    }
}
