package solder.editor.shell;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import javafx.stage.FileChooser;
import javafx.stage.Stage;
import solder.format.PatchFiles;

/** The system's dialogs for picking a file. Each gives nothing if it is cancelled. */
public interface Choosers {
    Optional<Path> open(String title, Path folder);

    /** The first extension is added to a name that has none of them. */
    Optional<Path> save(String title, Path suggestion, String... extensions);

    static Choosers of(Stage owner) {
        return new Choosers() {
            @Override
            public Optional<Path> open(String title, Path folder) {
                return Optional.ofNullable(chooser(title, folder).showOpenDialog(owner))
                        .map(File::toPath);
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

            private FileChooser chooser(String title, Path folder) {
                FileChooser chooser = new FileChooser();
                chooser.setTitle(title);
                chooser.setInitialDirectory(Files.isDirectory(folder) ? folder.toFile() : null);
                return chooser;
            }
        };
    }
}
