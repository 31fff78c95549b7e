package solder.io.render;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import solder.format.Drafts;
import solder.io.file.AudioFiles;
import solder.io.file.bytes.StandardStreams;
import solder.io.file.error.AudioFileException;
import solder.io.file.pcm.AudioReader;

/** One file on its way into a render, at the render's rate, and followed by silence. */
final class InputFile implements AutoCloseable {
    final AudioReader reader;
    private final Path path;
    private @Nullable ReadAhead ahead;
    private @Nullable Spool copy;
    private long position;

    /** A null rate keeps the file's own. */
    InputFile(Path path, @Nullable Integer sampleRateHz) throws AudioFileException {
        this.path = path;
        AudioReader file = AudioFiles.open(path);
        reader = sampleRateHz == null ? file : AudioFiles.resampled(file, sampleRateHz);
    }

    /** Negative if it is not known. */
    long frames() {
        return copy != null ? copy.frames() : reader.frames();
    }

    /** Makes the length known. A pipe's header cannot be trusted for it, so the sound is first read to its end. */
    void measure(Runnable eachBlock) throws AudioFileException {
        if (frames() < 0 || isPipe()) {
            copy = new Spool(Drafts.systemFolder(), reader.channels());
            float[][] block = new float[reader.channels()][Spool.BLOCK_FRAMES];
            for (int got; (got = reader.read(block, 0, Spool.BLOCK_FRAMES)) > 0; ) {
                eachBlock.run();
                copy.write(block, 0, got);
            }
        }
    }

    boolean isPipe() {
        return !Files.isRegularFile(StandardStreams.behindInput(path));
    }

    /** Moves to the first frame wanted, and returns false if the file ends before it. */
    boolean begin(long firstFrame, long mostFrames, Runnable eachBlock) throws AudioFileException {
        // A read that waits on a pipe could not be called off, and the program at its far end runs beside this anyway.
        if (copy == null && !isPipe()) {
            ahead = new ReadAhead(reader, mostFrames == Long.MAX_VALUE ? mostFrames : firstFrame + mostFrames);
        }
        float[][] skipped = new float[reader.channels()][(int) Math.min(firstFrame, Spool.BLOCK_FRAMES)];
        while (position < firstFrame) {
            eachBlock.run();
            if (read(skipped, (int) Math.min(skipped[0].length, firstFrame - position)) == 0) {
                return false;
            }
        }
        return true;
    }

    /** Reads up to {@link Spool#BLOCK_FRAMES}, silences the rest of the block, and returns how many it read. */
    int read(float[][] block, int frames) throws AudioFileException {
        int got = copy != null
                ? copy.read(position, position + frames, block)
                : ahead != null ? ahead.read(block, frames) : reader.read(block, 0, frames);
        position += got;
        for (float[] channel : block) {
            Arrays.fill(channel, got, channel.length, 0);
        }
        return got;
    }

    /** Ends the reading. */
    List<String> warnings() {
        if (ahead != null) {
            ahead.close();
        }
        return reader.warnings();
    }

    String name() {
        return StandardStreams.inputName(path);
    }

    @Override
    public void close() {
        if (ahead != null) {
            ahead.close();
        }
        if (copy != null) {
            copy.close();
        }
        reader.close();
    }
}
