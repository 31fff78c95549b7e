package solder.builtin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import solder.engine.Engine;
import solder.graph.CompileTarget;
import solder.testing.Rig;
import solder.testing.Sketch;

class SurroundTest {
    private static double[] gains(int hostChannels, Sketch patch, int inputChannels, int sounding) {
        float[][] in = new float[inputChannels][8];
        Arrays.fill(in[sounding], 1);
        Engine engine =
                new Engine(patch.scope(), new CompileTarget(48_000, inputChannels, hostChannels, false, Rig.SOUNDS));
        return Arrays.stream(Rig.run(engine, 8, in))
                .mapToDouble(channel -> channel[7])
                .toArray();
    }

    private static Sketch placed(Object... settings) {
        return new Sketch()
                .node("i", "input")
                .node("s", "surround", settings)
                .node("o", "output")
                .chain("i", "s", "o");
    }

    @ParameterizedTest
    @ValueSource(strings = {"stereo", "quad", "5.1", "7.1"})
    void powerIsConstantAndEachSpeakerHasItsOwnDirection(String layout) {
        Random random = new Random(1);
        for (int trial = 0; trial < 20; trial++) {
            double[] gains = gains(
                    0,
                    placed(
                            "layout",
                            layout,
                            "azimuth",
                            random.nextDouble(-720, 720),
                            "elevation",
                            random.nextDouble(-90, 90),
                            "spread",
                            random.nextDouble()),
                    1,
                    0);
            assertThat(Arrays.stream(gains).map(gain -> gain * gain).sum()).isCloseTo(1, within(1e-5));
            assertThat(gains.length > 4 ? gains[3] : 0).as("the LFE").isZero();
        }
        int[] directions = Map.of(
                        "stereo",
                        new int[] {30, -30},
                        "quad",
                        new int[] {45, -45, 135, -135},
                        "5.1",
                        new int[] {30, -30, 0, 0, 110, -110},
                        "7.1",
                        new int[] {30, -30, 0, 0, 150, -150, 90, -90})
                .get(layout);
        for (int channel = 0; channel < directions.length; channel++) {
            if (channel != 3 || directions.length == 4) {
                assertThat(gains(0, placed("layout", layout, "azimuth", directions[channel]), 1, 0)[channel])
                        .isCloseTo(1, within(1e-6));
            }
        }
    }

    @Test
    void ambixIsTheFirstSphericalHarmonics() {
        double azimuth = Math.toRadians(40);
        double elevation = Math.toRadians(25);
        assertThat(gains(0, placed("layout", "ambix", "azimuth", 40, "elevation", 25), 1, 0))
                .containsExactly(
                        new double[] {
                            1,
                            Math.sin(azimuth) * Math.cos(elevation),
                            Math.sin(elevation),
                            Math.cos(azimuth) * Math.cos(elevation)
                        },
                        within(1e-6));
    }

    @Test
    void aWideInputIsAveraged() {
        assertThat(gains(0, placed("layout", "stereo", "azimuth", 30), 5, 4))
                .containsExactly(new double[] {0.2, 0}, within(1e-6));
    }

    @Test
    void twoSpeakersHearTheFoldDown() {
        double down = Math.sqrt(0.5);
        double[][] wanted = {{1, 0}, {0, 1}, {down, down}, {0, 0}, {down, 0}, {0, down}};
        for (int channel = 0; channel < 6; channel++) {
            assertThat(gains(
                            2,
                            new Sketch().node("i", "input").node("o", "output").chain("i", "o"),
                            6,
                            channel))
                    .containsExactly(wanted[channel], within(1e-6));
        }
        assertThat(gains(2, placed("azimuth", -110), 1, 0)).containsExactly(wanted[5], within(1e-6));
        assertThat(gains(2, placed("layout", "ambix", "azimuth", 90), 1, 0)).containsExactly(wanted[0], within(1e-6));
    }

    @Test
    void anOutputsLayoutPlacesANarrowerWire() {
        Sketch film = new Sketch()
                .node("i", "input")
                .node("o", "output", "layout", "5.1")
                .chain("i", "o");
        assertThat(gains(0, film, 1, 0)).containsExactly(0, 0, 1, 0, 0, 0);
        assertThat(gains(0, film, 2, 1)).containsExactly(0, 1, 0, 0, 0, 0);
        assertThat(gains(0, film, 4, 2)).containsExactly(0, 0, 0, 0, 1, 0);
    }
}
