package solder.io.file.pcm;

import java.io.IOException;
import java.nio.ByteBuffer;
import solder.io.file.bytes.ByteSource;
import solder.io.file.error.AudioFileException;
import solder.io.file.error.Failures;
import solder.io.file.metadata.AudioMetadata;

/** Reads the interleaved samples that follow a WAV or AIFF header. */
public final class PcmReader extends BlockReader {
    /** The length of data whose writer could not go back to fill it in. */
    public static final long UNTIL_END = Long.MAX_VALUE;

    private static final int BLOCK_BYTES = 1 << 15;
    private static final int MAX_PADDING_BYTES = 8;

    private final PcmEncoding encoding;
    private final int frameBytes;
    private final long declaredFrames;
    private final long frames;

    /** The source stands at the first sample. */
    public PcmReader(
            ByteSource source, StreamFormat format, PcmEncoding encoding, long dataBytes, AudioMetadata metadata)
            throws AudioFileException {
        super(source, format, metadata);
        if (!encoding.decodable()) {
            throw Failures.unsupported(source.path(), "samples of " + encoding.validBits() + " bits");
        }
        this.encoding = encoding;
        frameBytes = encoding.bytes() * format.channels();
        declaredFrames = dataBytes == UNTIL_END ? -1 : dataBytes / frameBytes;
        frames = source.seekable() ? Math.min(dataBytes, source.remaining()) / frameBytes : declaredFrames;
    }

    @Override
    public long frames() {
        return frames;
    }

    @Override
    protected int decodeBlock() throws IOException {
        long wanted = Math.min(BLOCK_BYTES / frameBytes, frames < 0 ? Long.MAX_VALUE : frames - framesDecoded());
        ByteBuffer data = source.takeUpTo((int) wanted * frameBytes);
        int count = data.limit() / frameBytes;
        if (count == 0) {
            if (framesDecoded() < declaredFrames) {
                warnCutShort();
            } else if (!source.seekable() && source.peek(MAX_PADDING_BYTES + 1).limit() > MAX_PADDING_BYTES) {
                warn(
                        "has metadata after its audio, which comes too late in a pipe and is left out. Name the file itself to keep it");
            }
            return END;
        }
        float[][] block = block(count);
        for (int channel = 0; channel < block.length; channel++) {
            encoding.decode(data, channel, block.length, block[channel], count);
            if (encoding.kind() == PcmEncoding.Kind.FLOAT) {
                silenceNonFinite(block[channel], count);
            }
        }
        return count;
    }

    @Override
    protected long leap(long wanted) throws IOException {
        long count = source.seekable() ? Math.min(wanted, frames - framesDecoded()) : 0;
        source.skip(count * frameBytes);
        return count;
    }
}
