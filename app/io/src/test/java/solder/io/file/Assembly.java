package solder.io.file;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/** Builds files byte by byte, independently of the writers. */
record Assembly(ByteOrder order) {
    static final Assembly LITTLE = new Assembly(ByteOrder.LITTLE_ENDIAN);
    static final Assembly BIG = new Assembly(ByteOrder.BIG_ENDIAN);

    static byte[] hex(String digits) {
        return HexFormat.of().parseHex(digits.replace(" ", ""));
    }

    /** Each part takes the width of its type. */
    byte[] join(Object... parts) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (Object part : parts) {
            if (part instanceof Short value) {
                out.writeBytes(
                        ByteBuffer.allocate(2).order(order).putShort(value).array());
            } else if (part instanceof Integer value) {
                out.writeBytes(ByteBuffer.allocate(4).order(order).putInt(value).array());
            } else if (part instanceof Long value) {
                out.writeBytes(
                        ByteBuffer.allocate(8).order(order).putLong(value).array());
            } else {
                out.writeBytes(part instanceof String text ? text.getBytes(StandardCharsets.US_ASCII) : (byte[]) part);
            }
        }
        return out.toByteArray();
    }

    byte[] chunk(String id, Object... parts) {
        byte[] body = join(parts);
        return join(id, body.length, body, new byte[body.length % 2]);
    }

    byte[] wav(Object... chunks) {
        return chunk(equals(BIG) ? "RIFX" : "RIFF", "WAVE", join(chunks));
    }

    /** Mono at 8 kHz. */
    byte[] format(int tag, int bits, int bytes, Object... extension) {
        return chunk("fmt ", (short) tag, (short) 1, 8000, 8000 * bytes, (short) bytes, (short) bits, join(extension));
    }
}
