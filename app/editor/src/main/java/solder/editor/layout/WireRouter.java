package solder.editor.layout;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import solder.patch.Port;
import solder.patch.Position;
import solder.patch.Wire;

/**
 * Finds each wire's way. It is one curve where that is clear. Otherwise it leaves its node, runs along a free lane
 * between the others, and comes in to its port; wires from one output share a lane, and others keep apart.
 */
final class WireRouter {
    private static final double CLEARANCE = 16;
    private static final double APART = 8;
    private static final int SAMPLES = 24;
    private static final int MOST_OBSTACLES = 24;
    private static final double CROSSING_COST = 2000;
    /** How much further a wire will go to share a lane with another from its output. */
    private static final double SHARING_BONUS = 150;

    /** A straight stretch that a detour has taken. */
    record Stretch(Port source, Area area) {}

    /** All that decides the way of a wire that must go round. */
    record Detour(Wire wire, Position from, Position to, List<Area> around, List<Stretch> others, double sharedLane) {}

    record Way(List<Position> corners, WirePath path) {}

    private final Map<Detour, Way> earlier;
    private final Map<Detour, Way> detours = new HashMap<>();
    /** From the top down, so that a search need look only at a band of them. */
    private final Area[] obstacles;

    private final double tallest;
    private final List<Stretch> taken = new ArrayList<>();
    /** The lane that each output's latest detour took. */
    private final Map<Port, Double> laneOf = new HashMap<>();

    WireRouter(List<Area> obstacles, Map<Detour, Way> earlier) {
        this.earlier = earlier;
        this.obstacles =
                obstacles.stream().sorted(Comparator.comparingDouble(Area::y)).toArray(Area[]::new);
        tallest = obstacles.stream().mapToDouble(Area::height).max().orElse(0);
    }

    WirePath route(Wire wire, Position from, Position to) {
        WirePath direct = WirePath.curve(wire, from, to);
        Area span = Area.spanning(from.x(), from.y(), to.x(), to.y());
        List<Area> near = overlapping(span.grown(-1));
        if (to.x() > from.x()
                && (near.isEmpty()
                        || near.size() > MOST_OBSTACLES
                        || !isBlocked(
                                direct,
                                near.stream()
                                        .map(obstacle -> withMargin(obstacle, from, to))
                                        .toList()))) {
            return direct;
        }
        Area region = new Area(span.x() - 60, span.y() - 240, span.width() + 120, span.height() + 480);

        List<Stretch> others = taken.stream()
                .filter(stretch -> !stretch.source.equals(wire.from()) && stretch.area.overlaps(region))
                .toList();
        Detour detour =
                new Detour(wire, from, to, overlapping(region), others, laneOf.getOrDefault(wire.from(), Double.NaN));
        Way way = earlier.get(detour);
        way = way != null ? way : search(detour, overlapping(span.grown(CLEARANCE)));
        detours.put(detour, way);
        for (int i = 1; i < 4; i++) {
            taken.add(new Stretch(wire.from(), stretch(way.corners.get(i), way.corners.get(i + 1))));
        }
        laneOf.put(wire.from(), way.corners.get(2).y());
        return way.path;
    }

    /** Those found so far, for the next router to spare itself. */
    Map<Detour, Way> detours() {
        return detours;
    }

    private static Way search(Detour detour, List<Area> inTheWay) {
        Position from = detour.from;
        Position to = detour.to;
        List<Stretch> others = detour.others;
        double shared = detour.sharedLane;
        List<Position> best = List.of();
        double least = Double.POSITIVE_INFINITY;
        Set<Double> lanes = lanes(from, to, inTheWay.subList(0, Math.min(MOST_OBSTACLES, inTheWay.size())));
        if (!Double.isNaN(shared)) {
            lanes.add(shared);
        }
        for (double lane : lanes) {
            double out = gutter(from, 1, lane, others);
            double in = gutter(to, -1, lane, others);
            List<Position> corners = List.of(
                    from,
                    new Position(out, from.y()),
                    new Position(out, lane),
                    new Position(in, lane),
                    new Position(in, to.y()),
                    to);
            double cost =
                    cost(corners, detour.around, others, least + SHARING_BONUS) - (lane == shared ? SHARING_BONUS : 0);
            if (cost < least) {
                least = cost;
                best = corners;
            }
        }
        return new Way(best, WirePath.through(detour.wire, best));
    }

    private List<Area> overlapping(Area area) {
        List<Area> found = new ArrayList<>();
        int first = 0;
        for (int after = obstacles.length; first < after; ) {
            int middle = (first + after) >>> 1;
            if (obstacles[middle].y() + tallest < area.y()) {
                first = middle + 1;
            } else {
                after = middle;
            }
        }
        for (int i = first; i < obstacles.length && obstacles[i].y() < area.bottom(); i++) {
            if (obstacles[i].overlaps(area)) {
                found.add(obstacles[i]);
            }
        }
        return found;
    }

    /** A wire that grazes a node seems to end there. Its own nodes get no margin, since it has to reach them. */
    private static Area withMargin(Area obstacle, Position from, Position to) {
        Area grown = obstacle.grown(APART);
        return grown.contains(from) || grown.contains(to) ? obstacle : grown;
    }

    private static boolean isBlocked(WirePath path, List<Area> near) {
        for (int i = 1; i < SAMPLES && !near.isEmpty(); i++) {
            Position point = path.at((double) i / SAMPLES);
            if (near.stream().anyMatch(obstacle -> obstacle.contains(point))) {
                return true;
            }
        }
        return false;
    }

    private static Set<Double> lanes(Position from, Position to, List<Area> inTheWay) {
        Set<Double> lanes = new LinkedHashSet<>(List.of(from.y(), to.y()));
        for (Area obstacle : inTheWay) {
            for (int step = 0; step < 3; step++) {
                lanes.add(obstacle.y() - CLEARANCE - step * APART);
                lanes.add(obstacle.bottom() + CLEARANCE + step * APART);
            }
        }
        return lanes;
    }

    /** The nearest x beside a port at which no other wire already runs up or down. */
    private static double gutter(Position port, int side, double lane, List<Stretch> others) {
        for (int step = 0; step < 4; step++) {
            double x = port.x() + side * (CLEARANCE + step * APART);
            Area run = stretch(new Position(x, port.y()), new Position(x, lane));
            if (others.stream().noneMatch(other -> isAlong(run, other.area))) {
                return x;
            }
        }
        return port.x() + side * CLEARANCE;
    }

    /** It stops counting once the cost is over {@code most}. */
    private static double cost(List<Position> corners, List<Area> around, List<Stretch> others, double most) {
        double cost = 0;
        for (int i = 1; i < 4 && cost <= most; i++) {
            Area run = stretch(corners.get(i), corners.get(i + 1));
            Area padded = run.grown(APART / 2);
            cost += run.width() + run.height();
            for (Area obstacle : around) {
                cost += obstacle.overlaps(padded) ? CROSSING_COST : 0;
            }
            for (Stretch other : others) {
                cost += isAlong(run, other.area) ? CROSSING_COST / 4 : 0;
            }
        }
        return cost;
    }

    private static Area stretch(Position a, Position b) {
        return Area.spanning(a.x(), a.y(), b.x(), b.y()).grown(APART / 2 - 0.5);
    }

    /** Whether two stretches lie on one another, and do not merely cross. */
    private static boolean isAlong(Area a, Area b) {
        return a.overlaps(b)
                && (Math.min(a.right(), b.right()) - Math.max(a.x(), b.x()) > APART
                        || Math.min(a.bottom(), b.bottom()) - Math.max(a.y(), b.y()) > APART);
    }
}
