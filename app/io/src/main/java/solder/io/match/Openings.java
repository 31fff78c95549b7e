package solder.io.match;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import solder.node.FastMath;

/**
 * Looks for valleys in the sound's first moments, and follows them as more of it is heard. A short trial is cheap, and a
 * modulator at a slightly wrong rate has not yet drifted out of step, so its valley is wide enough to be hit.
 */
final class Openings {

    /** Ways to draw a point. Most dials are found early, and a user leaves many as they were. */
    private enum Draw {
        ANYWHERE(0),
        FROM_THE_BEST(0.6),
        BESIDE_THE_BEST(0.6),
        AS_A_USER(0.4);

        final double keptShare;

        Draw(double keptShare) {
            this.keptShare = keptShare;
        }
    }
    /** The scattered trials of one look cost as much as this many of the whole sound. */
    private static final int WHOLE_TRIALS = 60;

    private static final int FOLLOWED = 8;
    private static final int STEPS = 6;

    private final List<Dial> dials;
    private final List<Search> openings;
    private final double[] present;
    private final SplittableRandom random;
    private int looks;

    /** @param openings each hears more of the sound than the one before; there may be none */
    Openings(List<Dial> dials, List<Search> openings, double[] present, SplittableRandom random) {
        this.present = present;
        this.dials = dials;
        this.openings = openings;

        this.random = random;
    }

    /** One that is short, and yet long enough for most dials to be heard. */
    Optional<Search> early() {
        return openings.stream().skip(2).findFirst();
    }
    /** Positions that are worth a descent. Each look begins with another length. */
    List<double[]> look(double[] best) {
        if (openings.isEmpty()) {
            return List.of();
        }
        int first = (int) ((looks++ * 0.618 + 0.3) % 1 * openings.size());
        Search opening = openings.get(first);
        List<double[]> points = promising(
                opening,
                Stream.generate(() -> drawn(best))
                        .limit((long) (WHOLE_TRIALS / opening.heardShare()))
                        .toList());
        int[] all = IntStream.range(0, dials.size()).toArray();
        int[] choices =
                Arrays.stream(all).filter(dial -> dials.get(dial).isChoice()).toArray();
        for (Search search : openings.subList(first, openings.size())) {
            List<Search.Point> followed = new ArrayList<>();
            for (Search.Point point : search.tryAll(points)) {
                Search.Point low = search.descend(point, all, STEPS);
                Search.Point other = search.sweep(low, choices, 0);
                followed.add(other.loss() < low.loss() ? search.descend(other, all, STEPS) : low);
                if (followed.get(followed.size() - 1).loss() < Search.EXACT_DB) {
                    break;
                }
            }
            points = followed.stream()
                    .sorted(Comparator.comparingDouble(Search.Point::loss))
                    .limit(Math.max(1, followed.size() / 3))
                    .map(Search.Point::positions)
                    .toList();
        }
        return points;
    }

    private double[] drawn(double[] best) {
        Draw draw = Draw.values()[random.nextInt(Draw.values().length)];
        double[] positions = (draw == Draw.AS_A_USER ? present : best).clone();
        for (int i = 0; i < positions.length; i++) {
            if (random.nextDouble() >= draw.keptShare) {
                Dial dial = dials.get(i);
                double step = (random.nextBoolean() ? 1 : -1) * Math.pow(10, -1 - 2.5 * random.nextDouble());
                positions[i] =
                        draw == Draw.BESIDE_THE_BEST ? FastMath.clamp(positions[i] + step, 0, 1) : anywhere(dial);
            }
        }
        return positions;
    }

    private double anywhere(Dial dial) {
        if (dial.hints().length > 0 && random.nextBoolean()) {
            return dial.hints()[random.nextInt(dial.hints().length)];
        }
        double position =
                dial.isNarrow() && random.nextBoolean() ? dial.evenly(random.nextDouble()) : random.nextDouble();
        return random.nextBoolean() ? dial.rounded(position) : position;
    }

    /**
     * The nearest points are mostly those that turn the effect down, since a wrong comb is worse than none. So those are
     * taken too that differ from the crowd in the way that the target does, however weakly or strongly.
     */
    private static List<double[]> promising(Search search, List<double[]> points) {
        List<Comparison.Verdict> verdicts = search.judgeAll(points);
        double[] crowd = new double[verdicts.get(0).differences().length];
        for (Comparison.Verdict verdict : verdicts) {
            Arrays.setAll(crowd, i -> crowd[i] + verdict.differences()[i] / verdicts.size());
        }
        double[] astray = verdicts.stream()
                .mapToDouble(verdict -> {
                    double along = 0;
                    double size = 1e-12;
                    for (int i = 0; i < crowd.length; i++) {
                        double own = verdict.differences()[i] - crowd[i];
                        along += own * crowd[i];
                        size += own * own;
                    }
                    return along / Math.sqrt(size);
                })
                .toArray();
        List<double[]> chosen = new ArrayList<>();
        choose(points, i -> verdicts.get(i).loss(), FOLLOWED / 4, chosen);
        choose(points, i -> astray[i], FOLLOWED, chosen);
        return chosen;
    }

    /** Adds the least until there are so many. Only half of them may be close to another, or one valley would take all. */
    private static void choose(
            List<double[]> points, ToDoubleFunction<Integer> measure, int count, List<double[]> chosen) {
        for (int index : IntStream.range(0, points.size())
                .boxed()
                .sorted(Comparator.comparingDouble(measure))
                .toList()) {
            double[] point = points.get(index);
            double apart = chosen.size() < FOLLOWED / 2 ? 1e-9 : 0.1;
            if (chosen.size() < count && chosen.stream().noneMatch(other -> Search.isWithin(apart, point, other))) {
                chosen.add(point);
            }
        }
    }
}
