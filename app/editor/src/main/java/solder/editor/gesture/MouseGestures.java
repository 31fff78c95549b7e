package solder.editor.gesture;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.UnaryOperator;
import javafx.scene.Cursor;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import org.jspecify.annotations.Nullable;
import solder.editor.audio.ProbeReadings;
import solder.editor.canvas.CanvasView;
import solder.editor.document.Document;
import solder.editor.edit.LookEdits;
import solder.editor.layout.Frame;
import solder.editor.layout.Hit;
import solder.editor.layout.NodeBox;
import solder.editor.layout.SoundList;
import solder.editor.shell.FrameClock;
import solder.editor.shell.Messages;
import solder.node.Input;
import solder.patch.Port;
import solder.patch.Position;
import solder.patch.Wire;

/** Turns presses and moves on the canvas into gestures. */
public final class MouseGestures {
    private static final double DRAG_FROM_PIXELS = 3;

    private final Document document;
    private final ProbeReadings readings;
    private final InputActions inputActions;
    private final Messages messages;
    private final FrameClock frames;
    private final CanvasView view;
    private final Prompts prompts;
    private final ContextMenus menus;
    private final SoundActions sounds;
    private final WheelGestures wheel;
    private @Nullable MouseEvent press;
    private @Nullable Hit pressed;
    private @Nullable Drag drag;
    private @Nullable Position hovering;

    /** So that a double-click on a drawn curve does not remove the point that its first click added. */
    private boolean addedPoint;

    public MouseGestures(
            Document document,
            ProbeReadings readings,
            InputActions inputActions,
            Messages messages,
            FrameClock frames,
            CanvasView view,
            Prompts prompts,
            SoundActions sounds,
            ContextMenus menus) {
        this.sounds = sounds;
        this.document = document;
        this.readings = readings;
        this.inputActions = inputActions;
        this.messages = messages;
        this.frames = frames;
        this.view = view;
        this.prompts = prompts;
        this.menus = menus;
        view.setOnMousePressed(this::press);
        view.setOnMouseDragged(this::drag);
        view.setOnMouseReleased(event -> messages.attempt(() -> release(event)));
        view.setOnMouseMoved(this::hover);
        view.setOnMouseExited(event -> light(null, at(event)));
        wheel = new WheelGestures(document, readings, inputActions, frames, view);
        view.setOnScroll(wheel::scroll);
        view.setOnZoom(pinch -> {
            view.viewport.zoomAt(pinch.getX(), pinch.getY(), pinch.getZoomFactor());
            frames.requestFrame();
        });
    }

    /** Where something added from the keyboard goes: under the pointer, or else in the middle of the view. */
    public Position place() {
        return hovering != null && view.isHover()
                ? hovering
                : view.inView().centre().plus(-NodeBox.WIDTH / 2, -NodeBox.HEADER);
    }

    /** Gives up the gesture in progress, and returns whether there was one. */
    public boolean cancel() {
        Drag cancelled = drag;
        finish();
        if (cancelled != null) {
            document.cancel(cancelled);
        }
        return cancelled != null;
    }

    private Position at(MouseEvent event) {
        return view.viewport.toLayout(event.getX(), event.getY());
    }

    private void press(MouseEvent event) {
        view.requestFocus();
        menus.hide();
        if (event.getButton() == MouseButton.PRIMARY && view.map.contains(event.getX(), event.getY())) {
            drag = new MapDrag(view);
            drag.move(event, at(event));
            return;
        }
        boolean unpinned = view.probes.unpinAt(event.getX(), event.getY());
        press = unpinned ? null : event;
        pressed = view.hit(at(event));
        // A button sounds as it goes down.
        if (!unpinned
                && pressed.kind() == Hit.Kind.BUTTON
                && event.getButton() == MouseButton.PRIMARY
                && !event.isAltDown()) {
            sounds.fire(requireNonNull(pressed.box()));
            press = null;
        }
        light(null, at(event));
        frames.requestFrame();
    }

