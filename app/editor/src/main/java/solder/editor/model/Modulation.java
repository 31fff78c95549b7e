package solder.editor.model;

import java.util.List;
import org.jspecify.annotations.Nullable;
import solder.node.Family;
import solder.node.FastMath;
import solder.node.Input;
import solder.node.Output;
import solder.node.Range;
import solder.patch.Patch;
import solder.patch.Port;
import solder.patch.Wire;
import solder.text.Quantities;

/** The one scaled wire that sweeps a knob, seen as the values that its source's lowest and highest points give. */
public record Modulation(Wire wire, Range range, boolean bipolar) {
    /** How much of a knob's travel a new modulator sweeps. */
    private static final double USUAL_SWEEP = 0.3;

    public static @Nullable Modulation of(Board board, Port knob) {
        List<Wire> wires = board.wiresTo(knob);
        Range range = wires.size() == 1 ? wires.get(0).range() : null;
        Output.Swing swing = range == null
                ? Output.Swing.QUANTITY
                : swingOf(board, wires.get(0).from());
        return range == null || swing == Output.Swing.QUANTITY
                ? null
                : new Modulation(wires.get(0), range, swing == Output.Swing.BIPOLAR);
    }

    /** A node that only routes has the swing of what it is fed. */
    public static Output.Swing swingOf(Board board, Port source) {
        Port port = source;
        for (int hops = 0;
                hops < 16
                        && board.output(port) != null
                        && board.box(port.node()).type().family() == Family.ROUTING;
                hops++) {
            NodeBox box = board.box(port.node());
            Wire fed = box.type().inputs().stream()
                    .filter(Input::isSignal)
                    .flatMap(input -> board.wiresTo(box.port(input)).stream())
                    .findFirst()
                    .orElse(null);
            if (fed == null) {
                break;
            }
            port = fed.from();
        }
        Output output = board.output(port);
        if (output == null) {
            return Output.Swing.QUANTITY;
        }
        NodeBox box = board.box(port.node());
        Wire factor = box.spec().type().equals("multiply")
                ? board.wiresTo(new Port(box.id(), "in2")).stream().findFirst().orElse(null)
                : null;
        Output scaler = factor == null ? null : board.output(factor.from());
        if (scaler != null && scaler.swing() == Output.Swing.UNIPOLAR) {
            return Output.Swing.UNIPOLAR;
        }
        return "bipolar".equals(box.spec().set().get("polarity")) ? Output.Swing.BIPOLAR : output.swing();
    }

    /** A range that sweeps round where the knob stands; null if the source should arrive as it is. */
    static @Nullable Range musical(Board board, Port source, Port knob) {
        Input input = board.input(knob);
        Output.Swing swing = swingOf(board, source);
        if (input == null
                || input.kind() != Input.Kind.KNOB
                || swing == Output.Swing.QUANTITY
                || Double.isInfinite(input.max())) {
            return null;
        }
        Range travel = input.travel();
        double low = FastMath.clamp(travel.positionOf(Knobs.value(board, knob)) - USUAL_SWEEP / 2, 0, 1 - USUAL_SWEEP);
        double start = Knobs.tidy(input, travel.at(low), false);
        double end = Knobs.tidy(input, travel.at(low + USUAL_SWEEP), false);
        if (!board.wiresTo(knob).isEmpty()) {
            // Wires add up, so a second one brings only its swing.
            return new Range(0, Quantities.rounded((end - start) / 4, 3), false);
        }
        return spanning(start, end, travel.exponential(), swing == Output.Swing.BIPOLAR);
    }

    private static Range spanning(double start, double end, boolean exponential, boolean bipolar) {
        Range whole = new Range(start, end, exponential);
        return bipolar ? new Range(Quantities.rounded(whole.at(0.5), 6), end, exponential) : whole;
    }

    public double start() {
        return range.at(bipolar ? -1 : 0);
    }

    public double end() {
        return range.high();
    }

    public Patch withEnds(Patch patch, double start, double end) {
        return Wiring.replace(
                patch, wire, wire.withRange(spanning(start, end, range.exponential() && start * end > 0, bipolar)));
    }
}
