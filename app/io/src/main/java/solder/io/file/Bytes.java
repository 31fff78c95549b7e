package solder.io.file;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** Field types that {@link ByteBuffer} lacks. */
final class Bytes {
    private Bytes() {}

    static int u8(ByteBuffer bytes, int at) {
        return bytes.get(at) & 0xFF;
    }

    static int u16(ByteBuffer bytes, int at) {
        return bytes.getShort(at) & 0xFFFF;
    }

    static long u32(ByteBuffer bytes, int at) {
        return bytes.getInt(at) & 0xFFFF_FFFFL;
    }

    static byte[] copy(ByteBuffer bytes, int at, int length) {
        byte[] copy = new byte[length];
        bytes.get(at, copy);
        return copy;
    }

    static String text(ByteBuffer bytes, int at, int length) {
        return new String(copy(bytes, at, length), StandardCharsets.ISO_8859_1);
    }

    static boolean hasText(ByteBuffer bytes, int at, String text) {
        return at + text.length() <= bytes.limit()
                && text(bytes, at, text.length()).equals(text);
    }

    static byte[] of(String text) {
        return text.getBytes(StandardCharsets.ISO_8859_1);
    }

    static ByteBuffer littleEndian(int capacity) {
        return ByteBuffer.allocate(capacity).order(ByteOrder.LITTLE_ENDIAN);
    }
}
