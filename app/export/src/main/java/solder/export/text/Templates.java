package solder.export.text;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import solder.format.AtomicFiles;

/** The C, JavaScript and HTML that every export carries. */
public final class Templates {
    private static final Pattern PLACE = Pattern.compile("\\{\\{(\\w+)}}");

    private Templates() {}

    public static String read(String path) {
        try (InputStream in = requireNonNull(Templates.class.getResourceAsStream("/solder/export/" + path), path)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException damagedJar) {
            throw new UncheckedIOException(damagedJar);
        }
    }

    /** Replaces each {{name}} in one pass, so that no value is itself searched for them. */
    public static String fill(String template, Map<String, String> values) {
        return PLACE.matcher(template)
                .replaceAll(
                        place -> Matcher.quoteReplacement(requireNonNull(values.get(place.group(1)), place.group())));
    }

    /** As {@link #fill}, where some values are too large to hold as text. */
    public static void write(
            OutputStream out, String template, Map<String, String> values, Map<String, AtomicFiles.Contents> large)
            throws IOException {
        Matcher place = PLACE.matcher(template);
        int done = 0;
        while (place.find()) {
            out.write(template.substring(done, place.start()).getBytes(StandardCharsets.UTF_8));
            AtomicFiles.Contents streamed = large.get(place.group(1));
            if (streamed == null) {
                out.write(requireNonNull(values.get(place.group(1)), place.group())
                        .getBytes(StandardCharsets.UTF_8));
            } else {
                streamed.writeTo(out);
            }
            done = place.end();
        }
        out.write(template.substring(done).getBytes(StandardCharsets.UTF_8));
    }
}
