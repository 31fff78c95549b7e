package solder.io.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** What precedes a FLAC file's frames. A length of 0, or a signature of zeros, means unknown. */
record FlacStreamInfo(StreamFormat format, int bits, long frames, byte[] signature, int channelMask) {
    private static final int STREAM_INFO = 0;
    private static final int STREAM_INFO_BYTES = 34;
    private static final int COMMENTS = 4;
    private static final int LAST_BLOCK = 0x80;
    private static final String MASK_COMMENT = "WAVEFORMATEXTENSIBLE_CHANNEL_MASK=0X";

    /** Leaves the source at the first frame. */
    static FlacStreamInfo read(ByteSource source) throws IOException {
        source.skip(4);
        ByteBuffer info = null;
        int statedMask = -1;
        for (boolean last = false; !last; ) {
            int header = source.take(4).getInt();
            last = header < 0;
            int type = (header >> 24) & ~LAST_BLOCK & 0xFF;
            int size = header & 0xFF_FFFF;
            if (type == STREAM_INFO && size >= STREAM_INFO_BYTES && info == null) {
                info = source.take(size);
                continue;
            }
            if (type == COMMENTS) {
                statedMask = statedMask(source.peek(Math.min(size, ByteSource.MAX_PEEK_BYTES)));
            }
            source.skip(size);
        }
        if (info == null) {
            throw Failures.damaged(source.path(), "it has no stream header");
        }
        long packed = info.getLong(10);
        int channels = (int) ((packed >> 41) & 7) + 1;
        int bits = (int) ((packed >> 36) & 31) + 1;
        return new FlacStreamInfo(
                StreamFormat.declaredBy(source.path(), packed >>> 44, channels, Depth.keeping(bits)),
                bits,
                packed & 0xF_FFFF_FFFFL,
                Bytes.copy(info, 18, FlacSignature.BYTES),
                statedMask < 0 ? WavMetadata.usualChannelMask(channels) : statedMask);
    }

    private static int statedMask(ByteBuffer comments) {
        ByteBuffer in = comments.order(ByteOrder.LITTLE_ENDIAN);
        // The vendor's name and the count of comments come first.
        long at = in.limit() < 4 ? 4 : 8 + Bytes.u32(in, 0);
        while (at + 4 <= in.limit() && at + 4 + Bytes.u32(in, (int) at) <= in.limit()) {
            String comment = Bytes.text(in, (int) at + 4, in.getInt((int) at));
            if (comment.regionMatches(true, 0, MASK_COMMENT, 0, MASK_COMMENT.length())) {
                String digits = comment.substring(MASK_COMMENT.length());
                return digits.matches("\\p{XDigit}{1,8}") ? Integer.parseUnsignedInt(digits, 16) : -1;
            }
            at += 4 + comment.length();
        }
        return -1;
    }

    /** The same size whatever the length and signature, so that it can be written over at the end. */
    ByteBuffer toBytes(int blockFrames) {
        ByteBuffer out = ByteBuffer.allocate(256).put(Bytes.of("fLaC")).putInt(STREAM_INFO_BYTES);
        out.putShort((short) blockFrames).putShort((short) blockFrames).put(new byte[6]);
        out.putLong((long) format.sampleRateHz() << 44 | (format.channels() - 1L) << 41 | (bits - 1L) << 36 | frames);
        out.put(signature);
        ByteBuffer comments = Bytes.littleEndian(128).putInt(6).put(Bytes.of("Solder"));
        if (channelMask == 0 || channelMask == WavMetadata.usualChannelMask(format.channels())) {
            comments.putInt(0);
        } else {
            byte[] comment = Bytes.of(MASK_COMMENT.replace("0X", "0x") + Integer.toHexString(channelMask));
            comments.putInt(1).putInt(comment.length).put(comment);
        }
        return out.putInt((LAST_BLOCK | COMMENTS) << 24 | comments.position())
                .put(comments.flip())
                .flip();
    }
}
