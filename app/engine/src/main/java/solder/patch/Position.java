package solder.patch;

/** The top left corner of a node on the canvas. */
public record Position(double x, double y) {
    public Position plus(double dx, double dy) {
        return new Position(x + dx, y + dy);
    }
}
