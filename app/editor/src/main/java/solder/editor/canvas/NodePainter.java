package solder.editor.canvas;

import static java.util.Objects.requireNonNull;

import java.util.List;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import solder.catalog.Control;
import solder.catalog.Subpatch;
import solder.editor.audio.ProbeReadings;
import solder.editor.document.Document;
import solder.editor.edit.Knobs;
import solder.editor.layout.Area;
import solder.editor.layout.Hit;
import solder.editor.layout.Modulation;
import solder.editor.layout.NodeBox;
import solder.editor.layout.NodeLook;
import solder.editor.layout.PatchLayout;
import solder.editor.layout.UnknownNodeType;
import solder.editor.look.Drawing;
import solder.editor.look.TextStyle;
import solder.editor.look.Theme;
import solder.node.Family;
import solder.node.Input;
import solder.node.Output;
import solder.node.Range;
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
    private final NamePainter names;
    private final DisplayPainter displays;

    NodePainter(
            GraphicsContext g,
            Document document,
            ProbeReadings readings,
            DisplayPainter displays,
            Theme theme,
            Viewport viewport) {
        this.g = g;
        this.document = document;
        this.readings = readings;
        zoom = viewport.zoom();
        detailed = viewport.showsDetail();
        names = new NamePainter(g, viewport, theme);
        layout = document.layout();
        this.theme = theme;
        this.displays = displays;
    }

    void paint(NodeBox box, Color body) {
        if (box.isTag()) {
            return;
        }
        boolean alarming = box.type() instanceof UnknownNodeType || readings.isFaulty(box.id());
        Color colour = alarming
                ? theme.danger()
                : box.spec().bypassed() ? theme.muted() : theme.of(box.type().family());
        if (box.isNote()) {
            paintNote(box);
        } else if (!detailed) {
            paintFromAfar(box, colour, body);
        } else {
            paintBody(box, colour, body, alarming);
            g.setGlobalAlpha(box.spec().bypassed() ? 0.4 : 1);
            box.rows().forEach(row -> paintRow(box, row, colour));
            box.displays().forEach((display, area) -> displays.paint(box, display, area, colour));
            g.setGlobalAlpha(1);
            paintFooter(box);
            box.outputs().forEach(output -> Drawing.dot(g, box.outputPoint(output.name()), 4.5, colour));
        }
        if (document.selection().contains(box.id())) {
            Drawing.outline(g, box.area().grown(1), CORNER + 1, theme.accent(), Math.max(2, 1.5 / zoom));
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

    private void paintRow(NodeBox box, NodeBox.Row row, Color colour) {
        Area area = row.area();
        Output output = row.output();
        Input input = row.input();
        double room = area.width()
                - 24
                - (output == null
                        ? 0
                        : TextStyle.LABEL.right(
                                g,
                                output.name(),
                                area.right() - 10,
                                area.centre().y(),
                                90,
                                theme.muted()));
        if (input == null) {
            return;
        }
        Port port = box.port(input);
        boolean wired = !layout.wiresTo(port).isEmpty() && layout.tagOn(port) == null;
        if (input.isWirable()) {
            Position socket = new Position(area.x(), area.centre().y());
            double radius = input.kind() == Input.Kind.AUDIO ? 4.5 : 3.5;
            Drawing.dot(g, socket, radius, wired ? colour : theme.muted());
            if (!wired) {
                Drawing.dot(g, socket, radius - 1.3, theme.node());
            }
        }
        double opacity = g.getGlobalAlpha();
        g.setGlobalAlpha(input.isActive(choice -> readings.optionAt(box, choice)) ? opacity : 0.5 * opacity);
        switch (box.isBarePort(input) ? Input.Kind.AUDIO : input.kind()) {
            case AUDIO -> paintSignal(box, area, input, room);
            case KNOB -> paintKnob(box, row, input, colour);
            case CHOICE -> paintChoice(box, row, input);
            case TEXT, FILE, FILES -> paintText(box, area, input);
        }
        g.setGlobalAlpha(opacity);
    }

    /** With no wire, a signal input may be set to a constant. */
    private void paintSignal(NodeBox box, Area area, Input input, double room) {
        double used = 8
                + TextStyle.LABEL.left(
                        g, input.name(), area.x() + 10, area.centre().y(), room, theme.muted());
        if (box.spec().set().containsKey(input.name())
                && layout.wiresTo(box.port(input)).isEmpty()) {
            String constant = Quantities.brief(Knobs.value(layout, box.port(input)), "");
            TextStyle.LABEL.left(
                    g, constant, area.x() + 10 + used, area.centre().y(), room - used, theme.text());
        }
    }

    private void paintKnob(NodeBox box, NodeBox.Row row, Input knob, Color colour) {
        Port port = box.port(knob);
        double value = readings.valueAt(box, knob);
        boolean free = Knobs.isFree(layout, layout.turnedAt(port));
        Range travel = knob.travel();
        Drawing.knob(g, theme, row.knobCentre(), NodeBox.KNOB_RADIUS, travel, value, free ? colour : theme.border());
        Modulation modulation = Modulation.of(layout, port);
        Color sweep = theme.of(Family.MODULATOR);
        if (modulation != null) {
            double start = travel.positionOf(modulation.start());
            double end = travel.positionOf(modulation.end());
            Drawing.arc(g, row.knobCentre(), NodeBox.ARC_RADIUS, start, end, sweep, 1.8);
            Drawing.dot(g, Hit.onArc(row, start), 2.2, sweep);
            Drawing.dot(g, Hit.onArc(row, end), 2.2, sweep);
            Drawing.dot(g, Hit.onArc(row, travel.positionOf(value)), 2.4, theme.text());
        }
        Area area = row.area();
        double middle = area.centre().y();
        NodeBox control = layout.tagOn(port);
        boolean named = !(box.type() instanceof Control);
        double used = TextStyle.LABEL.left(
                g,
                Quantities.brief(value, knob.unit()),
                area.x() + 44,
                named ? middle + 6 : middle,
                110,
                free ? theme.text() : modulation == null ? theme.muted() : sweep);
        if (control != null) {
            paintTag(row, control);
            boolean differs = !PatchLayout.titleOf(control).equalsIgnoreCase(knob.name());
            if (differs && TextStyle.SMALL.width(knob.name()) + used < 102) {
                TextStyle.SMALL.right(g, knob.name(), area.right() - 9, middle + 6, area.width(), theme.muted());
            }
        } else if (named) {
            TextStyle.SMALL.left(g, knob.name(), area.x() + 44, middle - 6, 110, theme.muted());
        }
    }

    /** Draws a control on the input that it drives, and returns the width that it takes. */
    private double paintTag(NodeBox.Row row, NodeBox control) {
        String label = PatchLayout.titleOf(control);
        Area tag = row.tagArea(label);
        boolean isKnob = requireNonNull(row.input()).kind() == Input.Kind.KNOB;
        double width = Math.min(isKnob ? 114 : 84, TextStyle.SMALL.width(label) + 8);
        boolean selected = document.selection().contains(control.id());
        Drawing.fill(
                g,
                new Area(tag.x(), tag.y(), width, tag.height()),
                4,
                Theme.faded(theme.accent(), selected ? 1 : 0.16));
        TextStyle.SMALL.left(
                g, label, tag.x() + 4, tag.centre().y(), width - 7, selected ? theme.node() : theme.accent());
        return width;
    }

    private void paintChoice(NodeBox box, NodeBox.Row row, Input choice) {
        Area area = row.area();
        double middle = area.centre().y();
        NodeBox control = layout.tagOn(box.port(choice));
        double labelled = control != null
                ? paintTag(row, control) + 2
                : box.type() instanceof Control
                        ? 0
                        : TextStyle.SMALL.left(g, choice.name(), area.x() + 10, middle, 70, theme.muted()) + 5;
        Input chosen = control == null ? choice : Knobs.declared(layout, layout.turnedAt(box.port(choice)));
        String option = control == null || chosen.isSignal()
                ? readings.optionAt(box, choice)
                : readings.optionAt(control, chosen);
        Area well = new Area(area.x() + 8 + labelled, area.y() + 3, area.width() - 15 - labelled, area.height() - 5);
        Drawing.fill(g, well, 4, theme.well());
        if (TextStyle.LABEL.width(option) > well.width() - 18) {
            // The word matters more than the arrow.
            TextStyle.SMALL.left(g, option, well.x() + 3, middle, well.width() - 4, theme.text());
            return;
        }
        TextStyle.LABEL.left(g, option, well.x() + 6, middle, well.width() - 18, theme.text());
        g.beginPath();
        g.moveTo(well.right() - 11, middle - 1);
        g.lineTo(well.right() - 8, middle + 2);
        g.lineTo(well.right() - 5, middle - 1);
        Drawing.stroke(g, theme.muted(), 1.3);
    }

    private void paintText(NodeBox box, Area area, Input input) {
        Area well = new Area(area.x() + 7, area.y() + 3, area.width() - 14, area.height() - 5);
        String text = box.text(input.name());
        List<String> lines = text.isEmpty()
                ? List.of(input.name() + "…")
                : input.kind() == Input.Kind.FILE
                        ? List.of(text.substring(text.lastIndexOf('/') + 1))
                        : box.textLines(input);
        Drawing.fill(g, well, 4, theme.well());
        for (int i = 0; i < lines.size(); i++) {
            TextStyle.SMALL.left(
                    g,
                    lines.get(i),
                    well.x() + 6,
                    area.y() + 12 + i * NodeBox.TEXT_LINE,
                    well.width() - 8,
                    text.isEmpty() ? theme.muted() : theme.text());
        }
    }
}
