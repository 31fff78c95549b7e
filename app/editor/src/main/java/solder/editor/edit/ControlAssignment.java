package solder.editor.edit;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import solder.catalog.Control;
import solder.editor.layout.PatchLayout;
import solder.node.Input;
import solder.node.Range;
import solder.patch.NodeSpec;
import solder.patch.Patch;
import solder.patch.Port;
import solder.patch.Wire;
import solder.text.Quantities;

/** Wires a control to a knob without changing what is heard. */
public final class ControlAssignment {
    /** How much of a knob's travel the whole of a control sweeps, where there is room. */
    private static final double USUAL_SWEEP = 0.5;

    private static final double LEAST_SWEEP = 0.1;
    /** A control in hertz moves a wire in equal ratios by very little for each one. */
    private static final int DIGITS = 12;

    private ControlAssignment() {}

    /** Whether a control could drive an input, and does not already. A choice takes only a control that has its options. */
    public static boolean suits(PatchLayout layout, String id, Port knob) {
        Input target = layout.input(knob);
        if (target == null
                || knob.node().equals(id)
                || !(layout.box(id).type() instanceof Control control)
                || layout.wiresTo(knob).stream()
                        .anyMatch(wire -> wire.from().node().equals(id))) {
            return false;
        }
        return target.kind() == Input.Kind.KNOB
                || (target.kind() == Input.Kind.CHOICE
                        && target.isWirable()
                        && layout.wiresTo(knob).isEmpty()
                        && !control.value().isSignal()
                        && target.options().containsAll(control.value().options()));
    }

    /** A control that drives nothing yet takes on the knob's setting. One in use is scaled to arrive at that setting. */
    public static Patch assign(PatchLayout layout, String id, Port knob) {
        Control control = (Control) layout.box(id).type();
        Input target = requireNonNull(layout.input(knob));
        Port value = new Port(id, Control.VALUE);
        Wire plain = new Wire(new Port(id, "out"), knob);
        Patch patch = layout.patch();
        boolean isFirst = layout.wiresTo(knob).isEmpty();
        if (isFirst && isUnused(patch, id)) {
            NodeSpec like = Knobs.controlFor(layout, knob);
            NodeSpec own = patch.node(id);
            if (isBlank(control.value())) {
                NodeSpec adopted = like.with("label", own.set().get("label"));
                return Wiring.add(patch.edit(draft -> draft.nodes.put(id, own.withSet(adopted.set()))), plain);
            }
            double setting = Knobs.value(layout, knob);
            if (target.isSignal()
                    && isAlike(control.value(), target)
                    && setting >= control.value().min()
                    && setting <= control.value().max()) {
                return Wiring.add(patch.with(value, setting), plain);
            }
        }
        if (!target.isSignal()) {
            return Wiring.add(patch, plain);
        }
        return Wiring.add(
                patch,
                plain.withRange(range(
                        control.value(), Knobs.value(layout, value), target, Knobs.value(layout, knob), isFirst)));
    }

    private static boolean isUnused(Patch patch, String id) {
        return patch.wires().stream().noneMatch(wire -> wire.touches(id))
                && patch.presets().values().stream()
                        .noneMatch(values -> values.containsKey(id) || values.containsKey(id + "." + Control.VALUE));
    }

    /** As the palette adds it. */
    private static boolean isBlank(Input control) {
        return control.isSignal()
                && control.unit().isEmpty()
                && control.travel().equals(new Range(0, 1, false));
    }

    private static boolean isAlike(Input control, Input knob) {
        return control.isSignal() && control.unit().equals(knob.unit());
    }

    /** Wires add up, so one that is not the first arrives at 0. */
    private static @Nullable Range range(Input control, double now, Input knob, double setting, boolean isFirst) {
        Range travel = knob.travel();
        if (isFirst && isAlike(control, knob) && (now == setting || !knob.unit().isEmpty())) {
            return now == setting
                    ? null
                    : travel.exponential() && now > 0 && setting > 0
                            ? rounded(0, setting / now, false)
                            : rounded(setting - now, setting - now + 1, false);
        }
        double width = Math.max(1e-9, control.travel().high() - control.travel().low());
        double perUnit = sweep((now - control.travel().low()) / width, travel.positionOf(setting)) / width;
        if (isFirst && travel.exponential() && setting > 0) {
            double ratio = Math.pow(travel.high() / travel.low(), perUnit);
            double low = setting / Math.pow(ratio, now);
            if (low > 1e-100 && low * ratio < 1e100) {
                return rounded(low, low * ratio, true);
            }
        }
        double slope = perUnit * (travel.exponential() && setting > 0 ? 2 * setting : travel.high() - travel.low());
        double low = (isFirst ? setting : 0) - slope * now;
        return rounded(low, low + slope, false);
    }

    /** The share of the knob's travel to sweep, given where each stands. It is negative if only the other way has room. */
    private static double sweep(double control, double knob) {
        double up = room(control, knob);
        double down = room(control, 1 - knob);
        return up >= LEAST_SWEEP ? up : down >= LEAST_SWEEP ? -down : USUAL_SWEEP;
    }

    private static double room(double control, double knob) {
        return Math.min(
                USUAL_SWEEP, Math.min(control > 0 ? knob / control : 1, control < 1 ? (1 - knob) / (1 - control) : 1));
    }

    private static Range rounded(double low, double high, boolean exponential) {
        return new Range(Quantities.rounded(low, DIGITS), Quantities.rounded(high, DIGITS), exponential);
    }
}
