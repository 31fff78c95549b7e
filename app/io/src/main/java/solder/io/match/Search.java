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
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.optim.nonlinear.vector.leastsquares.ValueAndJacobianFunction;
import org.jspecify.annotations.Nullable;
import solder.node.FastMath;
import solder.node.Range;

/**
 * Finds the positions of some dials at which a trial is nearest. Levenberg–Marquardt goes down the nearest valley in few
 * trials, since each trial gives thousands of differences; sweeps of one dial, and restarts, find other valleys.
 */
final class Search {
    /** In positions. It is coarse enough to see past the ripple that a comb or a modulator makes. */
    private static final double SLOPE_STEP = 0.004;

    private static final int SWEEP_POINTS = 16;
    private static final int MOST_VALLEYS = 12;
    private static final int MOST_OPTIONS = 6;

    /** Nearer than this, nothing more is to be heard. */
    static final double EXACT_DB = 0.02;

    record Point(double[] positions, double loss, double distanceDb) {}

    private final List<Dial> dials;
    private final Function<double[], Comparison.Verdict> trial;
    private final Budget budget;
    private final SplittableRandom random;

    /** The bottoms of unlike valleys, the best first. */
    private final List<Point> valleys = new ArrayList<>();

    private @Nullable Point best;

    Search(List<Dial> dials, Function<double[], Comparison.Verdict> trial, Budget budget, SplittableRandom random) {
        this.dials = dials;
        this.trial = trial;
        this.budget = budget;
        this.random = random;
    }

    Point best() {
        return Objects.requireNonNull(best);
    }

    boolean hasBest() {
        return best != null;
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
        Point point = new Point(positions, verdict.loss(), verdict.distanceDb());
        if (best == null || point.loss < best.loss - 1e-9) {
            best = point;
            budget.report(
                    Double.isNaN(budget.bestDb()) ? point.distanceDb : Math.min(budget.bestDb(), point.distanceDb));
        }
        return point;
    }

    /** The best first. */
    List<Point> tryAll(List<double[]> points) {
        List<Comparison.Verdict> verdicts = budget.map(points, trial);
        return IntStream.range(0, points.size())
                .mapToObj(i -> noted(points.get(i), verdicts.get(i)))
                .sorted(Comparator.comparingDouble(Point::loss))
                .toList();
    }

    /** Goes on until it is exact or the budget is spent. */
    void explore(List<double[]> starts) {
        int[] all = IntStream.range(0, dials.size()).toArray();
        int[] narrow =
                Arrays.stream(all).filter(dial -> dials.get(dial).isNarrow()).toArray();
        int[] choices =
                Arrays.stream(all).filter(dial -> dials.get(dial).isChoice()).toArray();
        List<double[]> first = new ArrayList<>(starts);
        first.addAll(scattered(starts.get(0), all, 4 * all.length + 8));
        List<Point> tried = tryAll(first);
        for (int round = 0; best().loss > EXACT_DB; round++) {
            Point point;
            if (round == 0 || (round == 2 && narrow.length == 0)) {
                point = round == 0 ? tried.get(0) : tried.get(1);
            } else if (round == 1) {
                point = startAt(starts.get(0));
            } else if (round % 3 == 2) {
                point = tryAll(scattered(starts.get(0), all, narrow.length == 0 ? 8 : 2))
                        .get(0);
            } else {
                // Two dials may have to jump together, as when two bands have taken each other's place.
                Point from = valleys.get(round % 2 == 0 ? random.nextInt(valleys.size()) : 0);
                point = tryAll(scattered(
                                from.positions,
                                random.ints(2 + random.nextInt(2), 0, all.length)
                                        .toArray(),
                                8))
                        .get(0);
            }
            // At a wrong rate the way down is to turn the effect off, and then no rate is better than another.
            point = descend(round == 0 ? point : sweep(point, narrow, SWEEP_POINTS), all, 8);
            for (double before = Double.MAX_VALUE;
                    point.loss < 0.95 * before && point.loss < 1.3 * best().loss && point.loss > EXACT_DB; ) {
                before = point.loss;
                point = descend(sweep(point, all, SWEEP_POINTS), all, 12);
            }
            remember(point);
            if (choices.length > 0 && round < 2 * choices.length && best().loss > EXACT_DB) {
                tryOptions(choices[round % choices.length], all);
            }
            polish(all);
        }
    }

    /** Another option gives the knobs other meanings, so each gets a few steps downhill before it is judged. */
    private void tryOptions(int choice, int[] all) {
        Point from = best();
        Dial dial = dials.get(choice);
        List<double[]> others = scattered(from.positions, new int[] {choice}, dial.options()).stream()
                .filter(other -> dial.valueAt(other[choice]) != dial.valueAt(from.positions[choice]))
                .toList();
        for (Point other : tryAll(others).stream().limit(MOST_OPTIONS).toList()) {
            remember(best().loss > EXACT_DB ? descend(other, all, 5) : other);
        }
    }
    /** A modulated sound's valley has ripples in its floor, so the best point is shaken a little and let down again. */
    private void polish(int[] all) {
        for (double before = Double.MAX_VALUE; best().loss < 0.9 * before && best().loss > EXACT_DB; ) {
            before = best().loss;
            List<double[]> shaken = new ArrayList<>();
            for (int dial : Arrays.stream(all)
                    .filter(each -> !dials.get(each).isChoice())
                    .toArray()) {
                for (int i = 0; i < 6; i++) {
                    double[] positions = best().positions.clone();
                    positions[dial] = FastMath.clamp(
                            positions[dial] + (1 - 2 * (i % 2)) * Math.pow(10, -3 + 2 * random.nextDouble()), 0, 1);
                    shaken.add(positions);
                }
            }
            if (!shaken.isEmpty()) {
                descend(tryAll(shaken).get(0), all, 10);
            }
        }
    }

