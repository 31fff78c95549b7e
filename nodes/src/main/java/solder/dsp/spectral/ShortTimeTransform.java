package solder.dsp.spectral;

import java.util.Arrays;
import solder.dsp.filter.Kaiser;
import solder.node.RealFft;

/**
 * Frames of a sound to spectra and back, a quarter of a window apart. Frames that are left alone add up to the sound
 * exactly. A spectrum is laid out as {@link RealFft} has it, with its phases taken at the middle of the frame.
 */
public final class ShortTimeTransform {
    /** The two windows' product is Hann's squared, four of which overlap to this. */
    private static final double OVERLAP_GAIN = 1.5;

    public final int windowFrames;
    public final int hopFrames;
    public final int size;
    public final int bins;

    private final RealFft fft;
    private final double kaiserBeta;
    private final double[] analysis;
    private final double[] synthesis;

    /**
     * @param windowFrames a multiple of four, and no more than {@code size}
     * @param kaiserBeta of an analysis window that parts tones more cleanly than Hann's; 0 for Hann's
     */
    public ShortTimeTransform(int windowFrames, int size, double kaiserBeta) {
        this.windowFrames = windowFrames;
        this.size = size;
        this.kaiserBeta = kaiserBeta;
        hopFrames = windowFrames / 4;
        bins = size / 2;
        fft = new RealFft(size);
        analysis = new double[windowFrames];
        synthesis = new double[windowFrames];
    }

    /** The power of two that is nearest to a time. */
    public static int sizeFor(double seconds, int sampleRateHz) {
        return Math.max(64, Integer.highestOneBit((int) (Math.sqrt(2) * seconds * sampleRateHz)));
    }

    /** Call before the first frame. */
    public void prepare() {
        for (int i = 0; i < windowFrames; i++) {
            double hann = 0.5 - 0.5 * Math.cos(2 * Math.PI * i / windowFrames);
            analysis[i] = kaiserBeta == 0 ? hann : Kaiser.window(2.0 * i / windowFrames - 1, kaiserBeta);
            synthesis[i] = i == 0 ? 0 : hann * hann / (OVERLAP_GAIN * analysis[i]);
        }
    }

    public static boolean isSilent(double[] samples) {
        for (double sample : samples) {
            if (sample != 0) {
                return false;
            }
        }
        return true;
    }

    public void analyse(double[] frame, double[] spectrum) {
        if (isSilent(frame)) {
            Arrays.fill(spectrum, 0);
            return;
        }
        int half = windowFrames / 2;
        for (int i = 0; i < half; i++) {
            spectrum[i] = frame[half + i] * analysis[half + i];
            spectrum[size - half + i] = frame[i] * analysis[i];
        }
        Arrays.fill(spectrum, half, size - half, 0);
        fft.forward(spectrum);
    }

    /** Gives the frame before its window. The spectrum is used up. */
    public void invert(double[] spectrum, double[] frame) {
        int half = windowFrames / 2;
        if (!isSilent(spectrum)) {
            fft.inverse(spectrum);
        }
        System.arraycopy(spectrum, size - half, frame, 0, half);
        System.arraycopy(spectrum, 0, frame, half, half);
    }

    public void overlapAdd(double[] frame, double[] sum) {
        for (int i = 0; i < windowFrames; i++) {
            sum[i] += frame[i] * synthesis[i];
        }
    }

    public double analysisWindow(int index) {
        return analysis[index];
    }

    public double synthesisWindow(int index) {
        return synthesis[index];
    }

    /** The share of a sample that one frame supplies. */
    public double weight(int index) {
        return analysis[index] * synthesis[index];
    }

    /** Moves a window's worth of samples on by one hop, and clears the end. */
    public void slide(double[] samples) {
        System.arraycopy(samples, hopFrames, samples, 0, windowFrames - hopFrames);
        Arrays.fill(samples, windowFrames - hopFrames, windowFrames, 0);
    }

    /** Multiplies each of the bins from 0 to {@link #bins}. */
    public void scale(double[] spectrum, double[] gains) {
        spectrum[0] *= gains[0];
        spectrum[1] *= gains[bins];
        for (int bin = 1; bin < bins; bin++) {
            spectrum[2 * bin] *= gains[bin];
            spectrum[2 * bin + 1] *= gains[bin];
        }
    }
}
