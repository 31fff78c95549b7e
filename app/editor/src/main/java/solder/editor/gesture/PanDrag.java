package solder.editor.gesture;

import javafx.scene.input.MouseEvent;
import solder.editor.canvas.Camera;
import solder.patch.Position;

final class PanDrag implements Drag {
    private final Camera camera;
    private MouseEvent last;

    PanDrag(Camera camera, MouseEvent press) {
        this.camera = camera;
        last = press;
    }

    @Override
    public void move(MouseEvent event, Position at) {
        camera.pan(event.getX() - last.getX(), event.getY() - last.getY());
        last = event;
    }
}