    private void drag(MouseEvent event) {
        if (drag == null
                && press != null
                && pressed != null
                && Math.hypot(event.getX() - press.getX(), event.getY() - press.getY()) >= DRAG_FROM_PIXELS) {
            drag = begin(press, pressed);
        }
        if (drag != null) {
            drag.move(event, at(event));
            frames.requestFrame();
        }
    }

    private Drag begin(MouseEvent event, Hit hit) {
        if (event.getButton() != MouseButton.PRIMARY || event.isAltDown()) {
            return new PanDrag(view.viewport, event);
        }
        Port port = hit.port();
        NodeBox box = hit.box();
        Frame frame = hit.kind() == Hit.Kind.FRAME ? Hit.frameAt(document.layout(), at(event)) : null;
        if (frame != null) {
            document.select(frame.members());
            return new NodeDrag(document, view.overlay, frame.members().get(0), at(event), false);
        }
        if (box == null) {
            return new MarqueeDrag(document, view.overlay, at(event), event.isShiftDown());
        }
        if (box.isTag()) {
            return new TagDrag(document, view, box.id());
        }
        Drag special = port == null
                ? null
                : switch (hit.kind()) {
                    case INPUT, OUTPUT -> new WireDrag(document, view, prompts, port, hit.kind() == Hit.Kind.OUTPUT);
                    case KNOB, VALUE, ARC_START, ARC_END -> KnobDrag.of(document, inputActions, hit, port, event);
                    default -> null;
                };
        if (hit.kind() == Hit.Kind.CURVE) {
            special = new CurveDrag(document, readings, inputActions, box, at(event));
        }
        if (hit.kind() == Hit.Kind.SOUNDS && view.soundLists.of(box).partAt(at(event)) == SoundList.Part.SCROLLBAR) {
            special = (moved, to) ->
                    view.soundLists.scrollTo(box, view.soundLists.of(box).firstAt(to));
        }
        if (hit.kind() == Hit.Kind.MODES) {
            special = new ModeGesture(document, readings, box.id(), at(event), event.isShortcutDown());
        }
        if (hit.kind() == Hit.Kind.PANNER) {
            special = new PannerDrag(document, inputActions, box);
        }
        if (hit.kind() == Hit.Kind.ENVELOPE) {
            special = new EnvelopeDrag(document.layout(), readings, inputActions, box, at(event));
        }
        if (hit.kind() == Hit.Kind.SHAPE) {
            special = new ShapeGesture(document, box, at(event));
        }
        return special != null
                ? special
                : new NodeDrag(document, view.overlay, box.id(), at(event), event.isShiftDown());
    }

    private void release(MouseEvent event) {
        Drag ended = drag;
        Hit hit = press == null ? null : pressed;
        finish();
        if (ended != null) {
            ended.release(event, at(event));
        } else if (hit != null && hit.kind() == Hit.Kind.SHAPE) {
            clickShape(hit, event);
        } else if (hit != null && event.getButton() == MouseButton.SECONDARY) {
            menus.show(hit, at(event), event);
        } else if (hit != null && event.getButton() == MouseButton.PRIMARY) {
            if (hit.kind() == Hit.Kind.SOUNDS) {
                sounds.click(requireNonNull(hit.box()), at(event), event.getClickCount() == 2);
            } else if (hit.kind() == Hit.Kind.SWITCH) {
                inputActions.flip(requireNonNull(hit.port()));
            } else if (hit.kind() == Hit.Kind.FOOTER) {
                document.edit(LookEdits.toggleFooter(
                        document.patch(), requireNonNull(hit.box()).id()));
            } else if (hit.kind() == Hit.Kind.FRAME) {
                clickFrame(event);
            } else if (event.getClickCount() % 2 == 0) {
                doubleClick(hit, at(event));
            } else {
                click(hit, event);
            }
        }
    }

