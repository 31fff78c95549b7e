package solder.io.file.ffmpeg;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import solder.io.file.metadata.MetadataCollector;
import solder.io.file.metadata.TagSet;

/** Tags in ffmpeg's own text format. They travel in a file, so that none of their text reaches a command line. */
final class FfmpegTags {
    private static final int MOST_BYTES = 1 << 20;

    /** What describes the container, and not the sound. */
    private static final Pattern TECHNICAL = Pattern.compile(
            "(?i)major_brand|minor_version|compatible_brands|encoder|handler_name|vendor_id|language|duration");

    private FfmpegTags() {}

    static String write(List<TagSet.Field> fields) {
        Map<String, String> joined = new LinkedHashMap<>();
        fields.forEach(field -> joined.merge(
                field.name().replaceAll("[^ -<>-}]|\\[", "_"), field.value(), (one, other) -> one + "; " + other));
        StringBuilder text = new StringBuilder(";FFMETADATA1\n");
        // ffmpeg takes any backslash at the end of a line for an escape.
        joined.forEach((name, value) -> text.append(escaped(name))
                .append('=')
                .append(escaped(value.replaceAll("\\\\(?=[\r\n]|\\z)", "$0 ")))
                .append('\n'));
        return text.toString();
    }

    private static String escaped(String text) {
        return text.replace("\0", "").replaceAll("[=;#\\\\\r\n]", "\\\\$0");
    }

    static void read(Path file, MetadataCollector found) throws IOException {
        String text;
        try (InputStream in = Files.newInputStream(file)) {
            text = new String(in.readNBytes(MOST_BYTES), StandardCharsets.UTF_8);
        }
        for (String line : text.split("(?<!\\\\)\n", -1)) {
            if (line.startsWith("[")) {
                return;
            }
            String[] sides = line.split("(?<!\\\\)=", 2);
            if (sides.length == 2 && !TECHNICAL.matcher(sides[0]).matches()) {
                found.addTag(sides[0], sides[1].replaceAll("(?s)\\\\(.)", "$1"));
            }
        }
    }
}
