package solder.export.plugin;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import solder.export.text.Templates;
import solder.format.AtomicFiles;
import solder.io.device.DeviceBlock;

/** The Link plug-in. It holds no patch, so it is the same for everyone, and an installed Solder carries it ready-made. */
public final class LinkBundle {
    public static final String TITLE = "Solder Link";

    /** Projects find it by this, whatever its file is called. */
    private static final UUID IDENTITY = UUID.fromString("7d1f3c52-9a64-4be0-8c37-50d1e4a96b28");

    private final BundleFiles files;

    /** @param name of its folder, without the extension */
    public LinkBundle(String name, Platform platform) {
        files = new BundleFiles(name, IDENTITY, platform);
    }

    /**
     * Fills an empty folder.
     *
     * @param readyMade a folder that may hold both bundles under {@link #TITLE}, so that no compiler is needed
     */
    public void write(Path bundle, boolean isVst3, Path readyMade) throws IOException {
        BundleFiles made = new BundleFiles(TITLE, IDENTITY, files.platform());
        Path library = isVst3 ? files.vst3Library(bundle) : bundle.resolve(files.lv2Library());
        Path built = isVst3
                ? made.vst3Library(readyMade.resolve(TITLE + ".vst3"))
                : readyMade.resolve(TITLE + ".lv2").resolve(made.lv2Library());
        if (Files.isRegularFile(built)) {
            Files.copy(built, AtomicFiles.withFolder(library), StandardCopyOption.COPY_ATTRIBUTES);
        } else {
            CCompiler.find(files.platform())
                    .buildLibrary(
                            folder -> Files.writeString(folder.resolve("plugin.c"), source(isVst3)), library, () -> {});
        }
        if (isVst3) {
            files.finishVst3(bundle);
        } else {
            BundleFiles.finishLv2(
                    bundle,
                    Lv2Description.PREFIXES + Lv2Description.manifestOf("<" + files.lv2Uri() + ">", files.lv2Library()),
                    description());
        }
    }

    public String source(boolean isVst3) {
        Map<String, Object> constants =
                isVst3 ? vst3Constants() : new LinkedHashMap<>(Map.of("URI", "\"" + files.lv2Uri() + "\""));
        constants.put("MOVES_PARAMETERS", isVst3 ? 1 : 0);
        List<String> sources = new ArrayList<>(List.of(
                files.platform() == Platform.WINDOWS ? "link/windows.c" : "link/posix.c",
                "plugin/common.c",
                "plugin/dry.c",
                "link/messages.h",
                "link/track.c",
                "link/line.c",
                "link/audio.c",
                "link/worker.c",
                "link/state.c"));
        sources.addAll(
                isVst3
                        ? List.of(
                                "link/timer.c",
                                "plugin/vst3.h",
                                "plugin/vst3-text.c",
                                "plugin/vst3-hidden.c",
                                "link/vst3-parameters.c",
                                "plugin/vst3-buses.c",
                                "link/vst3-processor.c",
                                "plugin/vst3-block.c",
                                "link/vst3-controller.c",
                                "plugin/vst3-module.c")
                        : List.of("plugin/lv2.h", "plugin/lv2-time.c", "plugin/lv2-block.c", "link/lv2.c"));
        return BundleFiles.source(constants, sources);
    }

    private Map<String, Object> vst3Constants() {
        Map<String, Object> constants = files.vst3Constants(TITLE, "Solder");
        constants.put("CATEGORY", "\"Fx|Tools\"");
        constants.put("INPUT_BUSES", 2);
        List.of("INPUT_SPEAKERS", "OUTPUT_SPEAKERS").forEach(name -> constants.put(name, "VST_STEREO"));
        List.of("HEARS_MIDI", "PLAYS_MIDI", "EVERY_CONTROLLER").forEach(name -> constants.put(name, 1));
        return constants;
    }

    private String description() {
        String slots = IntStream.rangeClosed(1, DeviceBlock.SLOTS)
                .mapToObj(slot -> Templates.fill(
                        "    [ a lv2:InputPort, lv2:ControlPort ; lv2:index {{index}} ; lv2:symbol \"control{{slot}}\" ; lv2:name \"Control {{slot}}\" ; lv2:default 0 ; lv2:minimum 0 ; lv2:maximum 1 ],",
                        Map.of("index", String.valueOf(5 + slot), "slot", String.valueOf(slot))))
                .collect(Collectors.joining("\n"));
        return Lv2Description.PREFIXES
                + Templates.fill(Templates.read("link/plugin.ttl"), Map.of("uri", files.lv2Uri(), "slots", slots));
    }
}
