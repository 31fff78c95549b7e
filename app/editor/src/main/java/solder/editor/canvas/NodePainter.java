package solder.editor.canvas;

import java.util.List;
import java.util.Locale;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import solder.catalog.Control;
import solder.catalog.Subpatch;
import solder.catalog.Trigger;
import solder.editor.audio.ProbeReadings;
import solder.editor.document.Document;
import solder.editor.layout.Area;
import solder.editor.layout.NodeBox;
import solder.editor.layout.NodeLook;
import solder.editor.layout.PatchLayout;
import solder.editor.layout.UnknownNodeType;
import solder.editor.look.Drawing;
import solder.editor.look.TextStyle;
import solder.editor.look.Theme;
import solder.node.Input;
import solder.patch.NodeSpec;
import solder.patch.Port;
import solder.patch.Position;
import solder.text.Quantities;

/** Draws nodes and notes. */
final class NodePainter {
    private static final double CORNER = 7;
    private static final double LEAST_ZOOM_FOR_NOTES = 0.4;
    private static final double LEAST_ZOOM_FOR_PORTS = 0.3;

    private final GraphicsContext g;
    private final Document document;
    private final ProbeReadings readings;
    private final PatchLayout layout;
    private final Theme theme;
    private final double zoom;
    private final boolean detailed;
    private final Area visible;
    private final NamePainter names;
    private final RowPainter rows;
    private final StripPainter strips;
    private final DisplayPainter displays;

    NodePainter(
            GraphicsContext g,
            Document document,
            ProbeReadings readings,
            DisplayPainter displays,
            Theme theme,
            Viewport viewport,
            Area visible) {
        this.visible = visible;
        this.g = g;
        this.document = document;
        this.readings = readings;
        zoom = viewport.zoom();
        detailed = viewport.showsDetail();
        names = new NamePainter(g, viewport, theme);
        layout = document.layout();
        this.theme = theme;
        this.displays = displays;
        rows = new RowPainter(g, document, readings, theme);
        strips = new StripPainter(g, document, readings, rows, theme);
    }

    void paint(NodeBox box, Color body) {
        if (box.isTag()) {
            return;
        }
        boolean alarming = box.type() instanceof UnknownNodeType || readings.isFaulty(box.id());
        Color colour = alarming
                ? theme.danger()
                : box.spec().bypassed() ? theme.muted() : theme.of(box.type().family());
        if (document.selection().contains(box.id())) {
            // Under the node, so that it does not cross the ports.
            Drawing.fill(g, box.area().grown(Math.max(2.5, 2.5 / zoom)), CORNER + 2, theme.accent());
        }
        if (box.isNote()) {
            paintNote(box);
        } else if (!detailed) {
            paintFromAfar(box, colour, body);
        } else {
            paintBody(box, colour, body, alarming);
            g.setGlobalAlpha(box.spec().bypassed() ? 0.4 : 1);
            box.rows().stream()
                    .filter(row -> row.strip() == null && row.area().overlaps(visible))
                    .forEach(row -> rows.paint(box, row, colour));
            strips.paint(box, colour);
            paintButton(box, colour);
            paintBadge(box, colour);
            box.displays().forEach((display, area) -> {
                if (area.overlaps(visible)) {
                    displays.paint(box, display, area, colour);
                }
            });
            g.setGlobalAlpha(1);
            paintFooter(box);
            box.outputs().forEach(output -> Drawing.dot(g, box.outputPoint(output.name()), 4.5, colour));
        }
    }

    private void paintNote(NodeBox box) {
        Area area = box.area();
        Drawing.fill(g, area, detailed ? CORNER : 0, theme.canvas().interpolate(theme.accent(), 0.07));
        List<String> lines = zoom >= LEAST_ZOOM_FOR_NOTES ? box.noteLines() : List.of();
        for (int i = 0; i < lines.size(); i++) {
            TextStyle.NOTE.left(
                    g,
                    lines.get(i),
                    area.x() + NodeBox.NOTE_PADDING,
                    area.y() + NodeBox.NOTE_PADDING + (i + 0.5) * NodeBox.NOTE_LINE,
                    area.width() - NodeBox.NOTE_PADDING,
                    theme.muted().interpolate(theme.text(), 0.45));
        }
    }

    private void paintFromAfar(NodeBox box, Color colour, Color body) {
        Area area = box.area();
        if (!names.fitsAName()) {
            Drawing.fill(g, area, 0, body.interpolate(colour, 0.5));
            return;
        }
        double corner = zoom >= LEAST_ZOOM_FOR_PORTS ? CORNER : 0;
        Drawing.fill(g, area.grown(1 / zoom), corner, body.interpolate(colour, 0.55));
        Drawing.fill(g, area, corner, body.interpolate(colour, theme.isLight() ? 0.12 : 0.16));
        if (zoom >= LEAST_ZOOM_FOR_PORTS) {
            box.outputs().forEach(output -> Drawing.dot(g, box.outputPoint(output.name()), 5, colour));
            for (NodeBox.Row row : box.rows()) {
                Input input = row.input();
                if (input != null
                        && layout.tagOn(box.port(input)) == null
                        && (input.kind() == Input.Kind.AUDIO
                                || !layout.wiresTo(box.port(input)).isEmpty())) {
                    Drawing.dot(g, box.inputPoint(input.name()), 5, colour);
                }
            }
        }
        g.setGlobalAlpha(box.spec().bypassed() ? 0.5 : 1);
        names.large(PatchLayout.titleOf(box), area);
        g.setGlobalAlpha(1);
    }

