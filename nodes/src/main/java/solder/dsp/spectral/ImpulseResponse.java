package solder.dsp.spectral;

import org.jspecify.annotations.Nullable;
import solder.dsp.resample.SincInterpolator;
import solder.node.SampledSound;

/**
 * One channel of an impulse response at the patch's rate, with the gain that it has at its own. At another rate it
 * begins {@link #leadFrames} early: a response that starts on its first sample rings before it once it is resampled.
 */
public final class ImpulseResponse {
    private final float[] samples;
    private final double fileFramesPerFrame;
    private final int leadFrames;
    private final @Nullable SincInterpolator resampler;

    public ImpulseResponse(SampledSound file, int channel, int sampleRateHz) {
        samples = file.channels()[channel % file.channels().length];
        fileFramesPerFrame = (double) file.sampleRateHz() / sampleRateHz;
        boolean resampled = file.sampleRateHz() != sampleRateHz;
        leadFrames = resampled
                ? (int) Math.ceil(SincInterpolator.FINE_HALF_WIDTH_FRAMES * Math.max(1, 1 / fileFramesPerFrame))
                : 0;
        resampler = resampled ? SincInterpolator.fine() : null;
    }

    public int leadFrames() {
        return leadFrames;
    }

    public int frames() {
        return (int) Math.min(1 << 30, Math.ceil(samples.length / fileFramesPerFrame) + 2 * leadFrames);
    }

    public double at(int frame) {
        if (resampler == null) {
            return samples[frame];
        }
        return fileFramesPerFrame
                * resampler.read(samples, false, (frame - leadFrames) * fileFramesPerFrame, fileFramesPerFrame);
    }
}