    private void clickFrame(MouseEvent event) {
        Frame frame = Hit.frameAt(document.layout(), at(event));
        if (frame != null && event.getClickCount() % 2 == 0) {
            prompts.title(frame.members(), frame.title(), frame.colour());
        } else if (frame != null) {
            document.select(frame.members());
        }
    }

    private void clickShape(Hit hit, MouseEvent event) {
        ShapeGesture gesture = new ShapeGesture(document, requireNonNull(hit.box()), at(event));
        if (event.getButton() == MouseButton.SECONDARY && !gesture.removePoint()) {
            menus.show(hit, at(event), event);
        } else if (event.getButton() == MouseButton.PRIMARY && event.getClickCount() % 2 == 1) {
            addedPoint = gesture.addPoint(at(event));
        } else if (event.getButton() == MouseButton.PRIMARY && !addedPoint) {
            gesture.removePoint();
        }
    }

    private void finish() {
        drag = null;
        press = null;
        view.overlay.clear();
        frames.requestFrame();
    }

    private void click(Hit hit, MouseEvent event) {
        NodeBox box = hit.box();
        Wire wire = hit.wire();
        Input input = hit.input();
        if (wire != null) {
            document.select(wire);
            return;
        }
        Set<String> selection =
                new LinkedHashSet<>(event.isShiftDown() || event.isShortcutDown() ? document.selection() : Set.of());
        if (box != null && !selection.remove(box.id())) {
            selection.add(box.id());
        }
        document.select(selection);
        if (box != null && input != null && hit.kind() == Hit.Kind.VALUE && !event.isShiftDown()) {
            if (input.kind() == Input.Kind.CHOICE) {
                menus.showOptions(requireNonNull(hit.port()), event);
            } else {
                prompts.edit(requireNonNull(hit.port()));
            }
        }
    }

    private void doubleClick(Hit hit, Position at) {
        NodeBox box = hit.box();
        Port port = hit.port();
        Wire wire = hit.wire();
        if (wire != null) {
            view.probes.pin(wire.from(), at);
        } else if (box == null) {
            prompts.quickAdd(at, "", UnaryOperator.identity());
        } else if (port != null && hit.kind() == Hit.Kind.KNOB) {
            inputActions.reset(port);
        } else if (hit.kind() == Hit.Kind.BODY && !document.enter(box.id())) {
            prompts.rename(box.id());
        }
    }

    private void hover(MouseEvent event) {
        hovering = at(event);
        wheel.pointerMoved();
        Hit hit = view.hit(hovering);
        light(hit.wire(), hovering);
        view.setCursor(
                switch (hit.kind()) {
                    case INPUT, OUTPUT, SHAPE, PANNER -> Cursor.CROSSHAIR;
                    case KNOB -> Cursor.V_RESIZE;
                    case VALUE, ARC_START, ARC_END, CURVE, FOOTER, BUTTON, SWITCH, SOUNDS, ENVELOPE, MODES ->
                        Cursor.HAND;
                    case FRAME -> Cursor.MOVE;
                    case EMPTY, WIRE, BODY -> Cursor.DEFAULT;
                });
        messages.hint()
                .set(
                        switch (hit.kind()) {
                            case SOUNDS -> sounds.hint(requireNonNull(hit.box()), hovering);
                            case MODES ->
                                new ModeGesture(
                                                document,
                                                readings,
                                                requireNonNull(hit.box()).id(),
                                                hovering,
                                                false)
                                        .hint();
                            default -> HoverHints.of(document.layout(), hit);
                        });
    }

    private void light(@Nullable Wire wire, Position at) {
        if (drag == null && (wire != null || view.overlay.highlightedWire != null)) {
            view.overlay.highlightedWire = wire;
            view.probes.hover(wire == null ? null : wire.from(), at);
            frames.requestFrame();
        }
    }
}
