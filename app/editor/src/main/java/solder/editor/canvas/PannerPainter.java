package solder.editor.canvas;

import static java.util.Objects.requireNonNull;

import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import javafx.scene.shape.ArcType;
import solder.dsp.space.Placing;
import solder.dsp.space.Speakers;
import solder.editor.audio.ProbeReadings;
import solder.editor.layout.Area;
import solder.editor.layout.NodeBox;
import solder.editor.layout.PannerPlot;
import solder.editor.look.Drawing;
import solder.editor.look.Theme;
import solder.node.Family;
import solder.node.FastMath;
import solder.node.Input;
import solder.node.Range;
import solder.patch.Port;
import solder.patch.Position;

/** Draws where a sound is placed, among speakers that light with their levels. */
final class PannerPainter {
    private static final Range DECIBELS = new Range(-48, -6, false);
    private static final double SPEAKER_SIZE = 7;

    private PannerPainter() {}

    static void paint(GraphicsContext g, Theme theme, ProbeReadings readings, NodeBox box, Color colour) {
        PannerPlot plot = PannerPlot.of(box);
        Position centre = plot.centre();
        Drawing.ring(g, centre, plot.radius(), theme.border(), 1);
        Drawing.ring(g, centre, plot.radius() / 2, theme.grid(), 1);
        paintSpeakers(g, theme, readings, box);

        double azimuth = readings.valueAt(box, input(box, "azimuth"));
        double spread = readings.valueAt(box, input(box, "spread"));
        double halfDegrees = 8 + 172 * spread;
        g.setFill(Theme.faded(colour, 0.2));
        g.fillArc(
                centre.x() - plot.radius(),
                centre.y() - plot.radius(),
                2 * plot.radius(),
                2 * plot.radius(),
                (90 + azimuth - halfDegrees) % 360,
                2 * halfDegrees,
                ArcType.ROUND);
        // The listener, with a nose to show which way is ahead.
        Drawing.dot(g, centre.plus(0, -4), 1.6, theme.muted());
        Drawing.dot(g, centre, 4, theme.muted());
        Position sound = plot.place(azimuth, 1 - spread);
        Drawing.dot(g, sound, 6, theme.well());
        Drawing.dot(g, sound, 4.5, theme.accent());
    }

    private static void paintSpeakers(GraphicsContext g, Theme theme, ProbeReadings readings, NodeBox box) {
        Speakers speakers = Speakers.named(readings.optionAt(box, input(box, Placing.LAYOUT)));
        PannerPlot plot = PannerPlot.of(box);
        double[] levels = readings.channelLevels(new Port(box.id(), "out"));
        for (int channel = 0; speakers != null && channel < speakers.channels(); channel++) {
            if (Double.isFinite(speakers.azimuth(channel))) {
                Position at = plot.place(speakers.azimuth(channel), 1 + 9 / plot.radius());
                double share = channel < levels.length
                        ? FastMath.clamp(DECIBELS.positionOf(20 * Math.log10(levels[channel])), 0, 1)
                        : 0;
                Color dark = theme.border().interpolate(theme.muted(), 0.3);
                Drawing.fill(
                        g,
                        new Area(at.x(), at.y(), 0, 0).grown(SPEAKER_SIZE / 2),
                        2,
                        dark.interpolate(theme.of(Family.TIME), share));
            }
        }
    }

    private static Input input(NodeBox box, String name) {
        return requireNonNull(box.type().input(name));
    }
}
