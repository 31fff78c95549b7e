package solder.editor.document;

import java.nio.file.Path;
import java.util.Optional;
import solder.format.PatchFiles;
import solder.io.render.BatchPlan;

/** What file dialogs propose. */
public final class SuggestedPaths {
    private final Document document;
    private final Preferences preferences;

    public SuggestedPaths(Document document, Preferences preferences) {
        this.document = document;
        this.preferences = preferences;
    }

    /** Where file dialogs start: the patch's folder, or else that of the latest file, or the working folder. */
    public Path workFolder() {
        return Optional.ofNullable(document.origin().file())
                .or(() -> preferences.recentFiles().stream().findFirst())
                .map(PatchFiles::folderOf)
                .orElse(Path.of("").toAbsolutePath());
    }

    /** A file named after the patch. */
    public Path namedAfterPatch(String extension) {
        return workFolder()
                .resolve(BatchPlan.stemOf(document.origin().name().replaceFirst("(?i)\\.html?$", "")) + extension);
    }
}
