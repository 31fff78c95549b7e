package solder.dsp.spectral;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import solder.dsp.oscillator.Phase;
import solder.node.FastMath;

/**
 * Moves each peak of a spectrum whole, to a multiple of its frequency, and turns it to follow on from the frame before
 * (Laroche and Dolson, 1999). All channels move and turn alike, which keeps the image.
 */
final class PhaseVocoder {
    private static final double KAISER_BETA = 7.5;

    /** An attack within the frame. */
    interface Attack {
        /** Whether the peak at this bin belongs to the attack, and not to a tone that goes on through it. */
        boolean isNew(int bin, double power);

        int framesToCentre();
    }

    final ShortTimeTransform transform;
    final SpectralPeaks peaks;
    /** The share of the frame's power that still fits under half the rate. */
    double keptShare;

    /** By bin of the source: how far the output's phase is ahead of it. */
    private final double[] turnCycles;

    private final double[] shiftBins;
    private final double[] cosines;
    private final double[] sines;
    private final double homingCycles;
    private double ratio;

    PhaseVocoder(ShortTimeTransform transform, int sampleRateHz) {
        homingCycles = Phase.HOMING_HZ * transform.hopFrames / sampleRateHz;
        this.transform = transform;
        peaks = new SpectralPeaks(transform);
        turnCycles = new double[transform.bins];
        shiftBins = new double[peaks.tops.length];
        cosines = new double[peaks.tops.length];
        sines = new double[peaks.tops.length];
    }

    static int windowFrames(double seconds, int sampleRateHz) {
        return 256 * Math.max(1, (int) (seconds * sampleRateHz / 256 + 1e-9));
    }

    /** The padding leaves room to read between bins. */
    static ShortTimeTransform transformFor(int windowFrames) {
        return new ShortTimeTransform(windowFrames, 2 * Integer.highestOneBit(windowFrames * 5 / 4), KAISER_BETA);
    }

    /**
     * Plans one frame, whose {@link #peaks} have been found.
     *
     * @param hopEarlier the source one hop before this frame
     * @param former the source of the frame before, which is the same unless time is stretched
     * @param gainedFrames by how much the transposed sound has run ahead of the source during this hop
     */
    void plan(
            double[][] spectra,
            double[][] hopEarlier,
            double[][] former,
            double pitchRatio,
            double gainedFrames,
            @Nullable Attack onset) {
        ratio = pitchRatio;
        double cyclesPerBin = 1.0 / transform.size;
        double kept = 1e-300;
        double all = 1e-300;
        for (int peak = 0; peak < peaks.count; peak++) {
            int top = peaks.tops[peak];
            boolean fits = top * ratio < transform.bins;
            double bins = fits && top > 1 ? peaks.frequencyBins(top, spectra, hopEarlier) : 0;
            double turn = turnCycles[top] + bins * cyclesPerBin * gainedFrames;
            if (onset != null && onset.isNew(top, peaks.power[top])) {
                // Unturned at the onset, all that is new stays in step there.
                turn = bins * cyclesPerBin * (ratio - 1) * onset.framesToCentre();
            } else if (former != hopEarlier && fits) {
                turn += SpectralPeaks.cyclesBetween(former, hopEarlier, top);
            }
            turn = top > 1 ? turn - Math.rint(turn) : 0;
            Arrays.fill(turnCycles, peaks.starts[peak], peaks.starts[peak + 1], turn);
            shiftBins[peak] = fits ? bins * (ratio - 1) : transform.bins;
            cosines[peak] = FastMath.sinCycles(turn + 0.25);
            sines[peak] = FastMath.sinCycles(turn);
            all += peaks.power[top];
            kept += fits ? peaks.power[top] : 0;
        }
        keptShare = kept / all;
    }

    /** Applies the plan to one channel. */
    void move(double[] source, double[] target) {
        Arrays.fill(target, 0);
        target[0] = ratio == 1 || peaks.tops[0] == 1 ? source[0] : 0;
        target[1] = ratio == 1 ? source[1] : 0;
        for (int peak = 0; peak < peaks.count; peak++) {
            int whole = (int) Math.ceil(shiftBins[peak]);
            double between = whole - shiftBins[peak];
            int edge = between == 0 ? 0 : 2;
            int first = Math.max(Math.max(peaks.starts[peak], 1 - whole), 1 + edge / 2);
            int end = Math.min(Math.min(peaks.starts[peak + 1], transform.bins - whole), transform.bins - edge);
            if (between == 0) {
                moveWhole(source, target, first, end, whole, peak);
            } else {
                moveBetween(source, target, first, end, whole, between, peak);
            }
        }
    }

    private void moveWhole(double[] source, double[] target, int first, int end, int shift, int peak) {
        for (int bin = first; bin < end; bin++) {
            add(target, 2 * (bin + shift), source[2 * bin], source[2 * bin + 1], cosines[peak], sines[peak]);
        }
    }

    /** Reads the cubic through four bins. */
    private void moveBetween(double[] source, double[] target, int first, int end, int shift, double t, int peak) {
        double before = t * (t - 1) * (t - 2) * (-1.0 / 6);
        double near = (t + 1) * (t - 1) * (t - 2) / 2;
        double far = -(t + 1) * t * (t - 2) / 2;
        double after = (t + 1) * t * (t - 1) * (1.0 / 6);
        double cosine = cosines[peak];
        double sine = sines[peak];
        for (int at = 2 * first; at < 2 * end; at += 2) {
            double real = FastMath.mulAdd(before, source[at - 2], near * source[at])
                    + FastMath.mulAdd(far, source[at + 2], after * source[at + 4]);
            double imaginary = FastMath.mulAdd(before, source[at - 1], near * source[at + 1])
                    + FastMath.mulAdd(far, source[at + 3], after * source[at + 5]);
            add(target, at + 2 * shift, real, imaginary, cosine, sine);
        }
    }

    private static void add(double[] target, int at, double real, double imaginary, double cosine, double sine) {
        target[at] += FastMath.mulAdd(real, cosine, -imaginary * sine);
        target[at + 1] += FastMath.mulAdd(real, sine, imaginary * cosine);
    }

    /** Call at each hop while the sound is to be left as it is. It then comes back into phase with its source. */
    void settle() {
        for (int bin = 0; bin < turnCycles.length; bin++) {
            turnCycles[bin] += Phase.towardsHome(turnCycles[bin], homingCycles);
        }
    }

    void reset() {
        Arrays.fill(turnCycles, 0);
    }
}
