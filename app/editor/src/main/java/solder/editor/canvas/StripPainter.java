package solder.editor.canvas;

import java.util.List;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import solder.editor.audio.ProbeReadings;
import solder.editor.document.Document;
import solder.editor.layout.Area;
import solder.editor.layout.NodeBox;
import solder.editor.layout.PatchLayout;
import solder.editor.layout.Strip;
import solder.editor.look.Drawing;
import solder.editor.look.TextStyle;
import solder.editor.look.Theme;
import solder.node.Family;
import solder.node.Input;
import solder.node.Range;
import solder.patch.Port;
import solder.patch.Wire;
import solder.text.Hints;
import solder.text.Quantities;

/** Draws a mixer's strips. */
final class StripPainter {
    private static final Range METER_DB = new Range(-54, 0, false);

    private final GraphicsContext g;
    private final Document document;
    private final ProbeReadings readings;
    private final RowPainter rows;
    private final Theme theme;

    StripPainter(GraphicsContext g, Document document, ProbeReadings readings, RowPainter rows, Theme theme) {
        this.g = g;
        this.document = document;
        this.readings = readings;
        this.rows = rows;
        this.theme = theme;
    }

    void paint(NodeBox box, Color colour) {
        double anySolo = box.strips().stream()
                .filter(strip -> !sources(box, strip).isEmpty())
                .mapToDouble(strip -> value(box, strip, "solo"))
                .max()
                .orElse(0);
        for (Strip strip : box.strips()) {
            Area area = strip.area();
            Drawing.fill(g, new Area(area.x() + 8, area.y(), area.width() - 16, 1), 0, theme.border());
            double heard = (1 - value(box, strip, "mute")) * Math.min(1, 1 - anySolo + value(box, strip, "solo"));
            paintMeter(box, strip, heard, colour);
            for (NodeBox.Row cell : box.rows()) {
                Input input = cell.input();
                if (cell.strip() == strip && input != null) {
                    paintCell(box, strip, cell, input, heard > 0 ? colour : theme.muted());
                }
            }
        }
    }

    private double value(NodeBox box, Strip strip, String stem) {
        Input knob = strip.input(stem);
        return knob == null ? 0 : readings.valueAt(box, knob);
    }

    private List<Wire> sources(NodeBox box, Strip strip) {
        return document.layout().wiresTo(new Port(box.id(), "in" + strip.number()));
    }

    /** What the strip adds to the mix, after its gain and mute. */
    private void paintMeter(NodeBox box, Strip strip, double heard, Color colour) {
        double level = sources(box, strip).stream()
                .mapToDouble(wire -> Math.abs(wire.scale(readings.level(wire.from()))))
                .sum();
        double db = 20 * Math.log10(level * heard) + value(box, strip, "gain");
        Area meter = strip.meter();
        Drawing.fill(g, meter, 0, theme.well());
        Drawing.fill(
                g,
                new Area(meter.x(), meter.y(), meter.width() * METER_DB.positionOf(db), meter.height()),
                0,
                db > 0 ? theme.danger() : colour);
    }

    private void paintCell(NodeBox box, Strip strip, NodeBox.Row cell, Input input, Color colour) {
        PatchLayout layout = document.layout();
        Area area = cell.area();
        boolean wired = !layout.wiresTo(box.port(input)).isEmpty();
        boolean tagged = layout.tagOn(box.port(input)) != null;
        if (input.kind() == Input.Kind.AUDIO || (wired && !tagged)) {
            rows.paintSocket(box, input, colour);
        }
        if (input.kind() == Input.Kind.TEXT) {
            String name = Hints.plain(box.text(input.name()));
            String source = sources(box, strip).stream()
                    .map(wire -> wire.from().node())
                    .findFirst()
                    .orElse("name…");
            TextStyle.LABEL.left(
                    g,
                    name.isEmpty() ? source : name,
                    area.x() + 2,
                    area.centre().y(),
                    area.width(),
                    name.isEmpty() ? theme.muted() : theme.text());
        } else if (strip.isSwitch(input)) {
            boolean isMute = input == strip.input("mute");
            double on = readings.valueAt(box, input);
            Drawing.fill(g, area, 4, theme.well().interpolate(isMute ? theme.danger() : theme.second(), on));
            if (wired) {
                Drawing.outline(g, area, 4, tagged ? theme.accent() : theme.of(Family.MODULATOR), 1);
            }
            TextStyle.SMALL.centred(
                    g,
                    isMute ? "M" : "S",
                    area.centre().x(),
                    area.centre().y(),
                    area.width(),
                    on > 0.6 ? theme.node() : on > 0.2 ? theme.text() : theme.muted());
        } else if (input.kind() == Input.Kind.KNOB) {
            Color ink = rows.paintDial(box, cell, input, colour);
            Area figure = cell.valueArea();
            if (tagged) {
                Drawing.fill(g, figure, 4, Theme.faded(theme.accent(), 0.16));
            }
            double value = readings.valueAt(box, input);
            TextStyle.SMALL.centred(
                    g,
                    input == strip.input("pan") ? side(value) : Quantities.brief(value, input.unit()),
                    figure.centre().x(),
                    figure.centre().y(),
                    figure.width(),
                    tagged ? theme.accent() : ink);
            if (strip == box.strips().get(0)) {
                TextStyle.SMALL.centred(
                        g,
                        input.name().replaceFirst("\\d+$", ""),
                        area.centre().x(),
                        area.y() - 12,
                        area.width(),
                        theme.muted());
            }
        }
    }

    private static String side(double pan) {
        long percent = Math.round(100 * pan);
        return percent == 0 ? "centre" : (percent < 0 ? "L " : "R ") + Math.abs(percent);
    }
}
