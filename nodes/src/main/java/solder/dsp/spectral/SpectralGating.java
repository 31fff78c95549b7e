package solder.dsp.spectral;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import solder.node.FastMath;
import solder.node.Memory;
import solder.node.RealFft;
import solder.node.SettingException;

/**
 * Turns down each bin that is not above a threshold or a noise profile. Its knobs are: the threshold and the floor as
 * amplitudes, the margin over the profile in power, learn, and the release in frames.
 */
public final class SpectralGating extends SpectralMemory {
    private static final double SMOOTHING_SECONDS = 0.06;

    private static final int SETTLED_HOPS = 14;

    private final @Nullable NoiseTracker tracker;
    private final double smoothing;
    private final double[] spectrum;
    private final double[] power;
    private final double[] smoothed;
    private final double[] profile;
    private final double[] gains;
    /** The profile that it starts with; empty for none. */
    private final double[] given;

    private final int sampleRateHz;
    private boolean hasLearnt;
    private int learntFrames;
    private int soundingHops;
    private boolean wasLearning;

    public SpectralGating(int size, boolean tracks, int sampleRateHz, @Nullable NoiseProfile known) {
        super(new ShortTimeTransform(size, size, 0), 1, 5, 1);
        tracker = tracks ? new NoiseTracker(transform.bins + 1, (double) transform.hopFrames / sampleRateHz) : null;
        smoothing = Math.exp(-transform.hopFrames / (SMOOTHING_SECONDS * sampleRateHz));
        spectrum = new double[size];
        power = new double[transform.bins + 1];
        smoothed = new double[power.length];
        profile = new double[power.length];
        gains = new double[power.length];
        this.sampleRateHz = sampleRateHz;
        given = known == null ? new double[0] : known.powers(power.length, sampleRateHz);
        forget();
    }

    /** What it would learn from a recording of nothing but noise. */
    public static NoiseProfile learnFrom(float[] noise, int size, int sampleRateHz) {
        SpectralGating gate = new SpectralGating(size, false, sampleRateHz, null);
        gate.prepare();
        Arrays.fill(gate.in[4], 1);
        for (int done = 0; done < noise.length; done += BLOCK_FRAMES) {
            int first = done;
            int frames = Math.min(BLOCK_FRAMES, noise.length - done);
            IntStream.range(0, frames).forEach(i -> gate.in[0][i] = noise[first + i]);
            gate.process(0, frames);
        }
        if (!gate.hasLearnt) {
            throw new SettingException(
                    "its noise file is silent, or too short to learn from. Give it half a second or more.");
        }
        return NoiseProfile.of(gate.profile, sampleRateHz);
    }

    private void forget() {
        Arrays.fill(profile, 0);
        System.arraycopy(given, 0, profile, 0, given.length);
        learntFrames = given.length > 0 ? 1 : 0;
        hasLearnt = false;
        wasLearning = false;
    }

    @Override
    public @Nullable String learnt() {
        return hasLearnt ? NoiseProfile.of(profile, sampleRateHz).toString() : null;
    }

    @Override
    public void inherit(Memory former) {
        super.inherit(former);
        SpectralGating old = (SpectralGating) former;
        System.arraycopy(old.smoothed, 0, smoothed, 0, smoothed.length);
        System.arraycopy(old.gains, 0, gains, 0, gains.length);
        soundingHops = old.soundingHops;
        if (old.wasLearning && given.length > 0) {
            wasLearning = true;
            learntFrames = old.learntFrames;
        }
    }

    @Override
    protected void addFrame() {
        transform.analyse(history[0], spectrum);
        double total = 0;
        for (int bin = 0; bin < power.length; bin++) {
            power[bin] = RealFft.power(spectrum, bin);
            total += power[bin];
        }
        soundingHops = total > 0 ? Math.min(SETTLED_HOPS, soundingHops + 1) : 0;
        for (int bin = 0; bin < power.length; bin++) {
            smoothed[bin] = total > 0 ? around(bin) + smoothing * (smoothed[bin] - around(bin)) : 0;
        }
        boolean learning = knob(3) >= 0.5;
        if (learning && soundingHops >= 4) {
            learn();
        } else if (tracker != null && learntFrames == 0 && soundingHops == SETTLED_HOPS) {
            tracker.track(smoothed, profile);
        }
        wasLearning = learning && soundingHops >= 4;
        // Under Hann's window a sine of amplitude 1 is a quarter of the size high.
        double threshold = Math.pow(knob(0) * transform.size / 4, 2);
        double release = FastMath.exp(-transform.hopFrames / Math.max(1, knob(4)));
        double margin = knob(2) * (learntFrames == 0 ? NoiseTracker.MINIMUM_BIAS : 1);
        double floor = knob(1);
        for (int bin = 0; bin < power.length; bin++) {
            double near = around(bin);
            // Noise leaps for one frame at a time. Letting those through would leave a watery sound.
            double lasting = Math.min(near, 1.2 * smoothed[bin]);
            double over = Math.min(
                    Math.max(power[bin], near) / (threshold + 1e-150), lasting / (margin * profile[bin] + 1e-150));
            // A knee of about 3 dB either side.
            double open = FastMath.clamp((over - 0.5) / 1.5, 0, 1);
            gains[bin] = Math.max(Math.max(open, floor), release * gains[bin]);
        }
        transform.scale(spectrum, gains);
        transform.invert(spectrum, frame);
        transform.overlapAdd(frame, sums[0]);
    }

    /** A tone's skirt must open with its top. */
    private double around(int bin) {
        return 0.25 * (power[Math.max(0, bin - 1)] + power[Math.min(transform.bins, bin + 1)]) + 0.5 * power[bin];
    }

    private void learn() {
        hasLearnt = true;
        learntFrames = wasLearning ? Math.min(1 << 30, learntFrames + 1) : 1;
        for (int bin = 0; bin < power.length; bin++) {
            profile[bin] += (around(bin) - profile[bin]) / learntFrames;
        }
    }

    @Override
    public void reset() {
        super.reset();
        forget();
        Arrays.fill(smoothed, 0);
        Arrays.fill(gains, 0);
        if (tracker != null) {
            tracker.reset();
        }
        soundingHops = 0;
    }
}
