package solder.dsp.sampler;

import org.jspecify.annotations.Nullable;
import solder.dsp.resample.Varispeed;
import solder.node.SampledSound;

/** One channel of one of a sampler's sounds, which is read at its own rate. */
public final class Sample {
    /** Five octaves up. The work for each frame grows with the speed. */
    static final double FASTEST = 32;

    private static final int REACH_FRAMES = (int) (Varispeed.INTERPOLATOR.halfWidthFrames() * FASTEST) + 1;

    final int frames;
    final int sampleRateHz;
    final double rootHz;

    /** The loop's length, or 0. */
    final int loopFrames;

    private final float[] original;
    private final int loopEnd;

    /** With a loop: up to its end, and then round it for as far as two reads reach, so that no read meets a seam. */
    final float[] samples;

    public Sample(SampledSound sound, int channel, SampledSound.@Nullable Loop loop) {
        original = sound.channels()[channel % sound.channels().length];
        frames = original.length;
        sampleRateHz = sound.sampleRateHz();
        rootHz = 440 * Math.pow(2, (sound.rootNote() - 69) / 12);
        loopEnd = loop == null ? 0 : (int) Math.min(frames, loop.endFrame());
        loopFrames = loop == null ? 0 : Math.max(0, loopEnd - (int) loop.startFrame());
        samples = loopFrames == 0 ? original : new float[loopEnd + 2 * REACH_FRAMES];
    }

    public static long bytes(SampledSound sound, boolean loops) {
        return 64 + (loops ? Float.BYTES * (sound.channels()[0].length + 2L * REACH_FRAMES) : 0);
    }

    void prepare() {
        for (int i = 0; loopFrames > 0 && i < samples.length; i++) {
            samples[i] = i < loopEnd ? original[i] : samples[i - loopFrames];
        }
    }

    /** The position at which a voice wraps round its loop, or else ends. The filter rings on a little beyond the last sample. */
    double limit(double speed) {
        return loopFrames > 0
                ? loopEnd + REACH_FRAMES
                : frames + Varispeed.INTERPOLATOR.halfWidthFrames() * Math.max(1, speed);
    }

    /** Adds so many of its samples, as they are. */
    void addTo(double[] sum, int frame, int first, int count, double gain) {
        float[] sound = samples;
        for (int i = 0; i < Math.min(count, sound.length - first); i++) {
            sum[frame + i] += gain * sound[first + i];
        }
    }

    double wrapped(double position) {
        double over = position - (loopEnd + REACH_FRAMES);
        return loopFrames > 0 && over >= 0 ? position - loopFrames * (1 + Math.floor(over / loopFrames)) : position;
    }

    boolean hasEnded(double position, double speed) {
        return loopFrames == 0 && position >= limit(speed);
    }
}
