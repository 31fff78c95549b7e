package solder.editor.canvas;

import static java.util.Objects.requireNonNull;

import java.util.List;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import solder.catalog.Control;
import solder.editor.audio.ProbeReadings;
import solder.editor.document.Document;
import solder.editor.edit.DecibelKnob;
import solder.editor.edit.Knobs;
import solder.editor.layout.Area;
import solder.editor.layout.Hit;
import solder.editor.layout.Modulation;
import solder.editor.layout.NodeBox;
import solder.editor.layout.PatchLayout;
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

/** Draws the lines of a node: ports, knobs, choices and texts. */
final class RowPainter {
    private final GraphicsContext g;
    private final Document document;
    private final ProbeReadings readings;
    private final PatchLayout layout;
    private final Theme theme;

    RowPainter(GraphicsContext g, Document document, ProbeReadings readings, Theme theme) {
        this.g = g;
        this.document = document;
        this.readings = readings;
        this.theme = theme;
        layout = document.layout();
    }

    void paint(NodeBox box, NodeBox.Row row, Color colour) {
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
        paintSocket(box, input, colour);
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

    void paintSocket(NodeBox box, Input input, Color colour) {
        if (input.isWirable()) {
            boolean wired = !layout.wiresTo(box.port(input)).isEmpty() && layout.tagOn(box.port(input)) == null;
            Position socket = box.inputPoint(input.name());
            double radius = input.kind() == Input.Kind.AUDIO ? 4.5 : 3.5;
            if (wired) {
                Drawing.dot(g, socket, radius, colour);
            } else {
                Drawing.dot(g, socket, radius, theme.muted());
                Drawing.dot(g, socket, radius - 1.3, theme.node());
            }
        }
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

    /** Draws a knob with its sweep, and returns the colour for its figure. */
    Color paintDial(NodeBox box, NodeBox.Row row, Input knob, Color colour) {
        Port port = box.port(knob);
        double value = readings.valueAt(box, knob);
        boolean free = Knobs.isFree(layout, layout.turnedAt(port));
        Range travel = knob.travel();
        boolean inDecibels = DecibelKnob.turns(layout, port);
        Drawing.knob(
                g,
                theme,
                row.knobCentre(),
                NodeBox.KNOB_RADIUS,
                inDecibels ? DecibelKnob.SCALE.travel() : travel,
                inDecibels ? DecibelKnob.of(value) : value,
                free ? colour : theme.border());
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
        return free ? theme.text() : modulation == null ? theme.muted() : sweep;
    }

    private void paintKnob(NodeBox box, NodeBox.Row row, Input knob, Color colour) {
        Color ink = paintDial(box, row, knob, colour);
        double value = readings.valueAt(box, knob);
        Area area = row.area();
        double middle = area.centre().y();
        NodeBox control = layout.tagOn(box.port(knob));
        boolean named = !(box.type() instanceof Control);
        double used = TextStyle.LABEL.left(
                g,
                DecibelKnob.reads(box, knob) ? DecibelKnob.text(value) : Quantities.brief(value, knob.unit()),
                area.x() + 44,
                named ? middle + 6 : middle,
                110,
                ink);
        if (control != null) {
            paintTag(row, control);
            boolean differs = !PatchLayout.titleOf(control).equalsIgnoreCase(knob.name());
            if (differs && TextStyle.SMALL.width(knob.name()) + used < area.width() - 58) {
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
