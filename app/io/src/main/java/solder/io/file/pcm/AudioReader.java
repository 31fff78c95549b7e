package solder.io.file.pcm;

import java.util.List;
import solder.io.file.error.AudioFileException;
import solder.io.file.metadata.AudioMetadata;

/** An open audio file, read once from start to end. Full scale is -1 to 1. Not safe for several threads. */
public interface AudioReader extends AutoCloseable {
    int sampleRateHz();

    int channels();

    /** The expected length, or -1 when unknown. A pipe or a compressed file may deliver less, with a warning. */
    long frames();

    /** The output depth that best keeps this file. */
    Depth depth();

    AudioMetadata metadata();

    /** Fills {@code maxFrames} unless the file ends first. Returns the frames read, 0 at the end. */
    int read(float[][] planar, int offset, int maxFrames) throws AudioFileException;

    /** Passes over so many frames, or all that are left. Only uncompressed files do so without decoding them. */
    default void skip(long frames) throws AudioFileException {
        float[][] block = new float[channels()][4096];
        long left = frames;
        for (int got = 1; got > 0 && left > 0; left -= got) {
            got = read(block, 0, (int) Math.min(block[0].length, left));
        }
    }
    /** Sentences for users, such as that the file is cut short. Complete once the end was read. */
    List<String> warnings();

    @Override
    void close();
}
