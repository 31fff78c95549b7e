package solder.export.plugin;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;
import solder.format.AtomicFiles;
import solder.format.AtomicFolders;
import solder.io.file.FileNames;
import solder.io.render.BatchPlan;
import solder.patch.PatchException;

/** The place that a plug-in goes to. Only Solder's own files there are ever replaced. */
public record PluginFolder(Path path) {
    static final String LICENCE_FILE = "solder-licence.txt";
    static final String VST3_RESOURCES = "Contents/Resources";

    /** Where hosts would find a plug-in of the same name. */
    public PluginFolder installed() {
        return new PluginFolder(Platform.here().pluginFolder(isVst3()).resolve(String.valueOf(path.getFileName())));
    }

    private boolean isVst3() {
        return path.toString().toLowerCase(Locale.ROOT).endsWith(".vst3");
    }

    /** Throws a {@link PatchException} if something else than an export of Solder's is there. */
    public void check() {
        String[] entries = path.toFile().list();
        if (Files.exists(path, LinkOption.NOFOLLOW_LINKS) && !isOurs() && (entries == null || entries.length > 0)) {
            throw new PatchException(path + " was not exported by Solder, and is not replaced. Choose another name.");
        }
    }

    public boolean isOurs() {
        return Files.exists(path.resolve(isVst3() ? VST3_RESOURCES : "").resolve(LICENCE_FILE));
    }

    /** The order of the parameters that projects already use. */
    public ParameterPlaces places(Consumer<String> warnings) {
        if (!isOurs()) {
            return ParameterPlaces.NONE;
        }
        try {
            return isVst3()
                    ? ParameterPlaces.ofList(
                            Files.readString(path.resolve(VST3_RESOURCES).resolve(ParameterPlaces.FILE)))
                    : ParameterPlaces.ofTurtle(Files.readString(path.resolve("plugin.ttl")));
        } catch (IOException absent) {
            warnings.accept(path + " held no list of its parameters. If controls were deleted or reordered since it was"
                    + " exported, check the automation in your projects. From now on their places are kept.");
            return ParameterPlaces.NONE;
        }
    }

    public void write(AtomicFolders.Contents contents) {
        check();
        AtomicFolders.write(path, ownFiles(), contents);
    }

    /** Copies it to where it is {@link #installed}, unless it is there, and returns that place. */
    public Path install() {
        if (!BatchPlan.isSameFile(path, installed().path)) {
            installed().copyFrom(this);
        }
        return installed().path;
    }

    /** Copies what an export wrote, and no file that the user has added. */
    public void copyFrom(PluginFolder other) {
        AtomicFiles.withFolder(path);
        write(folder -> {
            for (Path name : other.ownFiles()) {
                Files.copy(
                        other.path.resolve(name),
                        AtomicFiles.withFolder(folder.resolve(name)),
                        StandardCopyOption.COPY_ATTRIBUTES);
            }
        });
    }

    /** With the builds for other systems, which would no longer match a new description. */
    private List<Path> ownFiles() {
        String name = FileNames.stemOf(String.valueOf(path.getFileName()));
        Stream<String> names = isVst3()
                ? Stream.of(
                        "Contents/x86_64-linux/" + name + ".so",
                        "Contents/aarch64-linux/" + name + ".so",
                        "Contents/x86_64-win/" + name + ".vst3",
                        "Contents/arm64-win/" + name + ".vst3",
                        "Contents/MacOS/" + name,
                        "Contents/PkgInfo",
                        "Contents/Info.plist",
                        VST3_RESOURCES + "/" + LICENCE_FILE,
                        VST3_RESOURCES + "/" + ParameterPlaces.FILE)
                : Stream.of("plugin.so", "plugin.dll", "plugin.dylib", "manifest.ttl", "plugin.ttl", LICENCE_FILE);
        return names.map(Path::of)
                .filter(own -> Files.isRegularFile(path.resolve(own)))
                .toList();
    }
}
