package solder.editor.shell;

import java.nio.file.Path;
import java.util.List;
import javafx.application.Platform;
import solder.editor.audio.Transport;
import solder.io.render.BatchPlan;
import solder.thread.DaemonThreads;

/** Takes folders and files to step through while the patch plays. */
public final class Audition {
    private Audition() {}

    /** Folders are searched in the background. */
    public static void start(List<Path> filesAndFolders, Transport transport, Messages messages) {
        DaemonThreads.start("solder-audition", () -> {
            List<Path> found = BatchPlan.audioFilesIn(filesAndFolders);
            Platform.runLater(() -> {
                if (found.isEmpty()) {
                    messages.showError(
                            "There are no audio files in " + filesAndFolders.get(0) + ". Choose another folder.");
                    return;
                }
                transport.playlist().replace(filesAndFolders, found);
                if (found.size() > 1) {
                    messages.status().set(found.size() + " sounds. Page Down and Page Up step through them.");
                }
            });
        });
    }
}
