package solder.editor.panel;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import javafx.geometry.Orientation;
import javafx.scene.AccessibleAction;
import javafx.scene.AccessibleAttribute;
import javafx.scene.AccessibleRole;
import javafx.scene.Cursor;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import org.jspecify.annotations.Nullable;
import solder.editor.audio.ProbeReadings;
import solder.editor.document.Document;
import solder.editor.edit.Knobs;
import solder.editor.gesture.InputActions;
import solder.editor.gesture.KnobDrag;
import solder.editor.layout.Area;
import solder.editor.look.Drawing;
import solder.editor.look.PaintedRegion;
import solder.editor.look.TextStyle;
import solder.editor.look.Theme;
import solder.editor.look.Widgets;
import solder.editor.shell.Dialogs;
import solder.node.Family;
import solder.node.Input;
import solder.patch.Port;
import solder.patch.Position;
import solder.text.Quantities;

/** A control of the patch as a large knob, for mouse, wheel, keys and screen readers. */
final class Dial extends PaintedRegion {
    private static final double STEP = 0.025;

    private final Document document;
    private final ProbeReadings readings;
    private final InputActions inputActions;
    private final Dialogs dialogs;
    private final Supplier<Theme> currentTheme;
    private final Port port;
    private final String label;
    private @Nullable KnobDrag drag;

    Dial(
            Document document,
            ProbeReadings readings,
            InputActions inputActions,
            Dialogs dialogs,
            Supplier<Theme> currentTheme,
            Port port,
            String label,
            double size) {
        this.document = document;
        this.readings = readings;
        this.inputActions = inputActions;
        this.dialogs = dialogs;
        this.currentTheme = currentTheme;
        this.port = port;
        this.label = label;
        setPrefSize(size, size * 0.72 + 36);
        setFocusTraversable(true);
        setAccessibleRole(AccessibleRole.SLIDER);
        setCursor(Cursor.V_RESIZE);
        Widgets.named(this, label);
        focusedProperty().addListener((focus, had, has) -> repaint());
        setOnMousePressed(press -> drag = !isFree()
                ? null
                : new KnobDrag(input(), value(), press, (gesture, value) -> inputActions.turn(gesture, port, value)));
        setOnMouseDragged(move -> Optional.ofNullable(drag).ifPresent(turning -> turning.move(move)));
        setOnMouseClicked(this::click);
        setOnScroll(wheel -> {
            nudge((wheel.getDeltaY() + wheel.getDeltaX()) / 40, wheel.isShiftDown());
            wheel.consume();
        });
        setOnKeyPressed(this::key);
    }

    private Input input() {
        return Knobs.declared(document.layout(), port);
    }

    private double value() {
        return readings.valueAt(document.layout().box(port.node()), input());
    }

    /** A control that a wire drives shows what is heard, and cannot be turned. */
    private boolean isFree() {
        return Knobs.isFree(document.layout(), port);
    }

    private void click(MouseEvent click) {
        if (isFree() && click.getButton() == MouseButton.PRIMARY && click.isStillSincePress()) {
            if (click.getY() > getHeight() - 20) {
                type();
            } else if (click.getY() > getHeight() - 36) {
                document.select(List.of(port.node()));
            } else if (click.getClickCount() == 2) {
                inputActions.reset(port);
            }
        }
    }

    private void key(KeyEvent key) {
        if (!isFree()) {
            return;
        }
        switch (key.getCode()) {
            case UP, RIGHT -> nudge(1, key.isShiftDown());
            case DOWN, LEFT -> nudge(-1, key.isShiftDown());
            case ENTER -> type();
            case DELETE, BACK_SPACE -> inputActions.reset(port);
            default -> {
                return;
            }
        }
        key.consume();
    }

    private void nudge(double steps, boolean fine) {
        if (!isFree()) {
            return;
        }
        inputActions.turn(this, port, Knobs.nudged(input(), value(), steps * STEP * KnobDrag.speed(fine, false), fine));
    }

    private void type() {
        dialogs.prompt(
                label,
                Quantities.whole(Quantities.rounded(value(), 8), input().unit()),
                localToScene(0, getHeight()),
                typed -> inputActions.type(port, typed));
    }

    @Override
    protected void paint(GraphicsContext g, Area bounds) {
        Theme theme = currentTheme.get();
        double middle = bounds.width() / 2;
        double radius = (bounds.height() - 36) / 2 - 4;
        TextStyle style = radius > 30 ? TextStyle.TITLE : TextStyle.LABEL;
        if (isFocused()) {
            Drawing.outline(g, bounds.grown(-1), 6, theme.accent(), 1);
        }
        Drawing.knob(
                g,
                theme,
                new Position(middle, radius + 7),
                radius,
                input().travel(),
                value(),
                isFree() ? theme.accent() : theme.of(Family.MODULATOR));
        (style.width(label) > bounds.width() ? TextStyle.SMALL : style)
                .centred(g, label, middle, bounds.height() - 27, bounds.width(), theme.muted());
        style.centred(
                g,
                Quantities.brief(value(), input().unit()),
                middle,
                bounds.height() - 10,
                bounds.width(),
                theme.text());
    }

    @Override
    public Object queryAccessibleAttribute(AccessibleAttribute attribute, Object... parameters) {
        return switch (attribute) {
            case VALUE -> value();
            case MIN_VALUE -> input().travel().low();
            case MAX_VALUE -> input().travel().high();
            case ORIENTATION -> Orientation.VERTICAL;
            default -> super.queryAccessibleAttribute(attribute, parameters);
        };
    }

    @Override
    public void executeAccessibleAction(AccessibleAction action, Object... parameters) {
        switch (action) {
            case INCREMENT -> nudge(1, false);
            case DECREMENT -> nudge(-1, false);
            default -> super.executeAccessibleAction(action, parameters);
        }
    }
}
