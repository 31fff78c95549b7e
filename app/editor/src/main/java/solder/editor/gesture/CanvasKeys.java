package solder.editor.gesture;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import solder.editor.canvas.CanvasView;
import solder.editor.document.Document;
import solder.editor.edit.NodeEdits;
import solder.editor.layout.Area;
import solder.editor.layout.NodeBox;
import solder.editor.layout.PatchLayout;
import solder.patch.Position;

/** The canvas's own keys: arrows walk and nudge, and letters add a node unless the piano has them. */
public final class CanvasKeys {
    private final Document document;
    private final SelectionActions selectionActions;
    private final CanvasView view;
    private final MouseGestures mouse;
    private final Prompts prompts;
    private final KeyboardPiano piano;

    public CanvasKeys(
            Document document,
            SelectionActions selectionActions,
            CanvasView view,
            MouseGestures mouse,
            Prompts prompts,
            KeyboardPiano piano) {
        this.document = document;
        this.selectionActions = selectionActions;
        this.view = view;
        this.mouse = mouse;
        this.prompts = prompts;
        this.piano = piano;
    }

    public void listen() {
        view.setOnKeyPressed(this::pressed);
        view.setOnKeyTyped(this::typed);
    }

    private void typed(KeyEvent key) {
        String letter = key.getCharacter();
        if (!piano.isOn()
                && !key.isShortcutDown()
                && !key.isAltDown()
                && !letter.isEmpty()
                && Character.isLetter(letter.charAt(0))) {
            prompts.quickAddAfterSelection(mouse.place(), letter);
        }
    }

    private void pressed(KeyEvent key) {
        if (key.getCode().isArrowKey()) {
            int dx = key.getCode() == KeyCode.LEFT ? -1 : key.getCode() == KeyCode.RIGHT ? 1 : 0;
            int dy = key.getCode() == KeyCode.UP ? -1 : key.getCode() == KeyCode.DOWN ? 1 : 0;
            if (key.isShiftDown()) {
                document.edit(
                        document.selection(),
                        NodeEdits.move(
                                document.patch(),
                                document.selection(),
                                at -> at.plus(dx * PatchLayout.GRID, dy * PatchLayout.GRID)));
            } else {
                walk(dx, dy);
            }
        } else if (key.getCode() == KeyCode.BACK_SPACE) {
            selectionActions.delete();
        } else if (key.getCode() == KeyCode.ESCAPE) {
            escape();
        } else {
            return;
        }
        key.consume();
    }

    /** Backs out of one thing: the gesture, the selection, or the subpatch. */
    private void escape() {
        if (mouse.cancel()) {
            return;
        }
        if (document.selection().isEmpty() && document.selectedWire() == null) {
            document.leave();
        } else {
            document.select(List.of());
        }
    }

    /** Selects the nearest node in a direction. With none selected, it starts from the opposite edge. */
    private void walk(int dx, int dy) {
        PatchLayout layout = document.layout();
        Set<String> selection = document.selection();
        Area all = layout.bounds(layout.patch().nodes().keySet());
        Position from = selection.isEmpty()
                ? all.centre().plus(-dx * all.width(), -dy * all.height())
                : layout.bounds(selection).centre();
        ToDoubleFunction<NodeBox> ahead = box -> dx * (box.area().centre().x() - from.x())
                + dy * (box.area().centre().y() - from.y());
        ToDoubleFunction<NodeBox> aside =
                box -> Math.abs(dy * (box.area().centre().x() - from.x())
                        + dx * (box.area().centre().y() - from.y()));
        layout.boxes().stream()
                .filter(box -> ahead.applyAsDouble(box) > 0)
                .min(Comparator.comparingDouble(box -> ahead.applyAsDouble(box) + 2 * aside.applyAsDouble(box)))
                .ifPresent(box -> {
                    document.select(List.of(box.id()));
                    view.reveal(List.of(box.id()));
                });
    }
}
