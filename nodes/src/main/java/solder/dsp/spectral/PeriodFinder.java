package solder.dsp.spectral;

import java.util.Arrays;
import solder.node.Formula;
import solder.node.Memory;
import solder.node.RealFft;

/** Finds a sound's period by its normalized autocorrelation (McLeod and Wyvill, 2005), and so needs no fundamental. */
public final class PeriodFinder implements Memory, Formula.Of1 {
    private static final double LOWEST_HZ = 39;
    private static final double HIGHEST_HZ = 2150;
    /** The period is the first peak that is nearly the highest. */
    private static final double NEARLY = 0.93;
    /** Less clear than this, and the last pitch stands. */
    private static final double LEAST_CLARITY = 0.6;

    /** A band of noise, or a ringing formant, repeats for a few cycles. A note must last for this many, or this long. */
    private static final int LASTING_PERIODS = 4;

    private static final double LASTING_SECONDS = 0.006;
    /** Clarity that falls faster than this in a hop is a note leaving the window, and what is left of it reads sharp. */
    private static final double FADING = 0.93;
    /** Two pitches within this ratio are one note. */
    private static final double SAME_NOTE = 1.12;

    private static final double HOP_SECONDS = 0.01067;
    private static final double SILENCE = 1e-10;

    private final RealFft fft;
    private final int sampleRateHz;
    private final int longestLag;
    private final int hopFrames;
    private final double[] ring;
    private final double[] window;
    private final double[] likeness;
    private int next;
    private int framesUntilAnalysis;
    private double hertz;
    /** What the latest analysis found, or 0. */
    private double candidateHz;

    private double clarity;

    public PeriodFinder(int sampleRateHz) {
        this.sampleRateHz = sampleRateHz;
        longestLag = (int) (sampleRateHz / LOWEST_HZ);
        hopFrames = (int) (HOP_SECONDS * sampleRateHz);
        ring = new double[23 * longestLag / 10];
        window = new double[ring.length];
        fft = new RealFft(2 * Integer.highestOneBit(ring.length + longestLag + 2));
        likeness = new double[fft.size()];
        reset();
    }

    public static long bytes(int sampleRateHz) {
        return (long) (16 * Double.BYTES * sampleRateHz / LOWEST_HZ);
    }

    @Override
    public double at(double sample) {
        ring[next] = sample;
        next = next + 1 == ring.length ? 0 : next + 1;
        if (--framesUntilAnalysis == 0) {
            framesUntilAnalysis = hopFrames;
            analyse();
        }
        return hertz;
    }

    private void analyse() {
        double leastClarity = Math.max(LEAST_CLARITY, FADING * clarity);
        int lag = correlate() ? periodPeak() : 0;
        double period = lag == 0 ? 0 : refined(lag + offsetAt(lag));
        clarity = lag == 0 ? 0 : Math.min(1, Math.min(heightAt(lag), lastingLikeness(period)));
        double foundHz = clarity < leastClarity ? 0 : sampleRateHz / period;
        // A leap must be found twice running, since what is found as a sound ends would be held.
        if (foundHz > 0 && (isSameNote(foundHz, hertz) || isSameNote(foundHz, candidateHz))) {
            hertz = foundHz;
        }
        candidateHz = foundHz;
    }

    private static boolean isSameNote(double oneHz, double otherHz) {
        return Math.max(oneHz, otherHz) < SAME_NOTE * Math.min(oneHz, otherHz);
    }

    /** The least likeness after any number of periods that a note must last. */
    private double lastingLikeness(double period) {
        double least = 1;
        for (int count = 2; count <= LASTING_PERIODS && count * period < LASTING_SECONDS * sampleRateHz; count++) {
            int near = (int) (count * period + 0.5);
            double height = Math.max(heightAt(near), Math.max(heightAt(near - 1), heightAt(near + 1)));
            least = Math.min(least, Math.max(height, likeness[near]));
        }
        return Math.max(0, least);
    }

    /** 0 if there is none. */
    private int periodPeak() {
        int first = 1;
        while (first < longestLag && likeness[first] > 0) {
            first++;
        }
        first = Math.max(first, Math.max(2, (int) (sampleRateHz / HIGHEST_HZ)));
        double highest = 0;
        for (int lag = first; lag < longestLag; lag++) {
            highest = Math.max(highest, heightAt(lag));
        }
        for (int lag = first; lag < longestLag && highest > 0; lag++) {
            if (heightAt(lag) >= NEARLY * highest) {
                return lag;
            }
        }
        return 0;
    }

    /** Returns whether there is any sound. */
    private boolean correlate() {
        System.arraycopy(ring, next, window, 0, ring.length - next);
        System.arraycopy(ring, 0, window, ring.length - next, next);
        System.arraycopy(window, 0, likeness, 0, window.length);
        Arrays.fill(likeness, window.length, likeness.length, 0);
        fft.forward(likeness);
        likeness[0] *= likeness[0];
        likeness[1] *= likeness[1];
        for (int i = 2; i < likeness.length; i += 2) {
            likeness[i] = likeness[i] * likeness[i] + likeness[i + 1] * likeness[i + 1];
            likeness[i + 1] = 0;
        }
        fft.inverse(likeness);
        double whole = likeness[0];
        double energy = whole;
        for (int lag = 0; lag <= longestLag; lag++) {
            likeness[lag] /= Math.max(energy, 1e-6 * whole) + 1e-300;
            double last = window[window.length - 1 - lag];
            energy -= 0.5 * (window[lag] * window[lag] + last * last);
        }
        return whole > SILENCE * window.length;
    }

    /** 0 unless there is a peak here. */
    private double heightAt(int lag) {
        boolean isPeak = likeness[lag] > likeness[lag - 1] && likeness[lag] >= likeness[lag + 1];
        return isPeak ? likeness[lag] + 0.25 * offsetAt(lag) * (likeness[lag + 1] - likeness[lag - 1]) : 0;
    }

    private double offsetAt(int peak) {
        return 0.5
                * (likeness[peak + 1] - likeness[peak - 1])
                / (2 * likeness[peak] - likeness[peak - 1] - likeness[peak + 1]);
    }

    /** A short period is measured again over several, which divides the error. */
    private double refined(double period) {
        double best = period;
        for (int multiple = 2; multiple * best < longestLag / 2.0; multiple *= 2) {
            int near = (int) (multiple * best + 0.5);
            for (int lag = near - 1; lag <= near + 1; lag++) {
                best = heightAt(lag) > LEAST_CLARITY ? (lag + offsetAt(lag)) / multiple : best;
            }
        }
        return best;
    }

    /** How clear the pitch is, from 0 to 1. */
    @Override
    public double extra(int index) {
        return clarity;
    }

    @Override
    public void reset() {
        Arrays.fill(ring, 0);
        framesUntilAnalysis = hopFrames;
        candidateHz = 0;
        hertz = 0;
        clarity = 0;
    }
}
