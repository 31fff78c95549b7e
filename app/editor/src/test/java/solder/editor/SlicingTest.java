package solder.editor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import javafx.geometry.Point2D;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import org.junit.jupiter.api.Test;
import solder.io.file.AudioFiles;
import solder.io.file.AudioWriter;
import solder.io.file.metadata.AudioMetadata;
import solder.io.file.pcm.AudioReader;
import solder.io.file.pcm.Depth;

/** The waveform view, from a long recording to files for a game. */
class SlicingTest extends WindowRig {
    private static final int RATE_HZ = 44_100;

    /** Over a noise floor, a hit half way through each second. Each is a little higher and louder than the last. */
    private Path hits(int count) throws IOException {
        Random noise = new Random(1);
        float[][] sound = new float[2][count * RATE_HZ];
        for (int i = 0; i < sound[0].length; i++) {
            int hit = i / RATE_HZ;
            double since = (double) (i % RATE_HZ) / RATE_HZ - 0.5;
            double ring = since < 0
                    ? 0
                    : (0.3 + 0.02 * hit) * Math.exp(-since * 25) * Math.sin(2 * Math.PI * (300 + 40 * hit) * since);
            sound[0][i] = (float) (ring + 3e-4 * noise.nextGaussian());
            sound[1][i] = (float) (0.5 * ring + 3e-4 * noise.nextGaussian());
        }
        Path file = folder.resolve("hits.wav");
        try (AudioWriter writer = AudioWriter.create(file, RATE_HZ, 2, Depth.INT24, false, AudioMetadata.NONE)) {
            writer.write(sound, 0, sound[0].length);
            writer.commit();
        }
        return file;
    }

    private void slice(Path file) {
        open("phaser");
        playFile(file);
        shiftShortcut(KeyCode.J);
    }

    private Point2D at(double share) {
        return spot("Slices", share, 0.5);
    }

    @Test
    void aLongRecordingBecomesASamplerAndThenTwentyNamedTaggedMonoOggFiles() throws IOException {
        slice(hits(24));
        awaitText("24 slices in 0:24.0");
        awaitText("hits_24.wav");
        fill("Destination", "/sounds/hits");
        picture("slices");
        fill("Destination", folder.resolve("hits").toString());
        click("Make a sampler");
        awaitText("Click Fire");
        assertThat(wires()).containsExactlyInAnyOrder("fire.out>hits.trigger", "hits.out>out.in");
        assertThat(box("hits").sounds()).hasSize(24);
        eventually(() -> {
            press(KeyCode.F5);
            assertThat(heardPeak()).isGreaterThan(0.003);
        });

        shortcut(KeyCode.E);
        fill("Takes", "20");
        click("Format");
        click("Ogg");
        click("Channels");
        click("Mono");
        click("Add a tag");
        click("title");
        fill("Tag title", "Wood hit {take}");
        fill("Name", "WOODImpt_Hit");
        click("Add a field to the name");
        click("{take}");
        chosenFiles.add(folder.resolve("game"));
        click("Choose…");
        awaitText("WOODImpt_Hit_20.ogg");
        click("Render");
        awaitText("Rendered 20 of 20 files");
        click("Done");

        assertThat(folder.resolve("game").toFile().list()).hasSize(20);
        Set<Long> pitches = new HashSet<>();
        for (int take = 1; take <= 20; take++) {
            String number = String.format(Locale.ROOT, "%02d", take);
            Path file = folder.resolve("game/WOODImpt_Hit_" + number + ".ogg");
            assertThat(Files.readAllBytes(file)).startsWith('O', 'g', 'g', 'S');
            try (AudioReader reader = AudioFiles.open(file)) {
                assertThat(reader.channels()).isEqualTo(1);
                assertThat(reader.metadata().tags().values("TITLE")).containsExactly("Wood hit " + number);
            }
            float[] sound = left(file);
            pitches.add(IntStream.range(1000, 5800)
                    .filter(i -> sound[i - 1] < 0 && sound[i] >= 0)
                    .count());
        }
        assertThat(pitches).as("each take is another hit").hasSize(20);
    }

