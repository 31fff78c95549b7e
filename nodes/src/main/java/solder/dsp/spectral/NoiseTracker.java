package solder.dsp.spectral;

import java.util.Arrays;
import solder.node.FastMath;

/**
 * Follows the least that each bin's power has lately been (after Martin, 2001). The profile falls at once and climbs
 * slowly, which spares a dying note. It leaps only to a floor that has stayed level, as hiss and hum do.
 */
final class NoiseTracker {
    /** The least of a noise's smoothed power lies about this far under its mean. */
    static final double MINIMUM_BIAS = 2.6;

    private static final double CLIMB_DB_PER_SECOND = 2.5;
    /** A floor is level if the older and the newer half of this time agree. */
    private static final double LEVEL_SECONDS = 1.4;

    private static final int PARTS = 10;
    /** Hum shows in a single bin: the halves agree closely, and most parts lie on the floor, as a beating note's do not. */
    private static final double TONE_DRIFT_DB = 0.2;

    private static final double TONE_RIPPLE_DB = 0.4;
    private static final int TONE_PARTS = 7;
    /** Noise agrees only roughly, and on average, over the bins this near. */
    private static final int BAND_BINS = 10;

    private static final double BAND_TOLERANCE_DB = 1.5;
    /** A bin that stands higher than this over its band is a tone, and the band does not speak for it. */
    private static final double BAND_HEADROOM_DB = 3;

    private final double climb;
    private final int hopsPerPart;
    /** The least power in each part of the time, as a ring. */
    private final double[][] least;

    private final double[] floorsDb;
    private final double[] driftsDb;
    private int part;
    private int hops;

    NoiseTracker(int bins, double hopSeconds) {
        climb = Math.pow(10, CLIMB_DB_PER_SECOND / 10 * hopSeconds);
        hopsPerPart = (int) Math.max(1, Math.round(LEVEL_SECONDS / PARTS / hopSeconds));
        least = new double[PARTS][bins];
        floorsDb = new double[bins];
        driftsDb = new double[bins];
    }

    /** Call at each hop, with the smoothed power. */
    void track(double[] power, double[] profile) {
        double[] latest = least[part];
        for (int bin = 0; bin < power.length; bin++) {
            profile[bin] = profile[bin] == 0 ? leastNear(power, bin) : Math.min(power[bin], profile[bin] * climb);
            latest[bin] = hops == 0 ? power[bin] : Math.min(latest[bin], power[bin]);
        }
        if (++hops == hopsPerPart) {
            hops = 0;
            part = (part + 1) % PARTS;
            if (least[part][0] > 0) {
                measureFloors();
                adoptLevelFloors(profile);
            }
        }
    }

    /** A recording may begin in mid-note, so the first guess is what lies between its tones. */
    private static double leastNear(double[] power, int bin) {
        double lowest = power[bin];
        for (int other = Math.max(0, bin - 6); other <= Math.min(power.length - 1, bin + 6); other++) {
            lowest = Math.min(lowest, power[other]);
        }
        return lowest;
    }

    private void measureFloors() {
        for (int bin = 0; bin < floorsDb.length; bin++) {
            double olderDb = leastDb(part, bin);
            double newerDb = leastDb(part + PARTS / 2, bin);
            floorsDb[bin] = (olderDb + newerDb) / 2;
            driftsDb[bin] = Math.abs(newerDb - olderDb);
        }
    }

    private double leastDb(int firstPart, int bin) {
        double lowest = Double.MAX_VALUE;
        for (int i = firstPart; i < firstPart + PARTS / 2; i++) {
            lowest = Math.min(lowest, least[i % PARTS][bin]);
        }
        return FastMath.toDb(lowest + 1e-60) / 2;
    }

    private void adoptLevelFloors(double[] profile) {
        for (int bin = 0; bin < profile.length; bin++) {
            if (isSteadyTone(bin)) {
                profile[bin] = Math.max(profile[bin], powerOf(floorsDb[bin]));
            } else if (bandMean(driftsDb, bin) < BAND_TOLERANCE_DB) {
                double floorDb = Math.min(floorsDb[bin], bandMean(floorsDb, bin) + BAND_HEADROOM_DB);
                profile[bin] = Math.max(profile[bin], powerOf(floorDb));
            }
        }
    }

    private boolean isSteadyTone(int bin) {
        if (driftsDb[bin] > TONE_DRIFT_DB) {
            return false;
        }
        double ceiling = powerOf(floorsDb[bin] + TONE_RIPPLE_DB);
        int onTheFloor = 0;
        for (double[] powers : least) {
            onTheFloor += powers[bin] < ceiling ? 1 : 0;
        }
        return onTheFloor >= TONE_PARTS;
    }

    private static double powerOf(double db) {
        return FastMath.exp(2 * FastMath.NEPERS_PER_DB * db);
    }

    private static double bandMean(double[] values, int bin) {
        int first = Math.max(0, bin - BAND_BINS);
        int end = Math.min(values.length, bin + BAND_BINS + 1);
        double sum = 0;
        for (int other = first; other < end; other++) {
            sum += values[other];
        }
        return sum / (end - first);
    }

    void reset() {
        for (double[] powers : least) {
            Arrays.fill(powers, 0);
        }
        hops = 0;
    }
}
