package solder.io.source;

import java.util.Arrays;

/** Audio for the audio thread, which {@link #read} must never make allocate or wait. */
public interface Source extends AutoCloseable {
    /** One channel of nothing, for ever. */
    Source SILENCE = silence(Long.MAX_VALUE);

    /** One channel of nothing, which then ends. */
    static Source silence(long lengthFrames) {
        return new Source() {
            private long left = lengthFrames;

            @Override
            public int channels() {
                return 1;
            }

            @Override
            public int read(float[][] into, int frames) {
                Arrays.fill(into[0], 0, frames, 0);
                int count = (int) Math.min(frames, left);
                left -= lengthFrames == Long.MAX_VALUE ? 0 : count;
                return count;
            }
        };
    }

    int channels();

    /** Fills {@code frames} of each channel, and returns how many of them came before the source's end. */
    int read(float[][] into, int frames);

    /** Says where the last block lay. */
    default void locate(Playhead playhead) {
        playhead.lengthFrames = 0;
        playhead.jumpOffset = 0;
    }

    /** How often it had nothing ready, and gave silence. Any thread may ask. */
    default int dropouts() {
        return 0;
    }

    @Override
    default void close() {}
}
