package solder.export;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import solder.export.plugin.LinkBundle;
import solder.export.plugin.Platform;
import solder.export.plugin.PluginFolder;
import solder.format.AtomicFiles;
import solder.io.file.FileNames;

/** Writes and installs the Link plug-in. */
public final class LinkPlugin {
    private LinkPlugin() {}

    /** In both formats, where hosts look for the user's own plug-ins. Returns those places. */
    public static List<Path> install() {
        List<Path> places = Stream.of(ExportFormat.VST3, ExportFormat.LV2)
                .map(format -> Export.installedPlace(Path.of(LinkBundle.TITLE + format.extension)))
                .toList();
        places.forEach(place -> write(place, Platform.here()));
        return places;
    }

    /** Copies one that has been written. */
    public static Path install(Path written) {
        return new PluginFolder(written).install();
    }

    /** {@code output} ends in .vst3 or .lv2. It appears only when it is complete, and replaces no plug-in of another's. */
    public static void write(Path output, Platform platform) {
        ExportFormat format = requireNonNull(ExportFormat.of(output));
        LinkBundle bundle = new LinkBundle(FileNames.stemOf(String.valueOf(output.getFileName())), platform);
        new PluginFolder(AtomicFiles.withFolder(output))
                .write(folder -> bundle.write(folder, format == ExportFormat.VST3, readyMade()));
    }

    /** The installer puts this folder beside the jar. */
    private static Path readyMade() {
        try {
            return Path.of(LinkPlugin.class
                            .getProtectionDomain()
                            .getCodeSource()
                            .getLocation()
                            .toURI())
                    .resolveSibling("link");
        } catch (java.net.URISyntaxException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
