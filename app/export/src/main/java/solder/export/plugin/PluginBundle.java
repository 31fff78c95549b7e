package solder.export.plugin;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import solder.export.c.CNames;
import solder.export.c.CSource;
import solder.export.model.ExportablePatch;
import solder.export.model.Parameter;
import solder.export.model.Translation;
import solder.export.text.Quoting;
import solder.export.text.Templates;
import solder.patch.PatchException;
import solder.text.Hints;

/** The source and the files of a plug-in. */
public final class PluginBundle {
    /** The ids below this carry MIDI controllers. Those with the top bit set are the host's. */
    private static final int FIRST_CONTROL_ID = 1 << 12;

    private static final int LONGEST_NAME_BYTES = 63;

    private final ExportablePatch patch;
    private final Platform platform;
    private final int inputChannels;
    private final int outputChannels;
    private final ParameterPlaces formerPlaces;

    /** @param inputChannels an LV2's own; a VST 3 starts with them, and takes what its host asks for */
    public PluginBundle(ExportablePatch patch, Platform platform, int inputChannels, ParameterPlaces formerPlaces) {
        this.patch = patch;
        this.formerPlaces = formerPlaces;
        this.platform = platform;
        this.inputChannels = inputChannels;
        outputChannels = Math.min(
                2,
                patch.translation().setups().stream()
                        .filter(setup -> setup.inputChannels() == inputChannels)
                        .findFirst()
                        .orElseThrow()
                        .outputChannels());
    }

    /** From the file's name alone, so that a project finds the plug-in again after any edit of the patch. */
    private UUID identity() {
        return UUID.nameUUIDFromBytes(("solder:" + patch.name()).getBytes(StandardCharsets.UTF_8));
    }

    /** The patch's own name would not tell two exports of it apart. */
    private String title() {
        return Quoting.identifier(patch.title()).equalsIgnoreCase(Quoting.identifier(patch.name()))
                ? patch.title()
                : patch.name();
    }

    private String vendor() {
        return patch.about("author").isBlank() ? "Solder" : patch.about("author");
    }

    /** Writes {@code plugin.c}, and what it includes, into a folder. */
    public void writeVst3Source(Path folder) throws IOException {
        UUID id = identity();
        Translation translation = patch.translation();
        Map<String, Object> constants = new LinkedHashMap<>();
        long[] halves = {id.getMostSignificantBits(), id.getLeastSignificantBits()};
        IntStream.range(0, 4)
                .forEach(i -> constants.put(
                        "ID_" + i, Integer.toUnsignedString((int) (halves[i / 2] >> (i % 2 == 0 ? 32 : 0))) + "u"));
        constants.put("NAME", Quoting.c(title(), LONGEST_NAME_BYTES));
        constants.put("VENDOR", Quoting.c(vendor(), LONGEST_NAME_BYTES));
        constants.put("CATEGORY", translation.readsInput() ? "\"Fx\"" : "\"Instrument\"");
        constants.put(
                "HEARS_MIDI",
                translation.takesMidi()
                                || !translation.readsInput()
                                || patch.parameters().stream().anyMatch(each -> each.controller() >= 0)
                        ? 1
                        : 0);
        ParameterPlaces places = formerPlaces.with(controlIds());
        constants.put("PLACE_COUNT", places.names().size());
        constants.put("PLACE_IDS", unsigned(places.names()));
        constants.put("PLACE_CONTROLS", places.indicesIn(controlIds()));
        constants.put("CONTROL_IDS", unsigned(controlIds()));
        writeSource(folder, constants, "vst3.h", "vst3-parameters.c", "vst3-processor.c", "vst3-module.c");
    }

    private static String unsigned(List<String> ids) {
        return ids.stream().map(id -> id + "u,").collect(Collectors.joining());
    }

