package solder.dsp.level;

import java.util.Arrays;
import solder.node.Formula;
import solder.node.Memory;

/** Finds each attack, and gives its strength a fixed time after its first sample. */
public final class AttackFinder implements Memory, Formula.Of4 {
    /** How long it listens before it says how strong an attack is, and where its real start was. */
    private static final double LISTEN_SECONDS = 0.02;

    private static final double RISE_SECONDS = 0.005;

    /** Slow enough to ride over the cycles of a bass note. */
    private static final double RELEASE_SECONDS = 0.06;

    /** Flams closer than this are one attack. */
    private static final double REST_SECONDS = 0.045;

    /** An attack starts where it first reaches this share of its peak. */
    private static final double START_SHARE = 0.1;

    private final int riseFrames;
    private final int restFrames;
    private final double release;

    /** Rings of the latest magnitudes, and of their envelopes: of the whole sound and of its treble. */
    private final double[] magnitudes;

    private final double[][] envelopes;
    private int now;
    private int sinceFound;
    private int untilDue;
    private double strength;

    public AttackFinder(int sampleRateHz) {
        riseFrames = Math.max(1, (int) (RISE_SECONDS * sampleRateHz));
        restFrames = (int) (REST_SECONDS * sampleRateHz);
        release = Math.exp(-1 / (RELEASE_SECONDS * sampleRateHz));
        magnitudes = new double[latencyFrames(sampleRateHz) + 1];
        envelopes = new double[2][magnitudes.length];
        reset();
    }

    public static int latencyFrames(int sampleRateHz) {
        return (int) (LISTEN_SECONDS * sampleRateHz);
    }

    /**
     * @param slope the magnitude of the difference from the last sample, in which a hit shows over a held bass
     * @param ratio by which an envelope must rise
     * @param floor under which nothing counts
     */
    @Override
    public double at(double magnitude, double slope, double ratio, double floor) {
        int last = now;
        now = now + 1 == magnitudes.length ? 0 : now + 1;
        magnitudes[now] = magnitude;
        boolean rises = follow(envelopes[0], last, magnitude, ratio, floor);
        rises |= follow(envelopes[1], last, slope, ratio, floor);
        sinceFound = rises && sinceFound == restFrames ? 0 : Math.min(restFrames, sinceFound + 1);
        if (sinceFound == magnitudes.length - 1) {
            judge();
        }
        untilDue = Math.max(-1, untilDue - 1);
        return untilDue == 0 ? strength : 0;
    }

    private boolean follow(double[] envelope, int last, double level, double ratio, double floor) {
        double fallen = envelope[last] * release;
        envelope[now] = level > fallen ? level : fallen > 1e-12 ? fallen : 0;
        return level > floor && level > ratio * envelope[(now + envelope.length - riseFrames) % envelope.length];
    }

    /** The ring now holds all that came since the rise. */
    private void judge() {
        strength = 0;
        for (double magnitude : magnitudes) {
            strength = Math.max(strength, magnitude);
        }
        int start = 0;
        while (magnitudes[(now + 1 + start) % magnitudes.length] < START_SHARE * strength) {
            start++;
        }
        untilDue = start + 1;
    }

    @Override
    public void reset() {
        Arrays.fill(magnitudes, 0);
        Arrays.fill(envelopes[0], 0);
        Arrays.fill(envelopes[1], 0);
        sinceFound = restFrames;
        untilDue = -1;
    }
}