    private void remember(Point point) {
        Predicate<Point> isNear = other -> IntStream.range(0, dials.size())
                .allMatch(i -> Math.abs(other.positions[i] - point.positions[i]) < 0.15);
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

    /** Tries each dial alone across its travel. A rate or a time has narrow valleys, and gets more tries. */
    Point sweep(Point from, int[] which, int count) {
        Point point = from;
        for (int dial : which) {
            Dial swept = dials.get(dial);
            List<double[]> points = new ArrayList<>(scattered(
                    point.positions,
                    new int[] {dial},
                    swept.isChoice() ? swept.options() : swept.isNarrow() ? 2 * count : count));
            if (swept.isNarrow()) {
                // Its valleys are as wide at either end, in its own unit.
                Range even = new Range(swept.travel().low(), swept.travel().high(), false);
                for (double[] more : scattered(point.positions, new int[] {dial}, 4 * count)) {
                    more[dial] = swept.positionOf(even.at(more[dial]));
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
        Slope slope = new Slope(from, knobs);
        double[] start = Arrays.stream(knobs)
                .mapToDouble(knob -> 1 + from.positions[knob])
                .toArray();
        try {
            new LevenbergMarquardtOptimizer()
                    .withInitialStepBoundFactor(0.1)
                    .withCostRelativeTolerance(0.002)
                    .withParameterRelativeTolerance(1e-5)
                    .optimize(new LeastSquaresBuilder()
                            .start(start)
                            .target(new double[slope.computeValue(start).getDimension()])
                            .model(slope)
                            .lazyEvaluation(true)
                            .maxIterations(steps)
                            .maxEvaluations(4 * steps)
                            .build());
        } catch (MathIllegalStateException outOfSteps) {
            // The lowest point on the way has been kept.
        }
        return slope.lowest;
    }

    /** The differences as the optimiser sees them. Its variables are 1 more than positions, and turn back at either end. */
    private final class Slope implements ValueAndJacobianFunction {
        private final Point from;
        private final int[] knobs;
        private double[] at = {};
        private double[] residuals = {};
        Point lowest;

        Slope(Point from, int[] knobs) {
            this.from = from;
            this.knobs = knobs;
            lowest = from;
        }

        private double[] positionsAt(double[] variables) {
            double[] positions = from.positions.clone();
            for (int i = 0; i < knobs.length; i++) {
                positions[knobs[i]] = Math.abs(Math.IEEEremainder(variables[i] - 1, 2));
            }
            return positions;
        }

        /** Large differences count less than their squares, as in the loss. The last few keep a dial that does nothing where it is. */
        private double[] residualsOf(double[] variables, Comparison.Verdict verdict) {
            double[] positions = positionsAt(variables);
            Point point = noted(positions, verdict);
            lowest = point.loss < lowest.loss ? point : lowest;
            double[] differences = verdict.differences();
            double[] all = new double[differences.length + knobs.length];
            double scale = 1 / Math.sqrt(differences.length);
            for (int i = 0; i < differences.length; i++) {
                all[i] = scale * differences[i] / Math.sqrt(1 + Math.abs(differences[i]) / from.loss);
            }
            for (int i = 0; i < knobs.length; i++) {
                all[differences.length + i] = 0.1 * from.loss * (variables[i] - 1 - from.positions[knobs[i]]);
            }
            return all;
        }

        @Override
        public RealVector computeValue(double[] variables) {
            if (!Arrays.equals(variables, at)) {
                residuals = residualsOf(
                        variables,
                        budget.map(List.of(positionsAt(variables)), trial).get(0));
                at = variables.clone();
            }
            return new ArrayRealVector(residuals);
        }

        @Override
        public RealMatrix computeJacobian(double[] variables) {
            int rows = computeValue(variables).getDimension();
            double step = SLOPE_STEP * Math.min(1, Math.max(0.02, lowest.loss / 2));
            List<double[]> nudged = new ArrayList<>();
            for (int i = 0; i < knobs.length; i++) {
                nudged.add(variables.clone());
                double inwards = Math.signum(Math.IEEEremainder(variables[i] - 1, 2) + 1e-12)
                        * (positionsAt(variables)[knobs[i]] < 0.5 ? 1 : -1);
                nudged.get(i)[i] += inwards * step * (dials.get(knobs[i]).isNarrow() ? 0.1 : 1);
            }
            List<Comparison.Verdict> verdicts =
                    budget.map(nudged.stream().map(this::positionsAt).toList(), trial);
            double[][] slopes = new double[rows][knobs.length];
            for (int i = 0; i < knobs.length; i++) {
                double[] moved = residualsOf(nudged.get(i), verdicts.get(i));
                for (int row = 0; row < rows; row++) {
                    slopes[row][i] = (moved[row] - residuals[row]) / (nudged.get(i)[i] - variables[i]);
                }
            }
            return new Array2DRowRealMatrix(slopes, false);
        }

        @Override
        public org.hipparchus.util.Pair<RealVector, RealMatrix> value(RealVector variables) {
            return new org.hipparchus.util.Pair<>(
                    computeValue(variables.toArray()), computeJacobian(variables.toArray()));
        }
    }
}
