package solder.editor.document;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import solder.format.LoadedPatch;
import solder.format.PatchFiles;

class PatchTabsTest {
    @TempDir
    Path folder;

    private final List<Path> liveCopies = new ArrayList<>();
    private int copies;
    private ScriptedWindow window;
    private PatchTabs tabs;

    /** Launching again is a crash, since it abandons the copies of the launch before. */
    @BeforeEach
    void launch() {
        liveCopies.clear();
        window = new ScriptedWindow(folder.resolve("unused/0.solder"), file -> false);

        tabs = new PatchTabs(
                window.document,
                () -> {
                    Path copy = folder.resolve("autosave/" + copies++ + ".solder");
                    liveCopies.add(copy);
                    return new Autosave(
                            copy, file -> !liveCopies.contains(file.toPath()), job -> {}, window.errors::add);
                },
                window);
        tabs.files().start(blank(), null);
    }

    private LoadedPatch blank() {
        return new LoadedPatch(ScriptedWindow.version("blank"), "Untitled", folder, Map.of(), false, List.of());
    }

    private Path file(String name) {
        Path file = folder.resolve(name + ".solder");
        PatchFiles.save(ScriptedWindow.version(name), file);
        return file;
    }

    private List<String> versions() {
        return tabs.all().stream()
                .map(tab -> {
                    tabs.show(tab);
                    return window.version();
                })
                .toList();
    }

    @Test
    void everyUnsavedTabIsRecoveredAndSavesToItsOwnFile() {
        Path file = file("a");
        window.edit("first");
        tabs.open(file);
        window.edit("second");
        tabs.open(file("clean"));
        tabs.flush();
        launch();
        tabs.open(file);
        tabs.offerRecovery();
        window.answer("Recover");
        window.answer("Recover");
        assertThat(window.question).isNull();
        assertThat(versions()).containsExactly("blank", "second", "first");
        tabs.open(file);
        tabs.files().save(() -> {});
        assertThat(ScriptedWindow.versionIn(file)).isEqualTo("second");
        tabs.flush();
        assertThat(folder.resolve("autosave").toFile().list()).hasSize(1);
    }

    @Test
    void quittingAsksAboutEachTabThatWouldBeLostAndCancellingKeepsThemAll() throws IOException {
        window.edit("first");
        Path gone = file("gone");
        tabs.open(gone);
        tabs.create(blank());
        Files.delete(gone);
        List<String> ended = new ArrayList<>();
        tabs.unlessAnyUnsaved(() -> ended.add("quit"));
        assertThat(window.version()).isEqualTo("first");
        window.answer("Discard");
        assertThat(window.version()).isEqualTo("gone");
        window.answer("Cancel");
        assertThat(ended).isEmpty();
        tabs.closeSaved();
        assertThat(versions()).containsExactly("first", "gone");
    }

    @Test
    void aDamagedFileOpensNoTabAndTheLastTabGivesWayToABlankOne() throws IOException {
        window.edit("mine");
        tabs.open(Files.writeString(folder.resolve("bad.solder"), "{"));
        assertThat(window.errors).hasSize(1);
        window.document.undo();
        window.document.redo();
        assertThat(versions()).containsExactly("mine");
        tabs.flush();
        tabs.close(tabs.front(), blank());
        window.answer("Discard");
        assertThat(versions()).containsExactly("blank");
        assertThat(folder.resolve("autosave")).isEmptyDirectory();
    }
}
