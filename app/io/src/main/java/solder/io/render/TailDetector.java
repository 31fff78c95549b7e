package solder.io.render;

import java.util.Arrays;
import solder.engine.Engine;
import solder.io.file.error.AudioFileException;
import solder.run.Tail;

/** Writes a tail until it has died away. Quiet audio is kept aside until something louder follows, so the file ends with the sound. */
final class TailDetector {
    /** Beyond this many samples, quiet audio is written after all, so that memory stays bounded. */
    private static final int MOST_HELD_SAMPLES = 1 << 23;

    private final FrameSink writer;
    private final Engine engine;
    private final Tail tail = new Tail();
    private final float[][] held;
    private int heldFrames;

    TailDetector(FrameSink writer, Engine engine) {
        this.writer = writer;
        this.engine = engine;
        held = new float[engine.outputChannels()][0];
    }

    /** Takes what the engine has just made. Returns false once the sound is over. */
    boolean write(float[][] block, int offset, int frames) throws AudioFileException {
        tail.hear(engine.schedule(), block, offset, frames);
        int loud = (int) Math.max(0, frames - (tail.frames() - tail.soundFrames()));
        if (loud > 0 || (long) heldFrames * held.length > MOST_HELD_SAMPLES) {
            writer.write(held, 0, heldFrames);
            writer.write(block, offset, loud);
            heldFrames = 0;
        }
        int quiet = frames - loud;
        for (int channel = 0; channel < held.length; channel++) {
            if (heldFrames + quiet > held[channel].length) {
                held[channel] = Arrays.copyOf(held[channel], 3 * (heldFrames + quiet) / 2);
            }
            System.arraycopy(block[channel], offset + loud, held[channel], heldFrames, quiet);
        }
        heldFrames += quiet;
        return !tail.hasDiedAway(engine.schedule());
    }
}
