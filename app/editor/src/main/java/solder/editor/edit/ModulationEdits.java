package solder.editor.edit;

import java.util.List;
import org.jspecify.annotations.Nullable;
import solder.catalog.Control;
import solder.catalog.Subpatch;
import solder.editor.layout.Modulation;
import solder.editor.layout.PatchLayout;
import solder.node.FastMath;
import solder.node.Input;
import solder.node.NodeType;
import solder.node.Output;
import solder.node.Range;
import solder.patch.Limits;
import solder.patch.Patch;
import solder.patch.Port;
import solder.patch.Wire;
import solder.text.Quantities;

/** Sets the range over which a wire sweeps a knob. */
public final class ModulationEdits {
    /** How much of a knob's travel a new modulator sweeps. */
    private static final double USUAL_SWEEP = 0.3;
    /** Where an envelope on a level in dB starts, and how near 0 dB a range in equal ratios may end. */
    private static final double SHUT_DB = -100;

    private static final double NEARLY_0_DB = -0.1;

    private ModulationEdits() {}

    /** A range that sweeps round where the knob stands; null if the source should arrive as it is. */
    static @Nullable Range musical(PatchLayout layout, Port source, Port knob) {
        Input input = layout.input(knob);
        Output.Swing swing = Modulation.swingOf(layout, source);
        if (input == null || input.kind() != Input.Kind.KNOB || swing == Output.Swing.QUANTITY) {
            return null;
        }
        if ((swing == Output.Swing.UNIPOLAR || swing == Output.Swing.GATE)
                && layout.wiresTo(knob).isEmpty()
                && isLevel(layout, knob, 0)) {
            return closing(input, Knobs.value(layout, knob));
        }
        if (Double.isInfinite(input.max())) {
            return null;
        }
        Range travel = input.travel();
        double low = FastMath.clamp(travel.positionOf(Knobs.value(layout, knob)) - USUAL_SWEEP / 2, 0, 1 - USUAL_SWEEP);
        double start = Knobs.tidy(input, travel.at(low), false);
        double end = Knobs.tidy(input, travel.at(low + USUAL_SWEEP), false);
        if (!layout.wiresTo(knob).isEmpty()) {
            // Wires add up, so a second one brings only its swing.
            return new Range(0, Quantities.rounded((end - start) / 4, 3), false);
        }
        return spanning(start, end, travel.exponential(), swing == Output.Swing.BIPOLAR);
    }

    /** A level, or a control that only sets levels. */
    private static boolean isLevel(PatchLayout layout, Port knob, int depth) {
        Input input = layout.input(knob);
        if (input == null || depth > Limits.SUBPATCH_DEPTH) {
            return false;
        }
        NodeType type = layout.box(knob.node()).type();
        if (type instanceof Subpatch subpatch && input.kind() == Input.Kind.KNOB) {
            return isLevel(
                    layout.inside(subpatch), new Port(subpatch.behindInput(knob.name()), Control.VALUE), depth + 1);
        }
        List<Wire> driving = layout.patch().wires().stream()
                .filter(wire -> type instanceof Control && wire.from().node().equals(knob.node()))
                .toList();
        return driving.isEmpty()
                ? input.isLevel()
                : driving.stream()
                        .allMatch(wire -> (wire.range() == null || wire.range().low() == 0)
                                && isLevel(layout, wire.to(), depth + 1));
    }

    /** From silence to the level's setting. Decibels go in equal ratios where they can, which is close to a factor's straight line. */
    private static Range closing(Input level, double setting) {
        if (!level.unit().equals("dB")) {
            return new Range(0, setting == 0 ? level.travel().high() : setting, false);
        }
        double shut = Math.max(level.min(), SHUT_DB);
        double open = setting > shut ? setting : 0;
        return open <= 0 ? new Range(shut, Math.min(open, NEARLY_0_DB), true) : new Range(shut, open, false);
    }

    private static Range spanning(double start, double end, boolean exponential, boolean bipolar) {
        Range whole = new Range(start, end, exponential);
        return bipolar ? new Range(Quantities.rounded(whole.at(0.5), 6), end, exponential) : whole;
    }

    public static Patch withEnds(Patch patch, Modulation sweep, double start, double end) {
        return Wiring.replace(
                patch,
                sweep.wire(),
                sweep.wire()
                        .withRange(
                                spanning(start, end, sweep.range().exponential() && start * end > 0, sweep.bipolar())));
    }
}
