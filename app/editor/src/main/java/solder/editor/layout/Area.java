package solder.editor.layout;

import solder.patch.Position;

/** A rectangle on the canvas. */
public record Area(double x, double y, double width, double height) {
    public static Area spanning(double x1, double y1, double x2, double y2) {
        return new Area(Math.min(x1, x2), Math.min(y1, y2), Math.abs(x2 - x1), Math.abs(y2 - y1));
    }

    public double right() {
        return x + width;
    }

    public double bottom() {
        return y + height;
    }

    public Position centre() {
        return new Position(x + width / 2, y + height / 2);
    }

    public boolean contains(Position point) {
        return point.x() >= x && point.x() <= right() && point.y() >= y && point.y() <= bottom();
    }

    public boolean overlaps(Area other) {
        return x < other.right() && other.x < right() && y < other.bottom() && other.y < bottom();
    }

    public Area grown(double margin) {
        return new Area(x - margin, y - margin, width + 2 * margin, height + 2 * margin);
    }

    public Area moved(double dx, double dy) {
        return new Area(x + dx, y + dy, width, height);
    }

    public boolean holds(Area other) {
        return x <= other.x && y <= other.y && right() >= other.right() && bottom() >= other.bottom();
    }

    public Area union(Area other) {
        return spanning(
                Math.min(x, other.x),
                Math.min(y, other.y),
                Math.max(right(), other.right()),
                Math.max(bottom(), other.bottom()));
    }
}
