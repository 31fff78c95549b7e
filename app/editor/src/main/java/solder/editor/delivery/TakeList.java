package solder.editor.delivery;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.function.Supplier;
import javafx.application.Platform;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import solder.editor.audio.PeakTrack;
import solder.editor.document.Document;
import solder.editor.look.Theme;
import solder.editor.look.Widgets;
import solder.format.LoadedPatch;
import solder.format.PatchFiles;
import solder.graph.CompileTarget;
import solder.io.file.AudioFiles;
import solder.io.file.error.AudioFileException;
import solder.io.file.pcm.AudioReader;
import solder.io.render.BatchPlan;
import solder.io.render.Render;
import solder.io.render.Variations;
import solder.patch.PatchException;
import solder.thread.DaemonThreads;

/** The files of a finished render, to hear, to draw again, and to take values from. */
final class TakeList {
    static final int COLUMNS = 260;
    private static final int MOST_ROWS_SHOWN = 9;
    private static final double WIDTH = 860;
    private static final ExecutorService READER = DaemonThreads.scheduler("solder-outlines");

    /** What the list works with, and outlasts it. */
    record Surroundings(Document document, Previewer previewer, Supplier<Theme> currentTheme) {}

    record Outline(float[][] columns, double peak, double seconds) {}

    static final class Entry {
        final String name;
        RenderedTake made;

        @Nullable
        Outline outline;

        boolean isBusy;
        private boolean isMeasured;

        private Entry(RenderedTake made) {
            this.made = made;
            Path file = made.job().output();
            name = (file.equals(made.request().output())
                            ? PatchFiles.folderOf(file)
                            : made.request().output())
                    .relativize(file)
                    .toString();
        }
    }

    final VBox view;
    private final Surroundings around;
    private final CompileTarget.SoundLoader sounds;
    private final String patchInCommand;
    private final Label note = Widgets.prose("");
    private final List<TakeRow> rows = new ArrayList<>();
    private @Nullable Entry heard;
    private long lastSeed;

    /** @param takes at least one */
    TakeList(List<RenderedTake> takes, CompileTarget.SoundLoader sounds, String patchInCommand, Surroundings around) {
        this.around = around;
        this.sounds = sounds;
        this.patchInCommand = patchInCommand;
        lastSeed = takes.get(0).request().variations().seed();
        ListView<Entry> list = Widgets.styled(Widgets.named(new ListView<>(), "Finished takes"), "takes");
        takes.forEach(take -> list.getItems().add(new Entry(take)));
        list.setCellFactory(owner -> {
            TakeRow row = new TakeRow(this, around.currentTheme);
            rows.add(row);
            return row;
        });
        list.setFixedCellSize(TakeRow.HEIGHT);
        list.setPrefSize(WIDTH, TakeRow.HEIGHT * Math.min(MOST_ROWS_SHOWN, takes.size()) + 4);
        list.setMinHeight(TakeRow.HEIGHT + 4);
        list.addEventHandler(KeyEvent.KEY_RELEASED, key -> {
            if (key.getCode() == KeyCode.UP || key.getCode() == KeyCode.DOWN || key.getCode() == KeyCode.SPACE) {
                Optional.ofNullable(list.getSelectionModel().getSelectedItem()).ifPresent(this::hear);
            }
        });
        note.setMaxWidth(WIDTH);
        say(
                "Click a file to hear it."
                        + (takes.get(0).take() == null ? "" : " Again replaces it with another draw.")
                        + (takes.get(0).hasValues() ? " Load puts its values into the patch." : ""),
                false);
        view = Widgets.styled(new VBox(list, note), "render-form");
    }

    void refresh() {
        rows.stream().filter(row -> row.getItem() != null).forEach(row -> row.show(row.getItem()));
    }

    private void say(String text, boolean isTrouble) {
        note.setText(text);
        note.getStyleClass().remove("trouble");
        if (isTrouble) {
            note.getStyleClass().add("trouble");
        }
    }

    /** Only the files that come into view are read. */
    void measure(Entry entry) {
        if (entry.isMeasured) {
            return;
        }
        entry.isMeasured = true;
        Path file = entry.made.job().output();
        READER.execute(() -> {
            try (AudioReader reader = AudioFiles.open(file)) {
                PeakTrack peaks = PeakTrack.of(reader, (block, frames) -> {});
                Outline outline = new Outline(
                        peaks.columns(0, (double) peaks.frames(), COLUMNS),
                        peaks.peak(),
                        (double) peaks.frames() / reader.sampleRateHz());
                Platform.runLater(() -> {
                    entry.outline = outline;
                    refresh();
                });
            } catch (AudioFileException unreadable) {
                Platform.runLater(() -> say(String.valueOf(unreadable.getMessage()), true));
            }
        });
    }

    /** 0 unless it is being played from its start. */
    double playedSeconds(Entry entry) {
        return entry == heard ? around.previewer.playedSeconds().orElse(0) : 0;
    }

    void hear(Entry entry) {
        heard = entry;
        around.previewer.play(entry.made.job().output(), 0, Long.MAX_VALUE);
    }

    void hearSeam(Entry entry) {
        heard = null;
        around.previewer.playSeam(entry.made.job().output());
        say("The end of " + entry.name + ", running into its start.", false);
    }

    void load(Entry entry) {
        Document document = around.document;
        try {
            document.editRoot(
                    null,
                    requireNonNull(entry.made.take())
                            .applyTo(entry.made.request().patch().with(document.root()))
                            .patch());
            say("The patch now has the values of " + entry.name + ". Undo takes them back.", false);
        } catch (PatchException unsuitable) {
            say(String.valueOf(unsuitable.getMessage()), true);
        }
    }

    void copyCommand(Entry entry) {
        Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.PLAIN_TEXT, entry.made.command(patchInCommand)));
        say("Copied the command that makes " + entry.name + " alone.", false);
    }

    /** The file keeps its name, and stays as it was if this fails. */
    void drawAgain(Entry entry) {
        RenderRequest request = entry.made.request().withSeed(++lastSeed);
        BatchPlan.Job job = entry.made.job();
        entry.isBusy = true;
        refresh();
        DaemonThreads.start("solder-render", () -> {
            try {
                Variations.Take take =
                        request.variations().takes(request.patch().scope()).get(job.take());
                LoadedPatch varied = take.applyTo(request.patch());
                List<String> warnings = Render.run(
                        varied,
                        sounds,
                        job.input(),
                        job.output(),
                        request.options().asTake(take, varied),
                        share -> true);
                Platform.runLater(() -> replace(entry, new RenderedTake(request, job, take), warnings));
            } catch (AudioFileException | RuntimeException failure) {
                Platform.runLater(() -> say(RenderRun.explain(job, failure), true));
            } finally {
                Platform.runLater(() -> {
                    entry.isBusy = false;
                    refresh();
                });
            }
        });
    }

    private void replace(Entry entry, RenderedTake made, List<String> warnings) {
        entry.made = made;
        entry.isMeasured = false;
        measure(entry);
        say(("Drew " + entry.name + " again. " + String.join(" ", warnings)).strip(), !warnings.isEmpty());
        if (view.getScene() != null) {
            hear(entry);
        }
    }
}
