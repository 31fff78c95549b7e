package solder.editor.shell;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.stage.DirectoryChooser;
import javafx.stage.FileChooser;
import javafx.stage.Stage;
import solder.format.PatchFiles;
import solder.io.render.BatchPlan;

/** The system's dialogs for picking a file. Each gives nothing if it is cancelled. */
public interface FileChoosers {
    /** Files with these extensions are shown first; with none, audio files are. */
    Optional<Path> open(String title, Path folder, String... extensions);

    /** The first extension is added to a name that has none of them. */
    Optional<Path> save(String title, Path suggestion, String... extensions);

    Optional<Path> folder(String title, Path start);

    static FileChoosers of(Stage owner) {
        return new FileChoosers() {
            @Override
            public Optional<Path> open(String title, Path folder, String... extensions) {
                List<String> patterns = (extensions.length > 0
                                ? Stream.of(extensions)
                                : BatchPlan.audioExtensions().stream().map(extension -> "." + extension))
                        .flatMap(extension -> Stream.of("*" + extension, "*" + extension.toUpperCase(Locale.ROOT)))
                        .toList();
                FileChooser chooser = chooser(title, folder);
                chooser.getExtensionFilters()
                        .addAll(List.of(
                                new FileChooser.ExtensionFilter(
                                        extensions.length > 0 ? "Patches" : "Audio files", patterns),
                                new FileChooser.ExtensionFilter("All files", "*")));
                return Optional.ofNullable(chooser.showOpenDialog(owner)).map(File::toPath);
            }

            @Override
            public Optional<Path> save(String title, Path suggestion, String... extensions) {
                FileChooser chooser = chooser(title, PatchFiles.folderOf(suggestion));
                chooser.setInitialFileName(String.valueOf(suggestion.getFileName()));
                File file = chooser.showSaveDialog(owner);
                if (file == null
                        || Arrays.stream(extensions).anyMatch(file.getName().toLowerCase(Locale.ROOT)::endsWith)) {
                    return Optional.ofNullable(file).map(File::toPath);
                }
                // The dialog has not asked about replacing a file of the longer name, so it is shown again.
                Path completed = Path.of(file + extensions[0]);
                return Files.exists(completed) ? save(title, completed, extensions) : Optional.of(completed);
            }

            @Override
            public Optional<Path> folder(String title, Path start) {
                DirectoryChooser chooser = new DirectoryChooser();
                chooser.setTitle(title);
                chooser.setInitialDirectory(Files.isDirectory(start) ? start.toFile() : null);
                return Optional.ofNullable(chooser.showDialog(owner)).map(File::toPath);
            }

            private FileChooser chooser(String title, Path folder) {
                FileChooser chooser = new FileChooser();
                chooser.setTitle(title);
                chooser.setInitialDirectory(Files.isDirectory(folder) ? folder.toFile() : null);
                return chooser;
            }
        };
    }
}