    private void paintBody(NodeBox box, Color colour, Color body, boolean alarming) {
        Area area = box.area();
        Area header = new Area(area.x(), area.y(), area.width(), NodeBox.HEADER);
        Color tint = theme.node().interpolate(colour, theme.isLight() ? 0.14 : 0.18);

        Drawing.fill(g, area.grown(1), CORNER, alarming ? colour : theme.border());
        Drawing.fill(g, area, CORNER, body);
        if (!header.overlaps(visible)) {
            return;
        }
        Drawing.fill(g, header, CORNER, tint);
        Drawing.fill(g, new Area(area.x(), area.y() + CORNER, area.width(), NodeBox.HEADER - CORNER), 0, tint);
        double middle = header.centre().y();
        String title = PatchLayout.titleOf(box);
        double width = names.isNeeded() ? names.width(title) : TextStyle.TITLE.width(title);
        // A long name takes the glyph's room.
        double indent = width > area.width() - 30 ? 6 : 26;
        if (indent > 6) {
            Drawing.glyph(g, box.type().family(), area.x() + 9, middle - 5, colour);
        }
        Area room = new Area(area.x() + indent, area.y(), area.width() - indent - 4, NodeBox.HEADER);
        if (names.isNeeded()) {
            names.left(title, room, theme.text());
        } else {
            TextStyle.TITLE.left(g, title, room.x(), middle, room.width(), theme.text());
        }
        String tag = tag(box, alarming);
        if (TextStyle.SMALL.width(tag) < area.width() - 42 - width) {
            TextStyle.SMALL.right(g, tag, area.right() - 9, middle, area.width(), colour);
        }
    }

    /** It lights up as it fires. */
    private void paintButton(NodeBox box, Color colour) {
        Area button = box.button();
        if (button != null) {
            double glow = Math.min(1, readings.level(new Port(box.id(), "out")));
            Drawing.fill(g, button, 6, theme.node().interpolate(colour, 0.22 + 0.7 * glow));
            Drawing.outline(g, button, 6, Theme.faded(colour, 0.6), 1);
            String key = document.path().isEmpty()
                    ? Trigger.keyOf(layout.patch(), box.id()).toUpperCase(Locale.ROOT)
                    : "";
            TextStyle.TITLE.centred(
                    g, "Fire", button.centre().x(), button.centre().y(), button.width(), theme.text());
            TextStyle.SMALL.right(g, key, button.right() - 8, button.centre().y(), 30, theme.muted());
        }
    }

    private void paintBadge(NodeBox box, Color colour) {
        Area badge = box.badge();
        if (badge != null) {
            NodeSpec spec = box.spec();
            String voices = spec.voices() > 0 ? Quantities.counted(spec.voices(), "voice") : "";
            String rate = spec.oversample() == 1
                    ? ""
                    : voices.isEmpty() ? spec.oversample() + "× oversampled" : " · " + spec.oversample() + "× rate";
            Drawing.fill(g, badge, 8, Theme.faded(colour, 0.16));
            TextStyle.SMALL.centred(
                    g, voices + rate, badge.centre().x(), badge.centre().y(), badge.width(), colour);
        }
    }

    /** A chevron that points the way that a click would move the node's foot. */
    private void paintFooter(NodeBox box) {
        Area footer = box.footer();
        if (footer != null) {
            double tip = box.look().fold() == NodeLook.Fold.ALL ? -1.5 : 1.5;
            Position centre = footer.centre();
            g.beginPath();
            g.moveTo(centre.x() - 5, centre.y() - tip);
            g.lineTo(centre.x(), centre.y() + tip);
            g.lineTo(centre.x() + 5, centre.y() - tip);
            Drawing.stroke(g, theme.muted().interpolate(theme.node(), 0.25), 1.3);
        }
    }

    /** The node's state, or else its type where the id does not give that away. */
    private static String tag(NodeBox box, boolean alarming) {
        if (alarming) {
            return box.type() instanceof UnknownNodeType ? "unknown" : "! reset";
        }
        if (box.spec().bypassed()) {
            return "bypassed";
        }
        String type = box.type() instanceof Subpatch ? "subpatch" : box.spec().type();
        return box.id().startsWith(type) || box.type() instanceof Control ? "" : type;
    }
}
