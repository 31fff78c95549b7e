package solder.editor.panel;

import java.util.List;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import solder.editor.audio.Spectrum;
import solder.editor.layout.Area;
import solder.editor.look.Drawing;
import solder.editor.look.TextStyle;
import solder.editor.look.Theme;
import solder.node.Range;
import solder.text.Quantities;

/** The frame and grid that the analyzer's plots share. */
public final class Axes {
    private static final double[] HERTZ = {50, 100, 200, 500, 1000, 2000, 5000, 10_000};

    private static final double ROOM_FOR_ALL_LABELS = 300;

    private Axes() {}

    /** Draws a log frequency axis and a level axis, and returns the area between them. */
    public static Area paint(GraphicsContext g, Theme theme, Area bounds, Range decibels, double stepDb) {
        Area plot = paintLevels(g, theme, bounds, decibels, stepDb);
        for (double hertz : HERTZ) {
            double x = Math.round(plot.x() + plot.width() * Spectrum.HERTZ.positionOf(hertz));
            Drawing.fill(g, new Area(x, plot.y(), 1, plot.height()), 0, theme.grid());
            if (plot.width() > ROOM_FOR_ALL_LABELS || Math.log10(hertz) % 1 == 0) {
                TextStyle.SMALL.centred(
                        g,
                        hertz < 1000 ? (int) hertz + "" : (int) hertz / 1000 + "k",
                        x,
                        plot.bottom() + 9,
                        40,
                        theme.muted());
            }
        }

        if (plot.width() > ROOM_FOR_ALL_LABELS) {
            TextStyle.SMALL.right(g, "Hz", plot.right(), plot.bottom() + 9, 26, theme.muted());
        }
        return plot;
    }

    /** As {@link #paint}, with time from 0 in place of frequency. */
    static Area paintTime(GraphicsContext g, Theme theme, Area bounds, Range decibels, double stepDb, double seconds) {
        Area plot = paintLevels(g, theme, bounds, decibels, stepDb);
        double least = seconds * 60 / Math.max(60, plot.width());
        double decade = Math.pow(10, Math.floor(Math.log10(least)));
        double step = decade * (least <= 2 * decade ? 2 : least <= 5 * decade ? 5 : 10);
        for (int tick = 1; tick * step < 0.95 * seconds; tick++) {
            double x = Math.round(plot.x() + plot.width() * tick * step / seconds);
            Drawing.fill(g, new Area(x, plot.y(), 1, plot.height()), 0, theme.grid());
            TextStyle.SMALL.centred(
                    g, Quantities.brief(1000 * tick * step, "ms"), x, plot.bottom() + 9, 60, theme.muted());
        }
        return plot;
    }

    private static Area paintLevels(GraphicsContext g, Theme theme, Area bounds, Range decibels, double stepDb) {
        Area plot = new Area(30, 2, bounds.width() - 32, bounds.height() - 18);
        Drawing.fill(g, plot, 0, theme.well());
        for (double db = Math.ceil((decibels.low() + 1) / stepDb) * stepDb; db < decibels.high(); db += stepDb) {
            double y = Math.round(plot.bottom() - plot.height() * decibels.positionOf(db));
            Drawing.fill(g, new Area(plot.x(), y, plot.width(), 1), 0, db == 0 ? theme.border() : theme.grid());
            TextStyle.SMALL.right(g, String.valueOf((int) db), plot.x() - 5, y, 26, theme.muted());
        }
        TextStyle.SMALL.right(g, "dB", plot.x() - 5, plot.bottom() + 9, 26, theme.muted());
        return plot;
    }

    /** Names the lines, from the right, along the top of a plot. */
    public static void legend(GraphicsContext g, Area plot, List<String> names, List<Color> colours) {
        double x = plot.right() - 6;
        for (int i = names.size() - 1; i >= 0; i--) {
            if (!names.get(i).isEmpty()) {
                x -= TextStyle.SMALL.right(g, names.get(i), x, plot.y() + 9, 120, colours.get(i)) + 10;
            }
        }
    }

    static void idle(GraphicsContext g, Theme theme, Area plot) {
        TextStyle.LABEL.centred(
                g, "Play to see the sound", plot.centre().x(), plot.centre().y(), plot.width(), theme.muted());
    }
}
