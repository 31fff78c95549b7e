package solder.dsp.spectral;

import solder.node.FastMath;

/** The outline of a spectrum, which is where a voice's formants are. */
final class SpectralEnvelope {
    /** Wide enough to bridge the harmonics of a speaking voice. */
    private static final double SMOOTHING_HZ = 70;

    private static final double MOST_POWER_GAIN = 100;
    /** A sound that loses more than this has too few partials to have formants, and is in part left as it is. */
    private static final double MOST_RESTORING = 4;

    private final double[] envelope;
    private final double pole;

    SpectralEnvelope(ShortTimeTransform transform, int sampleRateHz) {
        envelope = new double[transform.bins + 1];
        pole = Math.exp(-(double) sampleRateHz / transform.size / SMOOTHING_HZ);
    }

    /**
     * The gains that give each peak the outline's level at {@code ratio} times its frequency, and keep the total power.
     * A peak's skirts go with it: raised alone, those of a tone that starts or stops would be a loud click.
     */
    void gainsFor(SpectralPeaks peaks, double ratio, double[] gains) {
        double[] power = peaks.power;
        System.arraycopy(power, 0, envelope, 0, envelope.length);
        smooth();
        smooth();
        double before = 1e-300;
        double after = 1e-300;
        for (int peak = 0; peak < peaks.count; peak++) {
            int top = peaks.tops[peak];
            double wanted = envelope[(int) Math.min(envelope.length - 1, top * ratio + 0.5)];
            double gain = Math.min(MOST_POWER_GAIN, wanted / (envelope[top] + 1e-300));
            for (int bin = peaks.starts[peak]; bin < peaks.starts[peak + 1]; bin++) {
                gains[bin] = gain;
                before += power[bin];
                after += power[bin] * gain;
            }
        }
        gains[0] = gains[1];
        gains[gains.length - 1] = gains[gains.length - 2];
        double restoring = Math.min(MOST_RESTORING, before / after);
        double untouched = Math.max(0, 1 - restoring * after / before);
        for (int bin = 0; bin < gains.length; bin++) {
            gains[bin] = Math.sqrt(gains[bin] * restoring + untouched);
        }
    }

    private void smooth() {
        int last = envelope.length - 1;
        follow(last, -1, follow(0, 1, 0));
    }

    /** A one-pole filter along the bins, which are odd in number. In pairs, it waits half as often for its own result. */
    private double follow(int first, int step, double start) {
        double level = FastMath.mulAdd(pole, start, intake(first));
        envelope[first] = level;
        for (int pair = 0; pair < envelope.length / 2; pair++) {
            int bin = first + (2 * pair + 1) * step;
            double near = intake(bin);
            envelope[bin] = FastMath.mulAdd(pole, level, near);
            level = FastMath.mulAdd(pole * pole, level, FastMath.mulAdd(pole, near, intake(bin + step)));
            envelope[bin + step] = level;
        }
        return level;
    }

    /** The offset keeps silence out of the slow, denormal numbers. */
    private double intake(int bin) {
        return FastMath.mulAdd(1 - pole, envelope[bin], 1e-200);
    }
}
