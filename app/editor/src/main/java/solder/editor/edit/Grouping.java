package solder.editor.edit;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import solder.catalog.Control;
import solder.catalog.StructuralNode;
import solder.catalog.Subpatch;
import solder.catalog.Trigger;
import solder.editor.layout.Area;
import solder.editor.layout.Frame;
import solder.editor.layout.NodeBox;
import solder.editor.layout.PatchLayout;
import solder.editor.layout.Placement;
import solder.node.Input;
import solder.patch.NodeSpec;
import solder.patch.Patch;
import solder.patch.PatchException;
import solder.patch.Port;
import solder.patch.Position;
import solder.patch.Wire;
import solder.text.Hints;
import solder.text.InputValues;

/** Turns nodes into a subpatch, without changing the sound, the presets or the MIDI mappings. */
public final class Grouping {
    private final PatchLayout layout;
    private final Set<String> ids;
    private final Area bounds;
    private final Patch.Draft inner = new Patch.Draft();

    /** The node inside that stands for each output whose wires cross the edge. */
    private final Map<Port, String> ports = new HashMap<>();

    /** The control inside that stands for each knob that a preset or a mapping names. */
    private final Map<Port, String> knobs = new LinkedHashMap<>();

    private int leftColumnCount;

    private Grouping(PatchLayout layout, Set<String> ids) {
        this.layout = layout;
        this.ids = ids;
        bounds = layout.bounds(ids);
    }

    /**
     * The patch's inputs, outputs, controls and triggers stay outside, since they are how it is played. A selected control gets
     * a like one inside, which makes it a knob of the group too.
     *
     * @throws PatchException if nothing else is selected, or a preset could not reach into the group
     */
    public static NodeEdits.Added group(PatchLayout layout, Collection<String> selected) {
        Set<String> ids = selected.stream()
                .filter(id -> layout.box(id).type() != StructuralNode.INPUT
                        && layout.box(id).type() != StructuralNode.OUTPUT
                        && !(layout.box(id).type() instanceof Control)
                        && !(layout.box(id).type() instanceof Trigger))
                .collect(Collectors.toCollection(LinkedHashSet::new));
        if (ids.isEmpty()) {
            throw new PatchException(
                    "Select the nodes to group first. Inputs, outputs, controls and triggers stay outside a group.");
        }
        return new Grouping(layout, ids).group(selected);
    }

    /** Puts a subpatch node's contents in its place. Throws a {@link PatchException} if it is no subpatch, or a nested one. */
    public static NodeEdits.Added ungroup(PatchLayout layout, String id) {
        if (!(layout.box(id).type() instanceof Subpatch type)) {
            throw new PatchException("Select one subpatch to ungroup.");
        }
        NodeSpec node = layout.patch().node(id);
        if (node.isNested()) {
            throw new PatchException(Hints.quote(id) + (node.voices() > 0 ? " has voices" : " is oversampled")
                    + ", which loose nodes cannot keep. Turn that off in its menu first.");
        }
        return new Ungrouping(layout, id, type).ungroup();
    }

    /** The id of the control that stands for a knob. */
    static String controlId(Port knob) {
        return (knob.node() + "-" + knob.name()).replace('.', '_');
    }

