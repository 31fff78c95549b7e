package solder.editor;

import static javafx.scene.input.KeyCode.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import org.junit.jupiter.api.Test;
import solder.editor.document.Preferences;
import solder.editor.layout.UnknownNodeType;
import solder.editor.look.Theme;
import solder.io.play.OutputMixer;
import solder.io.source.BufferSource;
import solder.io.source.SoundFiles;
import solder.patch.Port;
import solder.patch.Position;

class ListeningTest extends WindowRig {
    private void openTone() {
        open(
                "osc: {type: 'oscillator', set: {level: 0.25}}, out: {type: 'output'}",
                "osc: [0, 0], out: [500, 0]",
                "osc.out>out.in");
    }

    private static void shell(String command) throws IOException, InterruptedException {
        assertThat(new ProcessBuilder("sh", "-c", command).start().waitFor()).isZero();
    }

    @Test
    void aWireShowsItsSignalOnHoverAndCanBePinned() {
        openTone();
        click("Play");
        Port source = new Port("osc", "out");
        move(onScreen(middleOf("osc.out>out.in")));
        await(() ->
                window.canvas.probes.shown().contains(source) && Math.abs(window.readings.level(source) - 0.25) < 0.01);
        move(onScreen(new Position(300, -80)));
        assertThat(get(() -> Set.copyOf(window.canvas.probes.shown()))).isEmpty();
        doubleClick(middleOf("osc.out>out.in"));
        move(onScreen(new Position(300, -80)));
        assertThat(get(() -> window.canvas.probes.isPinned(source))).isTrue();
        Position card = get(window.canvas.probes::pinnedAreas).get(0).centre();
        click(get(() -> window.canvas.viewport.toLayout(card.x(), card.y())));
        assertThat(get(() -> window.canvas.probes.isPinned(source))).isFalse();
    }

    @Test
    void theResponseMovesWithThePhaserAndSaysWhenAPatchIsNotLinear() {
        open("phaser");
        click("Play");
        Set<Double> levels = new HashSet<>();
        await(() -> window.analyzer.chain() != null
                && levels.add(window.analyzer.chain().plot().levelDb()[0][200])
                && levels.size() > 5);
        click("Scope");
        click("Spectrogram");
        click("Biquad limiter");
        awaitText("Not linear");
    }

    @Test
    void theTransportSeeksLoopsAndBypasses() throws IOException {
        open(
                "in: {type: 'input'}, g: {type: 'gain', set: {gain: 20}}, out: {type: 'output'}",
                "in: [0, 0], g: [250, 0], out: [500, 0]",
                "in.out>g.in",
                "g.out>out.in");
        playFile(tone("tone.wav", 10, 0.3));
        BufferSource buffer = window.transport.source().buffer();
        click(spot("Source waveform", 0.75, 0.5), MouseButton.PRIMARY, 1);
        assertThat(buffer.position()).isCloseTo(360_000, within(2000));
        drag(spot("Source waveform", 0.2, 0.5), spot("Source waveform", 0.23, 0.5), MouseButton.PRIMARY);
        click("Play");
        hear(1);
        click("Bypass");
        hear(0.3);
        assertThat(buffer.position()).isBetween(94_000, 112_000);
        click("Loop the source");
        click(spot("Source waveform", 0.99, 0.5), MouseButton.PRIMARY, 1);
        await(() -> !window.transport.isPlaying());
    }

    @Test
    void liveInputStartsMutedAndIsHeardWhenMonitored() throws IOException {
        open("in: {type: 'input'}, out: {type: 'output'}", "in: [0, 0], out: [500, 0]", "in.out>out.in");
        Process singer = new ProcessBuilder(
                        "paplay",
                        "--device=microphone",
                        tone("voice.wav", 60, 0.4).toString())
                .start();
        try {
            click("Source");
            click("Live input");
            click("Play");
            await(() -> window.readings.level(new Port("in", "out")) > 0.3);
            assertThat(heardPeak()).isZero();
            click("Monitor");
            hear(0.4);
        } finally {
            singer.destroy();
        }
    }

    @Test
    void aLostDeviceIsNamedAndFoundAgain() throws IOException, InterruptedException {
        openTone();
        click("Play");
        hear(0.25);
        try {
            shell("touch \"$SOLDER_STAGE/unplugged\"; pactl exit");
            awaitText("has gone");
            click("Stop");
            click("Play");
            awaitText("no sound card");
            wheel(onScreen(knob("osc.level")), 10);
            await(() -> Math.abs(window.readings.level(new Port("osc", "out")) - 0.5) < 0.01);
        } finally {
            shell("rm \"$SOLDER_STAGE/unplugged\"");
        }
        hear(0.5);
        await(() -> window.transport.trouble().isEmpty());
    }

    @Test
    void rateAndBufferSwitchWhilePlayingAndAreRemembered() {
        openTone();
        click("Play");
        click("Audio settings");
        click("Buffer");
        click("2048 frames");
        click("Sample rate");
        click("44.1 kHz");
        click("Done");
        awaitText("44.1 kHz, 32-bit, 46.4 ms buffer");
        hear(0.25);
        shiftShortcut(D);
        open("phaser");
        assertThat(window.preferences.audio()).isEqualTo(new Preferences.Audio("", "", 44_100, 2048));
        assertThat(window.theme()).isEqualTo(Theme.LIGHT);
    }

