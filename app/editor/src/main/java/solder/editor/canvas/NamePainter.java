package solder.editor.canvas;

import java.util.ArrayList;
import java.util.List;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import solder.editor.layout.Area;
import solder.editor.layout.Frame;
import solder.editor.layout.NodeBox;
import solder.editor.look.Drawing;
import solder.editor.look.TextStyle;
import solder.editor.look.Theme;

/** Draws the names of nodes and frames in the view's own pixels, so that they stay readable as the patch shrinks. */
final class NamePainter {
    /** A node narrower than this in the view has no room for a word. */
    private static final double LEAST_PIXELS = 34;

    private static final double LINE_PIXELS = 13;

    private final GraphicsContext g;
    private final Viewport viewport;
    private final Theme theme;

    NamePainter(GraphicsContext g, Viewport viewport, Theme theme) {
        this.g = g;
        this.viewport = viewport;
        this.theme = theme;
    }

    /** Whether text of the title's size would be too small at this zoom. */
    boolean isNeeded() {
        return viewport.zoom() < 0.86;
    }

    boolean fitsAName() {
        return NodeBox.WIDTH * viewport.zoom() >= LEAST_PIXELS;
    }

    /** The width that a name takes on one line, in the layout's units. */
    double width(String name) {
        return TextStyle.NAME.width(name) / viewport.zoom();
    }

    /** One line from the left of an area. */
    void left(String name, Area area, Color colour) {
        Area seen = viewport.toView(area);
        g.setTransform(1, 0, 0, 1, 0, 0);
        TextStyle.NAME.left(
                g, name, Math.rint(seen.x()), Math.min(seen.centre().y(), seen.bottom() - 5), seen.width(), colour);
        viewport.applyTo(g);
    }

    /** As large as fits the middle of a node, on several lines if need be. */
    void large(String name, Area area) {
        Area seen = viewport.toView(area);
        double room = seen.width() - 2;
        TextStyle style =
                viewport.zoom() >= 0.5 && TextStyle.TITLE.width(name) <= room - 8 ? TextStyle.TITLE : TextStyle.NAME;
        List<String> lines = lines(name, style, room, Math.max(1, (int) (seen.height() / (LINE_PIXELS - 1))));
        g.setTransform(1, 0, 0, 1, 0, 0);
        for (int i = 0; i < lines.size(); i++) {
            style.centred(
                    g,
                    lines.get(i),
                    seen.centre().x(),
                    seen.centre().y() + (i - (lines.size() - 1) / 2.0) * LINE_PIXELS,
                    room,
                    theme.text());
        }
        viewport.applyTo(g);
    }

    /** Breaks after a hyphen or a space where it can, and else within a word that could not be squeezed in. */
    private static List<String> lines(String name, TextStyle style, double room, int most) {
        List<String> lines = new ArrayList<>();
        String rest = name;
        while (lines.size() < most - 1 && style.width(rest) > room) {
            int end = 1;
            while (style.width(rest.substring(0, end + 1)) <= room) {
                end++;
            }
            int gap = Math.max(
                    rest.lastIndexOf('-', end), Math.max(rest.lastIndexOf(' ', end), rest.lastIndexOf('_', end)));
            if (gap <= 0 && style.fits(rest, room)) {
                break;
            }
            end = gap > 0
                    ? gap + 1
                    : rest.offsetByCodePoints(0, rest.codePointCount(0, Math.min(end, Math.max(1, rest.length() - 3))));
            lines.add(rest.substring(0, end).strip());
            rest = rest.substring(end);
        }
        lines.add(rest);
        return lines;
    }

    void frame(Frame frame) {
        Color colour = theme.of(frame.colour());
        Drawing.fill(g, frame.area(), 10, Theme.faded(colour, tint()));
        Drawing.outline(g, frame.area(), 10, Theme.faded(colour, 0.45), 1 / viewport.zoom());
    }

    private double tint() {
        return theme.isLight() ? 0.1 : 0.08;
    }

    /** On a plate of the frame's colour, since wires like to run just above nodes. */
    void title(Frame frame) {
        Color colour = theme.of(frame.colour());
        Area header = frame.header();
        Area title = new Area(header.x() + 14, header.y() + 2, header.width() - 28, header.height() - 2);
        double width =
                Math.min(title.width(), isNeeded() ? width(frame.title()) : TextStyle.TITLE.width(frame.title()));
        Drawing.fill(
                g,
                new Area(title.x() - 5, title.y() + 2, width + 10, title.height() - 4),
                4,
                theme.canvas().interpolate(colour, tint()));
        Color ink = theme.isLight() ? colour.darker() : colour;
        if (isNeeded()) {
            left(frame.title(), title, ink);
        } else {
            TextStyle.TITLE.left(g, frame.title(), title.x(), title.centre().y(), title.width(), ink);
        }
    }
}
