package solder.builtin.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import solder.engine.Engine;
import solder.patch.Patch;
import solder.testing.Rig;
import solder.testing.Signals;
import solder.testing.Sketch;

class LinkedChannelsTest {
    private static final int FRAMES = 9600;
    private static final float[] LOUD = Signals.sine(FRAMES, 1000, 0.5);

    @ParameterizedTest
    @ValueSource(strings = {"compressor", "gate"})
    void aBundledPatchHearsOneLoudChannelAmongSilentOnesAsItDoesAlone(String name) {
        float[] silent = Signals.silence(FRAMES);
        assertThat(Rig.run(Rig.effect(name), 48_000, silent, silent, LOUD, silent, silent, silent)[2])
                .isEqualTo(Rig.run(Rig.effect(name), 48_000, LOUD)[0]);
    }

    @ParameterizedTest
    @CsvSource({"limiter,threshold", "lookahead-limiter,ceiling", "dynamics,threshold"})
    void linkedAQuietChannelGoesDownWithTheLoudOne(String type, String level) {
        float[] quiet = Signals.of(FRAMES, i -> LOUD[i] / -64);
        float[] alone = Sketch.of(type, level, -20).run(LOUD);
        float[][] linked = Rig.run(Sketch.of(type, level, -20, "link", "on").patch(), 48_000, quiet, quiet, LOUD);
        float[][] apart = Rig.run(Sketch.of(type, level, -20).patch(), 48_000, quiet, quiet, LOUD);

        assertThat(linked[2]).isEqualTo(alone);
        assertThat(Signals.errorDb(linked[0], Signals.of(FRAMES, i -> alone[i] / -64)))
                .isLessThan(-100);
        assertThat(Signals.peak(apart[0], FRAMES / 2, FRAMES)).isCloseTo(0.5 / 64, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"limiter,threshold", "lookahead-limiter,ceiling"})
    void inTruePeakModeTheWaveBetweenTheSamplesIsHeld(String type, String level) {
        // At a quarter of the rate and 45°, every sample is 3 dB under the wave's top.
        for (double hertz : new double[] {12_000, 8000, 16_000, 19_200}) {
            float[] tone = Signals.of(
                    4 * FRAMES,
                    i -> Math.min(1, i / 500.0)
                            * Math.sin(2 * Math.PI * hertz * i / 48_000 + (hertz == 12_000 ? Math.PI / 4 : 0)));
            Function<String, Double> topDb = mode -> Signals.db(
                    Signals.toneAt(Sketch.of(type, level, -6, "peak", mode).run(tone), 3 * FRAMES, 4 * FRAMES, hertz));

            assertThat(topDb.apply("true")).as("%f Hz", hertz).isCloseTo(-6, within(0.05));
            assertThat(topDb.apply("sample")).as("%f Hz", hertz).isGreaterThan(-5.7);
        }
    }

    @Test
    void aTrueStereoResponseSendsEachSideToBoth() {
        float[][] out = Rig.run(
                Sketch.of("convolve", "file", "quad", "routing", "true-stereo").patch(),
                48_000,
                Signals.impulse(260),
                Signals.of(260, i -> i == 0 ? -1 : 0));

        assertThat(out.length).isEqualTo(2);
        assertThat(Arrays.copyOfRange(out[0], 256, 260)).containsExactly(new float[] {1, 0, -0.25f, 0}, within(1e-6f));
        assertThat(Arrays.copyOfRange(out[1], 256, 260))
                .containsExactly(new float[] {0, 0.5f, 0, -0.125f}, within(1e-6f));
        assertThatThrownBy(() -> Sketch.of("convolve", "file", "room", "routing", "true-stereo")
                        .run(LOUD))
                .hasMessageContainingAll("four channels", "parallel");
    }

    @Test
    void rewiringALinkedNodeToMoreChannelsDoesNotClick() {
        Sketch sketch = new Sketch()
                .node("it", "maximum")
                .node("both", "merge")
                .node("mean", "mono")
                .wire("in", "both.in1")
                .wire("in", "both.in2")
                .chain("both", "it", "mean", "out");
        Engine engine = Rig.engine(sketch.patch(), 48_000, 1);
        float[][] tone = {Signals.of(4800, i -> 0.5)};
        float[][] out = new float[1][4800];
        engine.process(tone, out, 0, 1000);
        engine.update(sketch.node("both", "merge", "in3", 1).scope());
        engine.process(tone, out, 1000, 3800);

        assertThat(out[0][4799]).isEqualTo(1);
        assertThat(Signals.largestStep(out[0], 0)).isLessThan(0.001);
    }

    @Test
    void aWideWireGivesEachChannelOfALinkedNodeItsOwnKnob() {
        Patch patch = Sketch.of("pitch-shift")
                .node("pair", "merge", "in1", 0, "in2", 12)
                .wire("pair", "it.pitch")
                .patch();

        float[][] heard = Rig.run(patch, 48_000, Signals.sine(24_000, 440, 0.5));

        assertThat(Signals.toneAt(heard[0], 12_000, 24_000, 440)).isCloseTo(0.5, within(0.02));
        assertThat(Signals.toneAt(heard[1], 12_000, 24_000, 880)).isCloseTo(0.5, within(0.02));
    }
}
