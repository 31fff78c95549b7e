package solder.editor.match;

import java.io.IOException;
import java.util.function.Consumer;
import javafx.application.Platform;
import solder.io.file.error.AudioFileException;
import solder.node.SettingException;
import solder.patch.PatchException;

/** Runs slow work off the window's thread, and hands its outcome back to it. */
final class Background {
    interface Work<T> {
        T run() throws IOException;
    }

    private Background() {}

    /** One of {@code done} and {@code failed} follows. */
    static <T> Runnable job(Work<T> work, Consumer<T> done, Consumer<String> failed) {
        return () -> {
            try {
                T result = work.run();
                Platform.runLater(() -> done.accept(result));
            } catch (AudioFileException | PatchException | SettingException refused) {
                Platform.runLater(() -> failed.accept(String.valueOf(refused.getMessage())));
            } catch (IOException | RuntimeException | OutOfMemoryError failure) {
                Platform.runLater(() -> failed.accept("It could not be finished: " + failure));
            }
        };
    }
}
