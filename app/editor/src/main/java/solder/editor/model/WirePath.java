package solder.editor.model;

import java.util.List;
import solder.node.FastMath;
import solder.patch.Position;
import solder.patch.Wire;

/** The line that a wire takes, as cubic curves that share their ends: 4 points, then 3 more for each further one. */
public record WirePath(Wire wire, List<Position> points) {
    private static final int STEPS = 16;
    private static final double TURN = 44;

    /** A wire that runs backwards goes round underneath, at {@code underY}, instead of through its nodes. */
    public static WirePath between(Wire wire, Position from, Position to, double underY) {
        double run = to.x() - from.x();
        if (run > -TURN / 2) {
            double reach = FastMath.clamp(Math.max(run / 2, Math.abs(to.y() - from.y()) / 4), 24, 160);
            return new WirePath(wire, List.of(from, from.plus(reach, 0), to.plus(-reach, 0), to));
        }
        Position start = new Position(from.x(), underY);
        Position end = new Position(to.x(), underY);
        return new WirePath(
                wire,
                List.of(
                        from,
                        from.plus(TURN, 0),
                        start.plus(TURN, 0),
                        start,
                        start.plus(run / 3, 0),
                        end.plus(-run / 3, 0),
                        end,
                        end.plus(-TURN, 0),
                        to.plus(-TURN, 0),
                        to));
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

    public Area bounds() {
        Area bounds = new Area(points.get(0).x(), points.get(0).y(), 0, 0);
        for (Position point : points) {
            bounds = bounds.union(new Area(point.x(), point.y(), 0, 0));
        }
        return bounds;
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
