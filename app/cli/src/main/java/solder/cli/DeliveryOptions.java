package solder.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import solder.io.file.FileNames;
import solder.io.render.Delivery;
import solder.io.render.Normalization;
import solder.io.render.Variations;
import solder.node.SettingException;
import solder.text.Hints;

/** The options of {@code render} that make variations, set the level, trim, and feed other inputs. */
final class DeliveryOptions {
    @Option(names = "--start", paramLabel = "S", order = 5, description = "Skip this much of the input.")
    double startSeconds;

    @Option(
            names = "--normalize",
            paramLabel = "LEVEL",
            order = 11,
            description =
                    "One gain for the whole file, to a loudness, a true peak or a sample peak: -23LUFS, -1dBTP, -1dB. It never limits.")
    @Nullable
    String level;

    @Option(names = "--trim", order = 12, description = "Cut the silence at both ends.")
    boolean trims;

    @Option(
            names = "--variations",
            paramLabel = "N",
            order = 13,
            description =
                    "Write N takes of each input into the folder -o, as NAME_01.wav and so on. Random nodes differ in each.")
    @Nullable
    Integer count;

    @Option(
            names = "--vary",
            paramLabel = "NAME=LO..HI",
            order = 14,
            description = "Give each take its own value, spread over the range. NAME is as in --set. Repeatable.")
    List<String> spreads = new ArrayList<>();

    @Option(
            names = "--seed",
            paramLabel = "N",
            order = 15,
            description = "Draw other random numbers. The same seed gives the same bytes.")
    @Nullable
    Long seed;

    @Option(
            names = "--input",
            paramLabel = "ID=FILE",
            order = 16,
            description = "Feed the input node of that id from its own file: a sidechain or a carrier. Repeatable.")
    List<String> sideInputs = new ArrayList<>();

    @Option(
            names = "--stems",
            order = 17,
            description =
                    "Also write each strip of a layers node alone, as OUT_NAME.wav, at the gain that the mix got.")
    boolean stems;

    @CommandLine.Mixin
    CueOptions cues = new CueOptions();

    Delivery delivery(Subcommand command) {
        command.checkSeconds("--start", startSeconds);
        Map<String, Path> files = new LinkedHashMap<>();
        for (String typed : sideInputs) {
            String[] sides = typed.split("=", 2);
            command.requireUsage(
                    sides.length == 2 && !sides[0].isBlank() && !sides[1].isEmpty(),
                    "--input takes ID=FILE, such as side=kick.wav, not " + Hints.quote(typed) + ".");
            command.requireUsage(
                    files.put(sides[0].strip(), FileNames.path(sides[1])) == null,
                    "--input names " + Hints.quote(sides[0]) + " twice. Give it one file.");
        }
        try {
            return new Delivery(
                    startSeconds,
                    files,
                    level == null ? null : Normalization.parse(level),
                    trims,
                    stems,
                    cues.cues(command));
        } catch (SettingException malformed) {
            throw new CommandLine.ParameterException(command.line(), "--normalize: " + malformed.getMessage());
        }
    }

    Variations variations(Subcommand command) {
        command.checkRange("--variations", count, 1, Variations.MOST);
        command.requireUsage(
                spreads.isEmpty() || count != null,
                "--vary spreads a value over several takes. Add --variations N, or use --set.");
        List<Variations.Spread> ranges = new ArrayList<>();
        try {
            for (String typed : spreads) {
                ranges.add(Variations.Spread.parse(typed));
            }
        } catch (SettingException malformed) {
            throw new CommandLine.ParameterException(command.line(), "--vary: " + malformed.getMessage());
        }
        return new Variations(Objects.requireNonNullElse(count, 0), ranges, Objects.requireNonNullElse(seed, 0L));
    }
}
