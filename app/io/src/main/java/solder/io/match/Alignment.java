package solder.io.match;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * How two sounds lie in time.
 *
 * @param lateFrames by how much the second follows the first
 * @param likeness of their rhythms there, from −1 to 1
 */
record Alignment(int lateFrames, double likeness) {
    private static final double HOP_SECONDS = 0.005;

    /** A change of level counts against the mean of this many hops on each side. */
    private static final int CONTEXT_HOPS = 30;

    static Alignment of(float[] one, float[] other, int sampleRateHz) {
        int hop = (int) Math.max(1, HOP_SECONDS * sampleRateHz);
        double[] first = rhythm(one, hop);
        double[] second = rhythm(other, hop);
        int onsets = (Samples.onset(other, 0.05) - Samples.onset(one, 0.05)) / hop;
        int reach = (int) (1 / HOP_SECONDS);
        Alignment best = new Alignment(0, -1);
        double bestScore = -1;
        for (int lag = Math.min(0, onsets) - reach; lag <= Math.max(0, onsets) + reach; lag++) {
            double likeness = correlation(first, second, lag);
            // An echo, or the next bar of a loop, fits nearly as well as the sound itself.
            double score = likeness * (Math.abs(lag) <= 4 || Math.abs(lag - onsets) <= 4 ? 1 : 0.7);
            if (score > bestScore) {
                bestScore = score;
                best = new Alignment(lag * hop, likeness);
            }
        }
        return best;
    }

    private static double[] rhythm(float[] sound, int hop) {
        double[] powers = new double[sound.length / hop + 1];
        for (int i = 1; i < sound.length; i++) {
            double tilted = sound[i] - 0.7 * sound[i - 1];
            powers[i / hop] += tilted * tilted;
        }
        double[] levels = Bands.levels(
                IntStream.range(0, powers.length)
                        .mapToDouble(i ->
                                powers[Math.max(0, i - 1)] + powers[i] + powers[Math.min(powers.length - 1, i + 1)])
                        .toArray(),
                100 * Bands.mean(powers));
        return IntStream.range(0, levels.length)
                .mapToDouble(i -> levels[i]
                        - Bands.mean(Arrays.copyOfRange(
                                levels, Math.max(0, i - CONTEXT_HOPS), Math.min(levels.length, i + CONTEXT_HOPS))))
                .toArray();
    }

    private static double correlation(double[] first, double[] second, int lag) {
        double both = 0;
        double one = 1e-9;
        double other = 1e-9;
        int from = Math.max(0, -lag);
        int to = Math.min(first.length, second.length - lag);
        for (int i = from; i < to; i++) {
            both += first[i] * second[i + lag];
            one += first[i] * first[i];
            other += second[i + lag] * second[i + lag];
        }
        return both
                / Math.sqrt(one * other)
                * Math.sqrt(Math.min(1, 1.5 * Math.max(0, to - from) / Math.min(first.length, second.length)));
    }
}
