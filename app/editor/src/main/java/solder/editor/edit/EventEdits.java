package solder.editor.edit;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import solder.catalog.Control;
import solder.catalog.StructuralNode;
import solder.catalog.Trigger;
import solder.editor.layout.NodeBox;
import solder.editor.layout.PatchLayout;
import solder.node.Input;
import solder.node.Range;
import solder.patch.NodeSpec;
import solder.patch.Patch;
import solder.patch.Port;
import solder.patch.Position;
import solder.patch.Wire;
import solder.text.Quantities;

/** Edits that bring in triggers: a new sampler, a knob that changes at each trigger, and a subpatch's voices. */
public final class EventEdits {
    /** How far a randomized knob strays either way, as a share of its travel. */
    private static final double RANDOM_REACH = 0.06;

    private EventEdits() {}

    /** Whether it has nothing but its ports and notes. */
    public static boolean isEmpty(PatchLayout layout) {
        return layout.boxes().stream()
                .allMatch(box ->
                        box.isNote() || box.type() == StructuralNode.INPUT || box.type() == StructuralNode.OUTPUT);
    }

    /** A sampler that the patch's first trigger fires. An empty patch becomes a trigger, the sampler and an output. */
    public static NodeEdits.Added addSampler(PatchLayout layout, String wantedId, List<String> paths, Position at) {
        NodeSpec node = new SoundPool(List.of()).added(paths).on(new NodeSpec("sampler"));
        if (!isEmpty(layout)) {
            NodeEdits.Added added = NodeEdits.add(layout, wantedId, node, at);
            return new NodeEdits.Added(
                    Trigger.idsIn(layout.patch()).stream()
                            .findFirst()
                            .map(id -> Wiring.add(
                                    added.patch(), new Wire(new Port(id, "out"), new Port(added.id(), "trigger"))))
                            .orElse(added.patch()),
                    added.ids());
        }
        PatchLayout bare = layout.of(NodeEdits.withoutNodes(
                layout.patch(),
                layout.boxes().stream()
                        .filter(box -> !box.isNote())
                        .map(NodeBox::id)
                        .toList()));
        NodeEdits.Added out = NodeEdits.add(
                bare, "out", new NodeSpec(StructuralNode.OUTPUT.name()), new Position(2 * NodeEdits.COLUMN + 40, 0));
        NodeEdits.Added fire =
                NodeEdits.add(layout.of(out.patch()), "fire", new NodeSpec(Trigger.TYPE), new Position(0, 0));
        NodeEdits.Added added =
                NodeEdits.add(layout.of(fire.patch()), wantedId, node, new Position(NodeEdits.COLUMN, 0));
        return new NodeEdits.Added(
                added.patch().edit(draft -> {
                    draft.wires.add(new Wire(new Port(fire.id(), "out"), new Port(added.id(), "trigger")));
                    draft.wires.add(new Wire(new Port(added.id(), "out"), new Port(out.id(), "in")));
                }),
                added.ids());
    }

    /** Adds a random node that gives the knob a new value round its setting at each trigger, and a trigger if there is none. */
    public static NodeEdits.Added randomizeOnTrigger(PatchLayout layout, Port knob) {
        Position beside = layout.box(knob.node()).inputPoint(knob.name()).plus(-NodeEdits.COLUMN, -NodeBox.HEADER);
        NodeSpec node = LookEdits.folded(new NodeSpec("random"));
        NodeEdits.Added added = NodeEdits.add(
                layout, "random-" + (knob.name().equals(Control.VALUE) ? knob.node() : knob.name()), node, beside);
        Patch patch = added.patch();
        Port trigger = triggerFor(layout, knob.node());
        if (trigger == null) {
            NodeEdits.Added button = NodeEdits.add(
                    layout.of(patch), "fire", new NodeSpec(Trigger.TYPE), beside.plus(-NodeEdits.COLUMN, 0));
            patch = button.patch();
            trigger = new Port(button.id(), "out");
        }
        patch = Wiring.add(patch, new Wire(trigger, new Port(added.id(), "trigger")));
        return new NodeEdits.Added(
                Wiring.add(patch, new Wire(new Port(added.id(), "out"), knob).withRange(around(layout, knob))),
                added.ids());
    }

    /** What fires the node, or the nearest node before it; or else the patch's first trigger. */
    private static @Nullable Port triggerFor(PatchLayout layout, String id) {
        Set<String> seen = new HashSet<>(Set.of(id));
        for (Deque<String> pending = new ArrayDeque<>(seen); !pending.isEmpty(); ) {
            NodeBox box = layout.box(pending.removeFirst());
            for (Input input : box.type().inputs()) {
                for (Wire wire : layout.wiresTo(box.port(input))) {
                    if (layout.output(wire.from()) != null && input.isTrigger()) {
                        return wire.from();
                    }
                    if (layout.output(wire.from()) != null
                            && seen.add(wire.from().node())) {
                        pending.addLast(wire.from().node());
                    }
                }
            }
        }
        return Trigger.idsIn(layout.patch()).stream()
                .findFirst()
                .map(first -> new Port(first, "out"))
                .orElse(null);
    }

    /** Wires add up, so on a wired knob it is a swing round 0. */
    private static Range around(PatchLayout layout, Port knob) {
        Input input = requireNonNull(layout.input(knob));
        Range travel = input.travel();
        double value = Knobs.value(layout, knob);
        boolean inRatios = travel.exponential() && value > 0;
        double ratio = Math.pow(travel.high() / travel.low(), RANDOM_REACH);
        double reach = inRatios ? value * (ratio - 1) : RANDOM_REACH * (travel.high() - travel.low());
        if (!layout.wiresTo(knob).isEmpty()) {
            return new Range(-Quantities.rounded(reach, 2), Quantities.rounded(reach, 2), false);
        }
        return new Range(
                Math.max(input.min(), Quantities.rounded(inRatios ? value / ratio : value - reach, 3)),
                Math.min(input.max(), Quantities.rounded(value + reach, 3)),
                inRatios);
    }

    /** 0 ends the voices, and with them any trigger input that they brought. */
    public static Patch withVoices(PatchLayout layout, String id, int voices) {
        NodeSpec node = layout.patch().node(id).withVoices(voices);
        return NodeEdits.withoutLostPorts(
                layout.patch().edit(draft -> draft.nodes.put(id, node)),
                id,
                requireNonNull(layout.scope().typeOf(node)));
    }
}
