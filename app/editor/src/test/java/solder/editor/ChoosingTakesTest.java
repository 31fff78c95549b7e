package solder.editor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.stream.IntStream;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;

/** The list that follows a render of several takes, or of a loop. */
class ChoosingTakesTest extends WindowRig {
    private void renderGains() throws IOException {
        open("in: {type: 'input'}, g: {type: 'gain'}, out: {type: 'output'}", "", "in.out>g.in", "g.out>out.in");
        playFile(tone("tone.wav", 30, 0.5));
        shortcut(KeyCode.E);
        click("Vary a knob");
        click("g");
        click("gain");
        fill("Takes", "3");
        fill("g.gain from", "-30");
        fill("g.gain to", "-3");
        fill("Destination", folder.resolve("out").toString());
        click("Render");
        awaitText("Rendered 3 of 3 files");
    }

    private double peakOf(String name) {
        try {
            float[] sound = left(folder.resolve("out").resolve(name));
            return IntStream.range(0, sound.length)
                    .mapToDouble(i -> sound[i])
                    .max()
                    .orElseThrow();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    @Test
    void aTakeIsHeardDrawnAgainAndLoadedAsOneUndoStep() throws IOException {
        renderGains();
        double first = peakOf("tone_01.wav");
        double second = peakOf("tone_02.wav");
        click("tone_02.wav");
        hear(second);
        click("Draw tone_02.wav again");
        awaitText("seed 2");
        double redrawn = peakOf("tone_02.wav");
        assertThat(redrawn).isNotCloseTo(second, within(0.05 * second));
        assertThat(peakOf("tone_01.wav")).isEqualTo(first);
        assertThat(folder.resolve("out").toFile().list()).hasSize(3);
        hear(redrawn);
        click("Load the values of tone_02.wav");
        click("Done");
        hear(0);
        assertThat((Double) valueOf("g.gain")).isCloseTo(20 * Math.log10(redrawn / 0.5), within(0.05));
        shortcut(KeyCode.Z);
        assertThat(valueOf("g.gain")).isNull();
    }

    @Test
    void aLoopsSeamIsHeardWithoutTheRestOfIt() throws IOException {
        open("in: {type: 'input'}, out: {type: 'output'}", "", "in.out>out.in");
        playFile(tone("tone.wav", 40, 0.2));
        shortcut(KeyCode.E);
        click("Seamless loop");
        fill("Destination", folder.resolve("loop.wav").toString());
        click("Render");
        click("Hear the seam of loop.wav");
        hear(0.2);
        hear(0);
    }
}
