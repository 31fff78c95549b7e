package solder.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import solder.patch.PatchException;

class DraftsTest {
    @TempDir
    Path folder;

    private Path left(String name, Duration age) throws IOException {
        Path file = Files.writeString(folder.resolve(name), "half");
        return Files.setLastModifiedTime(file, FileTime.from(Instant.now().minus(age)));
    }

    @Test
    void theNextDraftSweepsOnlyWhatAKilledSolderLeft() throws IOException {
        Duration week = Duration.ofDays(7);
        left(".solder-999999999-1f.part", week);
        left(".solder-1f.tmp", week);
        Path bundle = Files.createDirectory(folder.resolve(".solder-999999999-2f.part"));
        Files.writeString(bundle.resolve("plugin.so"), "half");
        Files.setLastModifiedTime(bundle, FileTime.from(Instant.now().minus(week)));
        List<Path> kept = List.of(
                left(".solder-" + ProcessHandle.current().pid() + "-3f.part", week),
                left(".solder-999999999-4f.part", Duration.ofMinutes(1)),
                left(".solder-notes.part", week),
                folder.resolve("a.solder"));

        AtomicFiles.write(folder.resolve("a.solder"), out -> out.write(1));

        try (Stream<Path> files = Files.list(folder)) {
            assertThat(files).containsExactlyInAnyOrderElementsOf(kept);
        }
    }

    @Test
    void aFolderThatCannotBeWrittenWholeIsPutBack() throws IOException {
        Path target = Files.createDirectory(folder.resolve("target"));
        Files.writeString(target.resolve("a"), "old");
        Files.writeString(target.resolve("stale"), "old");
        Files.writeString(Files.createDirectory(target.resolve("b")).resolve("mine"), "mine");

        assertThatThrownBy(() -> AtomicFolders.write(target, List.of(Path.of("stale")), fresh -> {
                    Files.writeString(fresh.resolve("a"), "new");
                    Files.writeString(fresh.resolve("b"), "a file, where the user has a folder");
                }))
                .isInstanceOf(PatchException.class);

        assertThat(target.resolve("a")).hasContent("old");
        assertThat(target.resolve("stale")).hasContent("old");
        assertThat(target.resolve("b/mine")).hasContent("mine");
        assertThat(folder.toFile().list()).containsExactly("target");
    }
}
