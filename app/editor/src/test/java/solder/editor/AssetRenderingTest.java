package solder.editor;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import solder.graph.Sound;
import solder.io.source.SoundFiles;
import solder.node.SampledSound;

/** Loops, lists, names, tags and formats in the Render dialog. */
class AssetRenderingTest extends WindowRig {
    private void openHum() {
        open("hum: {type: 'oscillator'}, out: {type: 'output'}", "", "hum.out>out.in");
        shortcut(KeyCode.E);
        fill("Length", "0.5");
        fill("Destination", folder.resolve("out").toString());
    }

    @Test
    void aListGivesNamedLoopsInTwoFormatsAndBadNamesWriteNothing() throws IOException {
        openHum();
        click("Seamless loop");
        click("Add a list");
        click("hum");
        click("frequency");
        fill("Each hum.frequency", "110, 220 Hz, 330");
        click("Also as FLAC");
        fill("Name", "hum");
        awaitText("Two files would both be");
        click("Render");
        awaitText("Two files would both be");
        fill("Name", "../{hum.frequency}");
        awaitText("leads out of the folder");
        assertThat(folder.resolve("out")).doesNotExist();
        fill("Name", "hum_{hum.frequency}");
        awaitText("6 files: 3 values × 2 formats");
        awaitText("hum_110.wav\nhum_110.flac\n…\nhum_330.flac");
        assertThat(textOf("Command")).contains("--loop", "--format=wav,flac").doesNotContain("--tail");
        click("Render");
        awaitText("Rendered");
        assertThat(folder.resolve("out").toFile().list()).hasSize(6);
        assertThat(new SoundFiles()
                        .within(folder)
                        .open("out/hum_220.wav")
                        .at(Sound.OWN_RATE)
                        .loop())
                .isEqualTo(new SampledSound.Loop(0, 24_000));
    }

    @Test
    void settingsAreSavedByNameAndRecalledForAnotherPatch() throws IOException {
        openHum();
        click("Format");
        click("Ogg");
        fill("Quality", "11");
        awaitText("The quality must be a number from 0 to 10");
        fill("Quality", "3");
        click("Channels");
        click("Mono");
        click("Trim silence");
        fill("Trim below", "auto");
        fill("Takes", "4");
        fill("Name", "sfx_{take}");
        for (String key : List.of("artist", "title")) {
            click("Add a tag");
            click(key);
            fill("Tag " + key, "a=" + key);
        }
        click("Name of the settings");
        enter("game");
        awaitText("Update");
        click("Cancel");

        open("phaser");
        shortcut(KeyCode.E);
        assertThat(textOf("Command")).doesNotContain("--tag", "ogg");
        click("Recall settings");
        click("game");
        assertThat(textOf("Command"))
                .contains(
                        "--format=ogg",
                        "--quality=3",
                        "--channels=mono",
                        "--trim-below=auto",
                        "--variations=4",
                        "--name=sfx_{take}",
                        "--tag=artist=a=artist",
                        "--tag=title=a=title");
        click("Delete the saved settings");
        await(() -> nodes().anyMatch(node -> "Recall settings".equals(node.getAccessibleText()) && node.isDisabled()));
    }
}
