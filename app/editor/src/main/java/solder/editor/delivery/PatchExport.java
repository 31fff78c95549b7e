package solder.editor.delivery;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import javafx.application.Platform;
import javafx.scene.control.ProgressBar;
import org.jspecify.annotations.Nullable;
import solder.editor.look.Widgets;
import solder.editor.shell.Dialogs;
import solder.editor.shell.FileChoosers;
import solder.editor.shell.Messages;
import solder.export.Export;
import solder.format.LoadedPatch;
import solder.patch.PatchException;
import solder.thread.DaemonThreads;

/** File ▸ Export: the questions, and then the work, in the background. */
final class PatchExport {
    private final Dialogs dialogs;
    private final FileChoosers choosers;
    private final Messages messages;

    /** Kept while the patch keeps its name, so that exporting again after an edit needs no choices. */
    private @Nullable ExportForm lastForm;

    private @Nullable Path lastSuggestion;

    PatchExport(Dialogs dialogs, FileChoosers choosers, Messages messages) {
        this.dialogs = dialogs;
        this.choosers = choosers;
        this.messages = messages;
    }

    /** {@code suggestion} has no extension. */
    void ask(LoadedPatch loaded, Path suggestion) {
        show(loaded, formFor(suggestion), "");
    }

    void askForPlugin(LoadedPatch loaded, Path suggestion, int inputChannels) {
        ExportForm form = formFor(suggestion);
        form.proposePlugin(inputChannels);
        show(loaded, form, "");
    }

    private ExportForm formFor(Path suggestion) {
        if (lastForm == null || !suggestion.equals(lastSuggestion)) {
            lastForm = new ExportForm(suggestion, choosers);
            lastSuggestion = suggestion;
        }
        return lastForm;
    }

    private void show(LoadedPatch loaded, ExportForm form, String trouble) {
        form.showTrouble(trouble);
        dialogs.ask(
                "Export the patch",
                form.view,
                new Dialogs.Answer("Export", () -> confirm(loaded, form)),
                Dialogs.Answer.CANCEL);
    }

    private void confirm(LoadedPatch loaded, ExportForm form) {
        Path output;
        try {
            output = form.output();
        } catch (PatchException refused) {
            show(loaded, form, String.valueOf(refused.getMessage()));
            return;
        }
        if (!Files.exists(output)) {
            start(loaded, output, form.options());
            return;
        }
        dialogs.ask(
                "Replace “" + output.getFileName() + "”?",
                output + " exists already. It is replaced only if the export succeeds.",
                new Dialogs.Answer("Replace", () -> start(loaded, output, form.options())),
                new Dialogs.Answer("Back", () -> show(loaded, form, "")));
    }

    private void start(LoadedPatch loaded, Path output, Export.Options options) {
        ProgressBar bar = Widgets.named(new ProgressBar(0), "Export progress");
        bar.setPrefWidth(420);
        AtomicBoolean wanted = new AtomicBoolean(true);
        messages.status().set("");
        dialogs.ask("Exporting " + output.getFileName(), bar, new Dialogs.Answer("Cancel", () -> wanted.set(false)));
        DaemonThreads.start("solder-export", () -> {
            try {
                List<String> notes = Export.run(loaded, output, options, share -> {
                    Platform.runLater(() -> bar.setProgress(share));
                    return wanted.get();
                });
                tell("Exported " + output + ".");
                if (options.installs()) {
                    tell("Installed " + Export.installedPlace(output) + ". Rescan the plug-ins in your host.");
                }
                Platform.runLater(() -> showNotes(bar, output, notes));
            } catch (CancellationException cancelled) {
                tell("The export was cancelled, and nothing was written.");
            } catch (PatchException failure) {
                messages.showError(String.valueOf(failure.getMessage()));
            } finally {
                Platform.runLater(() -> {
                    if (bar.getScene() != null) {
                        dialogs.close();
                    }
                });
            }
        });
    }

    /** They take the progress bar's place, but not that of a dialog opened since. */
    private void showNotes(ProgressBar bar, Path output, List<String> notes) {
        if (!notes.isEmpty() && bar.getScene() != null) {
            dialogs.ask(
                    "Exported " + output.getFileName(), String.join("\n", notes), new Dialogs.Answer("OK", () -> {}));
        }
    }

    private void tell(String status) {
        Platform.runLater(() -> messages.status().set(status));
    }
}
