package solder.io.match;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import solder.node.FastMath;

/** Tries positions of some dials, by descents and by sweeps of one dial, and keeps the nearest. */
final class Search {

    private static final int MOST_VALLEYS = 12;

    /** A dial whose valley is narrower than this share of its travel has others close beside it. */
    static final double RIPPLE_WIDTH = 0.02;

    private static final int RIPPLES = 12;

    /** Nearer than this, nothing more is to be heard. */
    static final double EXACT_DB = 0.02;

    record Point(double[] positions, double loss, double distanceDb) {
        static Point of(double[] positions, Comparison.Verdict verdict) {
            return new Point(positions, verdict.loss(), verdict.distanceDb());
        }
    }

    private final List<Dial> dials;
    private final Function<double[], Comparison.Verdict> trial;
    private final Budget budget;
    private final SplittableRandom random;
    private Nudges nudges = new Nudges();
    private double heardShare = 1;

    /** The bottoms of unlike valleys, the best first. */
    private final List<Point> valleys = new ArrayList<>();

    private @Nullable Point best;

    Search(List<Dial> dials, Function<double[], Comparison.Verdict> trial, Budget budget, SplittableRandom random) {
        this.dials = dials;
        this.trial = trial;
        this.budget = budget;
        this.random = random;
    }

    double heardShare() {
        return heardShare;
    }

    /** For one that hears only a part of the sound. Its distances are not shown to the user. */
    Search hearing(double share) {
        heardShare = share;
        return this;
    }

    /** Takes up, and adds to, what other searches have learnt about dials of the same names. */
    Search sharing(Nudges learnt) {
        nudges = learnt;
        return this;
    }

    Point best() {
        return Objects.requireNonNull(best);
    }

    List<Point> valleys() {
        remember(best());
        return valleys;
    }

    /** Costs nothing of the budget, so that there is always an answer. */
    Point startAt(double[] positions) {
        return noted(positions, trial.apply(positions));
    }

    private Point noted(double[] positions, Comparison.Verdict verdict) {
        Point point = Point.of(positions, verdict);
        if (best == null || point.loss < best.loss - 1e-9) {
            best = point;
            if (heardShare == 1) {
                budget.report(
                        Double.isNaN(budget.bestDb()) ? point.distanceDb : Math.min(budget.bestDb(), point.distanceDb));
            }
        }
        return point;
    }

    List<Comparison.Verdict> judgeAll(List<double[]> points) {
        List<Comparison.Verdict> verdicts = budget.map(points, trial, heardShare);
        IntStream.range(0, points.size()).forEach(i -> noted(points.get(i), verdicts.get(i)));
        return verdicts;
    }

    /** The best first. */
    List<Point> tryAll(List<double[]> points) {
        List<Comparison.Verdict> verdicts = judgeAll(points);
        return IntStream.range(0, points.size())
                .mapToObj(i -> Point.of(points.get(i), verdicts.get(i)))
                .sorted(Comparator.comparingDouble(Point::loss))
                .toList();
    }

    List<double[]> atHints(double[] from, int dial) {
        return moved(from, dial, Arrays.stream(dials.get(dial).hints()));
    }

    /** A pitch, a rate or a time leaves ripples in a valley's floor. Steps over them, one dial at a time. */
    void polish(int[] which) {
        for (double before = Double.MAX_VALUE; best().loss < 0.9 * before && best().loss > EXACT_DB; ) {
            before = best().loss;
            for (int dial : which) {
                double width = valleyWidth(dial);
                if (!dials.get(dial).isChoice() && width < RIPPLE_WIDTH && best().loss > EXACT_DB) {
                    tryAll(beside(best().positions, dial, width));
                }
            }
            remember(descend(best(), which, best().loss < before ? 10 : 3));
        }
    }

    /** At growing steps to either side, and at the round figures there, which are what people set. */
    private List<double[]> beside(double[] from, int dial, double width) {
        double stretch = Math.pow(4, random.nextDouble()) / 2;
        return moved(
                from,
                dial,
                DoubleStream.concat(
                        IntStream.range(-RIPPLES, RIPPLES)
                                .mapToDouble(step -> step + random.nextDouble())
                                .map(steps -> from[dial] + stretch * width * steps * (1 + Math.abs(steps) / 4))
                                .filter(position -> position >= 0 && position <= 1),
                        dials.get(dial).roundNear(from[dial], 3)));
    }

    static List<double[]> moved(double[] from, int dial, DoubleStream positions) {
        return positions
                .mapToObj(position -> {
                    double[] all = from.clone();
                    all[dial] = position;
                    return all;
                })
                .toList();
    }

    static boolean isWithin(double reach, double[] one, double[] other) {
        return IntStream.range(0, one.length).allMatch(i -> Math.abs(one[i] - other[i]) < reach);
    }

    double valleyWidth(int dial) {
        return nudges.valleyWidth(dials.get(dial));
    }

    /** As many digits as a dial's value needs, if rounding is not to be heard. */
    int digitsOf(int dial) {
        double width = valleyWidth(dial);
        return width < 3e-4 ? 7 : width < 3e-3 ? 6 : width < 0.015 ? 5 : 4;
    }

    void remember(Point point) {
        Predicate<Point> isNear = other -> isWithin(0.15, other.positions, point.positions);
        if (valleys.stream().noneMatch(isNear.and(other -> other.loss <= point.loss))) {
            valleys.removeIf(isNear);
            valleys.add(point);
            valleys.sort(Comparator.comparingDouble(Point::loss));
            valleys.subList(Math.min(MOST_VALLEYS, valleys.size()), valleys.size())
                    .clear();
        }
    }

    /** Each of these dials visits every part of its travel once, in an order of its own. */
    List<double[]> scattered(double[] from, int[] which, int count) {
        List<double[]> points = Stream.generate(from::clone).limit(count).toList();
        for (int dial : which) {
            List<Integer> parts =
                    new ArrayList<>(IntStream.range(0, count).boxed().toList());
            Collections.shuffle(parts, new Random(random.nextLong()));
            IntStream.range(0, count).forEach(i -> points.get(i)[dial] = (parts.get(i) + random.nextDouble()) / count);
        }
        return points;
    }

    /** Tries each dial alone across its travel. One with narrow valleys gets more tries. */
    Point sweep(Point from, int[] which, int count) {
        Point point = from;
        for (int dial : which) {
            Dial swept = dials.get(dial);
            List<double[]> points = new ArrayList<>(scattered(
                    point.positions,
                    new int[] {dial},
                    swept.isChoice()
                            ? swept.options()
                            : (int) FastMath.clamp(0.5 / nudges.valleyWidth(swept), count, 4 * count)));

            points.addAll(atHints(point.positions, dial));
            if (swept.isNarrow() && swept.hints().length == 0) {
                for (double[] more : scattered(point.positions, new int[] {dial}, 2 * count)) {
                    more[dial] = swept.evenly(more[dial]);
                    points.add(more);
                }
            }
            for (int end = 0; end <= 1 && !swept.isChoice(); end++) {
                points.add(point.positions.clone());
                points.get(points.size() - 1)[dial] = end;
            }
            Point found = tryAll(points).get(0);
            point = found.loss < 0.999 * point.loss ? found : point;
        }
        return point;
    }

    Point descend(Point from, int[] which, int steps) {
        int[] knobs =
                Arrays.stream(which).filter(dial -> !dials.get(dial).isChoice()).toArray();
        if (knobs.length == 0 || from.loss < EXACT_DB / 4) {
            return from;
        }
        return new Descent(this, dials, nudges, from, knobs).run(steps);
    }
}
