package solder.editor.audio;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import solder.analysis.Response;
import solder.analysis.ResponseInTime;

/**
 * A response as it is worth drawing. Where its peaks lie closer than the plot's points, the points are a scribble, and
 * the mean power is given instead.
 *
 * @param smoothedFrom the first point that is smoothed; the number of points if none is
 * @param phaseDegrees of the first channel, for as many points as it can be followed; it may have none
 */
public record ResponsePlot(double[] hertz, double[][] levelDb, int smoothedFrom, double[] phaseDegrees) {
    private static final double SMOOTHING_OCTAVES = 1 / 3.0;

    /** So many points in a row are judged together, and a third of them must be jagged. */
    private static final int STRETCH = 24;

    /** A phase that is lost below this tells nothing. */
    private static final double LEAST_PHASE_HZ = 500;

    static ResponsePlot of(ResponseInTime impulse, double[] hertz) {
        Response exact = Response.of(impulse, hertz);
        double[][] db = exact.magnitudeDb();
        double[] degrees = exact.phaseDegrees()[0];
        int rough = firstJagged(hertz.length, i -> Arrays.stream(db).anyMatch(level -> isSpike(level, i)));
        int lost = Math.min(
                rough,
                firstJagged(hertz.length, i -> Math.abs(Math.IEEEremainder(degrees[i] - degrees[i - 1], 360)) > 60));
        boolean followed = lost == hertz.length || hertz[lost] >= LEAST_PHASE_HZ;
        int smoothedFrom = rough == hertz.length || hertz[rough] >= LEAST_PHASE_HZ ? rough : 0;
        for (int channel = 0; smoothedFrom < hertz.length && channel < db.length; channel++) {
            System.arraycopy(
                    impulse.smoothedDb(channel, hertz, SMOOTHING_OCTAVES),
                    smoothedFrom,
                    db[channel],
                    smoothedFrom,
                    hertz.length - smoothedFrom);
        }
        double[] caught = smoothedFrom < hertz.length ? hertz : NarrowPeaks.caught(impulse, hertz);
        return new ResponsePlot(
                hertz,
                Arrays.equals(caught, hertz) ? db : Response.of(impulse, caught).magnitudeDb(),
                smoothedFrom,
                Arrays.copyOf(degrees, followed ? lost : 0));
    }

    private static boolean isSpike(double[] db, int i) {
        return db[i] > -60 && (db[i] - db[i - 1]) * (db[i] - db[i + 1]) > 0.02;
    }

    private static int firstJagged(int points, IntPredicate isJagged) {
        return IntStream.range(1, points - STRETCH)
                .filter(from -> isJagged.test(from)
                        && 3
                                        * IntStream.range(from, from + STRETCH)
                                                .filter(isJagged)
                                                .count()
                                >= STRETCH)
                .findFirst()
                .orElse(points);
    }

    public boolean isSmoothed() {
        return smoothedFrom < hertz.length;
    }
}
