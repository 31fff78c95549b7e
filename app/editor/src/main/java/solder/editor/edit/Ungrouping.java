package solder.editor.edit;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import solder.catalog.Control;
import solder.catalog.StructuralNode;
import solder.catalog.Subpatch;
import solder.editor.layout.Area;
import solder.editor.layout.NodeBox;
import solder.editor.layout.PatchLayout;
import solder.node.Input;
import solder.patch.NodeSpec;
import solder.patch.Patch;
import solder.patch.Port;
import solder.patch.Position;
import solder.patch.Wire;

/**
 * Puts a subpatch's contents in its node's place. Each port first becomes a joint, a node that passes its input on
 * exactly; then each joint that plain wires can replace is dissolved.
 */
final class Ungrouping {
    private static final NodeSpec JOINT = new NodeSpec("gain");

    /** Bypassed, this falls away, since it has no audio input. */
    private static final NodeSpec BROKEN_JOINT =
            new NodeSpec("expression").with("formula", "x").withBypass(true);

    /** Bypassed, this passes the dry signal; otherwise, that of the contents. */
    private static final NodeSpec BYPASS_SWITCH =
            new NodeSpec("switch").with("select", "in2").withBypass(true);

    private final PatchLayout layout;
    private final String id;
    private final Subpatch type;
    private final Patch contents;
    private final Map<String, String> newIds = new LinkedHashMap<>();

    /** The input of each joint and control that a port has become, by its id inside the subpatch. */
    private final Map<String, Port> inlets = new LinkedHashMap<>();

    private Patch patch;

    Ungrouping(PatchLayout layout, String id, Subpatch type) {
        this.layout = layout;
        this.id = id;
        this.type = type;
        PatchLayout inside = new PatchLayout(type.inside());
        contents = Fragments.cut(inside, inside.patch().nodes().keySet());
        patch = layout.patch();
    }

    NodeEdits.Added ungroup() {
        paste();
        contents.idsOf(Control.TYPE).forEach(control -> inlets.put(control, new Port(newId(control), Control.VALUE)));
        Stream.of(StructuralNode.INPUT.name(), StructuralNode.OUTPUT.name())
                .flatMap(port -> contents.idsOf(port).stream())
                .forEach(this::makeJoint);
        // A trigger that nothing outside reaches becomes a button of the patch.
        Set<Port> named = InputNames.named(layout.patch());
        for (Input input : type.inputs()) {
            Port port = new Port(id, input.name());
            if (input.isTrigger()
                    && (!layout.wiresTo(port).isEmpty()
                            || named.contains(port)
                            || layout.box(id).spec().set().containsKey(input.name()))) {
                makeJoint(type.behindInput(input.name()));
            }
        }
        reconnect();
        restoreInputNames();
        for (Map.Entry<String, Port> inlet : inlets.entrySet()) {
            if (contents.node(inlet.getKey()).type().equals(Control.TYPE)) {
                dissolveControl(inlet.getKey(), inlet.getValue());
            } else {
                dissolveJoint(inlet.getValue());
            }
        }
        bringOutPresets();
        return new NodeEdits.Added(
                patch,
                newIds.values().stream().filter(patch.nodes()::containsKey).toList());
    }

    private String newId(String old) {
        return requireNonNull(newIds.get(old));
    }

    private Port inletOf(String input) {
        return requireNonNull(inlets.get(type.behindInput(input)));
    }

    private void paste() {
        Area area = layout.box(id).area();
        double growth = Math.max(
                0,
                new PatchLayout(type.inside()).bounds(contents.nodes().keySet()).width() - NodeBox.WIDTH);
        Patch roomy = NodeEdits.move(
                NodeEdits.withoutNodes(patch, List.of(id)),
                patch.nodes().keySet(),
                at -> at.x() > area.x() ? PatchLayout.snapped(at.plus(growth, 0)) : at);
        Patch bare = contents.edit(draft -> {
            draft.presets.clear();
            draft.midi.clear();
        });
        NodeEdits.Added pasted = Fragments.paste(layout.of(roomy), bare, new Position(area.x(), area.y()));
        contents.nodes().keySet().forEach(old -> newIds.put(old, pasted.ids().get(newIds.size())));
        patch = pasted.patch();
    }

    private boolean isBypassed() {
        return layout.box(id).spec().bypassed();
    }

    /** The output node behind which a bypassed subpatch passes its input on. */
    private boolean carriesDrySignal(String port) {
        return isBypassed()
                && Bypass.passedInput(layout.box(id)) != null
                && port.equals(type.behindOutput(type.outputs().get(0).name()));
    }

    private void makeJoint(String port) {
        NodeSpec old = contents.node(port);
        boolean broken = old.bypassed() || (isBypassed() && old.type().equals(StructuralNode.OUTPUT.name()));
        NodeSpec joint = carriesDrySignal(port) ? BYPASS_SWITCH : broken ? BROKEN_JOINT : JOINT;
        Port inlet = new Port(newId(port), carriesDrySignal(port) ? "in2" : broken ? "x" : "in");
        inlets.put(port, inlet);
        patch = patch.edit(draft -> {
            draft.nodes.put(inlet.node(), joint.with(inlet.name(), old.set().get("in")));
            draft.wires.replaceAll(
                    wire -> wire.to().node().equals(inlet.node()) ? wire.between(wire.from(), inlet) : wire);
        });
    }

