package solder.editor.gesture;

import java.util.function.BiConsumer;
import javafx.scene.input.MouseEvent;
import org.jspecify.annotations.Nullable;
import solder.editor.document.Document;
import solder.editor.edit.DecibelKnob;
import solder.editor.edit.Knobs;
import solder.editor.edit.ModulationEdits;
import solder.editor.layout.Hit;
import solder.editor.layout.Modulation;
import solder.editor.layout.PatchLayout;
import solder.node.FastMath;
import solder.node.Input;
import solder.patch.Port;
import solder.patch.Position;

/** Turns a knob, or one end of its modulation, by dragging up or to the right. */
public final class KnobDrag implements Drag {
    private static final double PIXELS_PER_TURN = 200;

    private final Input knob;
    private final BiConsumer<KnobDrag, Double> turn;
    private MouseEvent last;
    private double position;

    /** {@code turn} gets the drag itself, as the name of its undo step, and each new value. */
    public KnobDrag(Input knob, double value, MouseEvent press, BiConsumer<KnobDrag, Double> turn) {
        this.knob = knob;
        this.turn = turn;
        last = press;
        position = knob.travel().positionOf(value);
    }

    /** Null where there is nothing to turn. The body of a modulated knob moves the whole sweep. */
    static @Nullable KnobDrag of(Document document, InputActions inputActions, Hit hit, Port port, MouseEvent press) {
        PatchLayout layout = document.layout();
        Input knob = hit.input();
        if (knob == null || knob.kind() != Input.Kind.KNOB) {
            return null;
        }
        if (DecibelKnob.turns(layout, port)) {
            double before = Knobs.value(layout, port);
            return new KnobDrag(
                    DecibelKnob.SCALE,
                    DecibelKnob.of(before),
                    press,
                    (drag, db) -> inputActions.turn(drag, port, DecibelKnob.factor(db, before)));
        }
        Modulation sweep = Modulation.of(layout, port);
        if (sweep == null) {
            Input declared = Knobs.declared(layout, port);
            return Knobs.isFree(layout, port) && declared.isSignal()
                    ? new KnobDrag(
                            declared,
                            Knobs.value(layout, port),
                            press,
                            (drag, value) -> inputActions.turn(drag, port, value))
                    : null;
        }
        return new KnobDrag(
                knob, hit.kind() == Hit.Kind.ARC_END ? sweep.end() : sweep.start(), press, (drag, value) -> {
                    double moved =
                            knob.travel().positionOf(value) - knob.travel().positionOf(sweep.start());
                    document.edit(
                            drag,
                            switch (hit.kind()) {
                                case ARC_START -> ModulationEdits.withEnds(layout.patch(), sweep, value, sweep.end());
                                case ARC_END -> ModulationEdits.withEnds(layout.patch(), sweep, sweep.start(), value);
                                default ->
                                    ModulationEdits.withEnds(
                                            layout.patch(),
                                            sweep,
                                            value,
                                            Knobs.nudged(knob, sweep.end(), moved, false));
                            });
                });
    }

    /** Shift is ten times finer. With Ctrl as well it is a hundred times, for filter coefficients. */
    public static double speed(boolean shift, boolean shortcut) {
        return shift ? (shortcut ? 0.01 : 0.1) : 1;
    }

    public void move(MouseEvent event) {
        double pixels = last.getSceneY() - event.getSceneY() + event.getSceneX() - last.getSceneX();
        last = event;
        position = FastMath.clamp(
                position + pixels / PIXELS_PER_TURN * speed(event.isShiftDown(), event.isShortcutDown()), 0, 1);
        turn.accept(this, Knobs.tidy(knob, knob.travel().at(position), event.isShiftDown()));
    }

    @Override
    public void move(MouseEvent event, Position at) {
        move(event);
    }
}
