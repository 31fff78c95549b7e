package solder.io.render;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import solder.format.AtomicFiles;
import solder.io.file.error.AudioFileException;

/** Audio kept on disk as floats, to be read again from anywhere. The file goes when it is closed, or the program ends. */
final class Spool implements FrameSink, AutoCloseable {
    /** The most that is read at a time. */
    static final int BLOCK_FRAMES = 4096;

    private final Path folder;
    private final FileChannel file;
    private final int channels;
    private final ByteBuffer bytes;
    private final float[] interleaved;
    private long frames;
    private float peak;

    Spool(Path folder, int channels) throws AudioFileException {
        this.folder = folder;
        this.channels = channels;
        interleaved = new float[BLOCK_FRAMES * channels];
        bytes = ByteBuffer.allocate(Float.BYTES * interleaved.length).order(ByteOrder.nativeOrder());
        try {
            file = FileChannel.open(
                    Files.createTempFile(folder, ".solder-", ".part"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
        } catch (IOException failure) {
            throw failed(failure);
        }
    }

    long frames() {
        return frames;
    }

    int channels() {
        return channels;
    }

    /** Of the samples. */
    float peak() {
        return peak;
    }

    /** A sample that is not finite becomes silence, since it has no level. */
    @Override
    public void write(float[][] planar, int offset, int count) throws AudioFileException {
        for (int done = 0; done < count; done += BLOCK_FRAMES) {
            int part = Math.min(BLOCK_FRAMES, count - done);
            for (int channel = 0; channel < channels; channel++) {
                interleave(planar[channel], offset + done, part, channel);
            }
            bytes.clear().limit(Float.BYTES * channels * part).asFloatBuffer().put(interleaved, 0, channels * part);
            try {
                while (bytes.hasRemaining()) {
                    file.write(bytes);
                }
            } catch (IOException failure) {
                throw failed(failure);
            }
            frames += part;
        }
    }

    private void interleave(float[] samples, int offset, int count, int channel) {
        for (int i = 0; i < count; i++) {
            float sample = samples[offset + i];
            if (!(Math.abs(sample) <= peak)) {
                sample = Float.isFinite(sample) ? sample : 0;
                peak = Math.max(peak, Math.abs(sample));
            }
            interleaved[i * channels + channel] = sample;
        }
    }

    /** Reads from {@code first} up to {@code end}, a block at most, and returns how many frames that was. */
    int read(long first, long end, float[][] into) throws AudioFileException {
        int count = (int) Math.max(0, Math.min(BLOCK_FRAMES, Math.min(end, frames) - first));
        bytes.clear().limit(Float.BYTES * channels * count);
        try {
            while (bytes.hasRemaining()) {
                if (file.read(bytes, Float.BYTES * first * channels + bytes.position()) < 0) {
                    throw new EOFException();
                }
            }
        } catch (IOException failure) {
            throw failed(failure);
        }
        bytes.flip().asFloatBuffer().get(interleaved, 0, channels * count);
        for (int channel = 0; channel < channels; channel++) {
            float[] samples = into[channel];
            for (int i = 0; i < count; i++) {
                samples[i] = interleaved[i * channels + channel];
            }
        }
        return count;
    }

    private AudioFileException failed(IOException cause) {
        return new AudioFileException(
                "Cannot keep a working copy of the sound in " + folder + ": " + AtomicFiles.explain(cause), cause);
    }

    @Override
    public void close() {
        try {
            file.close();
        } catch (IOException ignored) {
            // The bytes are not wanted.
        }
    }
}
