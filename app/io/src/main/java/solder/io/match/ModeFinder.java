package solder.io.match;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import solder.dsp.filter.Mode;
import solder.node.FastMath;
import solder.node.RealFft;

/**
 * Takes a struck sound apart, one dying sine at a time, always in the band where most that is heard is still missing. Each
 * is fitted again once its neighbours are known, which parts pairs that beat.
 */
final class ModeFinder {
    /** The strike is kept for so long, and fades over the last part of that. */
    private static final double STRIKE_SECONDS = 0.145;

    private static final double FADE_SECONDS = 0.05;

    /** The beater's own noise is over by then. */
    private static final double FIT_FROM_SECONDS = 0.04;

    private static final double SHORTEST_DECAY_SECONDS = 0.1;
    private static final double LONGEST_DECAY_SECONDS = 120;
    private static final int PICKS_PER_SPECTRUM = 8;
    private static final double UNHEARD_SHARE = 2e-4;

    private final float[] sound;
    private final int rateHz;
    private final int first;
    private final Bands bands;
    private final double[] wanted;
    private final double meanPower;
    private final float[] rest;
    private List<Partial> partials = new ArrayList<>();

    ModeFinder(float[] sound, int rateHz) {
        this.sound = sound;
        this.rateHz = rateHz;
        first = Math.min(sound.length / 4, (int) (FIT_FROM_SECONDS * rateHz));
        bands = new Bands(rateHz, rateHz);
        double[] powers = bands.powers(sound, 0, sound.length, 1);
        meanPower = Bands.mean(powers);
        wanted = Bands.levels(powers, meanPower);
        rest = sound.clone();
    }

    private double sigmaOf(double decaySeconds) {
        return Math.log(1000) / decaySeconds / rateHz;
    }

    List<Mode> find() {
        int[] tries = new int[bands.count()];
        for (int before = -1, round = 0; partials.size() < Mode.MOST && partials.size() > before; round++) {
            before = partials.size();
            pick(tries);
            if (round % 3 == 0) {
                refit();
            }
        }
        refit();
        double loudest = partials.stream().mapToDouble(Partial::level).max().orElse(0);
        partials.removeIf(partial -> partial.level() < UNHEARD_SHARE * loudest);
        for (int round = 0; round < 3; round++) {
            balance();
        }
        return partials.stream()
                .map(partial -> partial.asMode(rateHz))
                .sorted(Comparator.comparingDouble(Mode::hertz))
                .toList();
    }

    private void refit() {
        for (Partial partial : partials) {
            partial.addTo(rest, 1);
            partial.fit(rest, first, sigmaOf(LONGEST_DECAY_SECONDS), sigmaOf(SHORTEST_DECAY_SECONDS));
            partial.addTo(rest, -1);
        }
    }

    /** Adds the highest peak of each of the neediest bands. */
    private void pick(int[] tries) {
        double[] left = bands.powers(rest, 0, rest.length, 1);
        double[] needs = new double[bands.count()];
        for (int i = bands.count()
                        * (int) Math.min(bands.steps(sound.length) / 2.0, STRIKE_SECONDS * rateHz / bands.hopFrames);
                i < left.length;
                i++) {
            needs[i % needs.length] += Math.min(1, Math.sqrt(left[i] / (meanPower * Math.pow(10, wanted[i] / 10))))
                    * Math.min(10, wanted[i] + 40);
        }
        Arrays.setAll(needs, band -> needs[band] / (1 + 0.3 * tries[band]));
        int size = 2 * Integer.highestOneBit(rest.length);
        double[] spectrum = new double[size];
        // Early sound counts for more, or a short mode would never stand out.
        Arrays.setAll(spectrum, i -> i < first || i >= rest.length ? 0 : rest[i] * (1 - (double) i / rest.length));
        new RealFft(size).forward(spectrum);
        double most = Arrays.stream(needs).max().orElse(0);
        IntStream.range(0, needs.length)
                .filter(band -> needs[band] > Math.max(0.5, most / 3))
                .boxed()
                .sorted(Comparator.comparingDouble(band -> -needs[band]))
                .limit(Math.min(PICKS_PER_SPECTRUM, Mode.MOST - partials.size()))
                .forEach(band -> {
                    double scale = size / (2.0 * bands.hopFrames);
                    int peak = IntStream.range(
                                    (int) ((bands.edges[band] - (band == 0 ? 1.2 : 0.5)) * scale),
                                    (int) ((bands.edges[band + 1] - 0.5) * scale) + 1)
                            .filter(bin -> bin > 0)
                            .boxed()
                            .max(Comparator.comparingDouble(bin -> RealFft.power(spectrum, bin)))
                            .orElse(1);
                    Partial partial = new Partial(
                            2 * Math.PI * peak / size,
                            sigmaOf(FastMath.clamp(2.0 * rest.length / rateHz, SHORTEST_DECAY_SECONDS, 4)));
                    tries[band]++;
                    if (partial.fit(rest, first, sigmaOf(LONGEST_DECAY_SECONDS), sigmaOf(SHORTEST_DECAY_SECONDS)) > 0) {
                        partial.addTo(rest, -1);
                        partials.add(partial);
                    }
                });
    }

