package solder.editor.layout;

import static java.util.Objects.requireNonNull;

import solder.node.Display;
import solder.patch.Position;

/** A room from above, with ahead at the top. A sound's angle is its azimuth, and it spreads as it nears the middle. */
public record PannerPlot(Position centre, double radius) {
    /** Room for the speakers, which stand outside the circle. */
    private static final double MARGIN = 15;

    public static PannerPlot of(NodeBox box) {
        Area well = requireNonNull(box.displays().get(Display.PANNER));
        return new PannerPlot(well.centre(), well.height() / 2 - MARGIN);
    }

    /** A reach of 1 is on the circle. */
    public Position place(double azimuthDegrees, double reach) {
        double angle = Math.toRadians(azimuthDegrees);
        return centre.plus(-reach * radius * Math.sin(angle), -reach * radius * Math.cos(angle));
    }

    /** From −180 to 180, left positive. */
    public double azimuthDegreesAt(Position point) {
        return Math.toDegrees(Math.atan2(centre.x() - point.x(), centre.y() - point.y()));
    }

    public double spreadAt(Position point) {
        return Math.max(0, 1 - Hit.distance(centre, point) / radius);
    }
}
