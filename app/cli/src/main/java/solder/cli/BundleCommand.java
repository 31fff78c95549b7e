package solder.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import solder.format.Bundles;
import solder.format.LoadedPatch;
import solder.io.render.BatchPlan;
import solder.io.source.Sharing;
import solder.patch.PatchException;

@Command(
        description = "Pack a patch and every file that it uses into one file, and list them.",
        footer = {"  solder bundle mine.solder -o mine.solderz", "  solder render mine.solderz in.wav -o out.wav"})
final class BundleCommand extends Verb {
    @Parameters(
            paramLabel = "PATCH",
            completionCandidates = CompletionCommand.PatchNames.class,
            description = "A patch file, or the name of a bundled patch.")
    String patch = "";

    @Option(
            names = {"-o", "--output"},
            paramLabel = "OUT",
            order = 0,
            description = "The bundle (default: the patch's name with .solderz, here).")
    @Nullable
    Path output;

    @Option(names = "--dry-run", order = 3, description = "Only list what would be packed.")
    boolean dryRun;

    @CommandLine.Mixin
    PatchOptions patchOptions = new PatchOptions();

    @Override
    public Integer call() {
        LoadedPatch loaded = patchOptions.open(patch, this);
        Path bundle = output != null
                ? output
                : Path.of(String.valueOf(Path.of(patch).getFileName()).replaceFirst("\\.solder$", "")
                        + Bundles.EXTENSION);
        List<Path> sounds = Sharing.sounds(loaded.patch(), loaded.folder());
        print(loaded.origin());
        sounds.forEach(sound -> print(Sharing.describe(sound)));
        if (BatchPlan.isSameFile(Path.of(patch), bundle)
                || sounds.stream().anyMatch(sound -> BatchPlan.isSameFile(sound, bundle))) {
            throw new PatchException(bundle + " is one of the files to pack. Give -o another name.");
        }
        if (!dryRun) {
            Bundles.write(loaded.patch(), loaded.folder(), bundle);
            tell("Wrote " + bundle + ".");
        }
        return 0;
    }
}