    private NodeEdits.Added group(Collection<String> selected) {
        Patch patch = layout.patch();
        Frame shared = layout.frames().stream()
                .filter(frame -> frame.members().containsAll(ids))
                .findFirst()
                .orElse(null);
        Patch contents = NodeEdits.renamed(
                shared == null ? patch : LookEdits.unframe(patch, ids), id -> ids.contains(id) ? id : null);
        inner.nodes.putAll(contents.nodes());
        inner.wires.addAll(contents.wires());
        inner.layout.putAll(contents.layout());
        patch.subpatches().forEach((type, definition) -> {
            if (SubpatchDefinitions.isFile(type) && !contents.idsOf(type).isEmpty()) {
                inner.subpatches.put(type, definition);
            }
        });
        List<Wire> entering = crossing(Wire::to, Wire::from);
        List<Wire> leaving = crossing(Wire::from, Wire::to);
        addInputs(entering, selected);
        addOutputs(leaving);
        InputNames.named(patch).stream()
                .filter(port -> ids.contains(port.node()) && layout.input(port) != null)
                .forEach(this::addKnob);

        String name = NodeEdits.unusedName(
                "group",
                each -> patch.nodes().containsKey(each)
                        || layout.scope().named(each) != null
                        || SubpatchDefinitions.mentions(patch, each));
        Patch outer = patch.edit(draft -> {
            draft.subpatches.put(name, inner.done());
            draft.nodes.put(name, new NodeSpec(name));
            draft.layout.put(name, between(entering, leaving));
        });
        Subpatch type = (Subpatch) requireNonNull(layout.scope().replaced(outer).named(name));
        Map<String, Port> outside = new HashMap<>();
        type.inputs().forEach(input -> outside.put(type.behindInput(input.name()), new Port(name, input.name())));
        type.outputs().forEach(output -> outside.put(type.behindOutput(output.name()), new Port(name, output.name())));
        for (Map.Entry<Port, String> knob : knobs.entrySet()) {
            outer = InputNames.moved(
                    outer,
                    knob.getKey(),
                    requireNonNull(outside.get(knob.getValue())).toString());
        }
        Function<Port, Port> portFor = from -> requireNonNull(outside.get(ports.get(from)));
        Patch wired = NodeEdits.withoutNodes(outer, ids).edit(draft -> {
            sources(entering).forEach(from -> draft.wires.add(new Wire(from, portFor.apply(from))));
            leaving.forEach(wire -> draft.wires.add(wire.between(portFor.apply(wire.from()), wire.to())));
        });
        Patch clear = Placement.clear(layout.of(wired), List.of(name));
        return new NodeEdits.Added(
                shared == null
                        ? clear
                        : LookEdits.change(clear, List.of(name), look -> look.inFrame(shared.title(), shared.colour())),
                List.of(name));
    }

    /** Midway from what feeds the group to what it feeds, or else where the first node that is fed was. */
    private Position between(List<Wire> entering, List<Wire> leaving) {
        if (entering.isEmpty() || layout.box(entering.get(0).from().node()).isTag()) {
            Area last = leaving.isEmpty()
                    ? bounds
                    : layout.box(leaving.get(0).from().node()).area();
            return new Position(last.x(), last.y());
        }
        Area before = layout.box(entering.get(0).from().node()).area();
        Area first = layout.box(entering.get(0).to().node()).area();
        Area after = leaving.isEmpty()
                ? before
                : layout.box(leaving.get(0).to().node()).area();
        return after.x() - before.right() > NodeBox.WIDTH
                ? PatchLayout.snapped(
                        new Position((before.right() + after.x() - NodeBox.WIDTH) / 2, (before.y() + after.y()) / 2))
                : new Position(first.x(), first.y());
    }

    /** Sound comes before modulation, since bypassing the group joins its first input to its first output. */
    private List<Wire> crossing(Function<Wire, Port> endInside, Function<Wire, Port> endOutside) {
        return layout.patch().wires().stream()
                .filter(wire -> ids.contains(endInside.apply(wire).node())
                        && !ids.contains(endOutside.apply(wire).node()))
                .sorted(Comparator.comparing(wire -> !carriesSound(wire)))
                .toList();
    }

    private boolean carriesSound(Wire wire) {
        Input input = layout.input(wire.to());
        return input != null && input.kind() == Input.Kind.AUDIO;
    }

    private static List<Port> sources(List<Wire> wires) {
        return wires.stream().map(Wire::from).distinct().toList();
    }

    private void addInputs(List<Wire> entering, Collection<String> selected) {
        for (Port from : sources(entering)) {
            if (selected.contains(from.node()) && isFreeControl(from.node())) {
                ports.put(
                        from,
                        addOnTheLeft(
                                from.node().replace('.', '_'), layout.patch().node(from.node())));
            } else if (isTrigger(from, entering)) {
                String wanted = layout.box(from.node()).type() instanceof Trigger
                        ? from.node().replace('.', '_')
                        : Trigger.TYPE;
                ports.put(from, addOnTheLeft(wanted, portNode(Trigger.TYPE, from, entering)));
            } else {
                ports.put(from, addOnTheLeft("in", portNode(StructuralNode.INPUT.name(), from, entering)));
            }
        }
        entering.forEach(wire ->
                inner.wires.add(wire.between(new Port(requireNonNull(ports.get(wire.from())), "out"), wire.to())));
    }

