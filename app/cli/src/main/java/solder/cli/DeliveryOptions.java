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
import solder.io.render.Asset;
import solder.io.render.Delivery;
import solder.io.render.Normalization;
import solder.io.render.Variations;
import solder.node.SettingException;
import solder.text.Hints;
import solder.text.Quantities;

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
            names = "--trim-below",
            paramLabel = "DB|auto",
            order = 12,
            description = "Trim, and take this level for silence. auto finds the noise floor.")
    @Nullable
    String trimBelow;

    @Option(
            names = "--loop",
            order = 12,
            description = "Make a seamless loop, of exactly the input's length or --seconds.")
    boolean loops;

    @Option(
            names = "--each",
            paramLabel = "NAME=A,B,C",
            order = 14,
            description = "One render for each value, into the folder -o. NAME is as in --set, or preset. Repeatable.")
    List<String> lists = new ArrayList<>();

    @Option(names = "--take", paramLabel = "N", order = 15, description = "Make only this take of the variations.")
    @Nullable
    Integer take;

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

    private @Nullable Double trimBelowDb(Subcommand command) {
        if (trimBelow == null || trimBelow.equalsIgnoreCase("auto")) {
            return trimBelow == null ? null : Asset.NOISE_FLOOR;
        }
        try {
            double db = Quantities.parse(trimBelow, "dB");
            command.checkRange("--trim-below", db, -200, 0);
            return db;
        } catch (SettingException noNumber) {
            throw new CommandLine.ParameterException(
                    command.line(), "--trim-below must be a level in dB, such as -50, or auto, not " + trimBelow + ".");
        }
    }

    Delivery delivery(Subcommand command, FileOptions written) {
        command.requireUsage(
                !loops || (!trims && trimBelow == null),
                "A loop keeps its exact length, so --loop cannot go with --trim.");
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
                    trims || trimBelow != null,
                    stems,
                    cues.cues(command),
                    written.asset(command, loops, trimBelowDb(command)));
        } catch (SettingException malformed) {
            throw new CommandLine.ParameterException(command.line(), "--normalize: " + malformed.getMessage());
        }
    }

    Variations variations(Subcommand command) {
        command.checkRange("--variations", count, 1, Variations.MOST);
        command.requireUsage(
                spreads.isEmpty() || count != null,
                "--vary spreads a value over several takes. Add --variations N, or use --set.");
        command.checkRange("--take", take, 1, Objects.requireNonNullElse(count, Variations.MOST));
        command.requireUsage(
                take == null || count != null || lists.isEmpty(),
                "--take with --each needs --variations, to say of how many.");
        List<Variations.Each> each;
        try {
            each = lists.stream().map(Variations.Each::parse).toList();
        } catch (SettingException malformed) {
            throw new CommandLine.ParameterException(command.line(), "--each: " + malformed.getMessage());
        }
        List<Variations.Spread> ranges = new ArrayList<>();
        try {
            for (String typed : spreads) {
                ranges.add(Variations.Spread.parse(typed));
            }
        } catch (SettingException malformed) {
            throw new CommandLine.ParameterException(command.line(), "--vary: " + malformed.getMessage());
        }
        return new Variations(Objects.requireNonNullElse(count, 0), ranges, Objects.requireNonNullElse(seed, 0L), each);
    }
}