    private void reconnect() {
        Port dry = isBypassed() ? Bypass.passedInput(layout.box(id)) : null;
        patch = patch.edit(draft -> {
            for (Wire wire : layout.patch().wires()) {
                if (wire.touches(id) && layout.input(wire.to()) != null && layout.output(wire.from()) != null) {
                    Port from = wire.from().node().equals(id)
                            ? new Port(newId(type.behindOutput(wire.from().name())), "out")
                            : wire.from();
                    draft.wires.add(wire.between(
                            from,
                            wire.to().node().equals(id) ? inletOf(wire.to().name()) : wire.to()));
                    if (wire.to().equals(dry)) {
                        draft.wires.add(wire.between(
                                from,
                                new Port(
                                        newId(type.behindOutput(
                                                type.outputs().get(0).name())),
                                        "in1")));
                    }
                }
            }
        });
        layout.box(id).spec().set().forEach((input, value) -> {
            if (type.input(input) != null) {
                patch = patch.with(inletOf(input), value);
            }
        });
    }

    /** Presets and mappings that named the node's inputs now name what was behind them. */
    private void restoreInputNames() {
        Patch before = layout.patch();
        Patch moved = InputNames.renamed(before, name -> {
            Port port = InputNames.portOf(before, name);
            if (port == null || !port.node().equals(id)) {
                return name;
            }
            return type.input(port.name()) == null ? null : InputNames.of(patch, inletOf(port.name()));
        });
        patch = patch.edit(draft -> {
            draft.presets.putAll(moved.presets());
            draft.midi.clear();
            draft.midi.putAll(moved.midi());
        });
    }

    private List<Wire> wiresFrom(String node) {
        return patch.wires().stream()
                .filter(wire -> wire.from().node().equals(node))
                .toList();
    }

    /** Takes away the controls that grouping adds: the like of one outside, and one that stands for a knob. */
    private void dissolveControl(String oldId, Port value) {
        NodeSpec control = patch.node(value.node());
        List<Wire> after = wiresFrom(value.node());
        Wire feed = Wiring.onlyPlainWireTo(patch, value);
        if (feed != null) {
            String driver = feed.from().node();
            if (SubpatchInstance.areLikeControls(patch.node(driver), control)
                    && !InputNames.named(patch).contains(value)
                    && patch.wires().stream().noneMatch(wire -> wire.to().node().equals(driver))) {
                join(value.node(), List.of(feed), after);
            }
        } else if (after.size() == 1
                && !control.bypassed()
                && patch.wires().stream().noneMatch(wire -> wire.to().equals(value))) {
            Port knob = after.get(0).to();
            Object setting = control.set().get(Control.VALUE);
            String oldNode = newIds.keySet().stream()
                    .filter(old -> newId(old).equals(knob.node()))
                    .findFirst()
                    .orElse("");
            if (setting != null
                    && Wiring.onlyPlainWireTo(patch, knob) != null
                    && oldId.equals(Grouping.controlId(new Port(oldNode, knob.name())))) {
                patch = NodeEdits.withoutNodes(InputNames.moved(patch, value, knob.toString()), List.of(value.node()))
                        .with(knob, setting);
            }
        }
    }

    private void dissolveJoint(Port inlet) {
        List<Wire> before =
                patch.wires().stream().filter(wire -> wire.to().equals(inlet)).toList();
        List<Wire> after = wiresFrom(inlet.node());
        boolean exact = !before.isEmpty()
                && before.stream().noneMatch(after::contains)
                && (after.stream().allMatch(Wiring::isPlain) || (before.size() == 1 && Wiring.isPlain(before.get(0))));
        if (!exact || inlet.name().equals("in2") || InputNames.named(patch).contains(inlet)) {
            return;
        }
        PatchLayout now = layout.of(patch);
        boolean unfed = before.stream().allMatch(wire -> Bypass.fallsAway(now, wire.from()));
        boolean sameWithout = patch.node(inlet.node()).bypassed()
                ? unfed || after.isEmpty()
                : !unfed
                        || (patch.node(inlet.node()).set().isEmpty()
                                && after.stream().noneMatch(wire -> Bypass.silenceMatters(now, wire)));
        if (sameWithout) {
            join(inlet.node(), before, after);
        }
    }

    private void join(String joint, List<Wire> before, List<Wire> after) {
        patch = NodeEdits.withoutNodes(patch, List.of(joint))
                .edit(draft -> before.forEach(
                        first -> after.forEach(second -> draft.wires.add(Wiring.joined(first, second)))));
    }

    /** The subpatch's own presets and mappings join the patch's, and change none of those. */
    private void bringOutPresets() {
        Set<Port> driven = layout.patch().wires().stream()
                .map(Wire::to)
                .filter(port -> port.node().equals(id) && type.input(port.name()) != null)
                .map(port -> inletOf(port.name()))
                .collect(Collectors.toSet());
        Patch own = NodeEdits.renamed(contents, old -> patch.nodes().containsKey(newId(old)) ? newId(old) : null);
        // Recalling a value takes the wires off its input, so a driven control is left out.
        Patch free = InputNames.renamed(own, name -> driven.contains(InputNames.portOf(own, name)) ? null : name);
        patch = patch.edit(draft -> {
            free.presets().forEach((name, values) -> {
                if (!values.isEmpty()) {
                    draft.presets.put(NodeEdits.unusedName(name, draft.presets::containsKey), values);
                }
            });
            Fragments.addFreeMappings(free, draft);
        });
    }
}
