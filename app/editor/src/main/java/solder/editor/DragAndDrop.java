package solder.editor;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javafx.application.Platform;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.input.Dragboard;
import javafx.scene.input.TransferMode;
import solder.editor.audio.Transport;
import solder.editor.canvas.CanvasView;
import solder.editor.document.Document;
import solder.editor.edit.NodeEdits;
import solder.editor.edit.Wiring;
import solder.editor.gesture.SoundActions;
import solder.editor.layout.Hit;
import solder.editor.layout.NodeBox;
import solder.editor.palette.PaletteEntry;
import solder.editor.panel.KeepButton;
import solder.editor.panel.Sidebar;
import solder.editor.shell.Audition;
import solder.editor.shell.Dialogs;
import solder.editor.shell.Messages;
import solder.io.file.AudioFiles;
import solder.patch.Position;
import solder.patch.Wire;

/** What is dropped on the window: sounds become a sampler or the source, a patch opens, and a palette entry becomes a node. */
final class DragAndDrop {
    private DragAndDrop() {}

    static void accept(
            Node window,
            Document document,
            Transport transport,
            Dialogs dialogs,
            Messages messages,
            CanvasView canvas,
            SoundActions soundActions,
            FileActions files) {
        window.setOnDragOver(drag -> {
            // A click on Keep that slips must not replace the source.
            boolean slipped = drag.getGestureSource() instanceof KeepButton
                    && !canvas.contains(canvas.sceneToLocal(drag.getSceneX(), drag.getSceneY()));
            if (!dialogs.isOpen()
                    && !slipped
                    && (drag.getDragboard().hasFiles() || drag.getDragboard().hasContent(Sidebar.PALETTE_ENTRY))) {
                drag.acceptTransferModes(TransferMode.COPY);
            }
        });
        window.setOnDragDropped(drop -> {
            Dragboard dropped = drop.getDragboard();
            Point2D at = canvas.sceneToLocal(drop.getSceneX(), drop.getSceneY());
            if (dropped.getContent(Sidebar.PALETTE_ENTRY) instanceof Integer index) {
                if (canvas.getScene() != null && canvas.contains(at)) {
                    messages.attempt(() -> add(
                            document, PaletteEntry.all().get(index), canvas.viewport.toLayout(at.getX(), at.getY())));
                    canvas.requestFocus();
                }
            } else {
                List<Path> sounds = new ArrayList<>();
                for (File file : dropped.getFiles()) {
                    if (file.isDirectory() || AudioFiles.looksLikeAudio(file.toPath())) {
                        sounds.add(file.toPath());
                    } else {
                        Platform.runLater(() -> files.open(file.toString()));
                    }
                }
                Position place = canvas.viewport.toLayout(at.getX(), at.getY());
                if (!sounds.isEmpty()
                        && canvas.getScene() != null
                        && canvas.contains(at)
                        && soundActions.takes(sounds, place)) {
                    soundActions.drop(sounds, place);
                } else if (!sounds.isEmpty()) {
                    Audition.start(sounds, transport, messages);
                }
            }
            drop.setDropCompleted(true);
        });
    }

    private static void add(Document document, PaletteEntry entry, Position at) {
        Wire under = Hit.at(document.layout(), at, false).wire();
        NodeEdits.Added added = entry.addTo(
                document.layout(), document.origin().folder(), at.plus(-NodeBox.WIDTH / 2, -NodeBox.HEADER / 2));
        document.add(under == null ? added : Wiring.insertIfLoose(document.layout(), added, under));
    }
}
