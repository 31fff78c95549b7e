package solder.dsp.spectral;

import java.util.Arrays;
import solder.node.FastMath;

/** The peaks of a spectrum of several channels, each with the bins that slope up to it. */
final class SpectralPeaks {
    /** Summed over the channels. Bins 0 and {@code size / 2} are left at 0. */
    final double[] power;

    int count;
    final int[] tops;
    /** Each peak's first bin, and after the last peak's, the end. */
    final int[] starts;

    private final ShortTimeTransform transform;

    /** How far a bin's phase turns in a hop, and the reciprocal. */
    private final double cyclesPerBin;

    private final double binsPerCycle;

    SpectralPeaks(ShortTimeTransform transform) {
        this.transform = transform;
        cyclesPerBin = (double) transform.hopFrames / transform.size;
        binsPerCycle = 1 / cyclesPerBin;
        power = new double[transform.bins + 1];
        tops = new int[transform.bins / 2 + 1];
        starts = new int[transform.bins / 2 + 2];
    }

    void find(double[][] spectra) {
        int bins = transform.bins;
        Arrays.fill(power, 0);
        for (double[] spectrum : spectra) {
            for (int bin = 1; bin < bins; bin++) {
                power[bin] += spectrum[2 * bin] * spectrum[2 * bin] + spectrum[2 * bin + 1] * spectrum[2 * bin + 1];
            }
        }
        findTops(bins);
    }

    /** It has no branch, since in noise the turns cannot be foreseen. An entry is written over until it is counted. */
    private void findTops(int bins) {
        int found = 0;
        int rose = 1;
        starts[0] = 1;
        long here = Double.doubleToRawLongBits(power[1]);
        for (int bin = 1; bin < bins - 1; bin++) {
            // Powers are in the order of their bits.
            long next = Double.doubleToRawLongBits(power[bin + 1]);
            int rises = (int) ((here - next - 1) >>> 63);
            tops[found] = bin;
            found += rose & ~rises;
            starts[found + rises] = bin + 1;
            rose = rises;
            here = next;
        }
        if (rose == 1 || power[bins - 1] == 0) {
            tops[found++] = bins - 1;
        }
        starts[found] = bins;
        count = found;
    }

    /** A peak's frequency in bins, from how far its phase has turned in one hop, or failing that from its shape. */
    double frequencyBins(int top, double[][] spectra, double[][] hopEarlier) {

        double excess = cyclesBetween(spectra, hopEarlier, top) - top * cyclesPerBin;
        double offset = (excess - Math.rint(excess)) * binsPerCycle;
        if (Math.abs(offset) < 1) {
            return top + offset;
        }
        double bend = 2 * power[top] - power[top - 1] - power[top + 1];
        return top + (bend > 0 ? 0.5 * (power[top + 1] - power[top - 1]) / bend : 0);
    }

    /** How far one spectrum's phase is ahead of another's, within half a cycle. */
    static double cyclesBetween(double[][] ahead, double[][] behind, int bin) {
        double real = 0;
        double imaginary = 0;
        for (int channel = 0; channel < ahead.length; channel++) {
            double[] a = ahead[channel];
            double[] b = behind[channel];
            real += a[2 * bin] * b[2 * bin] + a[2 * bin + 1] * b[2 * bin + 1];
            imaginary += a[2 * bin + 1] * b[2 * bin] - a[2 * bin] * b[2 * bin + 1];
        }
        double eighths =
                FastMath.atan((Math.abs(imaginary) - Math.abs(real)) / (Math.abs(imaginary) + Math.abs(real) + 1e-300));
        double cycles = 0.125 + eighths * (0.5 / Math.PI);
        return Math.copySign(real < 0 ? 0.5 - cycles : cycles, imaginary);
    }
}
