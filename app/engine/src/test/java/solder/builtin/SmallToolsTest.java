package solder.builtin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import solder.engine.Engine;
import solder.patch.Patch;
import solder.testing.Rig;
import solder.testing.Signals;
import solder.testing.Sketch;

class SmallToolsTest {
    private static final int SECOND = Rig.RATE_HZ;

    @Test
    void crossoverIsLinkwitzRiley() {
        float[][] bands = Rig.run(
                Sketch.of("crossover", "frequency", 800)
                        .hear("it.low", "it.high")
                        .patch(),
                SECOND,
                Signals.impulse(8000));
        for (double hertz : new double[] {50, 400, 800, 3200, 15_000}) {
            double fourth = Math.pow(Math.tan(Math.PI * hertz / SECOND) / Math.tan(Math.PI * 800 / SECOND), 4);
            assertThat(Signals.gainAt(bands[0], hertz)).isCloseTo(1 / (1 + fourth), within(1e-5));
            assertThat(Signals.gainAt(bands[1], hertz)).isCloseTo(fourth / (1 + fourth), within(1e-5));
            assertThat(Signals.gainAt(Signals.of(8000, i -> bands[0][i] + bands[1][i]), hertz))
                    .isCloseTo(1, within(1e-5));
        }
    }

    @Test
    void midAndSideAreTheHalfSumAndDifferenceAndComeBack() {
        float[] left = Signals.noise(500, 1);
        float[] right = Signals.noise(500, 2);
        float[][] coded = Rig.run(Sketch.of("to-mid-side").patch(), SECOND, left, right);
        assertThat(coded[0]).containsExactly(Signals.of(500, i -> (left[i] + (double) right[i]) / 2));
        assertThat(coded[1]).containsExactly(Signals.of(500, i -> (left[i] - (double) right[i]) / 2));
        Patch both = new Sketch()
                .node("to", "to-mid-side")
                .node("from", "from-mid-side")
                .chain("in", "to", "from", "out")
                .patch();
        assertThat(Rig.run(both, SECOND, left, right)).isDeepEqualTo(new float[][] {left, right});
    }

    @Test
    void crushRoundsAndHolds() {
        float[] noise = Signals.noise(6000, 3);
        assertThat(Signals.errorDb(
                        Sketch.of("crush", "bits", 4, "rate", 8000).run(noise),
                        Signals.of(6000, i -> Math.rint(8.0 * noise[i - i % 6]) / 8)))
                .isLessThan(-200);
    }

    @Test
    void randomStepsAreEvenlySpreadAndSmoothOnesJoinThem() {
        float[] stepped = Sketch.of("random", "rate", 750, "smoothness", 0).run(new float[4 * SECOND]);
        float[] smooth = Sketch.of("random", "rate", 750).run(new float[4 * SECOND]);
        int[] tenths = new int[10];
        for (int step = 1; step < 3000; step++) {
            assertThat(stepped[64 * step + 62]).isEqualTo(stepped[64 * step + 1]);
            assertThat(smooth[64 * step + 32])
                    .isCloseTo((stepped[64 * step - 9] + stepped[64 * step + 9]) / 2, within(0.03f));
            tenths[(int) (10 * stepped[64 * step + 1])]++;
        }
        assertThat(Arrays.stream(tenths).boxed()).allMatch(count -> Math.abs(count - 300) < 65);
    }

    @Test
    void aDriftTakesSmallSteps() {
        float[] got =
                Sketch.of("random", "rate", 750, "smoothness", 0, "drift", 1).run(new float[SECOND]);
        assertThat(Signals.peak(Signals.of(SECOND - 1, i -> got[i + 1] - got[i]), 0, SECOND - 1))
                .isBetween(0.04, 0.0501);
    }

    private static double tent(double time) {
        return time < 0.25 ? 4 * time : Math.max(0, (1 - time) / 0.75);
    }

    @ParameterizedTest
    @ValueSource(strings = {"once", "loop", "triggered", "fit"})
    void aCurveRunsThroughItsPoints(String mode) {
        Engine engine = Rig.engine(
                Sketch.of("curve", "mode", mode, "time", 10)
                        .wire("in", "it.trigger")
                        .patch(),
                SECOND,
                1);
        engine.events().locate(0, 0, 1500);
        float[] got = Rig.run(engine, 100, Signals.of(2000, i -> mode.equals("triggered") && i >= 700 ? 1 : 0))[0];
        float[] wanted = Signals.of(
                2000,
                i -> tent(
                        switch (mode) {
                            case "once" -> i / 480.0;
                            case "loop" -> i % 480 / 480.0;
                            case "triggered" -> Math.max(0, i - 700) / 480.0;
                            default -> i / 1500.0;
                        }));
        assertThat(Signals.errorDb(got, wanted)).isLessThan(-120);
    }

    @ParameterizedTest
    @CsvSource({"0 0 1, 3 numbers", "0 0 1 2, point 2", "0.5 0 0.2 1, earlier", "0 x, point 1"})
    void badPointsAreNamed(String points, String complaint) {
        assertThatThrownBy(() -> Sketch.of("curve", "points", points).run(new float[1]))
                .hasMessageContaining(complaint);
    }
}
