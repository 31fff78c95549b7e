package solder.editor.panel;

import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.scene.AccessibleAttribute;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.control.Tooltip;
import javafx.scene.paint.Color;
import solder.editor.audio.ProbeReadings;
import solder.editor.audio.SpeakerLevels;
import solder.editor.document.Document;
import solder.editor.layout.Area;
import solder.editor.look.Drawing;
import solder.editor.look.PaintedRegion;
import solder.editor.look.TextStyle;
import solder.editor.look.Theme;
import solder.editor.look.Widgets;
import solder.editor.shell.FrameClock;
import solder.node.Family;
import solder.node.FastMath;
import solder.node.Range;

/** A meter for each channel of an output that has more than two. Otherwise it takes no room. */
final class SpeakerMeters extends PaintedRegion {
    private static final Range DECIBELS = new Range(-54, 0, false);
    private static final double CELL_WIDTH = 26;
    private static final double LEAST_CELL_WIDTH = 6;
    private static final int MOST_FULL_CELLS = 8;

    private final Supplier<Theme> currentTheme;
    private SpeakerLevels levels = new SpeakerLevels(null, new double[0]);

    SpeakerMeters(Document document, ProbeReadings readings, FrameClock frames, Supplier<Theme> currentTheme) {
        this.currentTheme = currentTheme;
        setPrefHeight(32);
        Widgets.named(this, "Channel levels");
        Widgets.reveal(this, false);
        Tooltip.install(this, new Tooltip("The output's channels. What you hear is their fold-down to stereo."));
        frames.onFrame(() -> show(SpeakerLevels.of(document.root(), readings)));
    }

    private void show(SpeakerLevels now) {
        levels = now;
        int channels = now.peaks().length;
        Widgets.reveal(this, channels > 2);
        if (channels > 2) {
            setPrefWidth(CELL_WIDTH * Math.min(MOST_FULL_CELLS, channels));
            setMinWidth(LEAST_CELL_WIDTH * Math.min(MOST_FULL_CELLS, channels));
            repaint();
        }
    }

    @Override
    protected void paint(GraphicsContext g, Area bounds) {
        Theme theme = currentTheme.get();
        double[] peaks = levels.peaks();
        double step = bounds.width() / peaks.length;
        for (int channel = 0; channel < peaks.length; channel++) {
            Area cell = new Area(Math.floor(channel * step), 2, Math.max(1, Math.floor(step) - 2), bounds.height() - 4);
            double share = FastMath.clamp(DECIBELS.positionOf(20 * Math.log10(peaks[channel])), 0, 1);
            Color ink = peaks[channel] > 1 ? theme.danger() : share > 0.94 ? theme.accent() : theme.of(Family.TIME);
            Drawing.fill(g, cell, 2, theme.grid());
            if (share > 0) {
                double top = cell.bottom() - share * cell.height();
                Drawing.fill(g, new Area(cell.x(), top, cell.width(), cell.bottom() - top), 2, Theme.faded(ink, 0.4));
                Drawing.fill(g, new Area(cell.x(), top, cell.width(), Math.min(2, cell.bottom() - top)), 0, ink);
            }
            String name = levels.nameOf(channel);
            if (TextStyle.SMALL.fits(name, cell.width() - 2)) {
                TextStyle.SMALL.centred(
                        g,
                        name,
                        cell.centre().x(),
                        cell.bottom() - 8,
                        cell.width() - 2,
                        share > 0 ? theme.text() : theme.muted());
            }
        }
    }

    @Override
    public Object queryAccessibleAttribute(AccessibleAttribute attribute, Object... parameters) {
        return attribute == AccessibleAttribute.HELP
                ? describe()
                : super.queryAccessibleAttribute(attribute, parameters);
    }

    private String describe() {
        double[] peaks = levels.peaks();
        return IntStream.range(0, peaks.length)
                .mapToObj(channel -> levels.nameOf(channel) + " "
                        + (20 * Math.log10(peaks[channel]) < DECIBELS.low()
                                ? "silent"
                                : Math.round(20 * Math.log10(peaks[channel])) + " dB"))
                .collect(Collectors.joining(", "));
    }
}
