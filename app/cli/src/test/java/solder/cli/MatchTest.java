package solder.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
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
