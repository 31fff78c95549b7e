package solder.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import solder.catalog.Scope;
import solder.export.model.ExportablePatch;
import solder.format.BundledPatches;
import solder.patch.Patch;
import solder.testing.Rig;
import solder.testing.Sketch;

class TailLengthTest {
    private static double seconds(Patch patch) {
        Scope scope = BundledPatches.scopeOf(patch);
        return TailLength.seconds(scope, Rig.SOUNDS, Parameters.of(scope), () -> {});
    }

    @Test
    void anEchoLastsUntilItsLongestSettingHasDiedAway() {
        Patch echo = Sketch.of("delay", "feedback", 0.1)
                .node("time", "control", "value", 100, "min", 1, "max", 1000)
                .wire("time", "it.time")
                .patch();
        // The fifth echo is at −80 dB, and the sixth under −96.
        assertThat(seconds(echo)).isCloseTo(5, within(0.11));
    }

    @Test
    void whatNeverDiesAwayIsEndless() {
        assertThat(seconds(Sketch.of("delay", "feedback", 1).patch())).isEqualTo(ExportablePatch.ENDLESS);
    }

    @ParameterizedTest
    @CsvSource({"tremolo,0,0", "first-order,0.0001,0.01", "filter-lab,0.01,1", "phaser,0.1,2"})
    void aFilterRingsBriefly(String name, double least, double most) {
        assertThat(seconds(Rig.effect(name))).isBetween(least, most);
    }
}
