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

/** Finds the positions of some dials at which a trial is nearest, by descents, sweeps of one dial, and restarts. */
final class Search {

    private static final int SWEEP_POINTS = 16;
    private static final int MOST_VALLEYS = 12;
    private static final int MOST_OPTIONS = 6;

    /** A dial whose valley is narrower than this share of its travel has others close beside it. */
    private static final double RIPPLE_WIDTH = 0.02;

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
    private int movesMade;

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

    /** Goes on until it is exact or the budget is spent. Called again, it carries on. */
    void explore(List<double[]> starts, Openings openings) {
        int[] all = IntStream.range(0, dials.size()).toArray();
        int[] choices =
                Arrays.stream(all).filter(dial -> dials.get(dial).isChoice()).toArray();
        if (valleys.isEmpty()) {
            Search early = openings.early().orElse(this);
            early.startAt(starts.get(0));
            try {
                early.roughly(starts);
            } finally {
                startAt(early.best().positions);
            }
            tryAll(starts);
            remember(descend(hinted(best()), all, 10));
        }
        Runnable look = () -> tryAll(openings.look(best().positions)).forEach(seen -> remember(descend(seen, all, 8)));
        List<Runnable> moves = List.of(
                look,
                () -> tidy(starts.get(0), all),
                () -> remember(descend(sweep(best(), all, SWEEP_POINTS / 2), all, 10)),
                () -> polish(all),
                look,
                () -> tryOptions(choices, all),
                look,
                () -> tidy(starts.get(0), all),
                () -> polish(all),
                () -> restart(starts.get(0), all));
        while (best().loss > EXACT_DB) {
            moves.get(movesMade++ % moves.size()).run();
        }
    }

    private void roughly(List<double[]> starts) {
        int[] all = IntStream.range(0, dials.size()).toArray();
        List<double[]> first = new ArrayList<>(starts);
        first.addAll(scattered(starts.get(0), all, 4 * all.length + 8));
        descend(tryAll(first).get(0), all, 8);
    }
    /**
     * Tries what a person would have done: each dial at a round value or as it was, and two like dials changed round. A
     * dial that steers something random is near only when it is exact, and no slope leads there.
     */
    private void tidy(double[] start, int[] all) {
        double before = best().loss;
        for (int dial : all) {
            Dial own = dials.get(dial);
            double[] from = best().positions;
            if (own.isChoice() || best().loss <= EXACT_DB) {
                continue;
            }
            DoubleStream around = nudges.valleyWidth(own) > 2 * RIPPLE_WIDTH
                    ? DoubleStream.of(from[dial])
                    : DoubleStream.concat(DoubleStream.of(from[dial]), random.doubles(SWEEP_POINTS));
            List<double[]> points = new ArrayList<>(moved(
                    from,
                    dial,
                    DoubleStream.concat(DoubleStream.of(start[dial]), around.flatMap(each -> own.roundNear(each, 1)))
                            .distinct()));
            for (int other = 0; other < dial; other++) {
                if (own.isNarrow() && dials.get(other).travel().equals(own.travel())) {
                    double[] swapped = from.clone();
                    swapped[dial] = from[other];
                    swapped[other] = from[dial];
                    points.add(swapped);
                }
            }
            tryAll(points);
        }
        if (best().loss < before) {
            remember(descend(best(), all, 8));
        }
    }
    /** From anywhere, or from a valley with a few dials thrown, as when two bands have taken each other's place. */
    private void restart(double[] start, int[] all) {
        int[] narrow =
                Arrays.stream(all).filter(dial -> dials.get(dial).isNarrow()).toArray();
        Point point = tryAll(
                        random.nextInt(3) == 0
                                ? scattered(start, all, 8)
                                : scattered(
                                        valleys.get(random.nextBoolean() ? random.nextInt(valleys.size()) : 0)
                                                .positions,
                                        random.ints(2 + random.nextInt(2), 0, all.length)
                                                .toArray(),
                                        8))
                .get(0);
        // At a wrong rate the way down is to turn the effect off, and then no rate is better than another.
        point = descend(sweep(point, narrow, SWEEP_POINTS / 2), all, 8);
        for (double before = Double.MAX_VALUE;
                point.loss < 0.95 * before && point.loss < 1.3 * best().loss && point.loss > EXACT_DB; ) {
            before = point.loss;
            point = descend(sweep(point, all, SWEEP_POINTS), all, 12);
        }
        remember(point);
    }

    /** Tries each dial alone at its hints. */
    private Point hinted(Point from) {
        Point point = from;
        for (int dial = 0; dial < dials.size(); dial++) {
            for (Point other : tryAll(atHints(point.positions, dial))) {
                point = other.loss < point.loss ? other : point;
            }
        }
        return point;
    }

    List<double[]> atHints(double[] from, int dial) {
        return moved(from, dial, Arrays.stream(dials.get(dial).hints()));
    }
    /** Another option gives the knobs other meanings, so each gets a few steps downhill before it is judged. */
    private void tryOptions(int[] choices, int[] all) {
        if (choices.length == 0) {
            return;
        }
        int choice = choices[random.nextInt(choices.length)];
        Point from = best();
        Dial dial = dials.get(choice);
        List<double[]> others = scattered(from.positions, new int[] {choice}, dial.options()).stream()
                .filter(other -> dial.valueAt(other[choice]) != dial.valueAt(from.positions[choice]))
                .toList();
        for (Point other : tryAll(others).stream().limit(MOST_OPTIONS).toList()) {
            remember(best().loss > EXACT_DB ? descend(other, all, 5) : other);
        }
    }

    /** A pitch, a rate or a time leaves ripples in a valley's floor. Steps over them, one dial at a time. */
    void polish(int[] which) {
        for (double before = Double.MAX_VALUE; best().loss < 0.9 * before && best().loss > EXACT_DB; ) {
            before = best().loss;
            for (int dial : which) {
                double width = nudges.valleyWidth(dials.get(dial));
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

    private static List<double[]> moved(double[] from, int dial, DoubleStream positions) {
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

    /** As many digits as a dial's value needs, if rounding is not to be heard. */
    int digitsOf(int dial) {
        double width = nudges.valleyWidth(dials.get(dial));
        return width < 3e-4 ? 7 : width < 3e-3 ? 6 : width < 0.015 ? 5 : 4;
    }

    private void remember(Point point) {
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
