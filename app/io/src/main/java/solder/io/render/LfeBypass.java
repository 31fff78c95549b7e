package solder.io.render;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Takes the channel that a file marks as its LFE round the patch, which hears silence there. */
final class LfeBypass {
    private static final int LFE_BIT = 0x8;

    private final int channel;
    /** As much as the patch is late, and then the present chunk. */
    private final float[] waiting;

    private final int latencyFrames;

    private LfeBypass(int channel, int latencyFrames, int chunkFrames) {
        this.channel = channel;
        this.latencyFrames = latencyFrames;
        waiting = new float[latencyFrames + chunkFrames];
    }

    /** Null if the mask has no LFE. Channels go to its set bits from the lowest up. */
    static @Nullable LfeBypass of(int channelMask, int channels, int latencyFrames, int chunkFrames) {
        int channel = Integer.bitCount(channelMask & (LFE_BIT - 1));
        return (channelMask & LFE_BIT) == 0 || channel >= channels
                ? null
                : new LfeBypass(channel, latencyFrames, chunkFrames);
    }

    void takeFrom(float[][] in, int frames) {
        System.arraycopy(in[channel], 0, waiting, latencyFrames, frames);
        Arrays.fill(in[channel], 0);
    }

    void returnTo(float[][] out, int frames) {
        System.arraycopy(waiting, 0, out[channel], 0, frames);
        System.arraycopy(waiting, frames, waiting, 0, latencyFrames);
    }
}
