package solder.editor.canvas;

import java.util.List;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import solder.catalog.Control;
import solder.editor.audio.ProbeReadings;
import solder.editor.document.Document;
import solder.editor.layout.Area;
import solder.editor.layout.MutedWires;
import solder.editor.layout.WirePath;
import solder.editor.look.Drawing;
import solder.editor.look.TextStyle;
import solder.editor.look.Theme;
import solder.node.FastMath;
import solder.node.NodeType;
import solder.patch.Position;
import solder.patch.Wire;

/** Draws wires. One line is mono and two are more; dashes mark feedback; a wire brightens with its signal. */
final class WirePainter {
    /** How far beyond its path a wire's badge may be drawn. */
    static final double REACH = 28;

    private static final double GLOW_RANGE_DB = 54;
    private static final double LEAST_ZOOM_FOR_DETAIL = 0.3;

    private final GraphicsContext g;
    private final Document document;
    private final ProbeReadings readings;
    private final Theme theme;
    private final double zoom;

    WirePainter(GraphicsContext g, Document document, ProbeReadings readings, Theme theme, double zoom) {
        this.g = g;
        this.document = document;
        this.readings = readings;
        this.zoom = zoom;
        this.theme = theme;
    }

    void paint(WirePath path, boolean lit) {
        Wire wire = path.wire();
        NodeType source = document.layout().box(wire.from().node()).type();
        int channels = readings.probes(wire.from()).size();
        boolean isSetting = source instanceof Control;
        boolean marked = lit || wire.equals(document.selectedWire());
        if (MutedWires.isMuted(wire)) {
            paintMuted(path, marked ? theme.text() : theme.muted());
            return;
        }
        double glow = isSetting ? 0 : glow(wire);
        Color hue = marked ? theme.text() : isSetting ? theme.muted() : theme.of(source.family());
        Color colour = theme.canvas().interpolate(hue, marked ? 1 : isSetting ? 0.55 : 0.68 + 0.32 * glow);
        double width = Math.max(isSetting ? 1.3 : 2, 1 / zoom);
        boolean detailed = zoom >= LEAST_ZOOM_FOR_DETAIL;
        trace(path);
        if (detailed && glow > 0.05) {
            Drawing.stroke(g, Theme.faded(hue, 0.2 * glow), channels > 1 ? 11 : 8);
        }
        if (wire.feedback()) {
            g.setLineDashes(7, channels > 1 ? 10 : 7);
        }
        Drawing.stroke(g, colour, channels > 1 && detailed ? 5 : width);
        if (channels > 1 && detailed) {
            Drawing.stroke(g, theme.canvas(), 1.4);
        }
        g.setLineDashes();
        String badge = (!wire.feedback() ? "" : document.layout().isInLoop(wire) ? "loop" : "late")
                + (channels > 2 ? " " + channels : "");
        if (detailed && !badge.isEmpty()) {
            paintBadge(path.at(0.5), badge.strip(), colour);
        }
    }

    private void paintMuted(WirePath path, Color colour) {
        trace(path);
        g.setLineDashes(1, 6 / Math.min(1, zoom));
        Drawing.stroke(g, Theme.faded(colour, 0.7), Math.max(1.6, 1 / zoom));
        g.setLineDashes();
        if (zoom >= LEAST_ZOOM_FOR_DETAIL) {
            paintBadge(path.at(0.5), "muted", theme.danger());
        }
    }

    private double glow(Wire wire) {
        double level = readings.level(wire.from());
        return level <= 0 ? 0 : FastMath.clamp(1 + 20 * Math.log10(level) / GLOW_RANGE_DB, 0, 1);
    }

    private void paintBadge(Position at, String text, Color colour) {
        double width = TextStyle.SMALL.width(text) + 12;
        Area pill = new Area(at.x() - width / 2, at.y() - 8, width, 16);
        Drawing.fill(g, pill, 8, theme.canvas());
        Drawing.outline(g, pill, 8, colour, 1.2);
        TextStyle.SMALL.centred(g, text, at.x(), at.y(), width, theme.text());
    }

    void paintLoose(WirePath path) {
        trace(path);
        Drawing.stroke(g, theme.accent(), 2.5);
    }

    private void trace(WirePath path) {
        List<Position> p = path.points();
        g.beginPath();
        g.moveTo(p.get(0).x(), p.get(0).y());
        for (int i = 1; i < p.size(); i += 3) {
            g.bezierCurveTo(
                    p.get(i).x(),
                    p.get(i).y(),
                    p.get(i + 1).x(),
                    p.get(i + 1).y(),
                    p.get(i + 2).x(),
                    p.get(i + 2).y());
        }
    }
}
