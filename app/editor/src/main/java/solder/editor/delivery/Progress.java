package solder.editor.delivery;

import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import javafx.application.Platform;
import javafx.scene.control.ProgressBar;
import solder.editor.look.Widgets;
import solder.editor.shell.Dialogs;
import solder.io.file.error.AudioFileException;
import solder.node.SettingException;
import solder.patch.PatchException;
import solder.thread.DaemonThreads;

/** Work on files in the background, under a dialog that shows how far it is and can cancel it. */
final class Progress {
    private static final double WIDTH = 520;
    private static final int STEPS = 200;

    interface Work<T> {
        /** Telling {@code progress} the share done throws if the user has cancelled. */
        T run(DoubleConsumer progress) throws AudioFileException;
    }

    private final ProgressBar bar = Widgets.named(new ProgressBar(), "Progress");
    private volatile boolean cancelled;
    private int shownStep;

    private Progress() {}

    /** Exactly one of the three outcomes follows, on the window's thread. */
    static <T> void of(
            Dialogs dialogs, String title, Work<T> work, Consumer<T> done, Consumer<String> failed, Runnable onCancel) {
        Progress progress = new Progress();
        progress.bar.setPrefWidth(WIDTH);
        dialogs.ask(title, progress.bar, new Dialogs.Answer("Cancel", () -> {
            progress.cancelled = true;
            onCancel.run();
        }));
        DaemonThreads.start("solder-files", () -> {
            Runnable outcome = progress.outcome(work, done, failed);
            Platform.runLater(() -> {
                if (!progress.cancelled) {
                    dialogs.close();
                    outcome.run();
                }
            });
        });
    }

    private <T> Runnable outcome(Work<T> work, Consumer<T> done, Consumer<String> failed) {
        try {
            T result = work.run(this::tell);
            return () -> done.accept(result);
        } catch (AudioFileException | PatchException | SettingException failure) {
            return () -> failed.accept(String.valueOf(failure.getMessage()));
        } catch (RuntimeException | OutOfMemoryError failure) {
            return () -> failed.accept("It could not be finished: " + failure);
        }
    }

    private void tell(double share) {
        if (cancelled) {
            throw new CancellationException();
        }
        int step = (int) (share * STEPS);
        if (step != shownStep) {
            shownStep = step;
            Platform.runLater(() -> bar.setProgress(share));
        }
    }
}
