package solder.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static solder.export.ExportFormat.VST3;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import solder.export.c.CNames;
import solder.export.c.CSource;
import solder.export.model.ExportablePatch;
import solder.format.AtomicFiles;
import solder.patch.PatchException;
import solder.testing.Sketch;

/** An export replaces its target only when it is complete, and only if the target is an export's to replace. */
class ExportTargetTest extends ExportRig {
    private static final Export.Options OPTIONS = Export.Options.usual(false, scope -> "");

    private Path oldTarget(ExportFormat format) throws IOException {
        Path target = Files.createDirectory(folder.resolve("out")).resolve("old" + format.extension);
        Path file = !format.isPlugin()
                ? target
                : Files.createDirectories(target.resolve(format == VST3 ? "Contents/Resources" : ""))
                        .resolve("solder-licence.txt");
        return Files.writeString(file, "old");
    }

    @ParameterizedTest
    @EnumSource
    void aFailedOrCancelledExportLeavesTheTargetAsItWas(ExportFormat format) throws IOException {
        Path old = oldTarget(format);
        Path target = folder.resolve("out/old" + format.extension);

        assertThatThrownBy(() -> Export.run(
                        load(Sketch.of("outsider", "does", "allocate").patch()), target, OPTIONS, share -> true))
                .isInstanceOf(PatchException.class);
        // For a plug-in, this is while the compiler runs.
        assertThatThrownBy(() -> Export.run(load(Sketch.of("gain").patch()), target, OPTIONS, share -> share <= 0.5))
                .isInstanceOf(CancellationException.class);

        assertThat(old).hasContent("old");
        assertThat(folder.resolve("out").toFile().list()).containsExactly("old" + format.extension);
    }

    @ParameterizedTest
    @CsvSource({
        "work.lv2,work.lv2/diary.txt",
        "a.lv2,a.lv2/manifest.ttl",
        "a.vst3,a.vst3/Contents/a.so",
        "a.vst3,a.vst3"
    })
    void whatSolderDidNotExportIsNotReplaced(String target, String file) throws IOException {
        Path theirs = Files.writeString(AtomicFiles.withFolder(folder.resolve(file)), "theirs");
        assertThatThrownBy(() ->
                        Export.run(load(Sketch.of("gain").patch()), folder.resolve(target), OPTIONS, share -> true))
                .hasMessageContainingAll(target, "is not replaced");
        assertThat(theirs).hasContent("theirs");
    }

    @Test
    void exportsWhoseNamesLookAlikeToCLinkTogether() throws IOException {
        List<String> files = List.of("эхо.c", "хор.c", "my-echo.c", "my echo.c");
        assumeTrue(System.getProperty("sun.jnu.encoding").equals("UTF-8"));
        for (String file : List.of("эхо.c", "хор.c", "my-echo.c", "my echo.c", "my-echo.c")) {
            ExportablePatch patch = Export.translate(load(Sketch.of("gain").patch()), List.of(48_000), List.of(1));
            CNames names = CNames.of(folder.resolve(file));
            AtomicFiles.write(folder.resolve(file), out -> CSource.write(out, patch, names, null));
        }
        Files.writeString(folder.resolve("main.c"), """
        #define X____DECLARATIONS_ONLY
        #include "эхо.c"
        #define MY_ECHO_DECLARATIONS_ONLY
        #include "my-echo.c"
        int main(void) { return !x____memory_bytes(48000, 1) || !my_echo_memory_bytes(48000, 1); }
        """);

        run("gcc", WARNINGS, "main.c", files, "-o", "main", "-lm");

        assertThat(run("./main")).isEmpty();
    }
}
