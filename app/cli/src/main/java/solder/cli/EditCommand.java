package solder.cli;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import solder.editor.Launcher;
import solder.format.BundledPatches;
import solder.format.LoadedPatch;
import solder.format.PatchFiles;
import solder.text.Hints;

@Command(
        name = "solder",
        versionProvider = EditCommand.Version.class,
        description = "A modular audio patcher. With no command, it opens the editor.",
        commandListHeading = "%nCommands (each has --help):%n",
        footer = {
            "  solder phaser",
            "  solder render phaser guitar.wav -o phased.wav --set rate=2",
            "  solder play envelope-follower"
        })
final class EditCommand extends Subcommand {
    @Parameters(
            arity = "0..1",
            paramLabel = "PATCH",
            description = "A patch file, a bundle, or the name of a bundled patch.")
    @Nullable
    String patch;

    @CommandLine.Mixin
    PatchOptions patchOptions = new PatchOptions();

    @Option(
            names = "--device",
            paramLabel = "NAME",
            order = 7,
            description = "For this run: an output device, jack or link.")
    String device = "";

    @CommandLine.Mixin
    OscOptions osc = new OscOptions();

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            order = 99,
            description = "Print the version.")
    boolean version;

    @Override
    public Integer call() {
        osc.check(this);
        if (patch != null
                && PatchFiles.locate(patch) == null
                && !BundledPatches.names().contains(patch)) {
            String command = Hints.didYouMean(patch, Main.commandNames());
            requireUsage(
                    command.isEmpty() || patch.contains("."),
                    "There is no command or patch " + Hints.quote(patch) + ". " + command);
        }
        LoadedPatch loaded = patch == null ? null : patchOptions.open(patch, this);
        String failure = Launcher.open(new Launcher.Request(
                loaded, patch == null ? null : PatchFiles.locate(patch), osc.address, osc.port, device));
        if (failure != null) {
            tell(failure + " 'solder render' works without one.");
        }
        return failure == null ? 0 : 1;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "Solder "
                        + Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "(unpackaged)")
            };
        }
    }
}
