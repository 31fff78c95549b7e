package solder.format;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import solder.node.Range;
import solder.patch.NodeSpec;
import solder.patch.Patch;
import solder.patch.Wire;

/** The saved form of a patch: a node, a wire or a position to a line, in the patch's own order. */
public final class PatchWriter {
    private PatchWriter() {}

    public static String write(Patch patch) {
        return JsonWriter.write(tree(patch, Map.of("format", hasNests(patch) ? 2 : 1))) + "\n";
    }

    private static boolean hasNests(Patch patch) {
        return patch.nodes().values().stream().anyMatch(NodeSpec::isNested)
                || patch.subpatches().values().stream().anyMatch(PatchWriter::hasNests);
    }

    private static Object tree(Patch patch, Map<String, Object> head) {
        Map<String, Object> root = new LinkedHashMap<>(head);
        for (String key : Patch.ABOUT_KEYS) {
            if (patch.about().containsKey(key)) {
                root.put(key, patch.about(key));
            }
        }
        root.put("nodes", spread(patch.nodes(), PatchWriter::node));
        root.put(
                "wires",
                new JsonWriter.Spread(
                        patch.wires().stream().map(PatchWriter::wire).toList()));
        putIfAny(root, "presets", patch.presets(), values -> values);
        putIfAny(root, "midi", patch.midi(), controller -> controller);
        putIfAny(root, "layout", patch.layout(), at -> List.of(at.x(), at.y()));
        putIfAny(root, "subpatches", patch.subpatches(), inner -> tree(inner, Map.of()));
        root.putAll(patch.extra());
        return new JsonWriter.Spread(root);
    }

    private static <V> void putIfAny(
            Map<String, Object> root, String key, Map<String, V> map, Function<V, Object> form) {
        if (!map.isEmpty()) {
            root.put(key, spread(map, form));
        }
    }

    private static <V> Object spread(Map<String, V> map, Function<V, Object> form) {
        Map<String, Object> members = new LinkedHashMap<>();
        map.forEach((key, value) -> members.put(key, form.apply(value)));
        return new JsonWriter.Spread(members);
    }

    private static Object node(NodeSpec node) {
        Map<String, Object> members = new LinkedHashMap<>();
        members.put("type", node.type());
        if (!node.set().isEmpty()) {
            members.put("set", node.set());
        }
        if (node.voices() > 0) {
            members.put("voices", node.voices());
        }
        if (node.oversample() > 1) {
            members.put("oversample", node.oversample());
        }
        if (node.bypassed()) {
            members.put("bypass", true);
        }
        members.putAll(node.extra());
        return members;
    }

    private static Object wire(Wire wire) {
        Map<String, Object> members = new LinkedHashMap<>();
        members.put("from", wire.from().toString());
        members.put("to", wire.to().toString());
        Range range = wire.range();
        if (range != null) {
            members.put("range", List.of(range.low(), range.high()));
            if (range.exponential()) {
                members.put("curve", "exp");
            }
        }
        if (wire.feedback()) {
            members.put("feedback", true);
        }
        members.putAll(wire.extra());
        return members;
    }
}
