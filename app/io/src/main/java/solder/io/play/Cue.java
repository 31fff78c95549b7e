package solder.io.play;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import solder.io.device.Sink;
import solder.io.source.Source;
import solder.patch.Limits;

/** Plays a sound in place of the mix, as a desk's cue bus does. It comes after all that is metered or recorded. */
final class Cue {
    private static final double FADE_SECONDS = 0.01;

    private final float[][][] blocksByCount = new float[Limits.CHANNELS + 1][][];
    private final GainRamp mixGain;
    private final GainRamp cueGain;
    private final float ceiling;
    private volatile @Nullable Source wanted;
    private @Nullable Source playing;

    Cue(int sampleRateHz, float ceiling) {
        this.ceiling = ceiling;
        float[][] block = new float[Limits.CHANNELS][Sink.MOST_FRAMES];
        Arrays.setAll(blocksByCount, count -> Arrays.copyOf(block, count));
        mixGain = new GainRamp(FADE_SECONDS, sampleRateHz, true);
        cueGain = new GainRamp(FADE_SECONDS, sampleRateHz, false);
    }

    /** From any thread. Null brings the mix back. */
    void set(@Nullable Source next) {
        wanted = next;
    }

    /** While the device is silent anyway, the mix goes without a fade, so that none of it is heard first. */
    void process(float[][] out, int frames, boolean isSilent) {
        Source next = wanted;
        if (playing != next && (playing == null || cueGain.isOff())) {
            playing = next;
            // No fade in, which would blunt a file's attack.
            cueGain.jump(true);
        }
        if (isSilent) {
            mixGain.jump(next == null);
        }
        Source cued = playing;
        float[][] block = blocksByCount[cued == null ? 0 : cued.channels()];
        if (cued != null) {
            cued.read(block, frames);
        }
        for (int i = 0; i < frames; i++) {
            float mixShare = mixGain.next(next == null);
            float cueShare = cueGain.next(cued == next);
            for (int channel = 0; channel < out.length; channel++) {
                float heard = cued == null || channel >= OutputMixer.CHANNELS
                        ? 0
                        : cueShare * block[channel % block.length][i];
                out[channel][i] = OutputMixer.within(ceiling, mixShare * out[channel][i] + heard);
            }
        }
    }
}
