package solder.editor;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import solder.format.LoadedPatch;

/** Opens the editor. This class uses no JavaFX itself, so naming it costs the other commands nothing. */
public final class Launcher {
    /** What to open; with no patch, the editor chooses. The file is null for a bundled patch. */
    public record Request(
            @Nullable LoadedPatch patch,
            @Nullable Path file,
            String oscAddress,
            @Nullable Integer oscPort) {}

    private Launcher() {}

    /** Returns when the window is closed: null, or why it could not open. */
    public static @Nullable String open(Request request) {
        return "todo";
    }
}
