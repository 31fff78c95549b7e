package solder.editor.delivery;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import javafx.scene.Cursor;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.control.ContextMenu;
import javafx.scene.input.ContextMenuEvent;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import solder.editor.layout.Area;
import solder.editor.look.PaintedRegion;
import solder.editor.look.Theme;
import solder.editor.look.Widgets;
import solder.io.slice.Slice;

/** A recording's waveform, in which markers are moved, added and removed, and slices are heard. */
final class SliceView extends PaintedRegion {
    private static final double REACH_PIXELS = 5;
    private static final double WHEEL_PIXELS_PER_DOUBLING = 80;

    private final Recording recording;
    private final Previewer previewer;
    private final Supplier<Theme> currentTheme;
    private final Runnable onChange;
    private final SlicePainter painter;
    private final Deque<Markers> past = new ArrayDeque<>();
    private final ContextMenu menu = new ContextMenu();
    private Markers markers;
    private TimeWindow window;
    private int selected = -1;
    private long playedFromFrame;
    private DoubleConsumer dragTo = x -> {};

    /** {@code onChange} is told of each edit, and of each change of the selection. */
    SliceView(Recording recording, Previewer previewer, Supplier<Theme> currentTheme, Runnable onChange) {
        this.recording = recording;
        this.previewer = previewer;
        this.currentTheme = currentTheme;
        this.onChange = onChange;
        painter = new SlicePainter(recording);
        markers = recording.unmarked();
        window = TimeWindow.whole(markers.frames());
        setPrefHeight(280);
        setMinHeight(120);
        setFocusTraversable(true);
        Widgets.named(this, "Slices");
        setOnMouseMoved(move -> setCursor(markerAt(move.getX(), move.getY()).isPresent() ? Cursor.H_RESIZE : null));
        setOnMousePressed(this::press);
        setOnMouseDragged(drag -> {
            if (drag.isPrimaryButtonDown() && !drag.isStillSincePress()) {
                dragTo.accept(drag.getX());
            }
        });
        setOnMouseClicked(this::click);
        setOnContextMenuRequested(this::showMenu);
        setOnScroll(wheel -> show(
                Math.abs(wheel.getDeltaX()) > Math.abs(wheel.getDeltaY())
                        ? window.startingAt(window.from() - window.length() * wheel.getDeltaX() / getWidth())
                        : window.zoomed(
                                Math.pow(2, wheel.getDeltaY() / WHEEL_PIXELS_PER_DOUBLING),
                                wheel.getX() / getWidth())));
        setOnKeyPressed(this::key);
    }

    List<Slice> slices() {
        return markers.slices();
    }

    /** −1 for none. */
    int selected() {
        return selected;
    }

    /** One step to undo, unless there was nothing before. */
    void setSlices(List<Slice> slices) {
        if (past.isEmpty() && slices().isEmpty()) {
            set(markers.with(slices), -1);
        } else {
            edit(markers.with(slices), -1);
        }
    }

    private void edit(Markers changed, int select) {
        if (!changed.equals(markers)) {
            past.push(markers);
            set(changed, select);
        }
    }

    private void set(Markers changed, int select) {
        markers = changed;
        selected = Math.min(select, changed.slices().size() - 1);
        repaint();
        onChange.run();
    }

    boolean canUndo() {
        return !past.isEmpty();
    }

    void undo() {
        if (canUndo()) {
            set(past.pop(), -1);
        }
    }

    /** About the start of the selected slice if that is in view, and else about the middle. */
    void zoom(double factor) {
        double share = selected < 0
                ? -1
                : window.shareOf((double) slices().get(selected).start());
        show(window.zoomed(factor, share >= 0 && share <= 1 ? share : 0.5));
    }

    void showAll() {
        show(TimeWindow.whole(markers.frames()));
    }

    private void show(TimeWindow other) {
        window = other;
        repaint();
    }

    private long frameAt(double x) {
        return window.frameAt(x / getWidth());
    }

    private boolean isOnOverview(double y) {
        return y >= getHeight() - SlicePainter.OVERVIEW_HEIGHT;
    }

