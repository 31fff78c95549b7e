package solder.editor.canvas;

import static java.util.Objects.requireNonNull;

import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import solder.dsp.filter.Mode;
import solder.editor.audio.ProbeReadings;
import solder.editor.layout.Area;
import solder.editor.layout.ModePlot;
import solder.editor.layout.NodeBox;
import solder.editor.look.Drawing;
import solder.editor.look.TextStyle;
import solder.editor.look.Theme;
import solder.node.Range;
import solder.patch.Position;

/** Draws a modal node's modes as bars, each with a tail that is longer the longer it rings. */
final class ModePainter {
    private static final Range DECAY_SECONDS = new Range(0.02, 20, true);
    private static final double LONGEST_TAIL = 22;
    /** More bars than this are drawn thin. */
    private static final int FEW = 24;

    private ModePainter() {}

    static void paint(GraphicsContext g, Theme theme, ProbeReadings readings, NodeBox box, Area well, Color colour) {
        ModePlot plot = ModePlot.of(
                box,
                readings.optionAt(box, requireNonNull(box.type().input(ModePlot.MATERIAL))),
                knob -> readings.valueAt(box, knob));
        if (plot == null) {
            TextStyle.SMALL.centred(
                    g, "! not modes", well.centre().x(), well.centre().y(), well.width(), theme.danger());
            return;
        }
        Area area = plot.area();
        for (int hertz = 100; hertz <= 10_000; hertz *= 10) {
            Drawing.fill(g, new Area(plot.xOf(hertz) - 0.5, area.y(), 1, area.height()), 0, theme.grid());
            TextStyle.SMALL.centred(
                    g,
                    hertz < 1000 ? hertz + " Hz" : hertz / 1000 + "k",
                    plot.xOf(hertz),
                    area.bottom() + 7,
                    44,
                    theme.muted());
        }
        boolean isFew = plot.heard().size() <= FEW;
        g.setFill(Theme.faded(colour, isFew ? 0.2 : 0.07));
        for (Mode mode : plot.heard()) {
            Position top = plot.topOf(mode);
            double end = Math.min(well.right(), top.x() + LONGEST_TAIL * DECAY_SECONDS.positionOf(mode.decaySeconds()));
            g.fillPolygon(
                    new double[] {top.x(), end, top.x()}, new double[] {top.y(), area.bottom(), area.bottom()}, 3);
        }
        double width = isFew ? 1.4 : 0.7;
        for (Mode mode : plot.heard()) {
            Position top = plot.topOf(mode);
            Drawing.fill(g, new Area(top.x() - width / 2, top.y(), width, area.bottom() - top.y()), 0, colour);
        }
        plot.heard().forEach(mode -> Drawing.dot(g, plot.topOf(mode), isFew ? 1.9 : 1, theme.text()));
    }
}
