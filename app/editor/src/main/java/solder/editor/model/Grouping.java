package solder.editor.model;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import solder.catalog.Control;
import solder.catalog.Scope;
import solder.catalog.Structure;
import solder.catalog.Subpatch;
import solder.node.NodeType;
import solder.patch.NodeSpec;
import solder.patch.Patch;
import solder.patch.PatchException;
import solder.patch.Port;
import solder.patch.Position;
import solder.patch.Wire;

/** Turns nodes into a subpatch and back, without changing the sound. */
public final class Grouping {
    private Grouping() {}

    /** The patch's own input and output stay outside. Throws a {@link PatchException} if nothing else is selected. */
    public static NodeEdits.Added group(Board board, Collection<String> selected) {
        Set<String> ids = selected.stream()
                .filter(id ->
                        board.box(id).type() != Structure.INPUT && board.box(id).type() != Structure.OUTPUT)
                .collect(Collectors.toCollection(LinkedHashSet::new));
        if (ids.isEmpty()) {
            throw new PatchException("Select the nodes to group first.");
        }
        Patch patch = board.patch();
        Area bounds = board.bounds(ids);
        String name = NodeEdits.unusedName(
                "group",
                each -> patch.nodes().containsKey(each) || board.scope().named(each) != null);
        List<Wire> entering = patch.wires().stream()
                .filter(wire -> !ids.contains(wire.from().node())
                        && ids.contains(wire.to().node()))
                .toList();
        List<Wire> leaving = patch.wires().stream()
                .filter(wire -> ids.contains(wire.from().node())
                        && !ids.contains(wire.to().node()))
                .toList();
        Map<Port, String> ports = new LinkedHashMap<>();
        Patch inner = Fragments.cut(board, ids).edit(draft -> {
            addPorts(draft, entering, "input", new Position(bounds.x() - NodeEdits.COLUMN, bounds.y()), ports);
            addPorts(draft, leaving, "output", new Position(bounds.right() + 50, bounds.y()), ports);
            entering.forEach(wire ->
                    draft.wires.add(wire.between(new Port(requireNonNull(ports.get(wire.from())), "out"), wire.to())));
            leaving.stream()
                    .map(Wire::from)
                    .distinct()
                    .forEach(from -> draft.wires.add(new Wire(from, new Port(requireNonNull(ports.get(from)), "in"))));
        });
        Patch outer = NodeEdits.withoutNodes(patch, ids).edit(draft -> {
            draft.subpatches.put(name, inner);
            draft.nodes.put(name, new NodeSpec(name));
            draft.layout.put(name, new Position(bounds.x(), bounds.y()));
        });
        Subpatch type = (Subpatch) requireNonNull(board.scope().replaced(outer).named(name));
        Map<String, Port> outside = new HashMap<>();
        type.inputs().forEach(input -> outside.put(type.behindInput(input.name()), new Port(name, input.name())));
        type.outputs().forEach(output -> outside.put(type.behindOutput(output.name()), new Port(name, output.name())));
        Function<Port, Port> portFor = from -> requireNonNull(outside.get(ports.get(from)));
        Patch wired = outer.edit(draft -> {
            entering.stream()
                    .map(Wire::from)
                    .distinct()
                    .forEach(from -> draft.wires.add(new Wire(from, portFor.apply(from))));
            leaving.forEach(wire -> draft.wires.add(wire.between(portFor.apply(wire.from()), wire.to())));
        });
        return new NodeEdits.Added(board.of(wired).clearOfOthers(name), List.of(name));
    }

    /** One port node for each source among the wires. */
    private static void addPorts(
            Patch.Draft draft, List<Wire> wires, String type, Position first, Map<Port, String> ports) {
        List<Port> sources = wires.stream().map(Wire::from).distinct().toList();
        for (int i = 0; i < sources.size(); i++) {
            String id = NodeEdits.unusedName(type.equals("input") ? "in" : "out", draft.nodes::containsKey);
            draft.nodes.put(id, new NodeSpec(type));
            draft.layout.put(id, first.plus(0, 70.0 * i));
            ports.put(sources.get(i), id);
        }
    }

