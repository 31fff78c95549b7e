package solder.editor.gesture;

import javafx.scene.input.MouseEvent;
import solder.patch.Position;

/** One gesture, from the pointer's first move to its release. It is its own undo step. */
interface Drag {
    void move(MouseEvent event, Position at);

    default void release(MouseEvent event, Position at) {}
}
