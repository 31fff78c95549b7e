package solder.editor.edit;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import solder.catalog.StructuralNode;
import solder.editor.layout.NodeBox;
import solder.editor.layout.PatchLayout;
import solder.editor.layout.Placement;
import solder.node.Input;
import solder.node.NodeType;
import solder.patch.NodeSpec;
import solder.patch.Patch;
import solder.patch.PatchException;
import solder.patch.Port;
import solder.patch.Position;
import solder.patch.Wire;
import solder.text.Hints;
import solder.text.InputValues;

/** Edits to nodes. */
public final class NodeEdits {
    /** From one column of nodes to the next. */
    public static final double COLUMN = NodeBox.WIDTH + 50;

    /** A patch, and the nodes that are new in it. */
    public record Added(Patch patch, List<String> ids) {
        public String id() {
            return ids.get(0);
        }
    }

    private NodeEdits() {}

    /** {@code wanted}, or it with the lowest number that no name in use has. */
    public static String unusedName(String wanted, Predicate<String> inUse) {
        String stem = wanted.replaceFirst("\\d+$", "");
        String name = wanted;
        for (int number = 2; inUse.test(name); number++) {
            name = stem + number;
        }
        return name;
    }

    /** Adds a node at a place, or as near it as is free. */
    public static Added add(PatchLayout layout, String wantedId, NodeSpec node, Position at) {
        String id = unusedName(wantedId.replaceAll("[./]", "-"), layout.patch().nodes()::containsKey);
        Patch patch = layout.patch().edit(draft -> {
            draft.nodes.put(id, node);
            draft.layout.put(id, PatchLayout.snapped(at));
        });
        return new Added(Placement.clear(layout.of(patch), List.of(id)), List.of(id));
    }

    /** Adds a node to the left of a knob's, and wires it to the knob. */
    public static Added addDriver(PatchLayout layout, String wantedId, NodeSpec node, Port knob) {
        Added added = add(
                layout,
                wantedId,
                node,
                layout.box(knob.node()).inputPoint(knob.name()).plus(-COLUMN, -NodeBox.HEADER));
        PatchLayout with = layout.of(added.patch);
        return new Added(
                Wiring.connect(with, requireNonNull(with.box(added.id()).mainOutput()), knob), added.ids);
    }

    /** Makes a knob a control of the patch, which is drawn on it as a tag. */
    public static Added addControl(PatchLayout layout, Port knob) {
        Added added = addDriver(layout, knob.name(), Knobs.controlFor(layout, knob), knob);
        return new Added(asTags(layout.of(added.patch), added.ids), added.ids);
    }

    /** Adds an envelope on a knob, listening to the sound that goes into the knob's node, or else into the patch. */
    public static Added addEnvelope(PatchLayout layout, Port knob) {
        Added added = addDriver(layout, "envelope", new NodeSpec("envelope"), knob);
        Port main = layout.box(knob.node()).mainInput();
        Optional<Port> heard = (main == null ? List.<Wire>of() : layout.wiresTo(main))
                .stream()
                        .map(Wire::from)
                        .findFirst()
                        .or(() -> layout.patch().idsOf(StructuralNode.INPUT.name()).stream()
                                .findFirst()
                                .map(id -> new Port(id, "out")));
        return new Added(
                heard.map(port -> Wiring.add(added.patch, new Wire(port, new Port(added.id(), "in"))))
                        .orElse(added.patch),
                added.ids);
    }

    /** Removes nodes, and heals each chain that they were in. */
    public static Patch delete(PatchLayout layout, Collection<String> ids) {
        Patch patch = layout.patch();
        for (String id : ids) {
            patch = Wiring.heal(patch, layout.box(id));
        }
        return withoutNodes(patch, ids);
    }

    static Patch withoutNodes(Patch patch, Collection<String> ids) {
        return renamed(patch, id -> ids.contains(id) ? null : id)
                .edit(draft -> ids.stream()
                        .map(id -> patch.node(id).type())
                        .filter(draft.subpatches::containsKey)
                        .filter(type ->
                                !SubpatchDefinitions.usedTypes(draft.done()).contains(type))
                        .forEach(draft.subpatches::remove));
    }

