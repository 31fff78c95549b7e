package solder.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import solder.export.Export;
import solder.export.ExportFormat;
import solder.export.LinkPlugin;
import solder.export.plugin.Platform;

@Command(
        description = "Make the Link plug-in, which plays a DAW's track through Solder.",
        footer = {"  solder link --install", "  solder link -o \"Solder Link.lv2\""})
final class LinkCommand extends Subcommand {
    @Option(
            names = {"-o", "--output"},
            paramLabel = "OUT",
            order = 0,
            description = "A .vst3 or .lv2 to write.")
    @Nullable
    Path output;

    @Option(
            names = "--install",
            order = 1,
            description = "Put it in your own plug-in folder: as OUT's format, or with no OUT as both.")
    boolean install;

    @Option(
            names = "--platform",
            paramLabel = "linux|windows|macos",
            order = 2,
            description = "The system that it is for (default: this one).")
    Platform platform = Platform.here();

    @Override
    public Integer call() {
        ExportFormat format = output == null ? null : ExportFormat.of(output);
        requireUsage(output != null || install, "Give --install, or -o with a name that ends in .vst3 or .lv2.");
        requireUsage(
                output == null || (format != null && format.isPlugin()),
                "-o must end in .vst3 or .lv2, and " + output + " does not.");
        requireUsage(!install || platform == Platform.here(), "--install is for this system.");
        if (platform == Platform.MACOS) {
            warn(Export.UNTRIED_ON_MACOS);
        }
        if (output != null) {
            LinkPlugin.write(output, platform);
            tell("Wrote " + output + ".");
        }
        if (install) {
            List<Path> places = output == null ? LinkPlugin.install() : List.of(LinkPlugin.install(output));
            places.forEach(place -> tell("Installed " + place + "."));
            tell("Rescan the plug-ins in your host.");
        }
        return 0;
    }
}
