package solder.editor.canvas;

import javafx.geometry.Point2D;
import javafx.scene.canvas.GraphicsContext;
import solder.editor.layout.Area;
import solder.node.FastMath;
import solder.patch.Position;

/** Which part of the layout is in view. */
public final class Viewport {
    private static final double LEAST_ZOOM = 0.04;
    private static final double MOST_ZOOM = 3;
    private static final double LEAST_ZOOM_FOR_DETAIL = 0.6;
    private static final double FIT_MARGIN = 16;

    private double zoom = 1;
    private double offsetX;
    private double offsetY;
    /** Whether the view still shows all of the layout, and should go on doing so as the window is resized. */
    boolean fitted = true;

    public double zoom() {
        return zoom;
    }

    /** Whether knobs and their labels are large enough to be drawn and used. */
    public boolean showsDetail() {
        return zoom >= LEAST_ZOOM_FOR_DETAIL;
    }

    public Position toLayout(double x, double y) {
        return new Position((x - offsetX) / zoom, (y - offsetY) / zoom);
    }

    Area toLayout(Area seen) {
        Position corner = toLayout(seen.x(), seen.y());
        return new Area(corner.x(), corner.y(), seen.width() / zoom, seen.height() / zoom);
    }

    public Point2D toView(Position point) {
        return new Point2D(point.x() * zoom + offsetX, point.y() * zoom + offsetY);
    }

    public Area toView(Area area) {
        return new Area(
                area.x() * zoom + offsetX, area.y() * zoom + offsetY, area.width() * zoom, area.height() * zoom);
    }

    void copy(Viewport other) {
        zoom = other.zoom;
        offsetX = other.offsetX;
        offsetY = other.offsetY;
        fitted = other.fitted;
    }

    public void pan(double dx, double dy) {
        offsetX += dx;
        offsetY += dy;
        fitted = false;
    }

    /** Zooms, keeping what is at a point of the view in its place. */
    public void zoomAt(double x, double y, double factor) {
        Position anchor = toLayout(x, y);
        zoom = FastMath.clamp(zoom * factor, LEAST_ZOOM, MOST_ZOOM);
        place(anchor, x, y);
    }

    void place(Position point, double x, double y) {
        offsetX = Math.round(x - point.x() * zoom);
        offsetY = Math.round(y - point.y() * zoom);
        fitted = false;
    }

    void fit(Area area, double width, double height, double top) {
        zoom = FastMath.clamp(
                Math.min((width - 2 * FIT_MARGIN) / area.width(), (height - top - 2 * FIT_MARGIN) / area.height()),
                LEAST_ZOOM,
                1);
        place(area.centre(), width / 2, (height + top) / 2);
        fitted = true;
    }

    void applyTo(GraphicsContext g) {
        g.setTransform(zoom, 0, 0, zoom, offsetX, offsetY);
    }
}