    @Test
    void aFaultMarksItsNodeAndABrokenEditLeavesTheLastGoodOnePlaying() {
        open(
                "osc: {type: 'oscillator', set: {level: 0.25}}, wild: {type: 'raw-biquad', set: {a1: -2}}, out: {type: 'output'}",
                "osc: [0, 0], wild: [250, 150], out: [500, 0]",
                "osc.out>out.in",
                "osc.out>wild.in");
        click("Play");
        await(() -> window.readings.isFaulty("wild"));
        assertThat(get(() -> window.readings.isFaulty("osc"))).isFalse();
        run(() -> Clipboard.getSystemClipboard()
                .setContent(Map.of(DataFormat.PLAIN_TEXT, "{nodes: {x: {type: 'granular'}}}")));
        click(new Position(550, 200));
        shortcut(V);
        awaitText("The last good version plays on");
        assertThat(box("x").type()).isInstanceOf(UnknownNodeType.class);
        hear(0.25);
    }

    @Test
    void theOutputIsRecordedAndRendered() throws IOException {
        openTone();
        Path recording = folder.resolve("take.wav");
        chosenFiles.add(recording);
        click("Record the output");
        awaitText("recording 1 s");
        click("Stop");
        await(() -> window.transport.recorder() == null);
        assertThat(peakOf(recording)).isCloseTo(0.25, within(0.001));
        Path export = folder.resolve("export.flac");
        chosenFiles.add(export);
        shortcut(E);
        click("Choose…");
        click("Render");
        awaitText("Rendered");
        assertThat(peakOf(export)).isCloseTo(0.25, within(0.001));
    }

    @Test
    void theKeyboardPlaysTheSynthInPianoMode() {
        open(
                "keys: {type: 'notes'}, tone: {type: 'oscillator'}, amp: {type: 'multiply'}, all: {type: 'mono'}, out: {type: 'output'}",
                "",
                "keys.frequency>tone.frequency",
                "tone.out>amp.in1",
                "keys.gate>amp.in2",
                "amp.out>all.in",
                "all.out>out.in");
        shortcut(KeyCode.K);
        await(() -> window.transport.session() != null);
        hear(0);
        // One of eight voices.
        holding(KeyCode.H, () -> hear(1.0 / 8));
        hear(0);
        assertThat(patch().nodes()).hasSize(5);
    }

    @Test
    void aCancelledRenderWritesNothing() throws IOException {
        String filters = IntStream.range(0, 30)
                .mapToObj(i -> "n" + i + ": {type: 'oscillator', set: {waveform: 'square', frequency: 20000}}")
                .collect(Collectors.joining(","));
        open(
                "in: {type: 'input'}, out: {type: 'output'}, " + filters,
                "",
                IntStream.rangeClosed(0, 30)
                        .mapToObj(i -> (i == 30 ? "in" : "n" + i) + ".out>out.in")
                        .toArray(String[]::new));
        playFile(tone("long.wav", 120, 0.1));
        Path outputs = Files.createDirectory(folder.resolve("exports"));
        chosenFiles.add(outputs.resolve("slow.wav"));
        shortcut(E);
        click("Choose…");
        click("Render");
        awaitText("Rendering slow.wav");
        click("Cancel");
        awaitText("cancelled");
        assertThat(outputs).isEmptyDirectory();
    }

    private static double peakOf(Path file) throws IOException {
        float[] samples = SoundFiles.read(file, 48_000).sound()[0];
        return IntStream.range(0, samples.length)
                .mapToDouble(i -> samples[i])
                .max()
                .orElse(0);
    }

    @Test
    void withLoopingOffALongTailRingsOutAndThenPlayingStops() throws IOException {
        open(
                "in: {type: 'input'}, room: {type: 'fdn', set: {decay: 3500}}, out: {type: 'output'}",
                "",
                "in.out>room.in",
                "room.out>out.in");
        playFile(tone("hit.wav", 1, 0.9));
        click("Loop the source");
        click("Play");
        await(() -> window.transport.session() != null);
        OutputMixer mixer = window.transport.session().mixer();
        await(() -> !window.transport.isPlaying());
        assertThat(mixer.framesSinceEnd() / 48_000.0).isGreaterThan(2.8);
        double[] last = new double[4800];
        mixer.output(0).latest(last);
        assertThat(Arrays.stream(last).map(Math::abs).max().orElseThrow()).isLessThan(1e-3);
    }

    @Test
    void anAuditionedFileIsHeardAloneAndLeavesTheTransportAsItWas() throws IOException {
        openTone();
        tone("step.wav", 1, 0.6);
        run(() -> window.playback.audition("step.wav"));
        hear(0.6);
        await(() -> !window.transport.isPlaying());
        click("Play");
        hear(0.25);
        run(() -> window.playback.audition("step.wav"));
        hear(0.6);
        hear(0.25);
        run(() -> window.playback.audition("gone.wav"));
        awaitText("gone.wav");
    }
}
