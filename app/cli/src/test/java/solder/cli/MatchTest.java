package solder.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import solder.dsp.filter.Mode;
import solder.format.PatchFiles;
import solder.io.file.pcm.Depth;
import solder.patch.NodeSpec;

class MatchTest extends CommandRig {
    private Path bursts(String name, int lateFrames) throws IOException {
        Random random = new Random(1);
        return sound(
                name,
                16_000,
                16_000 + lateFrames,
                Depth.FLOAT32,
                i -> i < lateFrames
                        ? 0
                        : 0.3
                                * random.nextGaussian()
                                * Math.exp(-((i - lateFrames) * (1 + (i - lateFrames) / 9000.0) % 5000) / 700));
    }

    private Object setting(String node, String input) {
        return PatchFiles.open(file("found.solder")).patch().node(node).set().get(input);
    }

    @Test
    void hiddenKnobsAndAChoiceAreFoundInALateQuietTargetAndTheSeedRepeats() throws IOException {
        succeeds(
                "render",
                effect("biquad", "mode: 'highpass', frequency: 1500, q: 3"),
                bursts("late.wav", 4000),
                "-o",
                file("filtered.wav"));
        succeeds(
                "render",
                text("through.solder", THROUGH),
                file("filtered.wav"),
                "--normalize=-20dB",
                "--rate",
                44_100,
                "-o",
                file("wet.wav"));
        Object[] command = {
            "match",
            effect("biquad", ""),
            bursts("dry.wav", 0),
            "--target",
            file("wet.wav"),
            "--trials",
            600,
            "--free",
            "it.mode",
            "--free",
            "it.frequency",
            "--free",
            "it.q",
            "-o",
            file("found.solder")
        };
        Outcome outcome = succeeds(command);
        assertThat(outcome.err()).as(outcome.out()).contains("0.25 s late").doesNotContain("cannot get near");
        assertThat(setting("it", "mode")).isEqualTo("highpass");
        assertThat((double) setting("it", "frequency")).isCloseTo(1500, within(15.0));
        assertThat((double) setting("it", "q")).isCloseTo(3, within(0.1));
        String first = Files.readString(file("found.solder"));
        succeeds(command);
        assertThat(file("found.solder")).hasContent(first);
    }

    @Test
    void autoBuildsOnlyWhatIsNeededAtTheTargetsLevel() throws IOException {
        Path dry = bursts("dry.wav", 0);
        succeeds(
                "render",
                effect("biquad", "mode: 'highpass', frequency: 900"),
                dry,
                "--normalize=-30dB",
                "-o",
                file("wet.wav"));
        succeeds("match", "auto", dry, "--target", file("wet.wav"), "--trials", 600, "-o", file("found.solder"));
        assertThat(PatchFiles.open(file("found.solder")).patch().nodes().values().stream()
                        .map(NodeSpec::type)
                        .filter(type -> !type.equals("control")))
                .containsExactly("input", "biquad", "gain", "output");
        float[] got = render(file("found.solder"), dry);
        float[] wanted = read(file("wet.wav"))[0];
        IntStream.range(0, 4000).forEach(i -> assertThat(got[i]).isCloseTo(wanted[i], within(1e-3f)));
    }

    private double distanceAfter(Object... words) {
        String said = succeeds(Stream.concat(Stream.of(words), Stream.of("-o", file("found.solder")))
                        .toArray())
                .out();
        return Double.parseDouble(said.replaceAll("(?s).*before, (\\S+) dB after.*", "$1"));
    }

    private double control(String id) {
        return (double) setting(id, "value");
    }

    @ParameterizedTest
    @CsvSource({"chorus, rate, 3.137, depth, 63.4", "stereo-delay, left, 131.27, right, 467.83"})
    void aNarrowValleyIsFound(String patch, String one, double first, String other, double second) throws IOException {
        Path dry = bursts("dry.wav", 0);
        succeeds(
                "render", patch, dry, "--set", one + "=" + first, "--set", other + "=" + second, "-o", file("wet.wav"));
        assertThat(distanceAfter("match", patch, dry, "--target", file("wet.wav"), "--trials", 700))
                .isLessThan(0.2);
        assertThat(control(one)).isCloseTo(first, withinPercentage(0.1));
        assertThat(control(other)).isCloseTo(second, withinPercentage(0.5));
    }

    /** One has random state to reset, and the other six channels. */
    @ParameterizedTest
    @ValueSource(strings = {"freeze", "ambience"})
    void aPatchIsNoDistanceFromItsOwnRender(String patch) throws IOException {
        Path dry = bursts("dry.wav", 0);
        succeeds("render", patch, dry, "--bits", "32f", "-o", file("wet.wav"));
        assertThat(succeeds("match", patch, dry, "--target", file("wet.wav"), "--trials", 1, "-o", file("found.solder"))
                        .out())
                .contains("0.00 dB before");
    }

