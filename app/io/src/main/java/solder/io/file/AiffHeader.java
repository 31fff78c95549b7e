package solder.io.file;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;

/** An AIFF header, or with {@code aifc} the later form, which floats require. */
record AiffHeader(Path file, StreamFormat format, boolean aifc) implements PcmHeader {
    private static final int MAX_HEADER_BYTES = 128;
    private static final int AIFC_VERSION = 0xA280_5140;

    @Override
    public ByteOrder order() {
        return ByteOrder.BIG_ENDIAN;
    }

    @Override
    public void checkLength(long frames) throws AudioFileException {
        if (frames * format.frameBytes() > 0xFFFF_FFFFL - MAX_HEADER_BYTES) {
            throw Failures.cannotWrite(file, "AIFF holds no more than 4 GB", "Write a .wav or .flac file instead");
        }
    }

    @Override
    public ByteBuffer toBytes(long frames) {
        boolean sized = frames != UNKNOWN_FRAMES;
        long dataBytes = frames * format.frameBytes();
        ByteBuffer out = ByteBuffer.allocate(MAX_HEADER_BYTES);
        out.put(Bytes.of("FORM")).putInt(0).put(Bytes.of(aifc ? "AIFC" : "AIFF"));
        if (aifc) {
            out.put(Bytes.of("FVER")).putInt(4).putInt(AIFC_VERSION);
        }
        out.put(Bytes.of("COMM")).putInt(aifc ? 24 : 18).putShort((short) format.channels());
        out.putInt(sized ? (int) frames : 0).putShort((short) format.depth().bits());
        int shift = Long.numberOfLeadingZeros(format.sampleRateHz());
        out.putShort((short) (AiffParser.EXTENDED_EXPONENT_BIAS + 63 - shift));
        out.putLong((long) format.sampleRateHz() << shift);
        if (aifc) {
            out.put(Bytes.of(format.depth() == Depth.FLOAT32 ? "fl32" : "NONE")).putShort((short) 0);
        }
        out.put(Bytes.of("SSND")).putInt(sized ? (int) (dataBytes + 8) : 0).putLong(0);
        return out.putInt(4, sized ? (int) (out.position() - 8 + dataBytes + dataBytes % 2) : 0)
                .flip();
    }
}
