package solder.builtin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import solder.node.Range;
import solder.testing.Rig;
import solder.testing.Signals;
import solder.testing.Sketch;

class ModalTest {
    private static float[] struck(int rateHz, Object... settings) {
        Sketch sketch = new Sketch()
                .node("m", "modal", settings)
                .wire("in", "m.trigger")
                .wire("m", "out");
        return Rig.run(sketch.patch(), rateHz, Signals.of(rateHz / 4, i -> i == 37 ? 0.5 : 0))[0];
    }

    private static double ring(int frame, int rateHz, double hertz, double seconds, double level, double degrees) {
        double time = (frame - 37.0) / rateHz;
        return time < 0
                ? 0
                : 0.5
                        * level
                        * Math.pow(1000, -time / seconds)
                        * Math.sin(2 * Math.PI * hertz * time + Math.toRadians(degrees));
    }

    @ParameterizedTest
    @ValueSource(ints = {22_050, 48_000, 96_000})
    void eachModeIsADyingSineAtAnyRate(int rateHz) {
        float[] got = struck(
                rateHz,
                "material",
                "own",
                "modes",
                "300 2 0.4, 1200 0.3 0.2 90, 90000 1 0.1",
                "pitch",
                12,
                "decay",
                50,
                "brightness",
                -3);
        float[] wanted = Signals.of(
                got.length,
                i -> ring(i, rateHz, 600, 1, 0.4, 0) + ring(i, rateHz, 2400, 0.15, 0.2 * Math.pow(10, -6 / 20.0), 90));
        assertThat(Signals.errorDb(got, wanted)).isLessThan(-90);
    }

    @Test
    void aStrikeInTheMiddleMissesTheFirstMode() {
        float[] got = struck(48_000, "material", "own", "modes", "300 2 0.4, 800 1 0.2", "position", 1);
        assertThat(Signals.errorDb(got, Signals.of(got.length, i -> -ring(i, 48_000, 800, 1, 0.2, 0))))
                .isLessThan(-90);
    }

    @Test
    void noModulationMakesItGrow() {
        Sketch sketch = new Sketch()
                .node("m", "modal", "material", "own", "modes", "1000 100 0.5")
                .node("n", "noise")
                .wire("n", "m.pitch", new Range(0, 40, false), false)
                .wire("in", "m.trigger")
                .wire("m", "out");
        assertThat(Signals.peak(sketch.run(Signals.impulse(48_000)), 40_000, 48_000))
                .isBetween(0.4, 0.5);
    }

    @Test
    void aMalformedModeIsNamed() {
        assertThatThrownBy(() -> struck(48_000, "material", "own", "modes", "300 2 0.4, 800 soon"))
                .hasMessageContaining("\"800 soon\" is no mode");
    }
}
