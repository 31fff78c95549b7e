package solder.format;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Turns a file's bytes into text, whichever way an editor saved it. */
final class TextDecoder {
    private TextDecoder() {}

    static String decode(byte[] bytes) {
        Charset wide = wideCharset(bytes);
        String text = wide != null ? new String(bytes, wide) : narrow(bytes);
        int start = 0;
        while (start < text.length() && text.charAt(start) == '\ufeff') {
            start++;
        }
        return text.substring(start).replace("\r\n", "\n").replace('\r', '\n');
    }

    /** JSON starts with an ASCII character, so with no byte-order mark the zero bytes give the encoding away. */
    private static @Nullable Charset wideCharset(byte[] b) {
        if (b.length < 4) {
            return null;
        }
        if (b[0] == 0 && b[1] == 0) {
            return Charset.forName("UTF-32BE");
        }
        if (b[2] == 0 && b[3] == 0) {
            return Charset.forName("UTF-32LE");
        }
        if (b[0] == 0 || (b[0] == (byte) 0xfe && b[1] == (byte) 0xff)) {
            return StandardCharsets.UTF_16BE;
        }
        return b[1] == 0 || (b[0] == (byte) 0xff && b[1] == (byte) 0xfe) ? StandardCharsets.UTF_16LE : null;
    }

    private static String narrow(byte[] bytes) {
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException notUtf8) {
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }
}
