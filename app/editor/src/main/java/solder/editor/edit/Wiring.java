package solder.editor.edit;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import solder.catalog.Control;
import solder.editor.layout.Modulation;
import solder.editor.layout.NodeBox;
import solder.editor.layout.PatchLayout;
import solder.editor.layout.SignalFlow;
import solder.node.Input;
import solder.node.Output;
import solder.patch.Patch;
import solder.patch.Port;
import solder.patch.Wire;

/** Edits to wires. Whichever wire closes a loop is marked as its feedback. */
public final class Wiring {
    private Wiring() {}

    /** A new wire, with a musical range if it modulates a knob. */
    public static Patch connect(PatchLayout layout, Port from, Port to) {
        if (layout.wiresTo(to).stream().anyMatch(wire -> wire.from().equals(from))) {
            return layout.patch();
        }
        Input input = layout.input(to);
        if (layout.box(from.node()).type() instanceof Control
                && input != null
                && input.kind() != Input.Kind.AUDIO
                && !from.node().equals(to.node())) {
            return ControlAssignment.assign(layout, from.node(), to);
        }
        return add(layout.patch(), new Wire(from, to).withRange(ModulationEdits.musical(layout, from, to)));
    }

    static Patch add(Patch patch, Wire wire) {
        Wire marked = wire.withFeedback(wire.feedback()
                || SignalFlow.reaches(patch, wire.to().node(), wire.from().node()));
        return patch.wires().contains(marked) ? patch : patch.edit(draft -> draft.wires.add(marked));
    }

    public static Patch remove(Patch patch, Wire wire) {
        return patch.edit(draft -> draft.wires.remove(wire));
    }

    public static Patch replace(Patch patch, Wire old, Wire now) {
        return patch.edit(draft -> draft.wires.replaceAll(wire -> wire.equals(old) ? now : wire));
    }

    static boolean isPlain(Wire wire) {
        return wire.range() == null && !wire.feedback();
    }

    /** The wire to an input, if there is just one and it neither scales nor delays. */
    static @Nullable Wire onlyPlainWireTo(Patch patch, Port input) {
        List<Wire> wires =
                patch.wires().stream().filter(wire -> wire.to().equals(input)).toList();
        return wires.size() == 1 && isPlain(wires.get(0)) ? wires.get(0) : null;
    }

    /**
     * Where a wire dropped on the node's body goes: an input that is made for it, or the next free one of a run, or the main
     * input, or the first knob.
     */
    public static @Nullable Port inputForDrop(PatchLayout layout, Port from, NodeBox box) {
        List<Input> inputs = box.type().inputs();
        return Optional.ofNullable(madeFor(layout, from, box))
                .or(() -> inputs.stream()
                        .filter(input -> input.isSignal() && input.name().matches("in\\d"))
                        .map(box::port)
                        .filter(port -> layout.wiresTo(port).isEmpty())
                        .findFirst())
                .or(() -> Optional.ofNullable(box.mainInput()))
                .or(() -> inputs.stream().filter(Input::isSignal).findFirst().map(box::port))
                .orElse(null);
    }

    /** A trigger input for a gate. On a node that takes no sound, also its level for an envelope, or a knob of a quantity's unit. */
    static @Nullable Port madeFor(PatchLayout layout, Port from, NodeBox box) {
        Output output = layout.output(from);
        boolean takesSound =
                box.type().inputs().stream().anyMatch(input -> input.kind() == Input.Kind.AUDIO && !input.isTrigger());
        Predicate<Input> suits =
                switch (Modulation.swingOf(layout, from)) {
                    case GATE -> Input::isTrigger;
                    case UNIPOLAR -> input -> !takesSound && input.isLevel();
                    case QUANTITY ->
                        input -> !takesSound
                                && output != null
                                && !output.unit().isEmpty()
                                && output.unit().equals(input.unit());
                    case BIPOLAR, CENTRED -> input -> false;
                };
        return box.type().inputs().stream()
                .filter(suits)
                .findFirst()
                .map(box::port)
                .orElse(null);
    }

    /** Whether a node could be dropped into a wire: it passes sound on, and is in no chain yet. */
    public static boolean isLoose(PatchLayout layout, String id) {
        Port in = layout.box(id).mainInput();
        Port out = layout.box(id).mainOutput();
        return in != null
                && out != null
                && layout.patch().wires().stream()
                        .noneMatch(wire -> wire.to().equals(in) || wire.from().equals(out));
    }

    /** Puts a loose node into a wire. The wire's scaling and feedback stay at its far end. */
    public static Patch insert(PatchLayout layout, String id, Wire wire) {
        Port in = requireNonNull(layout.box(id).mainInput());
        Port out = requireNonNull(layout.box(id).mainOutput());
        return add(add(remove(layout.patch(), wire), new Wire(wire.from(), in)), wire.between(out, wire.to()));
    }

    /** Joins what fed a node's main input to what its main output fed, if it passed sound on. */
    static Patch heal(Patch patch, NodeBox box) {
        Port in = Bypass.passedInput(box);
        Port out = box.mainOutput();
        Patch healed = patch.edit(draft -> draft.wires.removeIf(wire -> wire.touches(box.id())));
        if (in == null || out == null) {
            return healed;
        }
        for (Wire before :
                patch.wires().stream().filter(wire -> wire.to().equals(in)).toList()) {
            for (Wire after : patch.wires().stream()
                    .filter(wire -> wire.from().equals(out))
                    .toList()) {
                if (Stream.of(before.from().node(), after.to().node(), box.id())
                                .distinct()
                                .count()
                        == 3) {
                    healed = add(healed, joined(before, after));
                }
            }
        }
        return healed;
    }

    /** One wire in place of two in a row. Exact if at most one of them scales, and at most one is feedback. */
    static Wire joined(Wire before, Wire after) {
        return new Wire(
                before.from(),
                after.to(),
                after.range() != null ? after.range() : before.range(),
                before.feedback() || after.feedback(),
                after.range() != null ? after.extra() : before.extra());
    }

    /** Puts a node that was just added into a wire, if it is of a kind that passes sound on. */
    public static NodeEdits.Added insertIfLoose(PatchLayout before, NodeEdits.Added added, Wire wire) {
        PatchLayout layout = before.of(added.patch());
        return isLoose(layout, added.id()) ? new NodeEdits.Added(insert(layout, added.id(), wire), added.ids()) : added;
    }
}
