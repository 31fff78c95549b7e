package solder.patch;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A whole patch. Maps keep their order, which is the order in the file.
 *
 * @param about the texts named in {@link #ABOUT_KEYS}
 * @param presets values by {@code --set} name, by preset name
 * @param midi MIDI controller numbers by {@code --set} name
 * @param subpatches patches that nodes of this one may name as their type
 * @param extra keys that this version does not know, kept for saving
 */
public record Patch(
        Map<String, String> about,
        Map<String, NodeSpec> nodes,
        List<Wire> wires,
        Map<String, Position> layout,
        Map<String, Map<String, Object>> presets,
        Map<String, Integer> midi,
        Map<String, Patch> subpatches,
        Map<String, Object> extra) {
    public static final List<String> ABOUT_KEYS =
            List.of("name", "description", "author", "based-on", "licence", "demo");
    public static final Patch EMPTY = new Draft().done();

    public String about(String key) {
        return about.getOrDefault(key, "");
    }

    /** The node with this id, which must exist. */
    public NodeSpec node(String id) {
        return requireNonNull(nodes.get(id), id);
    }

    /** The ids of the nodes of one type. */
    public List<String> idsOf(String type) {
        List<String> ids = new ArrayList<>();
        nodes.forEach((id, node) -> {
            if (node.type().equals(type)) {
                ids.add(id);
            }
        });
        return ids;
    }

    /** A copy with {@code change} made to it. */
    public Patch edit(Consumer<Draft> change) {
        Draft draft = new Draft();
        draft.about.putAll(about);
        draft.nodes.putAll(nodes);
        draft.wires.addAll(wires);
        draft.layout.putAll(layout);
        draft.presets.putAll(presets);
        draft.midi.putAll(midi);
        draft.subpatches.putAll(subpatches);
        draft.extra.putAll(extra);
        change.accept(draft);
        return draft.done();
    }

    public Patch with(Port input, @Nullable Object value) {
        return edit(draft -> draft.nodes.put(input.node(), node(input.node()).with(input.name(), value)));
    }

    /** As {@link #soundsLike}, and the same controllers move the same knobs. */
    public boolean playsLike(Patch other) {
        return soundsLike(other) && midi.equals(other.midi);
    }

    /** Whether the two differ at most in what cannot be heard: layout, description, presets. */
    public boolean soundsLike(Patch other) {
        return nodes.size() == other.nodes.size()
                && nodes.entrySet().stream()
                        .allMatch(node -> other.nodes.containsKey(node.getKey())
                                && node.getValue().soundsLike(other.node(node.getKey())))
                && wires.equals(other.wires)
                && subpatches.equals(other.subpatches);
    }

    static <V> Map<String, V> frozen(Map<String, V> map) {
        return map.isEmpty() ? Map.of() : Collections.unmodifiableMap(new LinkedHashMap<>(map));
    }

    /** A patch being changed. */
    public static final class Draft {
        public final Map<String, String> about = new LinkedHashMap<>();
        public final Map<String, NodeSpec> nodes = new LinkedHashMap<>();
        public final List<Wire> wires = new ArrayList<>();
        public final Map<String, Position> layout = new LinkedHashMap<>();
        public final Map<String, Map<String, Object>> presets = new LinkedHashMap<>();
        public final Map<String, Integer> midi = new LinkedHashMap<>();
        public final Map<String, Patch> subpatches = new LinkedHashMap<>();
        public final Map<String, Object> extra = new LinkedHashMap<>();

        public Patch done() {
            return new Patch(
                    frozen(about),
                    frozen(nodes),
                    List.copyOf(wires),
                    frozen(layout),
                    frozen(presets),
                    frozen(midi),
                    frozen(subpatches),
                    frozen(extra));
        }
    }
}
