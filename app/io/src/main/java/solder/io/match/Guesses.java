package solder.io.match;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Where each link of a chain is first tried, by what can be heard in the dry sound and the wet one. */
final class Guesses {
    private final float[] dry;
    private final float[] wet;
    private final int lateFrames;
    private final int sampleRateHz;
    private final SplittableRandom random;
    private final double[] pitches;
    private final double[] echoes;

    Guesses(float[] dry, float[] wet, Pairing pairing, SplittableRandom random) {
        this.dry = dry;
        this.wet = wet;
        this.random = random;
        lateFrames = pairing.lateFrames();
        sampleRateHz = pairing.sampleRateHz();
        pitches = !pairing.isCopy()
                ? new double[0]
                : Arrays.stream(Clues.pitches(dry, wet, lateFrames, sampleRateHz))
                        .filter(semitones -> Math.abs(semitones) > 0.1)
                        .toArray();
        echoes = !pairing.isCopy()
                ? new double[0]
                : DoubleStream.concat(
                                Arrays.stream(Clues.echoes(dry, wet, lateFrames, sampleRateHz)),
                                Arrays.stream(Clues.repeats(wet, sampleRateHz)))
                        .toArray();
    }

    /** Positions. {@code made} is what the chain makes so far, so that only what is still missing is heard. */
    List<double[]> at(Link link, Supplier<float[]> made) {
        Stream<double[]> values =
                switch (link.id) {
                    case Links.SHIFTER -> each(pitches);
                    case Links.ECHO, Links.SECOND_ECHO -> each(echoes);
                    case Links.TREMOLO -> Modulations.tremolos(made.get(), wet, lateFrames, sampleRateHz).stream();
                    case Links.SWEEP ->
                        Modulations.sweeps(
                                        random.nextBoolean() ? dry : made.get(), wet, lateFrames, sampleRateHz, random)
                                .stream()
                                .flatMap(sweep -> Stream.of(0.4, 1.0)
                                        .map(mix -> new double[] {sweep[0], sweep[1], sweep[2], sweep[3], mix}));
                    default -> Stream.of(new double[0]);
                };
        return values.map(link::positionsOf).toList();
    }

    private static Stream<double[]> each(double[] values) {
        return Arrays.stream(values).mapToObj(value -> new double[] {value});
    }
}
