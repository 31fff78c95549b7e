package solder.builtin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import solder.engine.Engine;
import solder.patch.Port;
import solder.testing.Rig;
import solder.testing.Signals;
import solder.testing.Sketch;

class EventNodesTest {
    private static int[] rises(float[] signal) {
        return IntStream.range(0, signal.length)
                .filter(i -> signal[i] > 0 && (i == 0 || signal[i - 1] <= 0))
                .toArray();
    }

    private static float[] fired(Sketch sketch, int frames, int... at) {
        return sketch.wire("in", "it.trigger")
                .run(Signals.of(frames, i -> IntStream.of(at).anyMatch(frame -> frame == i) ? 0.5 : 0));
    }

    @Test
    void burstsKeepTimeAndVelocityAndMayOverlap() {
        float[] heard = fired(Sketch.of("burst", "count", 3, "rate", 48_000 / 100.5, "delay", 1), 1000, 10, 50);

        assertThat(rises(heard)).containsExactly(58, 98, 159, 199, 259, 299);
        assertThat(heard[259]).isEqualTo(0.5f);
        int[] loose = rises(fired(Sketch.of("burst", "count", 50, "rate", 480, "jitter", 0.5), 6000, 0));
        assertThat(IntStream.range(0, 50)
                        .map(i -> Math.abs(loose[i] - 100 * i))
                        .max()
                        .orElseThrow())
                .isBetween(20, 26);
    }

    @ParameterizedTest
    @ValueSource(ints = {300, 9000})
    void aScatterHasItsRateAndUnevenGaps(int rateHz) {
        int[] times = rises(Sketch.of("scatter", "rate", rateHz).run(new float[480_000]));

        assertThat(times.length / 10.0).isCloseTo(rateHz, withinPercentage(5));
        assertThat(IntStream.range(1, times.length)
                        .map(i -> times[i] - times[i - 1])
                        .max()
                        .orElseThrow())
                .isGreaterThan(5 * 48_000 / rateHz);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.5, -1})
    void aDecayRisesHoldsAndEndsAtExactlyZero(double curve) {
        DoubleUnaryOperator fall = left -> curve == 0 ? left : Math.expm1(10 * curve * left) / Math.expm1(10 * curve);

        float[] heard = fired(Sketch.of("decay", "attack", 1, "hold", 2, "decay", 10, "curve", curve), 1000, 7);

        assertThat(heard)
                .containsExactly(
                        Signals.of(
                                1000,
                                i -> i < 7
                                        ? 0
                                        : i < 55
                                                ? (i - 6) / 96.0
                                                : i < 151
                                                        ? 0.5
                                                        : 0.5 * fall.applyAsDouble(Math.max(0, 1 - (i - 151) / 480.0))),
                        within(1e-6f));
        assertThat(Signals.peak(heard, 631, 1000)).isZero();
    }

    @Test
    void aTriggeredRandomJumpsOnEachTriggerAndOnlyThen() {
        float[] heard = fired(Sketch.of("random", "rate", 1000), 3000, 100, 2000);

        assertThat(IntStream.range(1, 3000).filter(i -> heard[i] != heard[i - 1]))
                .containsExactly(100, 2000);
    }

    @Test
    void anOnsetFindsEachHitOverAHeldBassWithItsPeak() {
        float[] noise = Signals.noise(48_000, 1);
        IntToDoubleFunction hit = i -> i < 0 ? 0 : noise[i] * Math.exp(-i / 1500.0);
        Engine engine = Rig.engine(Sketch.of("onset").patch(), 48_000, 2);
        int late = engine.network().latencyFrames();

        float[] heard = Rig.run(
                engine,
                256,
                Signals.of(48_000, i -> 0.8 * hit.applyAsDouble(i) + 0.1 * Math.sin(i / 150.0)),
                Signals.of(48_000, i -> 0.3 * hit.applyAsDouble(i - 20_000)))[0];

        assertThat(rises(heard)).hasSize(2);
        assertThat(new double[] {rises(heard)[0] - late, rises(heard)[1] - late})
                .containsExactly(new double[] {0, 20_000}, within(10.0));
        assertThat(heard[rises(heard)[1]]).isCloseTo(0.3f, within(0.02f));
    }

    @Test
    void layersAreDelayedPannedMutedAndSoloed() {
        Function<Object[], float[][]> mix = settings -> Rig.run(
                Sketch.of("layers", settings)
                        .wire("in", "it.in1")
                        .wire("in", "it.in3")
                        .patch()
                        .with(new Port("it", "offset3"), 1.0),
                48_000,
                Signals.impulse(49));

        assertThat(mix.apply(new Object[] {"solo2", "on"})[1]).startsWith(1, 0).endsWith(0, 1);
        assertThat(mix.apply(new Object[] {"mute1", "on"})[0]).startsWith(0).endsWith(1);
        assertThat(mix.apply(new Object[] {"solo1", true})[0]).startsWith(1).endsWith(0);
        float[][] panned = mix.apply(new Object[] {"pan3", 1, "gain3", -20});
        assertThat(new float[] {panned[0][48], panned[1][48]})
                .containsExactly(new float[] {0, 0.14142f}, within(1e-5f));
    }

    @Test
    void aClockATempoAndAnLfoFollowTheHost() {
        Engine engine = Rig.engine(
                new Sketch()
                        .node("host", "transport")
                        .node("clock", "clock", "sync", "host", "note", "1/8")
                        .node("tempo", "tempo", "sync", "host")
                        .node("lfo", "lfo", "sync", "1/4", "waveform", "saw", "polarity", "bipolar")
                        .hear("host.beat", "clock", "tempo.time", "lfo")
                        .patch(),
                48_000,
                1);
        engine.events().tempo(0, 600, 3.75, true);
        engine.events().tempo(7000, 600, 1, false);

        float[][] heard = Rig.run(engine, 256, new float[12_000]);

        assertThat(new float[] {heard[0][2400], heard[0][11_000]}).containsExactly(4.25f, 1);
        assertThat(rises(heard[1])).containsExactly(1200, 3600, 6000);
        assertThat(heard[2][100]).isEqualTo(100);
        assertThat(new float[] {heard[3][2400], heard[3][12_000 - 1] - heard[3][12_000 - 2]})
                .containsExactly(new float[] {0.5f, 1 / 2400f}, within(1e-6f));
    }

    @Test
    void aNoteFiresTheTriggerThatHasItsKeyOrElseThoseWithNone() {
        Engine engine = Rig.engine(
                new Sketch()
                        .node("kick", "trigger", "note", "C2")
                        .node("any", "trigger")
                        .hear("kick", "any")
                        .patch(),
                48_000,
                1);
        engine.events().midi(1, 0x90, 36, 127);
        engine.events().midi(3, 0x99, 40, 127);
        engine.events().midi(4, 0x90, 40, 0);
        engine.fireAt(5, "kick", 0.25);

        assertThat(Rig.run(engine, 4, new float[7]))
                .isDeepEqualTo(new float[][] {{0, 1, 0, 0, 0, 0.25f, 0}, {0, 0, 0, 1, 0, 0, 0}});
    }
}
