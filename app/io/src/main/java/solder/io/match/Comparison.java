package solder.io.match;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** How a sound differs from the target, level aside. Any thread may ask. */
final class Comparison {
    /** The left channel shows where things are between the speakers. It counts for less, and is looked at less often. */
    private static final double SIDE_WEIGHT = 0.4;

    private static final int SIDE_STRIDE = 4;
    private static final int GROUPS = 3;
    private static final double[] LEVEL_SHARES = {0.1, 0.2, 0.35, 0.5, 0.65, 0.8, 0.9, 0.97};
    private static final double[] FALL_SHARES = {0.02, 0.05, 0.1, 0.2, 0.3};
    private static final int FALL_STEPS = 3;

    /** @param loss what a search makes least: as the distance, with the sides too */
    record Verdict(double[] differences, double loss, double distanceDb) {}

    final int frames;

    /** Whether moments are compared. If not, only tone, dynamics and room are. */
    final boolean isAligned;

    private final ThreadLocal<Bands> bands;
    private final boolean hasSides;
    private final double[] wanted;
    private final int middleCount;

    /** Compares so many frames, from {@code start} in the target. */
    @SuppressWarnings("ThreadLocalUsage") // The threads end with the search.
    Comparison(Listened target, int start, int frames, boolean isAligned, boolean wantsSides) {
        this.frames = frames;
        this.isAligned = isAligned;
        bands = ThreadLocal.withInitial(() -> new Bands(target.sampleRateHz(), 0.45 * target.ownRateHz()));
        hasSides = wantsSides && isAligned && target.sound().length == 2;
        wanted = features(target.sound(), start, isAligned ? frames : target.frames() - start);
        middleCount = isAligned ? bands.get().steps(frames) * bands.get().count() : wanted.length;
    }

    Verdict judge(float[][] sound, int start) {
        double[] differences = features(sound, start, frames);
        double middle = 0;
        double all = 0;
        for (int i = 0; i < differences.length; i++) {
            differences[i] -= wanted[i];
            all += Math.abs(differences[i]);
            middle = i < middleCount ? all : middle;
        }
        return new Verdict(differences, all / middleCount, middle / middleCount);
    }

    private double[] features(float[][] sound, int start, int length) {
        Bands own = bands.get();
        double[] powers = own.powers(Samples.mixed(sound), start, length, 1);
        double mean = Bands.mean(powers);
        if (!isAligned) {
            return character(powers, mean, own.count());
        }
        double[] middle = Bands.levels(powers, mean);
        if (!hasSides) {
            return middle;
        }
        double[] side = Bands.levels(own.powers(sound[0], start, length, SIDE_STRIDE), mean);
        double[] both = Arrays.copyOf(middle, middle.length + side.length);
        for (int i = 0; i < side.length; i++) {
            both[middle.length + i] = SIDE_WEIGHT * side[i];
        }
        return both;
    }

    /** The mean spectrum; and for bass, middle and treble, how the level is spread and how fast it can fall. */
    private static double[] character(double[] powers, double mean, int bands) {
        int steps = powers.length / bands;
        double[] tone = new double[bands];
        double[][] groups = new double[GROUPS][steps];
        for (int i = 0; i < powers.length; i++) {
            tone[i % bands] += powers[i] / steps;
            groups[i % bands * GROUPS / bands][i / bands] += powers[i];
        }
        DoubleStream.Builder features = DoubleStream.builder();
        Arrays.stream(Bands.levels(tone, mean)).forEach(features);
        for (double[] group : groups) {
            double[] levels = Bands.levels(group, Bands.mean(group) + 0.01 * mean);
            int[] sounding =
                    IntStream.range(0, steps).filter(step -> levels[step] > -35).toArray();
            double[] heard = Arrays.stream(sounding)
                    .mapToDouble(step -> levels[step])
                    .sorted()
                    .toArray();
            double[] falls = Arrays.stream(sounding)
                    .mapToDouble(step -> levels[Math.min(steps - 1, step + FALL_STEPS)] - levels[step])
                    .sorted()
                    .toArray();
            Arrays.stream(LEVEL_SHARES)
                    .forEach(
                            share -> features.add(heard.length == 0 ? -35 : 0.7 * heard[(int) (share * heard.length)]));
            Arrays.stream(FALL_SHARES)
                    .forEach(share -> features.add(falls.length == 0 ? 0 : 0.7 * falls[(int) (share * falls.length)]));
        }
        return features.build().toArray();
    }
}
