package solder.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import solder.io.file.Container;
import solder.io.file.pcm.Depth;
import solder.io.render.Asset;
import solder.node.SettingException;

/** The options that say how files are named, tagged and encoded. */
final class FileOptions {
    private static final Map<String, Depth> DEPTHS = Map.of("16", Depth.INT16, "24", Depth.INT24, "32f", Depth.FLOAT32);

    @Option(
            names = "--bits",
            paramLabel = "16|24|32f",
            order = 4,
            description = "The depth (default: the input's, else 24). 32f is never clipped or dithered.")
    @Nullable
    String bits;

    @Option(
            names = "--format",
            paramLabel = "KIND",
            split = ",",
            order = 7,
            description =
                    "What is written into a folder or to -: wav, aiff, flac, ogg, opus or mp3, or several, as wav,ogg (default: the input's, else wav).")
    List<String> formats = new ArrayList<>();

    @Option(names = "--quality", paramLabel = "0..10", order = 7, description = "Of ogg, opus and mp3 (default: 6).")
    double quality = Asset.PLAIN.quality();

    @Option(
            names = "--channels",
            paramLabel = "mono|stereo",
            order = 7,
            description = "Fold the sound down by its layout, or copy mono to both sides.")
    @Nullable
    String channels;

    @Option(
            names = "--name",
            paramLabel = "TEMPLATE",
            order = 20,
            description =
                    "The files' names, with no ending, from {input} and {take}; in a render also {patch}, {preset} and {NAME} of a control.")
    @Nullable
    String template;

    @Option(
            names = "--tag",
            paramLabel = "KEY=TEXT",
            order = 21,
            description =
                    "A title, description, artist, copyright, keywords, category or other tag. TEXT is a template. Repeatable.")
    List<String> tags = new ArrayList<>();

    @Nullable
    Depth depth(Subcommand command) {
        Depth depth = bits == null ? null : DEPTHS.get(bits.toLowerCase(Locale.ROOT));
        command.requireUsage(bits == null || depth != null, "--bits must be 16, 24 or 32f, not " + bits + ".");
        return depth;
    }

    /** The first, if any is given. */
    @Nullable
    String format() {
        return formats.isEmpty() ? null : formats.get(0);
    }

    Asset asset(Subcommand command, boolean loops, @Nullable Double trimBelowDb) {
        for (String format : formats) {
            command.requireUsage(
                    Container.EXTENSIONS.contains(format),
                    "--format must be wav, aiff, flac, ogg, opus or mp3, not " + format + ".");
        }
        command.checkRange("--quality", quality, 0, 10);
        int count = channels == null
                ? 0
                : List.of("mono", "stereo", "1", "2").indexOf(channels.toLowerCase(Locale.ROOT)) % 2 + 1;
        command.requireUsage(channels == null || count > 0, "--channels must be mono or stereo, not " + channels + ".");
        Map<String, String> parsed = new LinkedHashMap<>();
        try {
            tags.stream()
                    .map(Asset::parseTag)
                    .forEach(tag -> parsed.merge(tag.getKey(), tag.getValue(), (one, other) -> one + "; " + other));
        } catch (SettingException malformed) {
            throw new CommandLine.ParameterException(command.line(), "--tag: " + malformed.getMessage());
        }
        return new Asset(
                loops,
                count,
                trimBelowDb,
                quality,
                formats.size() > 1 ? List.copyOf(formats) : List.of(),
                parsed,
                Map.of(),
                "");
    }
}
