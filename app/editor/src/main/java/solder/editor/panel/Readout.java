package solder.editor.panel;

import java.util.Locale;
import javafx.scene.Cursor;
import javafx.scene.Node;
import javafx.scene.canvas.GraphicsContext;
import org.jspecify.annotations.Nullable;
import solder.editor.audio.Spectrum;
import solder.editor.layout.Area;
import solder.editor.look.Drawing;
import solder.editor.look.TextStyle;
import solder.editor.look.Theme;
import solder.node.FastMath;
import solder.node.Range;
import solder.patch.Position;
import solder.text.Quantities;

/** The pointer over a plot, and the figures that it reads there. */
final class Readout {
    private static final double PADDING = 6;

    private final Node plot;
    private @Nullable Position pointer;

    /** {@code onMove} repaints the plot. */
    Readout(Node plot, Runnable onMove) {
        this.plot = plot;
        plot.setCursor(Cursor.CROSSHAIR);
        plot.setOnMouseMoved(move -> {
            pointer = new Position(move.getX(), move.getY());
            onMove.run();
        });
        plot.setOnMouseExited(exit -> {
            pointer = null;
            plot.setAccessibleHelp(null);
            onMove.run();
        });
    }

    /** Null unless it is within the area. */
    @Nullable
    Position within(Area area) {
        return pointer != null && area.contains(pointer) ? pointer : null;
    }

    static double hertzAt(Area area, double x) {
        return Spectrum.HERTZ.at((x - area.x()) / area.width());
    }

    static Position pointOf(Area area, Range decibels, double hertz, double db) {
        return new Position(
                area.x() + area.width() * Spectrum.HERTZ.positionOf(hertz),
                area.bottom() - area.height() * decibels.positionOf(db));
    }

    /** The value of a curve that is spread evenly across an area. */
    static double valueAt(double[] values, Area area, double x) {
        return values[(int) Math.round(FastMath.clamp((x - area.x()) / area.width(), 0, 1) * (values.length - 1))];
    }

    static String frequency(double hertz) {
        return Quantities.whole(Quantities.rounded(hertz, 4), "Hz");
    }

    static String level(double db) {
        return String.format(Locale.ROOT, "%.1f dB", Math.rint(10 * db) / 10 + 0.0);
    }

    static String describe(double hertz, double db) {
        return frequency(hertz) + " · " + Quantities.noteName(hertz) + " · "
                + (db <= Spectrum.FLOOR_DB ? "below " + level(Spectrum.FLOOR_DB) : level(db));
    }

    /** Marks a point, and writes beside it. Screen readers get the same words. */
    void paint(GraphicsContext g, Theme theme, Area area, Position point, String text) {
        plot.setAccessibleHelp(text);
        Drawing.fill(
                g, new Area(Math.round(point.x()), area.y(), 1, area.height()), 0, Theme.faded(theme.text(), 0.45));
        Drawing.dot(g, point, 3, theme.text());
        double width = TextStyle.LABEL.width(text) + 2 * PADDING;
        double x = point.x() + 8 + width < area.right() ? point.x() + 8 : Math.max(area.x(), point.x() - 8 - width);
        Area card = new Area(Math.round(x), area.bottom() - 24, width, 20);
        Drawing.fill(g, card, 4, theme.node());
        Drawing.outline(g, card, 4, theme.border(), 1);
        TextStyle.LABEL.left(g, text, card.x() + PADDING, card.centre().y(), width, theme.text());
    }
}