    private List<String> controlIds() {
        Map<Integer, String> ids = new LinkedHashMap<>();
        for (Parameter parameter : patch.parameters()) {
            String other = ids.put(FIRST_CONTROL_ID + (Quoting.hash(parameter.id()) >>> 2), parameter.id());
            if (other != null) {
                throw new PatchException("The controls " + Hints.quote(other) + " and " + Hints.quote(parameter.id())
                        + " would share one parameter id. Rename the newer one.");
            }
        }
        return ids.keySet().stream().map(String::valueOf).toList();
    }

    private Lv2Description lv2Description() {
        return new Lv2Description(patch, "<urn:uuid:" + identity() + ">", inputChannels, outputChannels, formerPlaces);
    }

    public void writeLv2Source(Path folder) throws IOException {
        Map<String, Object> constants = new LinkedHashMap<>();
        constants.put("URI", "\"urn:uuid:" + identity() + "\"");
        constants.put("PORT_ROLES", lv2Description().roles());
        writeSource(folder, constants, "lv2.h", "lv2-time.c", "lv2.c");
    }

    private void writeSource(Path folder, Map<String, Object> constants, String... files) throws IOException {
        StringBuilder source = new StringBuilder();
        source.append("#define PLUGIN_INPUT_CHANNELS " + inputChannels + "\n#define PLUGIN_OUTPUT_CHANNELS "
                + outputChannels + "\n");
        constants.forEach((name, value) -> source.append("#define PLUGIN_" + name + " " + value + "\n"));
        Stream.concat(Stream.of("values.c"), Arrays.stream(files))
                .forEach(file -> source.append(Templates.read("plugin/" + file)));
        try (OutputStream out = Files.newOutputStream(folder.resolve("plugin.c"))) {
            CSource.write(out, patch, CNames.PLUGIN, platform == Platform.LINUX ? folder.resolve("pool.bin") : null);
            out.write(source.toString().getBytes(StandardCharsets.UTF_8));
        }
    }

    /**
     * Fills an empty folder.
     *
     * @param waiting is called now and then, and may throw to cancel
     */
    public void writeVst3(Path bundle, CCompiler compiler, Runnable waiting) throws IOException {
        Path contents = bundle.resolve("Contents");
        String binary =
                switch (platform) {
                    case LINUX -> platform.processor() + "-linux/" + patch.name() + ".so";
                    case WINDOWS ->
                        (platform.processor().equals("aarch64") ? "arm64" : "x86_64") + "-win/" + patch.name()
                                + ".vst3";
                    case MACOS -> "MacOS/" + patch.name();
                };
        compiler.buildLibrary(this::writeVst3Source, contents.resolve(binary), waiting);
        Path resources = Files.createDirectories(bundle.resolve(PluginFolder.VST3_RESOURCES));
        writeLicence(resources);
        Files.writeString(
                resources.resolve(ParameterPlaces.FILE),
                formerPlaces.with(controlIds()).list());
        if (platform == Platform.MACOS) {
            Files.writeString(contents.resolve("PkgInfo"), "BNDL????");
            Files.writeString(
                    contents.resolve("Info.plist"),
                    Templates.fill(
                            Templates.read("plugin/Info.plist"),
                            Map.of(
                                    "name",
                                    Quoting.markup(patch.name()),
                                    "id",
                                    identity().toString())));
        }
    }

    public void writeLv2(Path bundle, CCompiler compiler, Runnable waiting) throws IOException {
        String binary = "plugin" + platform.libraryExtension;
        compiler.buildLibrary(this::writeLv2Source, bundle.resolve(binary), waiting);
        Lv2Description description = lv2Description();
        Files.writeString(bundle.resolve("manifest.ttl"), description.manifest(binary));
        Files.writeString(bundle.resolve("plugin.ttl"), description.plugin(title(), vendor()));
        writeLicence(bundle);
    }

    private static void writeLicence(Path folder) throws IOException {
        Files.writeString(folder.resolve(PluginFolder.LICENCE_FILE), ExportablePatch.LICENCE + "\n");
    }
}
