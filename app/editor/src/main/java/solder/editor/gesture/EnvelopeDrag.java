package solder.editor.gesture;

import javafx.scene.input.MouseEvent;
import org.jspecify.annotations.Nullable;
import solder.editor.audio.ProbeReadings;
import solder.editor.edit.Knobs;
import solder.editor.layout.EnvelopePlot;
import solder.editor.layout.NodeBox;
import solder.editor.layout.PatchLayout;
import solder.node.Input;
import solder.patch.Position;

/** Drags the nearest point of an envelope: sideways for its time, and up or down for the sustain or the curve. */
final class EnvelopeDrag implements Drag {
    private final InputActions inputActions;
    private final PatchLayout before;
    private final NodeBox box;
    private final Position start;
    private final EnvelopePlot.@Nullable Handle handle;

    EnvelopeDrag(PatchLayout before, ProbeReadings readings, InputActions inputActions, NodeBox box, Position start) {
        this.before = before;
        this.inputActions = inputActions;
        this.box = box;
        this.start = start;
        handle = new EnvelopePlot(box, knob -> readings.valueAt(box, knob)).nearest(start);
    }

    @Override
    public void move(MouseEvent event, Position at) {
        if (handle != null) {
            double speed = KnobDrag.speed(event.isShiftDown(), event.isShortcutDown());
            nudge(handle.sideways(), speed * (at.x() - start.x()) / handle.widthOfTravel(), event.isShiftDown());
            nudge(handle.upright(), speed * (start.y() - at.y()) / handle.heightOfTravel(), event.isShiftDown());
        }
    }

    private void nudge(@Nullable Input knob, double share, boolean fine) {
        if (knob != null && Knobs.isFree(before, box.port(knob))) {
            double value = Knobs.value(before, box.port(knob));
            inputActions.turn(this, box.port(knob), share == 0 ? value : Knobs.nudged(knob, value, share, fine));
        }
    }
}
