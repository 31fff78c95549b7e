package solder.editor.edit;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import solder.builtin.modulator.CurvePoints;
import solder.catalog.Control;
import solder.editor.layout.Area;
import solder.editor.layout.NodeBox;
import solder.editor.layout.PatchLayout;
import solder.node.Range;
import solder.patch.NodeSpec;
import solder.patch.Patch;
import solder.patch.Port;
import solder.patch.Position;
import solder.patch.Wire;
import solder.text.Quantities;

/** One knob's movement during one lap of the source. Times are shares of the source's length. */
public final class KnobTake {
    /** A knob that has rested starts to move this long before it arrives. */
    private static final double MOVE_SECONDS = 0.04;
    /** Points are left out while the curve stays within this share of the knob's travel. */
    private static final double TOLERANCE = 0.003;

    private record Point(double time, double value) {}

    private final double before;
    private final List<Point> moves = new ArrayList<>();
    /** How many of the moves came before the source looped. */
    private int unwrapped;

    public KnobTake(double valueBefore) {
        before = valueBefore;
    }

    public void add(double time, double value, boolean hasLooped) {
        moves.add(new Point(time, value));
        unwrapped += hasLooped ? 0 : 1;
    }

    /** Adds a curve that repeats the movement, and wires it to the knob. */
    public NodeEdits.Added addTo(PatchLayout layout, Port knob, double sourceSeconds) {
        Range range = rangeOn(requireNonNull(layout.input(knob)).travel());
        NodeSpec curve = new NodeSpec("curve")
                .with("points", points(range, MOVE_SECONDS / sourceSeconds).text())
                .with("mode", "fit")
                .with("time", Quantities.rounded(1000 * sourceSeconds, 8));
        String name = knob.name().equals(Control.VALUE) ? knob.node() : knob.name();
        NodeEdits.Added added = NodeEdits.addDriver(withPlace(layout, knob.node()), name + "-curve", curve, knob);
        Patch wired = added.patch()
                .edit(draft -> draft.wires.replaceAll(wire -> wire.from().node().equals(added.id())
                        ? new Wire(new Port(added.id(), "out"), knob).withRange(range)
                        : wire));
        return new NodeEdits.Added(wired, added.ids());
    }

    /** A control that is drawn on another node's knob needs a place of its own to take a wire, and gets one nearby. */
    private static PatchLayout withPlace(PatchLayout layout, String id) {
        if (layout.patch().layout().containsKey(id)) {
            return layout;
        }
        Area area = layout.box(id).area();
        Position beside = PatchLayout.snapped(new Position(area.x() - NodeEdits.COLUMN - NodeBox.WIDTH / 4, area.y()));
        return layout.of(layout.of(layout.patch().edit(draft -> draft.layout.put(id, beside)))
                .clearOfOthers(id));
    }

    /** The knob's whole travel, so that the curve can be redrawn anywhere in it, and any typed value beyond. */
    private Range rangeOn(Range travel) {
        double low = Math.min(travel.low(), before);
        double high = Math.max(travel.high(), before);
        for (Point move : moves) {
            low = Math.min(low, move.value);
            high = Math.max(high, move.value);
        }
        return new Range(low, high, travel.exponential() && low > 0);
    }

    private CurvePoints points(Range range, double moveTime) {
        boolean movesOnAfterLoop = unwrapped > 0 && unwrapped < moves.size();
        List<Point> points = new ArrayList<>();
        points.add(new Point(0, range.positionOf(movesOnAfterLoop ? moves.get(unwrapped - 1).value : before)));
        for (Point move :
                moves.stream().sorted(Comparator.comparingDouble(Point::time)).toList()) {
            Point last = points.get(points.size() - 1);
            if (move.time - last.time > 2 * moveTime) {
                points.add(new Point(move.time - moveTime, last.value));
            } else if (move.time == last.time) {
                points.remove(points.size() - 1);
            }
            points.add(new Point(move.time, range.positionOf(move.value)));
        }
        points.add(new Point(1, points.get(points.size() - 1).value));
        List<Point> few = simplified(points);
        return new CurvePoints(
                few.stream().mapToDouble(Point::time).toArray(),
                few.stream().mapToDouble(Point::value).toArray());
    }

    /** Runs each line on for as long as one slope passes near enough to every point on the way. */
    private static List<Point> simplified(List<Point> points) {
        List<Point> kept = new ArrayList<>(points.subList(0, 1));
        double leastSlope = Double.NEGATIVE_INFINITY;
        double mostSlope = Double.POSITIVE_INFINITY;
        for (int i = 1; i < points.size(); i++) {
            Point point = points.get(i);
            double slope = slope(kept.get(kept.size() - 1), point, 0);
            if (slope < leastSlope || slope > mostSlope) {
                kept.add(points.get(i - 1));
                leastSlope = Double.NEGATIVE_INFINITY;
                mostSlope = Double.POSITIVE_INFINITY;
            }
            leastSlope = Math.max(leastSlope, slope(kept.get(kept.size() - 1), point, -TOLERANCE));
            mostSlope = Math.min(mostSlope, slope(kept.get(kept.size() - 1), point, TOLERANCE));
        }
        kept.add(points.get(points.size() - 1));
        return kept;
    }

    private static double slope(Point from, Point to, double offset) {
        return (to.value + offset - from.value) / Math.max(1e-12, to.time - from.time);
    }
}
