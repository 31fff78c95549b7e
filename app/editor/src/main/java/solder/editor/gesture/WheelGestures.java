package solder.editor.gesture;

import javafx.scene.input.ScrollEvent;
import org.jspecify.annotations.Nullable;
import solder.editor.audio.ProbeReadings;
import solder.editor.canvas.CanvasView;
import solder.editor.document.Document;
import solder.editor.edit.DecibelKnob;
import solder.editor.edit.Knobs;
import solder.editor.layout.Hit;
import solder.editor.layout.NodeBox;
import solder.editor.shell.FrameClock;
import solder.patch.Port;

/** Turns the wheel, and a touch pad's scrolling, into gestures. */
final class WheelGestures {
    /** What one notch of a mouse wheel reports. */
    private static final double NOTCH = 40;

    private static final double ZOOM_PER_NOTCH = 1.15;
    private static final double TURN_PER_NOTCH = 0.025;
    private static final int LINES_PER_NOTCH = 3;

    private final Document document;
    private final ProbeReadings readings;
    private final InputActions inputActions;
    private final FrameClock frames;
    private final CanvasView view;
    /** Wheel turns are one undo step, and stay on what they began on, until the pointer moves. */
    private @Nullable Hit wheeled;

    WheelGestures(
            Document document, ProbeReadings readings, InputActions inputActions, FrameClock frames, CanvasView view) {
        this.document = document;
        this.readings = readings;
        this.inputActions = inputActions;
        this.frames = frames;
        this.view = view;
    }

    void pointerMoved() {
        wheeled = null;
    }

    /** A wheel turns the knob or scrolls the list under it, or else zooms. Two fingers on a touch pad, which also move sideways, pan. */
    void scroll(ScrollEvent event) {
        double notches =
                (event.getDeltaY() == 0 && event.isShiftDown() ? event.getDeltaX() : event.getDeltaY()) / NOTCH;
        wheeled = wheeled != null ? wheeled : view.hit(view.viewport.toLayout(event.getX(), event.getY()));
        Port port = wheeled.kind() == Hit.Kind.KNOB ? wheeled.port() : null;
        NodeBox ringing = wheeled.kind() == Hit.Kind.MODES && !event.isShortcutDown() ? wheeled.box() : null;
        NodeBox listed = wheeled.kind() == Hit.Kind.SOUNDS && !event.isShortcutDown() ? wheeled.box() : null;
        if (listed != null && view.soundLists.of(listed).scrolls()) {
            view.soundLists.scrollTo(
                    listed,
                    view.soundLists.of(listed).first()
                            - (int) (Math.signum(notches) * Math.ceil(LINES_PER_NOTCH * Math.abs(notches))));
        } else if (ringing != null && document.patch().nodes().containsKey(ringing.id())) {
            new ModeGesture(document, readings, ringing.id(), view.viewport.toLayout(event.getX(), event.getY()), false)
                    .scroll(wheeled, notches * KnobDrag.speed(event.isShiftDown(), false));
        } else if (port != null
                && document.layout().input(port) != null
                && Knobs.isFree(document.layout(), port)
                && !event.isShortcutDown()) {
            double share = notches * TURN_PER_NOTCH * KnobDrag.speed(event.isShiftDown(), false);
            double value = Knobs.value(document.layout(), port);
            inputActions.turn(
                    wheeled,
                    port,
                    DecibelKnob.turns(document.layout(), port)
                            ? DecibelKnob.factor(
                                    Knobs.nudged(DecibelKnob.SCALE, DecibelKnob.of(value), share, event.isShiftDown()),
                                    value)
                            : Knobs.nudged(Knobs.declared(document.layout(), port), value, share, event.isShiftDown()));
        } else if (!event.isShortcutDown()
                && (event.getDeltaX() != 0 || event.isShiftDown() || event.isInertia() || event.getTouchCount() > 0)) {
            view.viewport.pan(event.getDeltaX(), event.getDeltaY());
        } else {
            view.viewport.zoomAt(event.getX(), event.getY(), Math.pow(ZOOM_PER_NOTCH, notches));
        }
        frames.requestFrame();
    }
}