    @Test
    void autoFindsATremoloAtItsPhaseAndASweptDelay() throws IOException {
        // Tones can be delayed exactly, and the bursts give them a rhythm.
        Random random = new Random(2);
        double[] hertz = random.doubles(120, 100, 5000).toArray();
        DoubleUnaryOperator sound = seconds -> seconds < 0
                ? 0
                : 0.03
                        * Math.pow(Math.sin(7 * seconds * (1 + seconds)), 2)
                        * Arrays.stream(hertz)
                                .map(each -> Math.sin(2 * Math.PI * each * (seconds + each)))
                                .sum();
        Path dry = sound("dry.wav", 16_000, 24_000, Depth.FLOAT32, i -> sound.applyAsDouble(i / 16e3));
        IntToDoubleFunction lfo = i -> 0.5 + 0.5 * Math.sin(2 * Math.PI * 6.3 * i / 16e3 + Math.toRadians(130));
        Path pulsed = sound(
                "pulsed.wav",
                16_000,
                24_000,
                Depth.FLOAT32,
                i -> sound.applyAsDouble(i / 16e3) * (1 - 0.6 * lfo.applyAsDouble(i)));
        assertThat(distanceAfter("match", "auto", dry, "--target", pulsed, "--trials", 500))
                .isLessThan(0.1);
        assertThat(control("tremolo-rate")).isCloseTo(6.3, within(0.01));
        assertThat(control("tremolo-phase")).isCloseTo(130, within(2.0));

        Path swept = sound(
                "swept.wav",
                16_000,
                24_000,
                Depth.FLOAT32,
                i -> sound.applyAsDouble(i / 16e3)
                        + 0.7 * sound.applyAsDouble(i / 16e3 - 0.012 - 0.001 * Math.cos(2 * Math.PI * 1.4 * i / 16e3)));
        assertThat(distanceAfter("match", "auto", dry, "--target", swept, "--trials", 500))
                .isLessThan(0.5);
        assertThat(control("sweep-rate")).isCloseTo(1.4, within(0.01));
        assertThat(control("sweep-time")).isCloseTo(11, within(0.05));
    }

    @Test
    void autoPutsTheSoundWhereTheTargetHasIt() throws IOException {
        Path dry = bursts("dry.wav", 0);
        succeeds("render", effect("pan", "position: 0.6"), dry, "-o", file("wet.wav"));
        distanceAfter("match", "auto", dry, "--target", file("wet.wav"), "--trials", 20);
        succeeds("render", file("found.solder"), dry, "-o", file("got.wav"));
        float[][] got = read(file("got.wav"));
        float[][] wanted = read(file("wet.wav"));
        assertThat(wanted[0]).isNotEqualTo(wanted[1]);
        for (int side = 0; side < 2; side++) {
            assertThat(Arrays.copyOf(got[side], 4000))
                    .containsExactly(Arrays.copyOf(wanted[side], 4000), within(0.02f));
        }
    }

    @Test
    void otherMaterialGivesItsToneAndTheUserIsTold() throws IOException {
        Random random = new Random(5);
        Path other = sound(
                "other.wav",
                16_000,
                24_000,
                Depth.FLOAT32,
                i -> 0.3 * random.nextGaussian() * Math.exp(-(i * (2 - i / 40_000.0) % 3100) / 700));
        succeeds("render", effect("biquad", "frequency: 1200"), other, "-o", file("wet.wav"));
        Path dry = bursts("dry.wav", 0);
        assertThat(succeeds(
                                "match",
                                effect("biquad", "frequency: 5000"),
                                dry,
                                "--target",
                                file("wet.wav"),
                                "--free",
                                "it.frequency",
                                "--trials",
                                300,
                                "-o",
                                file("found.solder"))
                        .err())
                .contains("other material");
        assertThat((double) setting("it", "frequency")).isCloseTo(1200, withinPercentage(10));

        assertThat(succeeds(
                                "match",
                                "auto",
                                dry,
                                "--target",
                                file("wet.wav"),
                                "--trials",
                                400,
                                "-o",
                                file("found.solder"))
                        .err())
                .contains("other material");
        assertThat(control("high-cut")).isCloseTo(1200, withinPercentage(20));
    }

    @Test
    void whatCannotBeMatchedIsSaid() throws IOException {
        Path dry = bursts("dry.wav", 0);
        Path kept = text("found.solder", "kept");
        assertThat(solder(
                                "match",
                                "tremolo",
                                dry,
                                "--target",
                                sound("quiet.wav", 16_000, 9000, Depth.INT16, i -> 0),
                                "-o",
                                kept)
                        .err())
                .contains("quiet.wav is silent");
        assertThat(solder("match", effect("gain", ""), dry, "--target", dry, "-o", kept)
                        .err())
                .contains("no control to turn");
        assertThat(kept).hasContent("kept");
        assertThat(succeeds(
                                "match",
                                effect("gain", ""),
                                dry,
                                "--target",
                                tone("tone.wav", 44_100),
                                "--free",
                                "it.gain",
                                "--trials",
                                60,
                                "-o",
                                kept)
                        .err())
                .contains("cannot get near");
    }

    @Test
    void aStruckSoundsModesAreFoundEvenWhereTheyBeat() throws IOException {
        double[][] modes = {{500, 3, 0.3}, {1200, 2, 0.1}, {1204, 1.5, 0.1}};
        Path hit = sound(
                "hit.wav",
                16_000,
                24_000,
                Depth.FLOAT32,
                i -> Arrays.stream(modes)
                        .mapToDouble(mode -> mode[2]
                                * Math.pow(1000, -i / 16_000.0 / mode[1])
                                * Math.sin(2 * Math.PI * mode[0] * i / 16_000))
                        .sum());
        succeeds("modal", hit, "-o", file("found.solder"));
        List<Mode> loud = Mode.parse((String) setting("body", "modes")).stream()
                .filter(mode -> mode.level() > 0.03)
                .toList();
        assertThat(loud).hasSize(3);
        for (int i = 0; i < 3; i++) {
            assertThat(loud.get(i).hertz()).isCloseTo(modes[i][0], within(0.1));
            assertThat(loud.get(i).decaySeconds()).isCloseTo(modes[i][1], within(0.1));
        }
        assertThat(read(file("found-strike.wav"))[0].length).isLessThanOrEqualTo(2400);
        float[] played = render(file("found.solder"), "--rate", 16_000, "--seconds", 1.5);
        float[] wanted = read(hit)[0];
        IntStream.range(0, wanted.length).forEach(i -> assertThat(played[i]).isCloseTo(wanted[i], within(0.01f)));
    }
}
