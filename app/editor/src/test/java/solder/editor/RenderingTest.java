package solder.editor;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import solder.graph.Sound;
import solder.io.source.SoundFiles;

/** What the Render dialog takes from the source, and from its last use. */
class RenderingTest extends WindowRig {
    @Test
    void aPatchWithNoInputTakesNothingFromTheSource() throws IOException {
        open("in: {type: 'input'}, tone: {type: 'noise'}, out: {type: 'output'}", "", "tone.out>out.in");
        playFile(tone("bell.wav", 3, 0.1));
        shortcut(KeyCode.E);
        fill("Length", "0");
        awaitText("Type a number of seconds above 0");
        fill("Length", "0.5");
        assertThat(textOf("Command")).doesNotContain("bell", "--demo");
        click("Render");
        awaitText("Rendered");
        SoundFiles.Loaded made = SoundFiles.read(folder.resolve("test.wav"), Sound.OWN_RATE);
        assertThat(made.sampleRateHz()).isEqualTo(48_000);
        assertThat(made.sound()[0]).hasSize(24_000);
    }

    @Test
    void takesStayWithTheirPatchAndTheTotalIsShown() throws IOException {
        openChain();
        for (String name : List.of("a", "b", "c")) {
            tone("lines/" + name + ".wav", 1, 0.1);
        }
        shortcut(KeyCode.E);
        chosenFiles.add(folder.resolve("lines"));
        click("Sounds to render");
        click("A folder…");
        fill("Takes", "2");
        awaitText("6 files: 3 sounds × 2 takes");
        click("Render");
        awaitText("Rendered 6");
        press(KeyCode.ESCAPE);
        shortcut(KeyCode.N);
        shortcut(KeyCode.E);
        assertThat(textOf("Takes")).isEqualTo("1");
        click("Cancel");
        shortcut(KeyCode.W);
        shortcut(KeyCode.E);
        assertThat(textOf("Takes")).isEqualTo("2");
    }
}
