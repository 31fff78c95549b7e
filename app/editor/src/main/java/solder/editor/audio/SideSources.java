package solder.editor.audio;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import solder.catalog.StructuralNode;
import solder.graph.CompileTarget;
import solder.io.file.error.AudioFileException;
import solder.io.source.BufferSource;
import solder.io.source.SoundFiles;
import solder.patch.Patch;

/** The files of input nodes that have their own, by node id. Immutable. */
public final class SideSources {
    static final SideSources NONE = new SideSources(List.of());

    record Side(String node, Path file, float[][] sound) {
        /** May wait for the disk. */
        static Side read(String node, Path file, int sampleRateHz, Consumer<String> onWarning)
                throws AudioFileException {
            SoundFiles.Loaded loaded = SoundFiles.read(file, sampleRateHz);
            loaded.warnings().forEach(onWarning);
            return new Side(node, file, loaded.sound());
        }
    }

    private final List<Side> sides;

    private SideSources(List<Side> sides) {
        this.sides = sides;
    }

    SideSources without(String node) {
        return new SideSources(
                sides.stream().filter(side -> !side.node.equals(node)).toList());
    }

    SideSources with(Side side) {
        return new SideSources(Stream.concat(without(side.node).sides.stream(), Stream.of(side))
                .toList());
    }

    /** Reads them again at another rate, and drops any that has gone. */
    SideSources at(int sampleRateHz, Consumer<String> onError) {
        SideSources next = NONE;
        for (Side side : sides) {
            try {
                next = next.with(Side.read(side.node, side.file, sampleRateHz, onError));
            } catch (AudioFileException unreadable) {
                onError.accept(String.valueOf(unreadable.getMessage()));
            }
        }
        return next;
    }

    List<CompileTarget.SideInput> inputs() {
        return sides.stream()
                .map(side -> new CompileTarget.SideInput(side.node, side.sound.length))
                .toList();
    }

    /** In the order of {@link #inputs}. */
    List<BufferSource> newSources() {
        return sides.stream().map(side -> new BufferSource(side.sound, false)).toList();
    }

    /** Those that this patch has an input node for. */
    public Map<String, Path> filesFor(Patch patch) {
        List<String> inputs = patch.idsOf(StructuralNode.INPUT.name());
        Map<String, Path> files = new LinkedHashMap<>();
        sides.stream().filter(side -> inputs.contains(side.node)).forEach(side -> files.put(side.node, side.file));
        return files;
    }
}
