package solder.dsp.spectral;

/**
 * Weakens a frame's gains where they would raise a burst. Gains that keep the power can still put all of it into the
 * instant at which a tone starts or stops, and only the wave shows that.
 */
final class BurstGuard {
    /** Of the highest sample in the frame. */
    private static final double MOST_PEAK = 1.25;
    /** A filter rings on into the ends of a frame, which have no weight of their own. */
    private static final double RINGING = 0.02;

    private final ShortTimeTransform transform;
    private final double[] spectrum;
    private final double[] filtered;

    BurstGuard(ShortTimeTransform transform) {
        this.transform = transform;
        spectrum = new double[transform.size];
        filtered = new double[transform.windowFrames];
    }

    /** @param frames the wave of each of the spectra */
    void restrain(double[] gains, double[][] spectra, double[][] frames) {
        double peak = 0;
        for (int channel = 0; channel < spectra.length; channel++) {
            for (double sample : frames[channel]) {
                // A branch, seldom taken, is quicker here than Math.max.
                if (Math.abs(sample) > peak) {
                    peak = Math.abs(sample);
                }
            }
        }
        double share = 1;
        for (int channel = 0; channel < spectra.length; channel++) {
            System.arraycopy(spectra[channel], 0, spectrum, 0, spectrum.length);
            transform.scale(spectrum, gains);
            transform.invert(spectrum, filtered);
            share = Math.min(share, shareThatFits(frames[channel], MOST_PEAK * peak));
        }
        for (int bin = 0; bin < gains.length && share < 1; bin++) {
            gains[bin] = 1 + share * (gains[bin] - 1);
        }
    }

    /** How far the wave may go from plain to filtered. */
    private double shareThatFits(double[] plain, double ceiling) {
        double share = 1;
        for (int i = 0; i < filtered.length; i++) {
            double to = filtered[i] * transform.synthesisWindow(i);
            double limit = ceiling * (transform.weight(i) + RINGING);
            if (Math.abs(to) > limit) {
                double from = plain[i] * transform.weight(i);
                share = Math.min(share, (Math.copySign(limit, to) - from) / (to - from));
            }
        }
        return share;
    }
}
