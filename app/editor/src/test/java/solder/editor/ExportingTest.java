package solder.editor;

import static javafx.scene.input.KeyCode.A;
import static javafx.scene.input.KeyCode.E;
import static javafx.scene.input.KeyCode.ESCAPE;
import static javafx.scene.input.KeyCode.O;
import static javafx.scene.input.KeyCode.S;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import solder.format.PatchFiles;
import solder.patch.Patch;

/** File ▸ Export, and opening what it wrote. */
class ExportingTest extends WindowRig {
    @BeforeEach
    void installIntoOwnFolder() {
        System.setProperty("solder.plugins", folder.resolve("plug-ins").toString());
    }

    @Test
    void aPageIsExportedAndOpensAsACopyThatSaveLeavesAlone() throws IOException {
        open("tremolo");
        Patch exported = patch();
        click("File");
        click("Export…");
        chosenFiles.add(folder);
        click("Export folder");
        picture("export");
        click("Export");
        awaitText("Exported");
        Path page = folder.resolve("tremolo.html");
        String written = Files.readString(page);
        assertThat(written).contains("<svg");

        openChain();
        chosenFiles.add(page);
        shortcut(O);
        await(() -> window.document.root().equals(exported));
        chosenFiles.add(folder.resolve("copy.solder"));
        shortcut(S);
        awaitText("Saved");
        assertThat(PatchFiles.open(folder.resolve("copy.solder")).patch()).isEqualTo(exported);
        assertThat(page).hasContent(written);
    }

    @Test
    void aPluginIsInstalledAndReplacedOnlyWhenAsked() throws IOException {
        openChain();
        shiftShortcut(E);
        click("LV2 plug-in");
        click("Install it for my plug-in hosts");
        click("Export");
        awaitText("Installed");
        assertThat(folder.resolve("plug-ins/test.lv2/plugin.so"))
                .hasSameBinaryContentAs(folder.resolve("test.lv2/plugin.so"));

        await(() -> nodes().noneMatch(node -> "Export progress".equals(node.getAccessibleText())));
        Path library = Files.writeString(folder.resolve("test.lv2/plugin.so"), "older");
        Path own = Files.createFile(folder.resolve("test.lv2/notes.txt"));
        shiftShortcut(E);
        click("Export");
        click("Back");
        assertThat(library).hasContent("older");
        click("Export");
        click("Replace");
        awaitText("Installed");
        eventually(() -> assertThat(library).hasSameBinaryContentAs(folder.resolve("plug-ins/test.lv2/plugin.so")));
        assertThat(own).exists();
    }

    @Test
    void aBadNameIsRefusedInTheForm() {
        openChain();
        shiftShortcut(E);
        click("C source");
        click("Export name");
        shortcut(A);
        enter("up/down");
        awaitText("cannot be a file's name");
        click("Export name");
        shortcut(A);
        enter("filter");
        awaitText("Exported");
        assertThat(folder.resolve("filter.c")).content().contains("filter_process");
    }

    @Test
    void aCancelledExportWritesNothing() throws IOException {
        open("pedalboard");
        Path outputs = Files.createDirectory(folder.resolve("exports"));
        shiftShortcut(E);
        click("VST 3 plug-in");
        chosenFiles.add(outputs);
        click("Export folder");
        click("Export");
        awaitText("Exporting pedalboard.vst3");
        press(ESCAPE);
        awaitText("cancelled");
        assertThat(outputs).isEmptyDirectory();
    }
}
