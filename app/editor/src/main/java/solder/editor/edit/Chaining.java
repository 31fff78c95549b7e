package solder.editor.edit;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import solder.editor.layout.Area;
import solder.editor.layout.Modulation;
import solder.editor.layout.NodeBox;
import solder.editor.layout.NodeLook;
import solder.editor.layout.PatchLayout;
import solder.editor.layout.SignalFlow;
import solder.node.Family;
import solder.node.Input;
import solder.node.Output;
import solder.patch.Patch;
import solder.patch.Port;
import solder.patch.Position;
import solder.patch.Wire;

/** Wires in a node that is typed while another is selected. */
public final class Chaining {
    private Chaining() {}

    /** Puts a new node next after another, moving the rest of the chain aside. */
    public static Patch after(PatchLayout layout, String id, String previous) {
        Wire link = link(layout, layout.box(previous), layout.box(id));
        if (link == null) {
            return layout.patch();
        }
        Port out = layout.box(id).mainOutput();
        boolean passesOn = out != null && passesOn(layout, link, out);
        Area after = layout.box(previous).area();
        Position place = new Position(after.right() + NodeEdits.COLUMN - NodeBox.WIDTH, after.y());
        double room = NodeEdits.COLUMN - NodeBox.WIDTH + layout.box(id).area().width();
        Set<String> later = passesOn ? SignalFlow.downstream(layout.patch(), previous) : Set.of();
        boolean crowded = later.stream()
                .anyMatch(other -> !other.equals(previous)
                        && layout.patch().nodes().containsKey(other)
                        && layout.box(other).area().x() > place.x() - NodeEdits.COLUMN
                        && layout.box(other).area().x() < place.x() + room);
        Patch spliced = layout.patch().edit(draft -> {
            draft.wires.replaceAll(wire ->
                    passesOn && out != null && wire.from().equals(link.from()) ? wire.between(out, wire.to()) : wire);
            draft.layout.replaceAll(
                    (other, at) -> crowded && at.x() > place.x() - NodeEdits.COLUMN / 2 ? at.plus(room, 0) : at);
            draft.layout.put(id, place);
        });
        NodeLook beside = layout.box(previous).look();
        Patch framed = LookEdits.change(spliced, List.of(id), look -> look.inFrame(beside.frame(), beside.colour()));
        return Wiring.connect(layout.of(layout.of(framed).clearOfOthers(id)), link.from(), link.to());
    }

    /** The first output for which the new node has an input, or else sound into its main input. */
    private static @Nullable Wire link(PatchLayout layout, NodeBox previous, NodeBox box) {
        Port main = previous.mainOutput();
        if (main == null) {
            return null;
        }
        List<Port> outputs = previous.type().outputs().stream()
                .map(output -> new Port(previous.id(), output.name()))
                .toList();
        for (Port from : Modulation.swingOf(layout, main) == Output.Swing.BIPOLAR ? List.of(main) : outputs) {
            Port to = Wiring.madeFor(layout, from, box);
            if (to != null) {
                return new Wire(from, to);
            }
        }
        Port to = Wiring.inputForDrop(layout, main, box);
        return to != null && to.equals(box.mainInput()) ? new Wire(main, to) : null;
    }

    /** Whether what the previous node fed should hear the new one instead. A gate goes on only as a gate. */
    private static boolean passesOn(PatchLayout layout, Wire link, Port out) {
        Input input = requireNonNull(layout.input(link.to()));
        if (input.isTrigger()) {
            return Modulation.swingOf(layout, link.from()) == Output.Swing.GATE
                    && Modulation.swingOf(layout, out) == Output.Swing.GATE;
        }
        return input.kind() == Input.Kind.AUDIO && layout.box(out.node()).type().family() != Family.ANALYSIS;
    }
}