    @Test
    void aPatchOfFiredSoundsGetsTheSamplerBesideItsOwnAsOneUndoStep() throws IOException {
        open(
                "go: {type: 'trigger'}, env: {type: 'decay'}, out: {type: 'output'}",
                "",
                "go.out>env.trigger",
                "env.out>out.in");
        chosenFiles.add(hits(3));
        shiftShortcut(KeyCode.J);
        awaitText("hits_03.wav");
        click("Make a sampler");
        awaitText("Click Fire");
        assertThat(wires())
                .containsExactlyInAnyOrder(
                        "go.out>env.trigger", "env.out>out.in", "go.out>hits.trigger", "hits.out>out.in");
        assertThat(box("hits").sounds()).startsWith("hits-slices/hits_01.wav");
        shortcut(KeyCode.Z);
        assertThat(wires()).hasSize(2);
    }

    @Test
    void markersAreMovedAddedAndRemovedAndTheFilesFollow() throws IOException {
        slice(hits(4));
        awaitText("4 slices");
        drag(at(0.498 / 4), at(0.25 / 4), MouseButton.PRIMARY);
        awaitText("Slice 1 of 4: 0:00.2");
        click(at(1.6 / 4), MouseButton.PRIMARY, 2);
        awaitText("Slice 3 of 5: 0:01.");
        click(at(2.498 / 4), MouseButton.PRIMARY, 2);
        awaitText("4 slices");
        shortcut(KeyCode.Z);
        awaitText("5 slices");
        click(at(3.6 / 4), MouseButton.SECONDARY, 1);
        click("Leave out slice 5");
        awaitText("4 slices");
        click(at(2.6 / 4), MouseButton.PRIMARY, 1);
        press(KeyCode.DELETE);
        awaitText("3 files");

        press(KeyCode.ESCAPE);
        shiftShortcut(KeyCode.J);
        fill("Name", "same");
        click("Write the files");
        awaitText("Two slices would both be");
        assertThat(folder.resolve("hits-slices")).doesNotExist();
        fill("Name", "");
        click("Write the files");
        awaitText("Wrote 3 slices");
        float[] first = left(folder.resolve("hits-slices/hits_01.wav"));
        assertThat(IntStream.range(0, first.length)
                                .filter(i -> first[i] > 0.1)
                                .findFirst()
                                .orElseThrow()
                        / (double) RATE_HZ)
                .isCloseTo(0.25, within(0.01));
        assertThat(left(folder.resolve("hits-slices/hits_02.wav")).length / (double) RATE_HZ)
                .isCloseTo(0.1, within(0.01));
    }

    @Test
    void theWheelZoomsAboutThePointerAndTheOverviewMovesTheView() throws IOException {
        slice(hits(10));
        awaitText("10 slices");
        wheel(at(0.66), 8);
        click(at(0.66), MouseButton.PRIMARY, 1);
        awaitText("Slice 7 of 10");
        click(at(0.56), MouseButton.PRIMARY, 1);
        awaitText("Slice 7 of 10");
        click(spot("Slices", 0.26, 0.97), MouseButton.PRIMARY, 1);
        click(at(0.5), MouseButton.PRIMARY, 1);
        awaitText("Slice 3 of 10");
        click("Show the whole recording");
        click(at(0.56), MouseButton.PRIMARY, 1);
        awaitText("Slice 6 of 10");
    }

    @Test
    void attacksPartWhatSilencesDoNot() throws IOException {
        slice(hits(4));
        awaitText("4 slices");
        fill("Shortest silence", "2");
        awaitText("1 slice in");
        click("Cut at");
        click("Attacks");
        awaitText("4 slices");
        fill("Silence below", "0");
        awaitText("There are no slices");
    }

    @Test
    void aClickedSliceIsHeardUntilTheDialogCloses() throws IOException {
        open("phaser");
        chosenFiles.add(tone("tone.wav", 60, 0.25));
        shiftShortcut(KeyCode.J);
        spot("Slices", 0, 0);
        fill("Silence below", "-40");
        awaitText("1 slice in");
        click(at(0.5), MouseButton.PRIMARY, 1);
        hear(0.25);
        click("Close");
        hear(0);
    }

    @Test
    void aFileThatIsNoSoundIsRefused() throws IOException {
        open("phaser");
        chosenFiles.add(Files.writeString(folder.resolve("notes.wav"), "Remember the wind."));
        shiftShortcut(KeyCode.J);
        awaitText("notes.wav");
        awaitText("it is not audio");
    }
}
