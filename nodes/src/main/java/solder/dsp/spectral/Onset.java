package solder.dsp.spectral;

import java.util.Arrays;
import solder.dsp.resample.SincInterpolator;
import solder.node.FastMath;

/**
 * One attack on its way through the pitch shifter. Whatever is louder than it was before the attack is new. The new
 * part is kept out of the frames until just after the attack, and is played meanwhile by plain resampling, which smears
 * nothing.
 */
final class Onset implements PhaseVocoder.Attack {
    /** Before the attack: room for the interpolator. */
    private static final int LEAD_FRAMES = 256;

    private static final int RISE_FRAMES = 16;
    /** A steady tone may grow by this much in power and still count as old. */
    private static final double TOLERANCE = 2;

    private final ShortTimeTransform transform;
    private final SincInterpolator interpolator = SincInterpolator.brief();
    private final double[] oldPower;
    private final float[][] newPart;
    private final double[] pair = new double[2];

    /** Where it is in the present frame. */
    int index;

    private double ratio = 1;
    private int resampledFrames;

    Onset(ShortTimeTransform transform, int channels) {
        this.transform = transform;
        oldPower = new double[transform.bins + 1];
        newPart = new float[channels][2 * LEAD_FRAMES + transform.windowFrames / 2];
        forget();
    }

    void forget() {
        index = -transform.windowFrames;
    }

    void begin(int frameIndex, double[] powerBefore, double pitchRatio) {
        index = frameIndex;
        ratio = pitchRatio;
        // Resampling upwards reads ahead, where the frames are not all in yet.
        resampledFrames = (int) (transform.windowFrames * Math.min(0.22, 0.18 / Math.abs(ratio - 1)));
        for (int bin = 0; bin < oldPower.length; bin++) {
            oldPower[bin] = TOLERANCE * powerBefore[bin];
        }
        for (float[] channel : newPart) {
            Arrays.fill(channel, 0);
        }
    }

    /** Call at each hop. */
    void advance() {
        index = Math.max(index - transform.hopFrames, -transform.windowFrames);
    }

    boolean isInFrame() {
        return index + resampledFrames > 0;
    }

    @Override
    public int framesToCentre() {
        return transform.windowFrames / 2 - index;
    }

    @Override
    public boolean isNew(int bin, double power) {
        return framesToCentre() <= transform.hopFrames && power > TOLERANCE * oldPower[bin];
    }

    /** The share of each bin's amplitude that was there before. */
    void oldShares(double[] power, double[] shares) {
        for (int bin = 0; bin < shares.length; bin++) {
            shares[bin] = Math.sqrt(Math.min(1, oldPower[bin] / (power[bin] + 1e-300)));
        }
    }

    /** Overlaps a frame of the new part, before any transposition. */
    void collect(int channel, double[] frame) {
        float[] part = newPart[channel];
        int first = index - LEAD_FRAMES;
        int end = Math.min(frame.length, first + part.length);
        for (int i = Math.max(0, first); i < end; i++) {
            part[i - first] += (float) (frame[i] * transform.synthesisWindow(i));
        }
    }

    /** Puts the old part alone in place of the whole, up to where the resampling ends. */
    void holdBack(double[] whole, double[] old) {
        int end = Math.min(whole.length, index + resampledFrames);
        int fading = Math.max(0, Math.min(end, index + resampledFrames / 2));
        System.arraycopy(old, 0, whole, 0, fading);
        for (int i = fading; i < end; i++) {
            whole[i] += resampledShare(i - index) * (old[i] - whole[i]);
        }
    }

    private double resampledShare(int framesAfter) {
        double fall = FastMath.clamp(2.0 * framesAfter / resampledFrames - 1, 0, 1);
        return 1 - fall * fall * (3 - 2 * fall);
    }

    /** Adds the resampled attack to the hop that is about to be heard. */
    void play(double[][] sums) {
        int end = Math.min(transform.hopFrames, index + resampledFrames);
        for (int i = Math.max(0, index); i < end; i++) {
            int after = i - index;
            double share = Math.min(1, (double) after / RISE_FRAMES) * resampledShare(after);
            double position = LEAD_FRAMES + ratio * after;
            int channel = 0;
            // Going down, a read by itself has its weights ready in a row.
            for (; ratio > 1 && channel + 1 < sums.length; channel += 2) {
                interpolator.readPair(newPart[channel], newPart[channel + 1], false, position, ratio, pair);
                sums[channel][i] += share * pair[0];
                sums[channel + 1][i] += share * pair[1];
            }
            for (; channel < sums.length; channel++) {
                sums[channel][i] += share * interpolator.read(newPart[channel], false, position, ratio);
            }
        }
    }
}
