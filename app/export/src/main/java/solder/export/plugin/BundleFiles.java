package solder.export.plugin;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import solder.export.model.ExportablePatch;
import solder.export.text.Quoting;
import solder.export.text.Templates;

/** What every plug-in's folder has, whether it is an export or Link. */
record BundleFiles(String name, UUID identity, Platform platform) {
    /** Below the ids of controls, and above those that carry MIDI controllers. */
    static final String BYPASS_ID = "4095";

    private static final int LONGEST_NAME_BYTES = 63;

    Path vst3Library(Path bundle) {
        return bundle.resolve("Contents")
                .resolve(
                        switch (platform) {
                            case LINUX -> platform.processor() + "-linux/" + name + ".so";
                            case WINDOWS ->
                                (platform.processor().equals("aarch64") ? "arm64" : "x86_64") + "-win/" + name
                                        + ".vst3";
                            case MACOS -> "MacOS/" + name;
                        });
    }

    String lv2Library() {
        return "plugin" + platform.libraryExtension;
    }

    String lv2Uri() {
        return "urn:uuid:" + identity;
    }

    /** For C. The caller adds its own. */
    Map<String, Object> vst3Constants(String title, String vendor) {
        Map<String, Object> constants = new LinkedHashMap<>();
        long[] halves = {identity.getMostSignificantBits(), identity.getLeastSignificantBits()};
        for (int i = 0; i < 4; i++) {
            constants.put("ID_" + i, Integer.toUnsignedString((int) (halves[i / 2] >> (i % 2 == 0 ? 32 : 0))) + "u");
        }
        constants.put("NAME", Quoting.c(title, LONGEST_NAME_BYTES));
        constants.put("VENDOR", Quoting.c(vendor, LONGEST_NAME_BYTES));
        constants.put("BYPASS_ID", BYPASS_ID);
        return constants;
    }

    /** The constants as macros, and then the files, which are resources. */
    static String source(Map<String, Object> constants, List<String> files) {
        StringBuilder source = new StringBuilder();
        constants.forEach((name, value) -> source.append("#define PLUGIN_" + name + " " + value + "\n"));
        files.forEach(file -> source.append(Templates.read(file)));
        return source.toString();
    }

    /** All but the library. */
    void finishVst3(Path bundle) throws IOException {
        writeLicence(Files.createDirectories(bundle.resolve(PluginFolder.VST3_RESOURCES)));
        if (platform == Platform.MACOS) {
            Files.writeString(bundle.resolve("Contents/PkgInfo"), "BNDL????");
            Files.writeString(
                    bundle.resolve("Contents/Info.plist"),
                    Templates.fill(
                            Templates.read("plugin/Info.plist"),
                            Map.of("name", Quoting.markup(name), "id", identity.toString())));
        }
    }

    /** All but the library. */
    static void finishLv2(Path bundle, String manifest, String description) throws IOException {
        Files.writeString(bundle.resolve("manifest.ttl"), manifest);
        Files.writeString(bundle.resolve("plugin.ttl"), description);
        writeLicence(bundle);
    }

    private static void writeLicence(Path folder) throws IOException {
        Files.writeString(folder.resolve(PluginFolder.LICENCE_FILE), ExportablePatch.LICENCE + "\n");
    }
}
