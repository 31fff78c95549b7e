package solder.editor.match;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.css.PseudoClass;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.input.TransferMode;
import javafx.scene.layout.VBox;
import solder.editor.document.Document;
import solder.editor.document.SuggestedPaths;
import solder.editor.look.Theme;
import solder.editor.look.Widgets;
import solder.editor.shell.DocumentPlayback;
import solder.editor.shell.FileChoosers;
import solder.editor.shell.FrameClock;
import solder.editor.shell.Messages;
import solder.format.PatchFiles;

/** The column beside the canvas for the reference, and for all that is done with it. None of it is in the document. */
public final class MatchPanel extends ScrollPane implements AutoCloseable {
    /** What the panel asks of the window round it. */
    public record Host(Runnable showPanel, Consumer<Path> openPatch, Runnable showWholePatch) {}

    private static final PseudoClass AIMED = PseudoClass.getPseudoClass("aimed");

    private final SuggestedPaths paths;
    private final FileChoosers choosers;
    private final FrameClock frames;
    private final Host host;
    private final Comparing comparing;
    private final ReferenceSlot slot;
    private final SearchForm search;
    private final InstrumentForm instrument;
    private final Label trouble = Widgets.styled(Widgets.prose(""), "problem");

    public MatchPanel(
            Document document,
            DocumentPlayback playback,
            SuggestedPaths paths,
            FileChoosers choosers,
            Messages messages,
            FrameClock frames,
            Supplier<Theme> currentTheme,
            Host host) {
        this.paths = paths;
        this.choosers = choosers;
        this.frames = frames;
        this.host = host;
        comparing = new Comparing(document, playback, frames::requestFrame, this::showTrouble);
        slot = new ReferenceSlot(comparing, currentTheme, this::chooseReference, () -> {
            comparing.clear();
            startAfresh();
        });
        search = new SearchForm(document, playback, comparing, messages, this::showTrouble, host.showWholePatch);
        instrument = new InstrumentForm(comparing, paths, choosers, this::showTrouble, host.openPatch);
        trouble.setMaxWidth(Double.MAX_VALUE);
        setContent(Widgets.styled(new VBox(slot, trouble, search, instrument), "parts"));
        setFitToWidth(true);
        setHbarPolicy(ScrollBarPolicy.NEVER);
        getStyleClass().add("match");
        getStylesheets()
                .add(requireNonNull(MatchPanel.class.getResource("match.css")).toExternalForm());
        acceptDrops();
        showTrouble("");
        frames.onFrame(this::refresh);
    }

    /** The whole panel takes a sound, so that one which misses the slot does not replace the source. */
    private void acceptDrops() {
        setOnDragOver(drag -> {
            if (drag.getDragboard().hasFiles()) {
                drag.acceptTransferModes(TransferMode.COPY);
                pseudoClassStateChanged(AIMED, true);
                drag.consume();
            }
        });
        setOnDragExited(drag -> pseudoClassStateChanged(AIMED, false));
        setOnDragDropped(drop -> {
            if (drop.getDragboard().hasFiles()) {
                List<File> files = drop.getDragboard().getFiles();
                if (files.size() == 1 && !files.get(0).isDirectory()) {
                    load(files.get(0).toPath());
                } else {
                    showTrouble("The reference is one sound. Drop one file.");
                }
                drop.setDropCompleted(true);
                drop.consume();
            }
        });
    }

    public void chooseReference() {
        host.showPanel.run();
        Path last = comparing.file();
        choosers.open("Choose the reference", last == null ? paths.workFolder() : PatchFiles.folderOf(last))
                .ifPresent(this::load);
    }

    /** The panel comes on show, so that it is never a riddle what is being heard. */
    public void compare() {
        host.showPanel.run();
        if (comparing.file() == null) {
            showTrouble("There is no reference to compare with. Drop a sound here.");
        } else {
            comparing.toggle();
        }
    }

    private void load(Path file) {
        comparing.load(file, this::startAfresh);
    }

    private void startAfresh() {
        search.forget();
        instrument.forget();
        showTrouble("");
    }

    private void showTrouble(String text) {
        trouble.setText(text);
        Widgets.reveal(trouble, !text.isEmpty());
        if (!text.isEmpty()) {
            setVvalue(0);
        }
        frames.requestFrame();
    }

    private void refresh() {
        if (getScene() == null) {
            comparing.hearPatch();
            return;
        }
        comparing.follow();
        Widgets.reveal(search, comparing.file() != null);
        Widgets.reveal(instrument, comparing.file() != null);
        slot.refresh();
        search.refresh();
    }

    @Override
    public void close() {
        search.forget();
        comparing.close();
    }
}
