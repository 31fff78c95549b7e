package solder.editor.canvas;

import javafx.scene.canvas.GraphicsContext;
import org.jspecify.annotations.Nullable;
import solder.editor.layout.Area;
import solder.editor.layout.Frame;
import solder.editor.layout.NodeBox;
import solder.editor.layout.PatchLayout;
import solder.editor.look.Drawing;
import solder.editor.look.Theme;
import solder.node.FastMath;
import solder.patch.Position;

/** A small map of the patch, in a corner of the canvas, while some node is out of view. */
public final class Minimap {
    private static final double MOST_WIDTH = 168;
    private static final double MOST_HEIGHT = 112;
    private static final double MARGIN = 10;
    private static final double PADDING = 6;

    private @Nullable Area plate;
    private Area shown = new Area(0, 0, 1, 1);
    private double scale = 1;

    Minimap() {}

    /** Where it is in the view, or null. */
    public @Nullable Area plate() {
        return plate;
    }

    public boolean contains(double x, double y) {
        return plate != null && plate.contains(new Position(x, y));
    }

    /** The place in the patch that a point of the view shows, held within the map. */
    public Position toLayout(double x, double y) {
        Position centre = plate == null ? new Position(x, y) : plate.centre();
        return new Position(
                FastMath.clamp(shown.centre().x() + (x - centre.x()) / scale, shown.x(), shown.right()),
                FastMath.clamp(shown.centre().y() + (y - centre.y()) / scale, shown.y(), shown.bottom()));
    }

    void place(PatchLayout layout, Area inView, Area bounds) {
        Area nodes = layout.bounds(layout.patch().nodes().keySet());
        shown = nodes.grown(40);
        scale = Math.min(MOST_WIDTH / shown.width(), MOST_HEIGHT / shown.height());
        double width = Math.round(Math.max(40, shown.width() * scale)) + 2 * PADDING;
        double height = Math.round(Math.max(24, shown.height() * scale)) + 2 * PADDING;
        plate = layout.boxes().isEmpty() || inView.grown(NodeBox.HEADER).holds(nodes)
                ? null
                : new Area(
                        Math.floor(bounds.right()) - width - MARGIN,
                        Math.floor(bounds.bottom()) - height - MARGIN,
                        width,
                        height);
    }

    void paint(GraphicsContext g, Theme theme, PatchLayout layout, Area inView) {
        if (plate == null) {
            return;
        }
        Drawing.fill(g, plate.grown(1), 6, theme.border());
        Drawing.fill(g, plate, 5, theme.panel());
        for (Frame frame : layout.frames()) {
            Drawing.fill(g, onMap(frame.area(), plate), 0, Theme.faded(theme.of(frame.colour()), 0.25));
        }
        for (NodeBox box : layout.boxes()) {
            if (!box.isTag()) {
                Drawing.fill(
                        g,
                        onMap(box.area(), plate),
                        0,
                        box.isNote()
                                ? theme.border()
                                : theme.panel().interpolate(theme.of(box.type().family()), 0.6));
            }
        }
        Area seen = onMap(inView, plate);
        Area inner = plate.grown(-2);
        Drawing.outline(
                g,
                Area.spanning(
                        FastMath.clamp(seen.x(), inner.x(), inner.right()),
                        FastMath.clamp(seen.y(), inner.y(), inner.bottom()),
                        FastMath.clamp(seen.right(), inner.x(), inner.right()),
                        FastMath.clamp(seen.bottom(), inner.y(), inner.bottom())),
                0,
                theme.accent(),
                1.5);
    }

    private Area onMap(Area area, Area on) {
        return new Area(
                Math.round(on.centre().x() + (area.x() - shown.centre().x()) * scale),
                Math.round(on.centre().y() + (area.y() - shown.centre().y()) * scale),
                Math.max(1, Math.round(area.width() * scale)),
                Math.max(1, Math.round(area.height() * scale)));
    }
}
