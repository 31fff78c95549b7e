package solder.editor.gesture;

import javafx.scene.input.MouseEvent;
import solder.editor.document.Document;
import solder.editor.edit.Knobs;
import solder.editor.layout.NodeBox;
import solder.editor.layout.PannerPlot;
import solder.patch.Port;
import solder.patch.Position;

/** Drags a sound round the listener for its azimuth, and inwards for its spread. With Shift the spread stays. */
record PannerDrag(Document document, InputActions inputActions, NodeBox box) implements Drag {
    @Override
    public void move(MouseEvent event, Position at) {
        PannerPlot plot = PannerPlot.of(box);
        turn("azimuth", (double) Math.round(plot.azimuthDegreesAt(at)));
        if (!event.isShiftDown()) {
            turn("spread", Math.round(100 * plot.spreadAt(at)) / 100.0);
        }
    }

    private void turn(String knob, double value) {
        Port port = new Port(box.id(), knob);
        if (Knobs.isFree(document.layout(), port)) {
            inputActions.turn(this, port, value);
        }
    }
}