    /** Puts a subpatch node's contents in its place. Throws a {@link PatchException} if it is no subpatch. */
    public static NodeEdits.Added ungroup(Board board, String id) {
        NodeBox box = board.box(id);
        if (!(box.type() instanceof Subpatch type)) {
            throw new PatchException("Select one subpatch to ungroup.");
        }
        Board inside = new Board(type.inside());
        Patch contents = Fragments.cut(inside, inside.patch().nodes().keySet());
        Area size = inside.bounds(contents.nodes().keySet());
        Patch roomy = NodeEdits.move(
                NodeEdits.withoutNodes(board.patch(), List.of(id)),
                board.patch().nodes().keySet(),
                at -> at.x() > box.area().x()
                        ? Board.snapped(at.plus(Math.max(0, size.width() - NodeBox.WIDTH), 0))
                        : at);
        NodeEdits.Added pasted = Fragments.paste(
                board.of(roomy),
                contents,
                new Position(box.area().x(), box.area().y()));
        List<String> oldIds = List.copyOf(contents.nodes().keySet());
        UnaryOperator<String> newId = old -> pasted.ids().get(oldIds.indexOf(old));
        Function<String, Port> behind = input -> new Port(
                newId.apply(type.behindInput(input)),
                contents.node(type.behindInput(input)).type().equals(Control.TYPE) ? Control.VALUE : "in");
        List<String> joints = Stream.concat(contents.idsOf("input").stream(), contents.idsOf("output").stream())
                .map(newId)
                .toList();
        Patch patch = pasted.patch().edit(draft -> {
            // A gain at 0 dB passes its input on exactly, so it can stand for a port that cannot be dissolved.
            joints.forEach(joint -> draft.nodes.put(joint, new NodeSpec("gain")));
            for (Wire wire : board.patch().wires().stream()
                    .filter(each ->
                            each.touches(id) && board.input(each.to()) != null && board.output(each.from()) != null)
                    .toList()) {
                draft.wires.add(wire.between(
                        wire.from().node().equals(id)
                                ? new Port(
                                        newId.apply(
                                                type.behindOutput(wire.from().name())),
                                        "out")
                                : wire.from(),
                        wire.to().node().equals(id) ? behind.apply(wire.to().name()) : wire.to()));
            }
        });
        for (Map.Entry<String, Object> set : box.spec().set().entrySet()) {
            patch = type.input(set.getKey()) == null ? patch : patch.with(behind.apply(set.getKey()), set.getValue());
        }
        for (String joint : joints) {
            patch = dissolved(patch, joint);
        }
        return new NodeEdits.Added(
                patch, pasted.ids().stream().filter(patch.nodes()::containsKey).toList());
    }

    private static Patch dissolved(Patch patch, String joint) {
        List<Wire> before = patch.wires().stream()
                .filter(wire -> wire.to().node().equals(joint))
                .toList();
        List<Wire> after = patch.wires().stream()
                .filter(wire -> wire.from().node().equals(joint))
                .toList();
        Predicate<Wire> plain = wire -> wire.range() == null && !wire.feedback();
        boolean exact = !before.isEmpty()
                && before.stream().noneMatch(after::contains)
                && (after.stream().allMatch(plain) || (before.size() == 1 && plain.test(before.get(0))));
        return !exact
                ? patch
                : NodeEdits.withoutNodes(patch, List.of(joint))
                        .edit(draft -> before.forEach(
                                first -> after.forEach(second -> draft.wires.add(Wiring.joined(first, second)))));
    }

    /** The scope's patch with one subpatch changed, less the wires and values of ports that it no longer has. */
    static Patch redefine(Scope scope, String name, Patch inner) {
        Patch patch = scope.patch().edit(draft -> draft.subpatches.put(name, inner));
        NodeType type = scope.replaced(patch).lenientTypeOf(new NodeSpec(name));
        for (String id : patch.idsOf(name)) {
            patch = type == null ? patch : NodeEdits.withoutLostPorts(patch, id, type);
        }
        return patch;
    }
}
