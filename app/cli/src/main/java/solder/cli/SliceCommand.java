package solder.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import solder.cli.terminal.TerminalWriter;
import solder.io.file.AudioFiles;
import solder.io.file.AudioWriter;
import solder.io.file.Container;
import solder.io.file.FileNames;
import solder.io.file.bytes.StandardStreams;
import solder.io.file.error.AudioFileException;
import solder.io.file.pcm.AudioReader;
import solder.io.file.pcm.Depth;
import solder.io.render.Asset;
import solder.io.render.SliceFiles;
import solder.io.slice.LevelTrack;
import solder.io.slice.Slice;
import solder.io.slice.Slicer;
import solder.text.Quantities;

@Command(
        description = "Cut a long recording into its separate sounds.",
        footer = {
            "  solder slice take.wav -o hits/",
            "  solder slice drums.wav -o hits/ --at attacks --name kit_{take} --format ogg"
        })
final class SliceCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "FILE", description = "The recording.")
    String file = "";

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "FOLDER",
            order = 0,
            description = "Gets NAME_01.wav and so on.")
    String output = "";

    @Option(
            names = "--at",
            paramLabel = "silences|attacks",
            order = 1,
            description = "Attacks also parts sounds that run into each other (default: silences).")
    String at = "silences";

    @Option(
            names = "--below",
            paramLabel = "DB",
            order = 2,
            description = "The level that counts as silence (default: just over the noise floor).")
    @Nullable
    Double belowDb;

    @Option(
            names = "--gap",
            paramLabel = "S",
            order = 2,
            description = "The shortest silence that parts two sounds (default: 0.15).")
    double gapSeconds = Slicer.USUAL.gapSeconds();

    @Option(
            names = "--sensitivity",
            paramLabel = "0..1",
            order = 2,
            description = "Higher finds softer attacks (default: 0.5).")
    double sensitivity = Slicer.USUAL.sensitivity();

    @Option(names = "--dry-run", order = 3, description = "List the slices, and write nothing.")
    boolean onlyLists;

    @CommandLine.Mixin
    FileOptions files = new FileOptions();

    @Override
    public Integer call() throws AudioFileException {
        Path input = FileNames.path(file);
        Path folder = FileNames.path(output);
        requireUsage(at.matches("silences?|attacks?"), "--at must be silences or attacks, not " + at + ".");
        checkRange("--below", belowDb, -200, 0);
        checkRange("--gap", gapSeconds, 0.01, 60);
        checkRange("--sensitivity", sensitivity, 0, 1);
        requireUsage(
                !StandardStreams.isInput(input) && !AudioWriter.isStream(input),
                "Slicing reads its recording twice, so it cannot take a pipe. Save it as a file first.");
        requireUsage(
                Files.isDirectory(folder)
                        || !(Files.exists(folder) || StandardStreams.isOutput(folder) || Container.of(folder) != null),
                "-o must name a folder, not the file " + folder + ".");
        Asset asset = files.asset(this, false, null);
        Depth depth = files.depth(this);
        List<Slice> slices;
        double rateHz;
        try (AudioReader reader = AudioFiles.open(input)) {
            rateHz = reader.sampleRateHz();
            slices = new Slicer(at.startsWith("attack"), belowDb, gapSeconds, sensitivity)
                    .slices(LevelTrack.of(reader, share -> {}));
        }
        if (slices.isEmpty()) {
            tell(TerminalWriter.oneLine(
                    "Nothing in " + input + " rises over " + (belowDb == null ? "its noise floor" : "that level")
                            + ", so there is nothing to slice. Give --below a lower level."));
            return 1;
        }
        SliceFiles parts = new SliceFiles(
                input,
                slices,
                folder,
                Objects.requireNonNullElse(files.template, SliceFiles.USUAL_TEMPLATE),
                Objects.requireNonNullElse(files.format(), "wav"),
                asset);
        if (!onlyLists) {
            parts.write(depth, share -> {}).forEach(this::warn);
        }
        for (int i = 0; i < slices.size(); i++) {
            print(String.format(
                    Locale.ROOT,
                    "%.3f\t%.3f\t%s",
                    slices.get(i).start() / rateHz,
                    slices.get(i).end() / rateHz,
                    TerminalWriter.oneLine(parts.outputs().get(i).toString())));
        }
        tell((onlyLists ? "Found " : "Wrote ") + Quantities.counted(slices.size(), "slice") + ".");
        return 0;
    }
}