    /** What is left of a dense sound is real, so the modes of each band are raised and lengthened to stand for it, where that is nearer. */
    private void balance() {
        float[] made = ringing(partials);
        double[] powers = bands.powers(withStrike(made), 0, sound.length, 1);
        double[][] changes = IntStream.range(0, bands.count())
                .mapToObj(band -> bestChange(powers, band))
                .toArray(double[][]::new);
        double before = distanceDb(made);
        for (double share : new double[] {1, 0.4}) {
            List<Partial> changed = partials.stream()
                    .map(partial -> {
                        int found = Arrays.binarySearch(
                                bands.edges, (int) Math.round(partial.omega / Math.PI * bands.hopFrames));
                        double[] change =
                                changes[Math.max(0, Math.min(changes.length - 1, found < 0 ? -found - 2 : found))];
                        double extra = FastMath.clamp(
                                -share * change[1] * FastMath.NEPERS_PER_DB / rateHz,
                                -0.6 * partial.sigma,
                                2 * partial.sigma);
                        return partial.scaled(FastMath.fromDb(share * change[0]), extra);
                    })
                    .toList();
            if (distanceDb(ringing(changed)) < before - 0.02) {
                partials = changed;
                return;
            }
        }
    }

    /** In dB, and in dB a second. */
    private double[] bestChange(double[] powers, int band) {
        double[] best = {0, 0};
        double least = Double.MAX_VALUE;
        double seconds = (double) sound.length / rateHz;
        for (int gainDb = -6; gainDb <= 9; gainDb++) {
            for (int endDb = -24; endDb <= 24; endDb += 4) {
                double error = 0.02 * (Math.abs(gainDb) + Math.abs(endDb) / 4.0);
                for (int step = (int) (STRIKE_SECONDS * rateHz / bands.hopFrames);
                        step < bands.steps(sound.length);
                        step++) {
                    double gain = FastMath.fromDb(2 * (gainDb + (double) endDb * step / bands.steps(sound.length)));
                    int i = step * bands.count() + band;
                    error += Math.abs(FastMath.toDb(gain * powers[i] / meanPower + 1e-4) / 2 - wanted[i]);
                }
                if (error < least) {
                    least = error;
                    best = new double[] {gainDb, endDb / seconds};
                }
            }
        }
        return best;
    }

    private float[] ringing(List<Partial> some) {
        float[] made = new float[sound.length];
        some.forEach(partial -> partial.addTo(made, 1));
        return made;
    }

    /** What the recording's start has beyond the modes. */
    private float[] strike(float[] made) {
        float[] strike = new float[Math.min(sound.length, (int) (STRIKE_SECONDS * rateHz))];
        double fadeFrames = (strike.length < sound.length ? FADE_SECONDS : 0.001) * rateHz;
        for (int i = 0; i < strike.length; i++) {
            strike[i] = (float)
                    ((sound[i] - made[i]) * Math.sin(Math.PI / 2 * Math.min(1, (strike.length - 1 - i) / fadeFrames)));
        }
        return strike;
    }

    private float[] withStrike(float[] made) {
        float[] strike = strike(made);
        float[] whole = made.clone();
        for (int i = 0; i < strike.length; i++) {
            whole[i] += strike[i];
        }
        return whole;
    }

    private double distanceDb(float[] made) {
        return Bands.distanceDb(bands.levels(withStrike(made), 0, sound.length), wanted);
    }

    /** After {@link #find}. */
    float[] strike() {
        return strike(ringing(partials));
    }

    /** After {@link #find}. */
    double distanceDb() {
        return distanceDb(ringing(partials));
    }
}
