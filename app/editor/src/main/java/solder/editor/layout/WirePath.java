package solder.editor.layout;

import java.util.ArrayList;
import java.util.List;
import solder.patch.Position;
import solder.patch.Wire;

/** The line that a wire takes, as cubic curves that share their ends: 4 points, then 3 more for each further one. */
public record WirePath(Wire wire, List<Position> points, Area bounds) {
    private static final int STEPS = 16;
    private static final double BEND = 30;

    public WirePath(Wire wire, List<Position> points) {
        this(wire, points, boundsOf(points));
    }
    /** One curve that leaves and arrives level. */
    public static WirePath curve(Wire wire, Position from, Position to) {
        double run = to.x() - from.x();
        double reach =
                run > 0 ? Math.min(160, Math.max(run / 2, Math.min(0.9 * run, Math.abs(to.y() - from.y()) / 4))) : 60;
        return new WirePath(wire, List.of(from, from.plus(reach, 0), to.plus(-reach, 0), to));
    }

    /** Straight from corner to corner, with each corner rounded. */
    static WirePath through(Wire wire, List<Position> corners) {
        List<Position> distinct = corners.stream().distinct().toList();
        List<Position> points = new ArrayList<>(distinct.subList(0, 1));
        for (int i = 1; i < distinct.size(); i++) {
            Position corner = distinct.get(i);
            boolean last = i == distinct.size() - 1;
            Position entry = last ? corner : towards(corner, distinct.get(i - 1), i == 1);
            points.addAll(List.of(points.get(points.size() - 1), entry, entry));
            if (!last) {
                Position exit = towards(corner, distinct.get(i + 1), i == distinct.size() - 2);
                points.addAll(List.of(mix(entry, corner, 0.6), mix(exit, corner, 0.6), exit));
            }
        }
        return new WirePath(wire, points);
    }

    /** Where a bend begins. It may use all of a stretch that ends at a port, and half of any other. */
    private static Position towards(Position corner, Position neighbour, boolean isPort) {
        return mix(corner, neighbour, Math.min(isPort ? 1 : 0.5, BEND / Hit.distance(corner, neighbour)));
    }

    private static Position mix(Position a, Position b, double share) {
        return a.plus((b.x() - a.x()) * share, (b.y() - a.y()) * share);
    }

    /** The point at {@code share} of the way along, counting each curve alike. */
    public Position at(double share) {
        int curves = points.size() / 3;
        int curve = (int) Math.min(curves - 1, share * curves);
        double t = share * curves - curve;
        double[] weights = {(1 - t) * (1 - t) * (1 - t), 3 * t * (1 - t) * (1 - t), 3 * t * t * (1 - t), t * t * t};
        double x = 0;
        double y = 0;
        for (int i = 0; i < weights.length; i++) {
            x += weights[i] * points.get(3 * curve + i).x();
            y += weights[i] * points.get(3 * curve + i).y();
        }
        return new Position(x, y);
    }

    private static Area boundsOf(List<Position> points) {
        double left = Double.POSITIVE_INFINITY;
        double top = left;
        double right = -left;
        double bottom = -left;
        for (Position point : points) {
            left = Math.min(left, point.x());
            top = Math.min(top, point.y());
            right = Math.max(right, point.x());
            bottom = Math.max(bottom, point.y());
        }
        return Area.spanning(left, top, right, bottom);
    }

    public double distanceTo(Position point) {
        int steps = STEPS * (points.size() / 3);
        double least = Double.POSITIVE_INFINITY;
        Position a = at(0);
        for (int step = 1; step <= steps; step++) {
            Position b = at((double) step / steps);
            least = Math.min(least, java.awt.geom.Line2D.ptSegDist(a.x(), a.y(), b.x(), b.y(), point.x(), point.y()));
            a = b;
        }
        return least;
    }
}
