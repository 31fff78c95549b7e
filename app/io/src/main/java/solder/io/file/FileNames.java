package solder.io.file;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.function.UnaryOperator;
import solder.io.file.bytes.Bytes;

/**
 * File names that the locale cannot spell. On Unix a name is bytes, which Java keeps in a {@link Path} and in its URI
 * but loses in a string. Here a string keeps each byte that is not UTF-8 as a lone surrogate, U+DC80 to U+DCFF.
 */
public final class FileNames {
    /** A pattern for one character that no file's name may hold on some system. */
    public static final String FORBIDDEN = "[\\p{Cntrl}/\\\\:*?\"<>|]";

    private static final int BYTE_SURROGATES = 0xDC00;
    private static final char UNDECODED = '\ufffd';

    private FileNames() {}

    /** Whether Java lost bytes in making this string. */
    public static boolean isGarbled(String text) {
        return text.indexOf(UNDECODED) >= 0;
    }

    /** As {@link Path#of}, for any name that {@link #decode} or {@link #nameOf} gives. */
    public static Path path(String name) {
        try {
            return Path.of(name);
        } catch (InvalidPathException unspellable) {
            if (File.separatorChar != '/' || name.indexOf(0) >= 0) {
                throw unspellable;
            }
            StringBuilder uri = new StringBuilder("file://");
            ("/" + name).replaceAll("/+", "/").codePoints().forEach(point -> {
                boolean lone = point >= BYTE_SURROGATES + 0x80 && point <= BYTE_SURROGATES + 0xFF;
                byte[] bytes = lone ? new byte[] {(byte) point} : Bytes.utf8(Character.toString(point));
                uri.append(point == '/' ? "/" : HexFormat.of().withPrefix("%").formatHex(bytes));
            });
            Path absolute = Path.of(URI.create(uri.toString()));
            return name.startsWith("/") ? absolute : absolute.subpath(0, absolute.getNameCount());
        }
    }

    /** The last part of a path, in a form that {@link #path} turns back into the same bytes. */
    public static String nameOf(Path path) {
        String name = String.valueOf(path.getFileName());
        if (!isGarbled(name) || File.separatorChar != '/') {
            return name;
        }
        String escaped = path.toUri().getRawPath().replaceFirst("/$", "");
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        int at = escaped.lastIndexOf('/') + 1;
        while (at < escaped.length()) {
            boolean coded = escaped.charAt(at) == '%';
            bytes.write(coded ? HexFormat.fromHexDigits(escaped, at + 1, at + 3) : escaped.charAt(at));
            at += coded ? 3 : 1;
        }
        return decode(bytes.toByteArray());
    }

    /** From its last dot on, or nothing. */
    public static String endingOf(String name) {
        return name.contains(".") ? name.substring(name.lastIndexOf('.')) : "";
    }

    /** All before its {@linkplain #endingOf ending}. */
    public static String stemOf(String name) {
        return name.substring(0, name.length() - endingOf(name).length());
    }

    /** The file beside this one that has another stem, and the same ending. */
    public static Path withStem(Path file, UnaryOperator<String> change) {
        String name = nameOf(file);
        String changed = change.apply(stemOf(name)) + endingOf(name);
        return changed.equals(name) ? file : file.resolveSibling(path(changed));
    }
    /** As UTF-8, losing nothing. */
    public static String decode(byte[] name) {
        ByteBuffer in = ByteBuffer.wrap(name);
        CharBuffer out = CharBuffer.allocate(name.length);
        CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
        while (decoder.decode(in, out, true).isError()) {
            out.put((char) (BYTE_SURROGATES | (in.get() & 0xFF)));
        }
        return out.flip().toString();
    }
}
