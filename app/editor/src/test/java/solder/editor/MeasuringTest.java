package solder.editor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javafx.geometry.Point2D;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import javafx.scene.layout.Region;
import org.junit.jupiter.api.Test;
import solder.editor.audio.Spectrum;
import solder.editor.document.Preferences;
import solder.editor.look.PaintedRegion;
import solder.io.play.SoloTap;
import solder.patch.Patch;
import solder.patch.Port;

/** Solo, and the analyzer. */
class MeasuringTest extends WindowRig {
    private void openTones() {
        open(
                "a: {type: 'oscillator', set: {frequency: 440, level: 0.1}}, g: {type: 'gain', set: {gain: 0}}, loud: {type: 'oscillator', set: {frequency: 3000}}, wild: {type: 'gain', set: {gain: 40}}, out: {type: 'output'}",
                "a: [0, 0], g: [300, 0], out: [600, 0], loud: [0, 220], wild: [300, 220]",
                "a.out>g.in",
                "g.out>out.in",
                "loud.out>wild.in");
    }

    private void set(String input, double value) {
        run(() -> window.document.edit(window.document.patch().with(Port.parse(input), value)));
    }

    private static String helpOf(String name) {
        return get(() -> nodes().filter(node -> node instanceof PaintedRegion && name.equals(node.getAccessibleText()))
                .map(node -> String.valueOf(node.getAccessibleHelp()))
                .findFirst()
                .orElseThrow());
    }

    @Test
    void aSoloIsHeardAtASafeLevelAndReachesNoFile() throws IOException {
        openTones();
        set("g.gain", -6.0206);
        Patch before = patch();
        Path recording = folder.resolve("take.wav");
        chosenFiles.add(recording);
        click("Record the output");
        click(header("wild"));
        press(KeyCode.F4);
        hear(SoloTap.CEILING);
        awaitText("Solo: you hear only wild.out");
        click(middleOf("a.out>g.in"));
        press(KeyCode.F4);
        hear(0.1);
        click("End solo");
        hear(0.05);
        assertThat(patch()).isEqualTo(before);

        click(header("wild"));
        press(KeyCode.F4);
        hear(SoloTap.CEILING);
        press(KeyCode.DELETE);
        hear(0.05);
        click("Stop");
        await(() -> window.transport.recorder() == null);
        for (Path file : List.of(recording, window.transport.keep("test").file())) {
            float[] samples = left(file);
            assertThat(IntStream.range(0, samples.length)
                            .mapToDouble(i -> samples[i])
                            .max()
                            .orElseThrow())
                    .isCloseTo(0.05, within(1e-3));
        }
    }

    @Test
    void theSpectrumIsReadLabelledHeldAveragedAndKeptAfterStop() {
        openTones();
        click("Play");
        Point2D edge = spot("Edge of the analyzer", 0.5, 0.5);
        drag(edge, edge.add(0, -150), MouseButton.PRIMARY);
        assertThat(spot("Edge of the analyzer", 0.5, 0.5).getY()).isCloseTo(edge.getY() - 150, within(3.0));
        assertThat(new Preferences(text -> {}).analyzerHeight()).isCloseTo(316, within(3));

        click(spot("Edge of the analyzer", 0.5, 0.5), MouseButton.PRIMARY, 2);
        assertThat(spot("Edge of the analyzer", 0.5, 0.5).getY()).isCloseTo(edge.getY(), within(3.0));
        click("Peaks");
        eventually(() -> assertThat(helpOf("Spectrum")).isEqualTo("Peaks: 440 Hz"));
        Point2D tone = get(() -> {
            Region view = (Region)
                    nodes().filter(node -> node instanceof PaintedRegion && "Spectrum".equals(node.getAccessibleText()))
                            .findFirst()
                            .orElseThrow();
            return view.localToScreen(33 + (view.getWidth() - 32) * Spectrum.HERTZ.positionOf(440), 60);
        });
        move(tone);
        eventually(() -> assertThat(helpOf("Spectrum")).isEqualTo("440 Hz · A4 · -20.0 dB"));

        click("Hold");
        set("g.gain", -12);
        move(tone);
        eventually(() -> assertThat(helpOf("Spectrum")).endsWith("-32.0 dB · 12.0 dB under the reference"));

        click("Average");
        pause(300);
        set("g.gain", -60);
        pause(900);
        click("Stop");
        await(() -> window.transport.session() == null);
        move(tone);
        assertThat(helpOf("Spectrum")).containsPattern(" · -(3[3-9]|4\\d)\\.\\d dB · ");
    }

    @Test
    void inTheSmallestWindowTheAnalyzersToolsStayInsideIt() {
        openTones();
        run(() -> {
            window.stage.setWidth(960);
            window.stage.setHeight(560);
        });
        await(() -> window.stage.getScene().getWidth() <= 960);

        eventually(() -> assertThat(
                        spot("Hold the spectrum as a reference", 1, 0.5).getX())
                .isLessThanOrEqualTo(spot("Edge of the analyzer", 1, 0.5).getX()));
    }

    @Test
    void theSpectrogramIsReadUnderThePointerAfterStop() {
        openTones();
        click("Spectrogram");
        click("Play");
        hear(0.1);
        // The newest column is at the right, and the plot has a margin of two pixels.
        Point2D bottom = spot("Spectrogram", 1, 1).add(-3, -2);
        Point2D top = spot("Spectrogram", 1, 0).add(-3, 2);
        move(bottom.interpolate(top, Spectrum.HERTZ.positionOf(440)));
        eventually(() -> assertThat(helpOf("Spectrogram")).matches("4[34]\\d.* Hz · A4.* · -2[01]\\.\\d dB"));
        click("Stop");
        await(() -> window.transport.session() == null);
        move(bottom.interpolate(top, Spectrum.HERTZ.positionOf(440)).add(-8, 0));
        assertThat(helpOf("Spectrogram")).containsPattern("-2[0-4]\\.\\d dB");
        move(bottom.interpolate(top, Spectrum.HERTZ.positionOf(440)).add(-400, 0));
        assertThat(helpOf("Spectrogram")).as("before it played").contains("below -96");
    }

    @Test
    void theResponseIsReadUnderThePointer() {
        open(
                "in: {type: 'input'}, g: {type: 'gain', set: {gain: -9}}, out: {type: 'output'}",
                "",
                "in.out>g.in",
                "g.out>out.in");
        await(() -> window.analyzer.chain() != null);
        move(spot("Response of the whole chain", 0.5, 0.5));
        eventually(() ->
                assertThat(helpOf("Response of the whole chain")).matches("\\d{3}(\\.\\d)? Hz · [A-G].* · -9.0 dB"));
    }
}
