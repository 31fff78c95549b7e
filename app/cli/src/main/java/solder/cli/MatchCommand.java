package solder.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import solder.format.LoadedPatch;
import solder.format.PatchFiles;
import solder.format.SoundPaths;
import solder.graph.CompileTarget;
import solder.io.file.FileNames;
import solder.io.file.error.AudioFileException;
import solder.io.match.Budget;
import solder.io.match.Match;
import solder.io.render.BatchPlan;
import solder.io.source.SoundFiles;
import solder.patch.Patch;
import solder.patch.PatchException;
import solder.text.Quantities;

@Command(
        description = "Turn a patch's knobs, or build a chain, until a sound comes out like a target.",
        footer = {
            "  solder match equalizer dry.wav --target wet.wav -o eq.solder",
            "  solder match auto dry.wav --target monster.wav -o monster.solder",
            "  solder match impact --target boom.wav -o boom.solder --free pitch --free decay"
        })
final class MatchCommand extends Subcommand {
    private static final String AUTO = "auto";

    /** For starting and saving. */
    private static final double RESERVE_SECONDS = 1;

    @Parameters(
            index = "0",
            paramLabel = "PATCH",
            completionCandidates = CompletionCommand.PatchNames.class,
            description = "A patch file, a bundle, the name of a bundled patch, or auto.")
    String patch = "";

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "INPUT",
            description = "The dry sound. A patch that makes its own needs none.")
    @Nullable
    Path input;

    @Option(
            names = "--target",
            required = true,
            paramLabel = "FILE",
            order = 0,
            description = "What it should sound like.")
    String target = "";

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "OUT.solder",
            order = 0,
            description = "The patch that was found.")
    String output = "";

    @CommandLine.Mixin
    PatchOptions patchOptions = new PatchOptions();

    @Option(
            names = "--free",
            paramLabel = "NAME",
            order = 3,
            description = "Turn only this control, or any knob as NODE.INPUT. Repeatable.")
    List<String> free = new ArrayList<>();

    @Option(names = "--time", paramLabel = "S", order = 4, description = "Search for at most this long (default: 60).")
    @Nullable
    Double seconds;

    @Option(
            names = "--trials",
            paramLabel = "N",
            order = 4,
            description = "Search for this many trials instead. The same seed then gives the same bytes.")
    @Nullable
    Integer trials;

    @Option(names = "--seed", paramLabel = "N", order = 5, description = "Search another way.")
    long seed;

    @Override
    public Integer call() throws AudioFileException {
        Path out = FileNames.path(output);
        requireUsage(seconds == null || trials == null, "Give --time or --trials, not both.");
        checkRange("--time", seconds, 0.1, 86_400);
        checkRange("--trials", trials, 1, Integer.MAX_VALUE);
        checkOutput(this, out);
        double time = Objects.requireNonNullElse(seconds, 60.0);
        Budget budget =
                trials != null ? Budget.ofTrials(trials) : Budget.ofSeconds(Math.max(time / 2, time - RESERVE_SECONDS));
        Match match;
        Patch found;
        if (patch.equals(AUTO)) {
            requireUsage(input != null, "auto builds a chain for a sound. Give it the dry one as INPUT.");
            requireUsage(
                    free.isEmpty() && patchOptions.preset == null && patchOptions.assignments.isEmpty(),
                    "auto chooses its own knobs, so it takes no --free, --set or --preset.");
            match = Match.chain(Objects.requireNonNull(input), FileNames.path(target), seed, budget);
            found = match.best()
                    .patch()
                    .edit(draft -> draft.about.put("name", BatchPlan.stemOf(FileNames.nameOf(out))));
        } else {
            LoadedPatch loaded = patchOptions.open(patch, this);
            CompileTarget.SoundLoader sounds = new SoundFiles().within(loaded.folder());
            PatchOptions.check(loaded, new CompileTarget(CompileTarget.DEFAULT_RATE_HZ, 1, 0, false, sounds), this);
            match = Match.knobs(loaded, sounds, input, FileNames.path(target), free, seed, budget);
            found = SoundPaths.rebase(match.best().patch(), loaded.folder(), PatchFiles.folderOf(out));
        }
        save(found, out);
        print(String.format(
                Locale.ROOT,
                "distance %.2f dB before, %.2f dB after, in %s",
                match.beforeDb(),
                match.best().distanceDb(),
                Quantities.counted(budget.trialsDone(), "trial")));
        match.remarks().forEach(this::tell);
        return 0;
    }

    /** Before the work, and not after it. */
    static void checkOutput(Subcommand command, Path out) {
        command.requireUsage(
                out.toString().toLowerCase(Locale.ROOT).endsWith(".solder") && !Files.isDirectory(out),
                "-o must name a file that ends in .solder, not " + out + ".");
        if (!Files.isDirectory(PatchFiles.folderOf(out))
                || !Files.isWritable(Files.exists(out) ? out : PatchFiles.folderOf(out))) {
            throw new PatchException(
                    "Cannot write " + out + ": its folder is missing, or permission is denied. Choose another place.");
        }
    }

    static void save(Patch patch, Path out) {
        PatchFiles.save(patch, out);
    }
}