    /** The middle of a narrow slice is left for clicking on the slice. */
    private Optional<Markers.Marker> markerAt(double x, double y) {
        int under = markers.sliceAt(frameAt(x));
        double reachFrames = Math.min(
                REACH_PIXELS * window.length() / getWidth(),
                under < 0
                        ? Double.MAX_VALUE
                        : (slices().get(under).end() - slices().get(under).start()) / 4.0);
        return y < SlicePainter.RULER_HEIGHT || isOnOverview(y)
                ? Optional.empty()
                : markers.nearest(frameAt(x), reachFrames);
    }

    private void press(MouseEvent press) {
        requestFocus();
        menu.hide();
        if (press.getButton() != MouseButton.PRIMARY) {
            return;
        }
        Optional<Markers.Marker> marker = markerAt(press.getX(), press.getY());
        Markers before = markers;
        TimeWindow start = window;
        if (isOnOverview(press.getY())) {
            dragTo = x -> show(start.startingAt(x / getWidth() * start.wholeFrames() - start.length() / 2));
            dragTo.accept(press.getX());
        } else if (marker.isPresent()) {
            dragTo = x -> {
                if (past.peek() != before) {
                    past.push(before);
                }
                set(before.moved(marker.get(), frameAt(x)), marker.get().slice());
            };
        } else {
            dragTo = x -> show(start.startingAt(start.from() + (press.getX() - x) / getWidth() * start.length()));
        }
    }

    private void click(MouseEvent click) {
        if (click.getButton() != MouseButton.PRIMARY || !click.isStillSincePress() || isOnOverview(click.getY())) {
            return;
        }
        long frame = frameAt(click.getX());
        Optional<Markers.Marker> marker = markerAt(click.getX(), click.getY());
        int slice = marker.map(Markers.Marker::slice).orElse(markers.sliceAt(frame));
        if (click.getClickCount() == 2) {
            previewer.stop();
            marker.ifPresentOrElse(hit -> edit(markers.removed(hit), -1), () -> add(frame));
        } else if (click.getY() < SlicePainter.RULER_HEIGHT) {
            play(frame, markers.frames());
        } else if (slice >= 0) {
            hear(slice);
        } else {
            previewer.stop();
            set(markers, -1);
        }
    }

    private void add(long frame) {
        Markers more = markers.added(frame);
        edit(more, more.sliceAt(frame));
    }

    private void hear(int index) {
        if (!slices().isEmpty()) {
            set(markers, Math.max(0, index));
            play(slices().get(selected).start(), slices().get(selected).end());
        }
    }

    private void step(int slices) {
        hear(selected + slices);
        if (selected >= 0) {
            show(window.revealing(slices().get(selected)));
        }
    }

    private void play(long startFrame, long endFrame) {
        playedFromFrame = startFrame;
        previewer.play(recording.file(), startFrame, endFrame);
    }

    private void showMenu(ContextMenuEvent request) {
        long frame = frameAt(request.getX());
        int slice = markers.sliceAt(frame);
        menu.getItems()
                .setAll(List.of(markerAt(request.getX(), request.getY())
                        .map(marker -> Widgets.item("Remove the marker", () -> edit(markers.removed(marker), -1)))
                        .orElseGet(() -> Widgets.item("Add a marker here", () -> add(frame)))));
        if (slice >= 0) {
            menu.getItems().add(Widgets.item("Leave out slice " + (slice + 1), () -> edit(markers.without(slice), -1)));
        }
        menu.show(this, request.getScreenX(), request.getScreenY());
    }

    private void key(KeyEvent key) {
        switch (key.getCode()) {
            case LEFT -> step(-1);
            case RIGHT -> step(1);
            case SPACE -> {
                if (previewer.playedSeconds().isPresent()) {
                    previewer.stop();
                } else {
                    step(0);
                }
            }
            case DELETE, BACK_SPACE -> edit(selected < 0 ? markers : markers.without(selected), selected);
            case PLUS, EQUALS, ADD -> zoom(2);
            case MINUS, SUBTRACT -> zoom(0.5);
            case HOME -> showAll();
            case Z -> {
                if (key.isShortcutDown() && !key.isShiftDown()) {
                    undo();
                }
            }
            default -> {
                return;
            }
        }
        key.consume();
    }

    @Override
    protected void paint(GraphicsContext g, Area bounds) {
        Theme theme = currentTheme.get();
        painter.paint(g, theme, bounds, window, markers, selected);
        previewer
                .playedSeconds()
                .ifPresent(seconds -> painter.paintPlayhead(
                        g, theme, bounds, window.shareOf(playedFromFrame + seconds * recording.sampleRateHz())));
    }
}
