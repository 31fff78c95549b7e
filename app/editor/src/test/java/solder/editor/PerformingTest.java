package solder.editor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import javafx.geometry.Point2D;
import javafx.scene.control.Label;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import javafx.scene.input.TransferMode;
import javafx.stage.Stage;
import org.junit.jupiter.api.Test;
import solder.format.PatchFiles;
import solder.io.file.AudioWriter;
import solder.io.file.metadata.AudioMetadata;
import solder.io.file.pcm.Depth;
import solder.io.loudness.LoudnessMeter;
import solder.io.source.Demo;
import solder.io.source.SoundFiles;

/** Auditioning, performing and delivering, by docs/performing.md and its tutorial. */
class PerformingTest extends WindowRig {
    private void openGain(String presets) throws IOException {
        Path file = Files.writeString(folder.resolve("level.solder"), """
                {nodes: {in: {type: 'input'}, level: {type: 'control', set: {value: -6.0206, min: -40, max: 0, unit: 'dB'}},
                  g: {type: 'gain'}, out: {type: 'output'}},
                 wires: [{from: 'in.out', to: 'g.in'}, {from: 'level.out', to: 'g.gain'}, {from: 'g.out', to: 'out.in'}],
                 presets: {%s}}""".formatted(presets));
        open(file.toString());
    }

    private static double peak(float[] samples, int from, int to) {
        return IntStream.range(from, to)
                .mapToDouble(i -> Math.abs(samples[i]))
                .max()
                .orElseThrow();
    }

    @Test
    void aDroppedFolderIsSteppedThroughMatchedAndRenderedWithItsFailures() throws IOException {
        openGain("");
        tone("sounds/a.wav", 1, 0.2);
        Files.writeString(folder.resolve("sounds/b.wav"), "not a sound");
        tone("sounds/c.wav", 1, 0.4);
        drop(folder.resolve("sounds"), spot("Source", 0.5, 0.5));
        awaitText("1/3");
        click("Play");
        hear(0.1);
        press(KeyCode.PAGE_DOWN);
        awaitText("b.wav");
        press(KeyCode.PAGE_DOWN);
        hear(0.2);
        click("Bypass");
        hear(0.4);
        click("Equal level");
        hear(0.2);
        // A 1 kHz sine on both channels is as many LUFS as it is dBFS.
        awaitText("-14.0 LUFS");

        shortcut(KeyCode.E);
        click("Sounds to render");
        click("All 3 sounds");
        click("Format");
        click("FLAC");
        fill("Destination", folder.resolve("wet sounds").toString());
        assertThat(textOf("Command"))
                .isEqualTo("solder render " + folder.resolve("level.solder") + " " + folder.resolve("sounds") + " -o '"
                        + folder.resolve("wet sounds") + "' --format=flac --tail=auto");
        click("Render");
        awaitText("Rendered 2 of 3 files");
        assertThat(textOf("Render report")).contains("b.wav");
        assertThat(peak(left(folder.resolve("wet sounds/c.flac")), 0, 44_100)).isCloseTo(0.2, within(1e-3));
    }

    @Test
    void aSecondInputHasItsOwnFileAndTheLoopRegionIsRendered() throws IOException {
        open("side: {type: 'input'}, in: {type: 'input'}, out: {type: 'output'}", "", "side.out>out.in");
        playFile(tone("main.wav", 4, 0.1));
        click("Play");
        hear(0.1);
        chosenFiles.add(tone("carrier.wav", 4, 0.3));
        click("Source of side");
        click("Its own audio file…");
        hear(0.3);
        drag(spot("Source waveform", 0.25, 0.5), spot("Source waveform", 0.5, 0.5), MouseButton.PRIMARY);

        shortcut(KeyCode.E);
        click("Only the loop region");
        fill("Tail", "soon");
        awaitText("The tail needs a number of seconds");
        fill("Tail", "0");
        click("Render");
        awaitText("Rendered");
        float[] exported = left(folder.resolve("main-test.wav"));
        assertThat(exported.length).isCloseTo(44_100, within(1000));
        assertThat(peak(exported, 0, exported.length)).isCloseTo(0.3, within(1e-3));

        shortcut(KeyCode.E);
        assertThat(textOf("Command")).contains("--start=", "--input=side=").doesNotContain("--tail");
        click("Render");
        awaitText("Replace the file?");
    }

    @Test
    void thePadMorphsAndWhatWasHeardIsKeptAndDraggedOut() throws IOException {
        openGain("Soft: {level: -40}, Loud: {level: 0}");
        press(KeyCode.F9);
        awaitText("Nothing has been played yet");
        playFile(tone("a.wav", 1, 0.5));
        click("Play");
        click("Morph between presets");
        drag(spot("Morph pad", 0.1, 0.5), spot("Morph pad", 0.5, 0.5), MouseButton.PRIMARY);
        assertThat((Double) valueOf("level.value")).isCloseTo(-20, within(0.5));
        shortcut(KeyCode.Z);
        assertThat(valueOf("level.value")).isEqualTo(-6.0206);
        click(spot("Morph pad", 0.99, 0.5), MouseButton.PRIMARY, 1);
        hear(0.5);
        holding(KeyCode.F9, () -> awaitText("Kept the last"));
        Path first = Path.of(get(window.messages.status()::get).replaceFirst(".* as ", ""));
        assertThat(peak(left(first), 0, left(first).length)).isCloseTo(0.5, within(0.01));
        click("Stop");
        await(() -> window.transport.session() == null);
        assertThat(first.getParent().toFile().list()).hasSize(1);

        List<File> received = new CopyOnWriteArrayList<>();
        Stage other = get(() -> {
            Label target = new Label("Drop it here");
            target.setOnDragOver(drag -> drag.acceptTransferModes(TransferMode.COPY));
            target.setOnDragDropped(drop -> received.addAll(drop.getDragboard().getFiles()));
            return beside(target);
        });
        try {
            Point2D target = spot("Drop it here", 0.5, 0.5);

            drag(spot("Keep", 0.5, 0.5), target, MouseButton.PRIMARY, () -> move(target.add(2, 2)));
            eventually(() -> assertThat(received)
                    .singleElement()
                    .satisfies(file -> assertThat(file)
                            .hasParent(first.getParent().toFile())
                            .isNotEmpty()));
        } finally {
            run(other::hide);
        }
    }