    /** What only fires things comes in by a trigger, so that it can start the group's voices. */
    private boolean isTrigger(Port from, List<Wire> entering) {
        return layout.scope().named(Trigger.TYPE) instanceof Trigger
                && (layout.box(from.node()).type() instanceof Trigger
                        || entering.stream()
                                .filter(wire -> wire.from().equals(from))
                                .map(wire -> layout.input(wire.to()))
                                .allMatch(input -> input != null && input.isTrigger()));
    }

    private boolean isFreeControl(String id) {
        return layout.box(id).type() instanceof Control
                && !layout.box(id).spec().bypassed()
                && layout.wiresTo(new Port(id, Control.VALUE)).isEmpty();
    }

    private void addOutputs(List<Wire> leaving) {
        List<Port> sources = sources(leaving);
        for (Port from : sources) {
            String id = add(
                    "out",
                    portNode(StructuralNode.OUTPUT.name(), from, leaving),
                    new Position(bounds.right() + 50, bounds.y() + 70.0 * sources.indexOf(from)));
            ports.put(from, id);
            inner.wires.add(new Wire(from, new Port(id, "in")));
        }
    }

    /** The port of a bypassed modulator is bypassed too, or else it would hold its knobs at 0. */
    private NodeSpec portNode(String type, Port from, List<Wire> wires) {
        return new NodeSpec(type)
                .withBypass(Bypass.fallsAway(layout, from)
                        && wires.stream()
                                .anyMatch(wire -> wire.from().equals(from) && Bypass.silenceMatters(layout, wire)));
    }

    private void addKnob(Port knob) {
        Patch patch = layout.patch();
        Input input = requireNonNull(layout.input(knob));
        boolean wired = !layout.wiresTo(knob).isEmpty();
        boolean fits = input.takesWires()
                && !wired
                && (patch.node(knob.node()).set().containsKey(knob.name()) || input.kind() != Input.Kind.AUDIO);
        List<Object> presetValues = new ArrayList<>();
        patch.presets()
                .forEach((preset, values) -> values.forEach((name, value) -> {
                    if (knob.equals(InputNames.portOf(patch, name))) {
                        if (!fits) {
                            throw new PatchException("The preset " + Hints.quote(preset) + " sets " + Hints.quote(name)
                                    + ", which it could not do inside a group. Leave " + Hints.quote(knob.node())
                                    + " out of the selection, or delete the preset.");
                        }
                        presetValues.add(value);
                    }
                }));
        if (input.takesWires()) {
            PatchLayout unwired =
                    wired ? layout.of(patch.edit(draft -> draft.wires.removeAll(layout.wiresTo(knob)))) : layout;
            String id = addOnTheLeft(controlId(knob), widened(Knobs.controlFor(unwired, knob), input, presetValues));
            knobs.put(knob, id);
            // A mapping to a wired knob does nothing, and is kept so.
            if (fits) {
                inner.wires.add(new Wire(new Port(id, "out"), knob));
            }
        }
    }

    private static NodeSpec widened(NodeSpec control, Input input, List<Object> values) {
        NodeSpec wide = control;
        for (Object value : input.isSignal() ? values : List.of()) {
            double number = InputValues.held(input, value);
            wide = wide.with("min", Math.min(number, (Double)
                            requireNonNull(wide.set().get("min"))))
                    .with("max", Math.max(number, (Double)
                            requireNonNull(wide.set().get("max"))));
            wide = number > 0 ? wide : wide.with("curve", null);
        }
        return wide;
    }

    private String addOnTheLeft(String wantedId, NodeSpec node) {
        return add(wantedId, node, new Position(bounds.x() - NodeEdits.COLUMN, bounds.y() + 100.0 * leftColumnCount++));
    }

    private String add(String wantedId, NodeSpec node, Position at) {
        String id = NodeEdits.unusedName(wantedId, inner.nodes::containsKey);
        inner.nodes.put(id, node);
        inner.layout.put(id, at);
        return id;
    }
}
