package solder.editor;

import java.lang.reflect.Field;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.logging.Level;
import java.util.logging.Logger;
import javafx.application.Platform;
import javafx.stage.Stage;
import javafx.stage.WindowEvent;
import org.jspecify.annotations.Nullable;
import solder.editor.shell.FileChoosers;
import solder.format.Drafts;
import solder.format.LoadedPatch;

/** Opens the editor. This class uses no JavaFX until {@link #open}, so naming it costs the other commands nothing. */
public final class Launcher {
    /** Held, since a logger that nothing refers to forgets its level. */
    private static @Nullable Logger javaFxLogger;

    /** What to open; with no patch, the editor chooses. The file is null for a bundled patch. */
    public record Request(
            @Nullable LoadedPatch patch,
            @Nullable Path file,
            String oscAddress,
            @Nullable Integer oscPort,
            String device) {
        /** With the device that the settings name. */
        public Request(@Nullable LoadedPatch patch, @Nullable Path file, String oscAddress, @Nullable Integer oscPort) {
            this(patch, file, oscAddress, oscPort, "");
        }
    }

    private Launcher() {}

    /** Returns when the window is closed: null, or why it could not open. */
    public static @Nullable String open(Request request) {
        boolean needsX = !System.getProperty("os.name", "").matches("(Mac|Windows).*");
        if (needsX && System.getenv().getOrDefault("DISPLAY", "").isEmpty()) {
            return "There is no display to open the editor on.";
        }
        // JavaFX warns that it was loaded from the class path, as it must be for one jar to run alone.
        javaFxLogger = Logger.getLogger("javafx");
        javaFxLogger.setLevel(Level.SEVERE);
        muteUnsafeWarning();
        try {
            return Toolkit.run(request).join();
        } catch (UnsupportedOperationException noDisplay) {
            return "The editor cannot open a window on this display (" + noDisplay.getMessage() + ").";
        } catch (RuntimeException | LinkageError unloadable) {
            return "The editor cannot start (" + unloadable.getMessage()
                    + "). On Debian, run: sudo apt-get install libgtk-3-0 libxtst6 fonts-dejavu-core.";
        }
    }

    /**
     * JavaFX 21 draws with sun.misc.Unsafe, of which Java 24 and later warn once. The flag
     * that allows it cannot be given in a jar's manifest, so this marks the warning as already given.
     */
    private static void muteUnsafeWarning() {
        try {
            Field warned = Class.forName("sun.misc.Unsafe").getDeclaredField("memoryAccessWarned");
            warned.setAccessible(true);
            warned.setBoolean(null, true);
        } catch (ReflectiveOperationException | RuntimeException noSuchWarning) {
            // This Java does not warn, or warns in another way; the editor runs either way.
        }
    }

    private static final class Toolkit {
        static CompletableFuture<@Nullable String> run(Request request) {
            CompletableFuture<@Nullable String> ended = new CompletableFuture<>();
            Platform.startup(() -> {
                try {
                    Stage stage = new Stage();
                    stage.addEventHandler(
                            WindowEvent.WINDOW_HIDDEN, hidden -> Platform.runLater(() -> ended.complete(null)));
                    Platform.setImplicitExit(false);
                    MainWindow window = new MainWindow(stage, FileChoosers.of(stage));
                    Thread.setDefaultUncaughtExceptionHandler((thread, fault) -> window.messages.showError(
                            "That did not work, through a fault in Solder; your patch is safe. Please report this: "
                                    + fault));
                    Drafts.beforeStopping(window.files.tabs::flush);
                    window.start(request);
                } catch (RuntimeException | LinkageError failure) {
                    ended.completeExceptionally(failure);
                }
            });
            return ended;
        }
    }
}
