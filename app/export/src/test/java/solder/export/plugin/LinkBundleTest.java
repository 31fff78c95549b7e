package solder.export.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import solder.format.AtomicFiles;

class LinkBundleTest {
    @Test
    void aReadyMadeLibraryIsTakenUnderAnyNameWithNoCompiler(@TempDir Path folder) throws IOException {
        Files.writeString(
                AtomicFiles.withFolder(folder.resolve("Solder Link.vst3/Contents/MacOS/Solder Link")), "built");

        new LinkBundle("mine", Platform.MACOS).write(folder.resolve("mine.vst3"), true, folder);

        assertThat(folder.resolve("mine.vst3/Contents/MacOS/mine")).hasContent("built");
        assertThat(folder.resolve("mine.vst3/Contents/Info.plist")).content().contains(">mine<");
    }
}
