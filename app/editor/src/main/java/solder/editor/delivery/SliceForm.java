package solder.editor.delivery;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.function.Supplier;
import javafx.application.Platform;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import solder.editor.look.Theme;
import solder.editor.look.Widgets;
import solder.editor.shell.FileChoosers;
import solder.format.PatchFiles;
import solder.io.file.pcm.Depth;
import solder.io.render.SliceFiles;
import solder.io.slice.Slice;
import solder.io.slice.Slicer;
import solder.node.SettingException;
import solder.patch.PatchException;
import solder.text.Quantities;
import solder.thread.DaemonThreads;

/** One recording's waveform, how it is cut, and how the slices are written. */
final class SliceForm {
    private static final String HELP =
            "Click a slice to hear it. Drag a marker to move it, and double-click to add or remove one. Delete leaves a slice out. The wheel zooms.";
    private static final ExecutorService FINDER = DaemonThreads.latestOnly("solder-slice");

    final VBox view = Widgets.styled(new VBox(), "render-form");
    final Recording recording;
    final SliceView waveform;
    private final FormFields fields;
    private final SlicerRows detection;
    private final FileRows files;
    private final TextField destination;
    private final NamePreview preview = new NamePreview();
    private final Label summary = Widgets.named(Widgets.styled(new Label(), "total"), "Selected slice");
    private final Button undo;
    /** What the slices were last looked for with. */
    private @Nullable Slicer asked;

    private boolean isFinding;

    SliceForm(
            Recording recording,
            Previewer previewer,
            FileChoosers choosers,
            Supplier<Theme> currentTheme,
            Runnable openAnother) {
        this.recording = recording;
        fields = new FormFields("slice", recording.name(), this::refresh);
        waveform = new SliceView(recording, previewer, currentTheme, fields::changed);
        detection = new SlicerRows(fields);
        files = new FileRows(
                fields,
                fields.choice(
                        "Depth",
                        options -> options.add("Source's depth", null)
                                .add("16 bits", Depth.INT16)
                                .add("24 bits", Depth.INT24)
                                .add("32-bit float", Depth.FLOAT32)),
                SliceFiles.USUAL_TEMPLATE);
        destination = fields.wide(
                "Destination",
                recording
                        .file()
                        .toAbsolutePath()
                        .resolveSibling(recording.name() + "-slices")
                        .toString());
        destination.widthProperty().addListener((width, before, now) -> Platform.runLater(destination::end));
        undo = Widgets.iconButton(Feather.CORNER_UP_LEFT, "Undo the last change to the markers", waveform::undo);
        FormColumn left = new FormColumn();
        detection.addTo(left);
        left.add("Tags", files.tags.view).add("Name", files.nameRow(List.of("input", "take")));
        FormColumn right = new FormColumn();
        files.addEncodingTo(right);
        right.add("Write to", FormFields.row(destination, Widgets.button("Choose…", () -> choose(choosers))))
                .add("", preview.view);
        view.getChildren()
                .addAll(
                        FormFields.row(
                                summary,
                                Widgets.spacer(),
                                undo,
                                Widgets.iconButton(Feather.ZOOM_OUT, "Zoom out", () -> waveform.zoom(0.5)),
                                Widgets.iconButton(Feather.ZOOM_IN, "Zoom in", () -> waveform.zoom(2)),
                                Widgets.iconButton(Feather.MAXIMIZE, "Show the whole recording", waveform::showAll),
                                Widgets.button("Another recording…", openAnother)),
                        waveform,
                        Widgets.styled(Widgets.prose(HELP), "help"),
                        FormColumn.beside(left, right));
        // Enter, after typing a level, should show what that finds, and not write it.
        view.addEventFilter(KeyEvent.KEY_PRESSED, key -> {
            if (key.getCode() == KeyCode.ENTER && key.getTarget() instanceof TextField) {
                waveform.requestFocus();
                key.consume();
            }
        });
        fields.start();
    }

    private void choose(FileChoosers choosers) {
        Path now = FormFields.path(destination.getText()).orElse(recording.file());
        choosers.folder("Choose a folder to write into", Files.isDirectory(now) ? now : PatchFiles.folderOf(now))
                .ifPresent(chosen -> destination.setText(chosen.toString()));
    }

    private void refresh() {
        detection.arrange();
        files.arrange();
        undo.setDisable(!waveform.canUndo());
        summary.setText(describe());
        preview.total.setText(FileCount.describe(
                waveform.slices().size(), 1, 1, 0, files.formats().size()));
        try {
            find(detection.slicer());
            if (!isFinding) {
                SliceRequest request = request();
                preview.show(request.folder(), () -> request.outputsOf(request.plan()));
            }
        } catch (PatchException | SettingException mistake) {
            preview.refuse(mistake);
        }
    }

    private String describe() {
        int index = waveform.selected();
        if (index < 0) {
            return Quantities.counted(waveform.slices().size(), "slice") + " in "
                    + recording.timeOf((double) recording.peaks().frames(), 1);
        }
        Slice slice = waveform.slices().get(index);
        return "Slice " + (index + 1) + " of " + waveform.slices().size() + ": "
                + recording.timeOf((double) slice.start(), 3) + " to " + recording.timeOf((double) slice.end(), 3);
    }

    private void find(Slicer slicer) {
        if (slicer.equals(asked)) {
            return;
        }
        asked = slicer;
        isFinding = true;
        FINDER.execute(() -> {
            List<Slice> found = slicer.slices(recording.levels());
            Platform.runLater(() -> {
                if (slicer == asked) {
                    isFinding = false;
                    waveform.setSlices(found);
                    refresh();
                }
            });
        });
    }

    /** Throws a {@link PatchException} or a {@link SettingException} that says what is wrong. */
    SliceRequest request() {
        if (!detection.slicer().equals(asked) || isFinding) {
            throw new PatchException("The slices are still being found. Try again in a moment.");
        }
        if (waveform.slices().isEmpty()) {
            throw new PatchException(
                    "There are no slices. Type a lower level for silence, or double-click the waveform to add a marker.");
        }
        return new SliceRequest(
                recording,
                waveform.slices(),
                FormFields.path(destination.getText())
                        .orElseThrow(() -> new PatchException("Say where to write them.")),
                Objects.requireNonNullElse(files.template(), SliceFiles.USUAL_TEMPLATE),
                files.extension(),
                files.depth(),
                files.asset(false, null));
    }

    /** Shows why the slices were not written, until the next change. */
    void refuse(String reason) {
        preview.refuse(new PatchException(reason));
    }

    void remember() {
        fields.remember();
    }
}
