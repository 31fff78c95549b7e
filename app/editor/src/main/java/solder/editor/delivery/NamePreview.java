package solder.editor.delivery;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.application.Platform;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import solder.editor.look.Widgets;
import solder.node.SettingException;
import solder.patch.PatchException;
import solder.thread.DaemonThreads;

/** The names that a form would write, or why it could not. They are worked out in the background, as that asks the disk. */
final class NamePreview {
    private static final int LINES = 4;
    private static final ExecutorService PLANNER = DaemonThreads.latestOnly("solder-names");

    final Label total = Widgets.styled(new Label(), "total");
    private final Label names = Widgets.styled(Widgets.named(new Label(), "Names"), "names");
    private final Label trouble = Widgets.styled(Widgets.prose(""), "trouble");
    final VBox view = Widgets.styled(new VBox(total, names, trouble), "preview");
    private int requests;

    /** {@code files} may throw a {@link PatchException} or a {@link SettingException}. */
    void show(Path folder, Supplier<List<Path>> files) {
        int request = ++requests;
        PLANNER.execute(() -> {
            Runnable outcome = outcome(folder, files);
            Platform.runLater(() -> {
                if (request == requests) {
                    outcome.run();
                }
            });
        });
    }

    private Runnable outcome(Path folder, Supplier<List<Path>> files) {
        try {
            String listed = abridged(folder, files.get());
            return () -> set(listed, "");
        } catch (PatchException | SettingException mistake) {
            return () -> refuse(mistake);
        }
    }

    private static String abridged(Path folder, List<Path> files) {
        IntFunction<String> name = index -> folder.relativize(files.get(index)).toString();
        return files.size() <= LINES
                ? IntStream.range(0, files.size()).mapToObj(name).collect(Collectors.joining("\n"))
                : String.join("\n", name.apply(0), name.apply(1), "…", name.apply(files.size() - 1));
    }

    void refuse(RuntimeException mistake) {
        requests++;
        set("", String.valueOf(mistake.getMessage()));
    }

    private void set(String listed, String problem) {
        names.setText(listed);
        trouble.setText(problem);
        Widgets.reveal(total, problem.isEmpty());
        Widgets.reveal(names, problem.isEmpty());
        Widgets.reveal(trouble, !problem.isEmpty());
    }
}
