package solder.io.match;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.optim.nonlinear.vector.leastsquares.ValueAndJacobianFunction;

/**
 * Goes down the nearest valley by Levenberg–Marquardt, which takes few trials since each gives thousands of differences.
 * The optimiser's variables are 1 more than positions, and turn back at either end.
 */
final class Descent implements ValueAndJacobianFunction {

    private final Search search;
    private final List<Dial> dials;
    private final Nudges nudges;
    private final Search.Point from;
    private final int[] knobs;
    private double[] at = {};
    private double[] differences = {};
    private Search.Point lowest;

    Descent(Search search, List<Dial> dials, Nudges nudges, Search.Point from, int[] knobs) {
        this.search = search;
        this.dials = dials;
        this.nudges = nudges;
        this.from = from;
        this.knobs = knobs;
        lowest = from;
    }

    Search.Point run(int steps) {
        double[] start = Arrays.stream(knobs)
                .mapToDouble(knob -> 1 + from.positions()[knob])
                .toArray();
        try {
            new LevenbergMarquardtOptimizer()
                    .withInitialStepBoundFactor(0.1)
                    .withCostRelativeTolerance(0.002)
                    .withParameterRelativeTolerance(1e-7)
                    .optimize(new LeastSquaresBuilder()
                            .start(start)
                            .target(new double[computeValue(start).getDimension()])
                            .model(this)
                            .lazyEvaluation(true)
                            .maxIterations(steps)
                            .maxEvaluations(4 * steps)
                            .build());
        } catch (MathIllegalStateException outOfSteps) {
            // The lowest point on the way has been kept.
        }
        return lowest;
    }

    private double[] positionsAt(double[] variables) {
        double[] positions = from.positions().clone();
        for (int i = 0; i < knobs.length; i++) {
            positions[knobs[i]] = Math.abs(Math.IEEEremainder(variables[i] - 1, 2));
        }
        return positions;
    }

    private List<double[]> differencesAt(List<double[]> variables) {
        List<double[]> points = variables.stream().map(this::positionsAt).toList();
        List<Comparison.Verdict> verdicts = search.judgeAll(points);
        for (int i = 0; i < points.size(); i++) {
            Search.Point point = Search.Point.of(points.get(i), verdicts.get(i));
            lowest = point.loss() < lowest.loss() ? point : lowest;
        }
        return verdicts.stream().map(Comparison.Verdict::differences).toList();
    }

    /** Large differences count less than their squares, as in the loss. The last few keep a dial that does nothing where it is. */
    private double[] residualsOf(double[] variables, double[] heard) {
        double[] all = new double[heard.length + knobs.length];
        double scale = 1 / Math.sqrt(heard.length);
        for (int i = 0; i < heard.length; i++) {
            all[i] = scale * heard[i] / Math.sqrt(1 + Math.abs(heard[i]) / from.loss());
        }
        for (int i = 0; i < knobs.length; i++) {
            all[heard.length + i] = 0.1 * from.loss() * (variables[i] - 1 - from.positions()[knobs[i]]);
        }
        return all;
    }

    @Override
    public RealVector computeValue(double[] variables) {
        if (!Arrays.equals(variables, at)) {
            differences = differencesAt(List.of(variables)).get(0);
            at = variables.clone();
        }
        return new ArrayRealVector(residualsOf(variables, differences), false);
    }

    @Override
    public RealMatrix computeJacobian(double[] variables) {
        double[] residuals = computeValue(variables).toArray();
        List<double[]> nudged = new ArrayList<>();
        for (int i = 0; i < knobs.length; i++) {
            nudged.add(variables.clone());
            double inwards = Math.signum(Math.IEEEremainder(variables[i] - 1, 2) + 1e-12)
                    * (positionsAt(variables)[knobs[i]] < 0.5 ? 1 : -1);
            nudged.get(i)[i] += inwards * nudges.of(dials.get(knobs[i]));
        }
        List<double[]> heard = differencesAt(nudged);
        double[][] slopes = new double[residuals.length][knobs.length];
        for (int i = 0; i < knobs.length; i++) {
            double[] moved = residualsOf(nudged.get(i), heard.get(i));
            for (int row = 0; row < residuals.length; row++) {
                slopes[row][i] = (moved[row] - residuals[row]) / (nudged.get(i)[i] - variables[i]);
            }
            nudges.adjust(dials.get(knobs[i]), Bands.distanceDb(heard.get(i), differences) / (lowest.loss() + 1e-12));
        }
        return new Array2DRowRealMatrix(slopes, false);
    }

    @Override
    public org.hipparchus.util.Pair<RealVector, RealMatrix> value(RealVector variables) {
        return new org.hipparchus.util.Pair<>(computeValue(variables.toArray()), computeJacobian(variables.toArray()));
    }
}
