package solder.editor.match;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import solder.editor.document.SuggestedPaths;
import solder.editor.edit.NodeEdits;
import solder.editor.look.Widgets;
import solder.editor.shell.FileChoosers;
import solder.format.PatchFiles;
import solder.io.file.error.AudioFileException;
import solder.io.match.StruckModel;
import solder.io.render.BatchPlan;
import solder.text.Quantities;
import solder.thread.DaemonThreads;

/** Makes a playable modal patch from the reference, saves it and opens it. */
final class InstrumentForm extends VBox {
    private final Comparing comparing;
    private final SuggestedPaths paths;
    private final FileChoosers choosers;
    private final Consumer<String> trouble;
    private final Consumer<Path> open;
    private final Button make = Widgets.button("Make an instrument…", this::make);
    private final Label note = Widgets.prose("");

    InstrumentForm(
            Comparing comparing,
            SuggestedPaths paths,
            FileChoosers choosers,
            Consumer<String> trouble,
            Consumer<Path> open) {
        this.comparing = comparing;
        this.paths = paths;
        this.choosers = choosers;
        this.trouble = trouble;
        this.open = open;
        make.setMaxWidth(Double.MAX_VALUE);
        getStyleClass().addAll("part", "ruled");
        getChildren().addAll(make, note);
        forget();
    }

    void forget() {
        note.setText("If the reference is one hit on something that rings, this makes a new patch that plays it.");
    }

    private void make() {
        Path recording = comparing.file();
        if (recording != null) {
            choosers.save(
                            "Save the instrument",
                            paths.workFolder().resolve(stemOf(recording) + PatchFiles.EXTENSION),
                            PatchFiles.EXTENSION)
                    .ifPresent(file -> make(recording, file));
        }
    }

    private void make(Path recording, Path file) {
        trouble.accept("");
        make.setDisable(true);
        note.setText("Finding the modes…");
        DaemonThreads.start(
                "solder-modes",
                Background.job(
                        () -> save(StruckModel.of(recording), file),
                        model -> {
                            make.setDisable(false);
                            note.setText(describe(model));
                            open.accept(file);
                        },
                        why -> {
                            make.setDisable(false);
                            forget();
                            trouble.accept(why);
                        }));
    }

    /** The file dialog asked only about the patch, so the strike takes a name that is free. */
    private static StruckModel save(StruckModel model, Path file) throws AudioFileException {
        String strike =
                NodeEdits.unusedName(stemOf(file) + "-strike", name -> Files.exists(file.resolveSibling(name + ".wav")))
                        + ".wav";
        model.writeStrike(file.resolveSibling(strike));
        PatchFiles.save(model.patch(stemOf(file), strike), file);
        return model;
    }

    private static String stemOf(Path file) {
        return BatchPlan.stemOf(String.valueOf(file.getFileName()));
    }

    private static String describe(StruckModel model) {
        return String.format(
                        Locale.ROOT,
                        "%s, %.2f dB from the reference.",
                        Quantities.counted(model.modes().size(), "mode"),
                        model.distanceDb())
                + (model.distanceDb() > StruckModel.NEAR_DB
                        ? " That is not near. The recording may be noisy, change its pitch, or hold more than one hit."
                        : "");
    }
}
