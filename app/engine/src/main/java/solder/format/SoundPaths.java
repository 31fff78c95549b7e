package solder.format;

import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import solder.catalog.Catalog;
import solder.node.Input;
import solder.node.NodeType;
import solder.patch.NodeSpec;
import solder.patch.Patch;
import solder.patch.PatchException;
import solder.patch.Port;
import solder.text.Hints;
import solder.text.InputValues;

/** The audio files that a patch names. Paths are relative to the patch's folder, with forward slashes. */
public final class SoundPaths {
    /** Begins the name of a sound that Solder synthesizes, which is no file. */
    public static final String BUILT_IN = "solder:";

    private SoundPaths() {}

    public static Path resolve(Path folder, String path) {
        try {
            return folder.resolve(path.replace('\\', '/')).toAbsolutePath().normalize();
        } catch (InvalidPathException unusable) {
            throw new PatchException(Hints.quote(path) + " is not a valid path. Choose the file again.");
        }
    }

    /** Absolute only if there is no way from the folder to the file, as between two Windows drives. */
    public static String relative(Path folder, Path file) {
        Path from = folder.toAbsolutePath().normalize();
        Path to = file.toAbsolutePath().normalize();
        Path path = Objects.equals(from.getRoot(), to.getRoot()) ? from.relativize(to) : to;
        return path.toString().replace(File.separatorChar, '/');
    }

    /** The patch as it must be to mean the same files from another folder. */
    public static Patch rebase(Patch patch, Path oldFolder, Path newFolder) {
        return oldFolder.equals(newFolder) ? patch : map(patch, path -> relative(newFolder, resolve(oldFolder, path)));
    }

    /** Every path in the patch and its subpatches. */
    public static Set<String> all(Patch patch) {
        Set<String> paths = new LinkedHashSet<>();
        map(patch, path -> {
            paths.add(path);
            return path;
        });
        return paths;
    }

    public static Patch map(Patch patch, UnaryOperator<String> change) {
        return map(patch, change, new IdentityHashMap<>());
    }

    private static Patch map(Patch patch, UnaryOperator<String> change, IdentityHashMap<Patch, Patch> done) {
        Patch mapped = done.get(patch);
        if (mapped == null) {
            mapped = patch.edit(draft -> {
                draft.subpatches.replaceAll((name, inner) -> map(inner, change, done));
                draft.nodes.replaceAll((id, node) -> mapNode(node, change));
                draft.presets.replaceAll((name, values) -> mapPreset(patch, values, change));
            });
            done.put(patch, mapped);
        }
        return mapped;
    }

    private static NodeSpec mapNode(NodeSpec node, UnaryOperator<String> change) {
        Map<String, Object> values = new LinkedHashMap<>(node.set());
        values.replaceAll((input, value) -> mapValue(node, input, value, change));
        return node.withSet(values);
    }

    private static Map<String, Object> mapPreset(
            Patch patch, Map<String, Object> values, UnaryOperator<String> change) {
        Map<String, Object> changed = new LinkedHashMap<>(values);
        changed.replaceAll((name, value) -> {
            Port port = Port.parse(name);
            NodeSpec node = port == null ? null : patch.nodes().get(port.node());
            return port != null && node != null ? mapValue(node, port.name(), value, change) : value;
        });
        return changed;
    }

    private static Object mapValue(NodeSpec node, String inputName, Object value, UnaryOperator<String> change) {
        NodeType type = Catalog.find(node.type());
        Input input = type == null ? null : type.input(inputName);
        UnaryOperator<String> ofFiles = path -> path.isEmpty() || path.startsWith(BUILT_IN) ? path : change.apply(path);
        if (input != null && input.kind() == Input.Kind.FILES) {
            return InputValues.paths(value).stream().map(ofFiles).toList();
        }
        return input != null && input.kind() == Input.Kind.FILE ? ofFiles.apply(InputValues.text(value)) : value;
    }
}