    /** Throws a {@link PatchException} if the name is empty or taken. */
    public static Patch rename(Patch patch, String id, String typed) {
        String name = typed.strip();
        if (name.isEmpty()
                || name.contains("/")
                || name.contains("=")
                || (!name.equals(id) && patch.nodes().containsKey(name))) {
            throw new PatchException(
                    Hints.quote(name) + " cannot be its name. Choose one that is not in use, without / or =.");
        }
        return renamed(patch, each -> each.equals(id) ? name : each);
    }

    /** Gives every node a new id, in wires, presets and MIDI mappings too. Those that get null are removed. */
    static Patch renamed(Patch patch, Function<String, @Nullable String> newId) {
        Function<String, @Nullable String> newInputName = name -> {
            Port port = patch.nodes().containsKey(name) ? null : Port.parse(name);
            String id = newId.apply(port == null ? name : port.node());
            return id == null || port == null ? id : id + "." + port.name();
        };
        return InputNames.renamed(patch, newInputName).edit(draft -> {
            rekey(draft.nodes, newId);
            rekey(draft.layout, newId);

            draft.wires.clear();
            for (Wire wire : patch.wires()) {
                String from = newId.apply(wire.from().node());
                String to = newId.apply(wire.to().node());
                if (from != null && to != null) {
                    draft.wires.add(wire.between(
                            new Port(from, wire.from().name()),
                            new Port(to, wire.to().name())));
                }
            }
        });
    }

    static <V> Map<String, V> rekey(Map<String, V> map, Function<String, @Nullable String> newKey) {
        Map<String, V> old = new LinkedHashMap<>(map);
        map.clear();
        old.forEach((key, value) -> Optional.ofNullable(newKey.apply(key)).ifPresent(kept -> map.put(kept, value)));
        return map;
    }

    /** Takes away the positions of those nodes that can be drawn on the knobs that they drive. */
    public static Patch asTags(PatchLayout layout, Collection<String> ids) {
        return layout.patch()
                .edit(draft -> ids.stream().filter(layout::canBeTag).forEach(draft.layout::remove));
    }

    /** The nodes, and the controls that are drawn on them. */
    public static Set<String> withTags(PatchLayout layout, Collection<String> ids) {
        Set<String> all = new LinkedHashSet<>(ids);
        layout.patch().wires().stream()
                .filter(wire -> ids.contains(wire.to().node()) && layout.tagOn(wire.to()) != null)
                .forEach(wire -> all.add(wire.from().node()));
        return all;
    }

    public static Patch move(Patch patch, Collection<String> ids, UnaryOperator<Position> where) {
        return patch.edit(draft -> ids.forEach(id -> draft.layout.computeIfPresent(id, (key, at) -> where.apply(at))));
    }

    /** Bypasses them all, unless all are bypassed already. */
    public static Patch toggleBypass(Patch patch, Collection<String> ids) {
        boolean bypass = ids.stream().anyMatch(id -> !patch.node(id).bypassed());
        return patch.edit(
                draft -> ids.forEach(id -> draft.nodes.put(id, patch.node(id).withBypass(bypass))));
    }

    /** Sets a text, and takes off the wires and values of any port that goes with the old one. */
    public static Patch setText(PatchLayout layout, Port input, @Nullable Object value) {
        Patch patch = layout.patch().with(input, value);
        NodeSpec node = patch.node(input.node());
        NodeType type = requireNonNull(layout.scope().typeOf(node));
        return withoutLostPorts(patch, input.node(), type);
    }

    static Patch withoutLostPorts(Patch patch, String id, NodeType type) {
        NodeSpec node = patch.node(id);
        for (Map.Entry<String, Object> set : patch.node(id).set().entrySet()) {
            Input input = type.input(set.getKey());
            if (input == null) {
                node = node.with(set.getKey(), null);
            } else if (input.takesWires()) {
                double held = InputValues.held(input, set.getValue());
                node = node.with(
                        input.name(), input.isSignal() ? (Object) held : InputValues.option(input, (int) held));
            }
        }
        NodeSpec kept = node;
        return InputNames.fitted(patch, id, type).edit(draft -> {
            draft.nodes.put(id, kept);
            draft.wires.removeIf(wire -> (wire.to().node().equals(id)
                            && type.input(wire.to().name()) == null)
                    || (wire.from().node().equals(id) && type.output(wire.from().name()) == null));
        });
    }
}
