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
import java.util.stream.Stream;
import solder.export.c.CNames;
import solder.export.c.CSource;
import solder.export.model.ExportablePatch;
import solder.export.model.Parameter;
import solder.export.model.Translation;
import solder.export.text.Quoting;
import solder.patch.PatchException;
import solder.text.Hints;

/** The source and the files of a plug-in. */
public final class PluginBundle {
    /** The ids below this carry MIDI controllers. Those with the top bit set are the host's. */
    private static final int FIRST_CONTROL_ID = 1 << 12;

    private final ExportablePatch patch;
    private final BundleFiles files;
    private final PluginChannels channels;
    private final int outputChannels;
    private final ParameterPlaces formerPlaces;

    public PluginBundle(
            ExportablePatch patch, Platform platform, PluginChannels channels, ParameterPlaces formerPlaces) {
        this.patch = patch;
        this.formerPlaces = formerPlaces;
        this.channels = channels;
        outputChannels = channels.outputs(patch.translation());
        // From the file's name alone, so that a project finds the plug-in again after any edit of the patch.
        UUID identity = UUID.nameUUIDFromBytes(("solder:" + patch.name()).getBytes(StandardCharsets.UTF_8));
        files = new BundleFiles(patch.name(), identity, platform);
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
        Translation translation = patch.translation();
        Map<String, Object> constants = files.vst3Constants(title(), vendor());
        constants.put("INPUT_BUSES", "(PATCH_READS_INPUT + PATCH_HAS_SIDECHAIN)");
        constants.put("INPUT_SPEAKERS", channels.vst3Speakers(channels.inputs()));
        constants.put("OUTPUT_SPEAKERS", channels.vst3Speakers(outputChannels));
        constants.put("PLAYS_MIDI", "PATCH_TAKES_MIDI");
        constants.put("EVERY_CONTROLLER", 0);
        constants.put("CATEGORY", translation.readsInput() ? "\"Fx\"" : "\"Instrument\"");
        constants.put(
                "HEARS_MIDI",
                translation.takesMidi()
                                || !translation.readsInput()
                                || patch.parameters().stream().anyMatch(each -> each.controller() >= 0)
                        ? 1
                        : 0);
        ParameterPlaces places = vst3Places();
        constants.put("BYPASS_PLACE", places.names().indexOf(BundleFiles.BYPASS_ID));
        constants.put("PLACE_COUNT", places.names().size());
        constants.put("PLACE_IDS", unsigned(places.names()));
        constants.put("PLACE_CONTROLS", places.indicesIn(controlIds()));
        constants.put("CONTROL_IDS", unsigned(controlIds()));
        writeSource(
                folder,
                constants,
                "vst3.h",
                "vst3-text.c",
                "vst3-hidden.c",
                "vst3-parameters.c",
                "vst3-state.c",
                "vst3-buses.c",
                "vst3-processor.c",
                "vst3-block.c",
                "vst3-controller.c",
                "vst3-module.c");
    }

    private ParameterPlaces vst3Places() {
        return formerPlaces.with(controlIds()).with(List.of(BundleFiles.BYPASS_ID));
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
        return new Lv2Description(patch, "<" + files.lv2Uri() + ">", channels.inputs(), outputChannels, formerPlaces);
    }

    public void writeLv2Source(Path folder) throws IOException {
        Map<String, Object> constants = new LinkedHashMap<>();
        constants.put("URI", "\"" + files.lv2Uri() + "\"");
        constants.put("INPUT_CHANNELS", channels.inputs());
        constants.put("OUTPUT_CHANNELS", outputChannels);
        constants.put("PORT_ROLES", lv2Description().roles());
        writeSource(folder, constants, "lv2.h", "lv2-time.c", "lv2-block.c", "lv2.c");
    }

    private void writeSource(Path folder, Map<String, Object> constants, String... own) throws IOException {
        String source = BundleFiles.source(
                constants,
                Stream.concat(Stream.of("common.c", "dry.c", "values.c"), Arrays.stream(own))
                        .map(file -> "plugin/" + file)
                        .toList());
        try (OutputStream out = Files.newOutputStream(folder.resolve("plugin.c"))) {
            CSource.write(
                    out, patch, CNames.PLUGIN, files.platform() == Platform.LINUX ? folder.resolve("pool.bin") : null);
            out.write(source.getBytes(StandardCharsets.UTF_8));
        }
    }

    /**
     * Fills an empty folder.
     *
     * @param waiting is called now and then, and may throw to cancel
     */
    public void writeVst3(Path bundle, CCompiler compiler, Runnable waiting) throws IOException {
        compiler.buildLibrary(this::writeVst3Source, files.vst3Library(bundle), waiting);
        files.finishVst3(bundle);
        Files.writeString(
                bundle.resolve(PluginFolder.VST3_RESOURCES).resolve(ParameterPlaces.FILE),
                vst3Places().list());
    }

    public void writeLv2(Path bundle, CCompiler compiler, Runnable waiting) throws IOException {
        compiler.buildLibrary(this::writeLv2Source, bundle.resolve(files.lv2Library()), waiting);
        Lv2Description description = lv2Description();
        BundleFiles.finishLv2(bundle, description.manifest(files.lv2Library()), description.plugin(title(), vendor()));
    }
}
