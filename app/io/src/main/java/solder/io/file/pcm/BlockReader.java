package solder.io.file.pcm;

import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import solder.io.file.bytes.ByteSource;
import solder.io.file.bytes.StandardStreams;
import solder.io.file.error.AudioFileException;
import solder.io.file.error.Failures;
import solder.io.file.metadata.AudioMetadata;

/** Turns a decoder that yields blocks of its own size into a reader of any size, and words its failures. */
public abstract class BlockReader implements AudioReader {
    public static final int END = -1;

    public final ByteSource source;
    private final StreamFormat format;
    private final AudioMetadata metadata;
    private final Set<String> warnings = new LinkedHashSet<>();
    private float[][] block;
    private int blockFrames;
    private int blockPosition;
    private long framesDecoded;
    private @Nullable AudioFileException failure;

    public BlockReader(ByteSource source, StreamFormat format, AudioMetadata metadata) {
        this.source = source;
        this.format = format;
        this.metadata = metadata;
        block = new float[format.channels()][0];
    }

    /** Fills {@link #block} and returns its frames, which may be none, or {@link #END}. */
    protected abstract int decodeBlock() throws IOException;

    protected final float[][] block(int frames) {
        if (block[0].length < frames) {
            block = new float[block.length][frames];
        }
        return block;
    }

    protected final long framesDecoded() {
        return framesDecoded;
    }

    public final void warn(String predicate) {
        warnings.add(StandardStreams.inputName(source.path()) + " " + predicate + ".");
    }

    protected final void warnCutShort() {
        warn("is cut short (truncated); the " + framesDecoded + " frames that it holds were read");
    }

    /** One such value would spread through every filter after it. */
    protected final void silenceNonFinite(float[] samples, int count) {
        boolean found = false;
        for (int i = 0; i < count; i++) {
            if (!Float.isFinite(samples[i])) {
                samples[i] = 0;
                found = true;
            }
        }
        if (found) {
            warn("holds samples that are infinite or not a number; they were read as silence");
        }
    }

    protected final AudioFileException damagedHere(String detail) {
        double seconds = (double) framesDecoded / sampleRateHz();
        return Failures.damaged(source.path(), String.format(Locale.ROOT, "%s at %.2f s", detail, seconds));
    }

    protected final AudioFileException formatChanges() {
        return Failures.unsupported(
                source.path(), "audio whose rate, depth or channels change part of the way through");
    }

    @Override
    public final int read(float[][] planar, int offset, int maxFrames) throws AudioFileException {
        int done = 0;
        while (done < maxFrames && blockFrames != END) {
            if (blockPosition == blockFrames) {
                advance();
                continue;
            }
            int frames = Math.min(maxFrames - done, blockFrames - blockPosition);
            for (int channel = 0; channel < block.length; channel++) {
                System.arraycopy(block[channel], blockPosition, planar[channel], offset + done, frames);
            }
            blockPosition += frames;
            done += frames;
        }
        return done;
    }

    /** Moves past as many of these frames as it can without decoding them, and returns how many. */
    protected long leap(long frames) throws IOException {
        return 0;
    }

    @Override
    public final void skip(long frames) throws AudioFileException {
        if (blockFrames == END || frames <= 0) {
            return;
        }
        int held = (int) Math.min(frames, blockFrames - blockPosition);
        blockPosition += held;
        long leapt;
        try {
            leapt = leap(frames - held);
        } catch (IOException e) {
            throw Failures.whileReading(source.path(), e);
        }
        framesDecoded += leapt;
        AudioReader.super.skip(frames - held - leapt);
    }

    private void advance() throws AudioFileException {
        if (failure != null) {
            throw failure;
        }
        try {
            blockFrames = decodeBlock();
            blockPosition = 0;
            framesDecoded += Math.max(0, blockFrames);
        } catch (IOException | RuntimeException e) {
            failure = Failures.whileReading(source.path(), e);
            throw failure;
        }
    }

    @Override
    public final int sampleRateHz() {
        return format.sampleRateHz();
    }

    @Override
    public final int channels() {
        return format.channels();
    }

    @Override
    public final Depth depth() {
        return format.depth();
    }

    @Override
    public final AudioMetadata metadata() {
        return metadata;
    }

    @Override
    public final List<String> warnings() {
        return List.copyOf(warnings);
    }

    @Override
    public final void close() {
        source.close();
    }
}