    @Test
    void savingEndsATakeWhichIsOneUndoStep() throws IOException {
        openGain("");
        shiftShortcut(KeyCode.K);
        Point2D dial = spot("level", 0.5, 0.4);
        drag(dial, dial.add(0, 100), MouseButton.PRIMARY);
        shortcut(KeyCode.S);
        assertThat(folder.resolve("level.solder")).content().contains("level-curve");
        assertThat(wires()).contains("level-curve.out>level.value");

        shortcut(KeyCode.Z);
        assertThat(patch().nodes()).doesNotContainKey("level-curve");
    }

    @Test
    void theTutorialDeliversTwelveVariationsAndAPage() throws IOException {
        if (System.getProperty("pictures") == null) {
            followTutorial(folder);
            return;
        }
        // The manual's pictures show this path.
        Path plain = Files.createSymbolicLink(folder.resolveSibling("my-sounds"), folder);
        try {
            followTutorial(plain);
        } finally {
            Files.delete(plain);
        }
    }

    private void followTutorial(Path folder) throws IOException {
        Path recording = folder.resolve("guitar.wav");
        try (AudioWriter writer = AudioWriter.create(recording, 48_000, 2, Depth.INT24, false, AudioMetadata.NONE)) {
            writer.write(Demo.PLUCK.synthesize(48_000), 0, 3 * 48_000);
            writer.commit();
        }
        open(null);
        shortcut(KeyCode.N);
        playFile(recording);
        press(KeyCode.SPACE);
        click(header("in"));
        List.of("lowpass", "phaser", "reverb").forEach(this::enter);
        shortcut(KeyCode.DIGIT0);

        click("Knobs");
        Point2D knob = onScreen(knob("lowpass.frequency"));
        drag(
                knob,
                knob.add(0, -60),
                MouseButton.PRIMARY,
                () -> IntStream.range(0, 16).forEach(step -> {
                    move(knob.add(0, -60 * Math.cos(step / 3.0)));
                    pause(40);
                }));
        awaitText("Recorded frequency-curve");
        shortcut(KeyCode.DIGIT0);
        chosenFiles.add(folder.resolve("sweep.solder"));
        shortcut(KeyCode.S);
        picture("delivery-performed");
        press(KeyCode.SPACE);

        shortcut(KeyCode.E);
        click("Normalize");
        click("Loudness");
        fill("Loudness target", "-20");
        click("Trim silence");
        fill("Takes", "12");
        for (String[] range : new String[][] {{"phaser", "rate", "0.2", "6"}, {"reverb", "mix", "10", "60"}}) {
            click("Vary a knob");
            click(range[0]);
            click(range[1]);
            fill(range[0] + "." + range[1] + " from", range[2]);
            fill(range[0] + "." + range[1] + " to", range[3]);
        }
        picture("render");
        assertThat(textOf("Command"))
                .endsWith(
                        "--normalize=-20LUFS --trim --variations=12 --vary=phaser.rate=0.2..6 --vary=reverb.mix=10..60 --seed=1");
        click("Render");
        awaitText("Rendered 12 of 12 files");
        awaitText("guitar_01.wav");
        awaitText(" reverb.mix=");
        picture("takes");
        click("Done");
        Set<Float> firstSamples = new HashSet<>();
        for (int take = 1; take <= 12; take++) {
            float[][] sound = SoundFiles.read(
                            folder.resolve(String.format(Locale.ROOT, "guitar-sweep/guitar_%02d.wav", take)), 48_000)
                    .sound();
            LoudnessMeter meter = new LoudnessMeter(48_000, 2, 0);
            meter.add(sound, 0, sound[0].length);
            assertThat(meter.integratedLufs()).isCloseTo(-20, within(0.01));
            firstSamples.add(sound[0][24_000]);
        }
        assertThat(firstSamples).hasSize(12);

        choose(knob("phaser.rate"), "Make it a control of the patch");
        choose(knob("reverb.mix"), "Make it a control of the patch");
        shortcut(KeyCode.E);
        assertThat(textOf("Command")).endsWith("--vary=rate=0.2..6 --vary=mix=10..60 --seed=1");
        click("Cancel");
        shiftShortcut(KeyCode.E);
        click("Export");
        eventually(() -> assertThat(folder.resolve("sweep.html")).exists());
        assertThat(PatchFiles.open(folder.resolve("sweep.html")).patch().idsOf("control"))
                .containsExactlyInAnyOrder("rate", "mix");
    }
}
