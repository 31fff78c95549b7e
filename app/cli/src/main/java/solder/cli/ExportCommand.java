package solder.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import solder.editor.layout.SvgPicture;
import solder.export.Export;
import solder.export.ExportFormat;
import solder.export.plugin.Platform;
import solder.export.plugin.PluginChannels;
import solder.format.LoadedPatch;
import solder.graph.CompileTarget;
import solder.io.source.SoundFiles;

@Command(
        description = "Export a patch as a web page, as C, or as a VST 3 or LV2 plug-in.",
        footer = {
            "  solder export phaser -o phaser.html",
            "  solder export mine.solder -o mine.vst3 --install",
            "  solder export mine.solder -o mine.c --preset Wide"
        })
final class ExportCommand extends Subcommand {
    @Parameters(
            paramLabel = "PATCH",
            completionCandidates = CompletionCommand.PatchNames.class,
            description = "A patch file, a bundle, or the name of a bundled patch.")
    String patch = "";

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "OUT",
            order = 0,
            description = "A .html, .c, .vst3 or .lv2 file. A plug-in is known to its hosts by this name.")
    Path output = Path.of("");

    @CommandLine.Mixin
    PatchOptions patchOptions = new PatchOptions();

    @Option(names = "--install", order = 3, description = "Also put the plug-in in your own plug-in folder.")
    boolean install;

    @Option(
            names = "--platform",
            paramLabel = "linux|windows|macos",
            order = 4,
            description = "The system that the plug-in is for (default: this one).")
    Platform platform = Platform.here();

    @Option(
            names = "--channels",
            paramLabel = "1|2|4|6|8",
            order = 5,
            description =
                    "The plug-in's input channels (default: 2). A VST 3 also takes mono, stereo and the patch's own layout.")
    int channels = 2;

    @Option(
            names = "--rate",
            paramLabel = "HZ",
            order = 6,
            description = "An unusual sample rate to run at without resampling. Repeatable.")
    List<Integer> rates = new ArrayList<>();

    @Override
    public Integer call() {
        ExportFormat format = ExportFormat.of(output);
        requireUsage(format != null, "-o must end in .html, .c, .vst3 or .lv2, and " + output + " does not.");
        requireUsage(
                !install || (requireNonNull(format).isPlugin() && platform == Platform.here()),
                "--install is for a .vst3 or .lv2 for this system.");
        requireUsage(
                PluginChannels.INPUT_COUNTS.contains(channels),
                "--channels must be 1, 2, 4, 6 or 8, not " + channels + ".");
        rates.forEach(this::checkRate);
        LoadedPatch loaded = patchOptions.open(patch, this);
        PatchOptions.check(
                loaded,
                new CompileTarget(CompileTarget.DEFAULT_RATE_HZ, 2, 0, false, new SoundFiles().within(loaded.folder())),
                this);
        Export.run(
                        loaded,
                        output,
                        new Export.Options(platform, channels, rates, install, SvgPicture::of),
                        share -> true)
                .forEach(this::warn);
        tell("Wrote " + output + ".");
        if (install) {
            tell("Installed " + Export.installedPlace(output) + ". Rescan the plug-ins in your host.");
        }
        return 0;
    }
}
