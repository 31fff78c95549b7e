package solder.io.render;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import solder.io.file.Container;
import solder.io.file.FileNames;
import solder.io.file.ffmpeg.LossyEncoding;
import solder.node.SettingException;
import solder.text.Hints;

/**
 * What makes a render ready for a game or a film.
 *
 * @param channels 1 or 2 to fold down or to copy; 0 for the patch's own
 * @param trimBelowDb what trimming takes for silence, in dBFS, or {@link #NOISE_FLOOR}; null for 60 dB under the peak
 * @param quality of a lossy file, from 0 to 10
 * @param formats extensions under which it is written too
 * @param tags templates, by the tags' names in upper case
 * @param fields what templates get for names that the patch does not know, such as {@code preset}
 * @param recipe the options that make this take again; empty if it is no take
 */
public record Asset(
        boolean loops,
        int channels,
        @Nullable Double trimBelowDb,
        double quality,
        List<String> formats,
        Map<String, String> tags,
        Map<String, String> fields,
        String recipe) {
    public static final Asset PLAIN =
            new Asset(false, 0, null, LossyEncoding.DEFAULT_QUALITY, List.of(), Map.of(), Map.of(), "");

    public static final double NOISE_FLOOR = Double.POSITIVE_INFINITY;

    /** The tag that holds the recipe. */
    public static final String RECIPE_TAG = "SOLDER_TAKE";

    /** Reads {@code KEY=TEXT}, or throws a {@link SettingException}. */
    public static Map.Entry<String, String> parseTag(String typed) {
        String[] sides = typed.split("=", 2);
        if (sides.length < 2 || !sides[0].strip().matches("[A-Za-z][\\w -]{0,63}")) {
            throw new SettingException(Hints.quote(typed)
                    + " is not KEY=TEXT, with a key of plain letters. Write it like title=Door slam.");
        }
        return Map.entry(sides[0].strip().toUpperCase(Locale.ROOT), sides[1]);
    }

    public Asset withField(String name, String value) {
        Map<String, String> more = new HashMap<>(fields);
        more.put(name, value);
        return new Asset(loops, channels, trimBelowDb, quality, formats, tags, more, recipe);
    }

    Asset withRecipe(String options) {
        return new Asset(loops, channels, trimBelowDb, quality, formats, tags, fields, options);
    }

    /** An output, and the same in each other format. */
    public List<Path> filesFor(Path output) {
        String stem = FileNames.stemOf(FileNames.nameOf(output));
        return Stream.concat(
                        Stream.of(output),
                        formats.stream()
                                .map(format -> output.resolveSibling(FileNames.path(stem + "." + format)))
                                .filter(other -> Container.of(other) != Container.of(output)))
                .distinct()
                .toList();
    }
}
