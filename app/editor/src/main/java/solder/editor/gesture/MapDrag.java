package solder.editor.gesture;

import javafx.scene.input.MouseEvent;
import solder.editor.canvas.CanvasView;
import solder.patch.Position;

/** Moves the view to the place of the small map that is under the pointer. */
record MapDrag(CanvasView view) implements Drag {
    @Override
    public void move(MouseEvent event, Position at) {
        view.centreOn(view.map.toLayout(event.getX(), event.getY()));
    }
}
