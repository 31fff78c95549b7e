package solder.editor;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import org.junit.jupiter.api.Test;
import solder.io.file.AudioWriter;
import solder.io.file.metadata.AudioMetadata;
import solder.io.file.pcm.Depth;

/** Follows docs/tutorial-footsteps.md. */
class FootstepsTest extends WindowRig {
    private static final int RECORDINGS = 6;
    private static final int RATE_HZ = 48_000;

    /** Thumps whose lengths, a whole number of tenths of a second each, tell them apart at any small transposition. */
    private Path recordings() throws IOException {
        Path steps = Files.createDirectory(folder.resolve("steps"));
        for (int i = 0; i < RECORDINGS; i++) {
            float[][] thump = new float[1][(i + 1) * RATE_HZ / 10];
            for (int frame = 0; frame < thump[0].length; frame++) {
                thump[0][frame] = (float) (0.4 * Math.sin(0.05 * frame) * Math.exp(-2.0 * frame / thump[0].length));
            }
            try (AudioWriter writer = AudioWriter.create(
                    steps.resolve("step" + i + ".wav"), RATE_HZ, 1, Depth.INT24, false, AudioMetadata.NONE)) {
                writer.write(thump, 0, thump[0].length);
                writer.commit();
            }
        }
        return steps;
    }

    @Test
    void aFolderOfRecordingsBecomesTwentyTakesInUnderFifteenGestures() throws IOException {
        Path steps = recordings();
        open(null);
        List<Runnable> gestures = List.of(
                () -> shortcut(KeyCode.N),
                () -> {
                    drop(steps, onScreen(header("in").plus(200, 120)));
                    awaitText("A sampler of");
                },
                () -> click("Repeat"),
                () -> drag(
                        knob("steps.pitch-spread"), knob("steps.pitch-spread").plus(0, -8)),
                () -> drag(knob("steps.gain-spread"), knob("steps.gain-spread").plus(0, -16)),
                () -> drag(knob("steps.gain"), knob("steps.gain").plus(0, 6)),
                () -> {
                    chosenFiles.add(folder.resolve("footstep.solder"));
                    shortcut(KeyCode.S);
                },
                () -> shortcut(KeyCode.E),
                () -> click(spot("Takes", 0.1, 0.5), MouseButton.PRIMARY, 2),
                () -> {
                    press(KeyCode.DIGIT2);
                    press(KeyCode.DIGIT0);
                    awaitText("20 files");
                },
                () -> click("Render"));
        gestures.forEach(Runnable::run);
        awaitText("Rendered 20");

        List<Long> picked = new ArrayList<>();
        Set<Float> peaks = new HashSet<>();
        for (int take = 1; take <= 20; take++) {
            float[] samples = left(folder.resolve(String.format(Locale.ROOT, "footstep/footstep_%02d.wav", take)));
            int last = IntStream.range(0, samples.length)
                    .filter(i -> Math.abs(samples[i]) > 0.01)
                    .max()
                    .orElseThrow();
            picked.add(Math.round(10.0 * last / RATE_HZ));
            peaks.add(samples[30]);
        }
        assertThat(picked.subList(0, RECORDINGS)).doesNotHaveDuplicates();
        assertThat(IntStream.range(1, 20)).noneMatch(take -> picked.get(take).equals(picked.get(take - 1)));
        assertThat(peaks).hasSize(20);
    }
}
