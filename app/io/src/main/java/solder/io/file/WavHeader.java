package solder.io.file;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/** A WAV header with room reserved to become RF64 (EBU Tech 3306) without moving the samples. */
record WavHeader(StreamFormat format, WavMetadata metadata, long maxRiffBytes) implements PcmHeader {
    static final long MAX_RIFF_BYTES = 0xFFFF_FFFEL;

    private static final int LONG_SIZES_BYTES = 28;
    private static final int UNKNOWN_SIZE = -1;
    private static final byte[] SUB_FORMAT_TAIL = {0, 0, 0x10, 0, -128, 0, 0, -86, 0, 0x38, -101, 0x71};

    @Override
    public ByteOrder order() {
        return ByteOrder.LITTLE_ENDIAN;
    }

    @Override
    public ByteBuffer toBytes(long frames) {
        List<WavMetadata.Chunk> chunks = new ArrayList<>();
        chunks.add(new WavMetadata.Chunk("fmt ", formatChunk()));
        if (format.depth() == Depth.FLOAT32) {
            int count = (int) Math.min(frames, 0xFFFF_FFFFL);
            chunks.add(new WavMetadata.Chunk(
                    "fact", Bytes.littleEndian(4).putInt(count).array()));
        }
        chunks.addAll(metadata.chunks());
        int headerBytes = 12 + 8 + LONG_SIZES_BYTES + 8;
        for (WavMetadata.Chunk chunk : chunks) {
            headerBytes += 8 + chunk.body().length + chunk.body().length % 2;
        }
        long dataBytes = frames * format.frameBytes();
        long riffBytes = headerBytes - 8 + dataBytes + dataBytes % 2;
        boolean rf64 = frames != UNKNOWN_FRAMES && riffBytes > maxRiffBytes;
        boolean sized = frames != UNKNOWN_FRAMES && !rf64;

        ByteBuffer out = Bytes.littleEndian(headerBytes);
        out.put(Bytes.of(rf64 ? "RF64" : "RIFF")).putInt(sized ? (int) riffBytes : UNKNOWN_SIZE);
        out.put(Bytes.of("WAVE")).put(Bytes.of(rf64 ? "ds64" : "JUNK")).putInt(LONG_SIZES_BYTES);
        if (rf64) {
            out.putLong(riffBytes).putLong(dataBytes).putLong(frames).putInt(0);
        } else {
            out.put(new byte[LONG_SIZES_BYTES]);
        }
        for (WavMetadata.Chunk chunk : chunks) {
            byte[] body = chunk.body();
            out.put(Bytes.of(chunk.id())).putInt(body.length).put(body).put(new byte[body.length % 2]);
        }
        return out.put(Bytes.of("data"))
                .putInt(sized ? (int) dataBytes : UNKNOWN_SIZE)
                .flip();
    }

    /** The extensible form is used only where it says something, since older programs refuse it. */
    private byte[] formatChunk() {
        int channels = format.channels();
        int mask = metadata.channelMaskFor(channels);
        boolean extensible = channels > 2 || (mask != 0 && mask != WavMetadata.usualChannelMask(channels));
        int tag = format.depth() == Depth.FLOAT32 ? WavFormatChunk.TAG_FLOAT : WavFormatChunk.TAG_INTEGER;
        short bits = (short) format.depth().bits();
        ByteBuffer out = Bytes.littleEndian(WavFormatChunk.EXTENSIBLE_BYTES);
        out.putShort((short) (extensible ? WavFormatChunk.TAG_EXTENSIBLE : tag)).putShort((short) channels);
        out.putInt(format.sampleRateHz()).putInt(format.sampleRateHz() * format.frameBytes());
        out.putShort((short) format.frameBytes()).putShort(bits);
        if (extensible) {
            out.putShort((short) 22).putShort(bits).putInt(mask).putInt(tag).put(SUB_FORMAT_TAIL);
        } else if (tag == WavFormatChunk.TAG_FLOAT) {
            out.putShort((short) 0);
        }
        return Bytes.copy(out, 0, out.position());
    }
}
