package solder.editor.panel;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import javafx.scene.canvas.GraphicsContext;
import org.jspecify.annotations.Nullable;
import solder.editor.audio.ResponseAnalyzer;
import solder.editor.audio.ResponsePlot;
import solder.editor.audio.Spectrum;
import solder.editor.layout.Area;
import solder.editor.look.Drawing;
import solder.editor.look.PaintedRegion;
import solder.editor.look.Theme;
import solder.node.Range;
import solder.patch.Position;
import solder.text.Quantities;

/** The chain's magnitude and phase, or its impulse response. */
final class ResponseView extends PaintedRegion {
    private static final Range DECIBELS = new Range(-44, 26, false);

    private final ResponseAnalyzer analyzer;
    private final Supplier<Theme> currentTheme;
    private ResponseAnalyzer.@Nullable Chain drawn;
    private @Nullable Theme drawnTheme;
    private boolean inTime;
    private final Readout readout = new Readout(this, this::repaint);

    ResponseView(ResponseAnalyzer analyzer, Supplier<Theme> currentTheme) {
        this.analyzer = analyzer;
        this.currentTheme = currentTheme;
    }

    void showImpulse(boolean shown) {
        inTime = shown;
        analyzer.followTail(shown);
        drawnTheme = null;
    }

    /** What the plot needs said about it. */
    String caption() {
        ResponseAnalyzer.Chain chain = analyzer.chain();
        if (chain == null) {
            return "";
        }
        if (!chain.hearsInput()) {
            return "No input reaches the output.";
        }
        if (inTime) {
            return decayOf(chain) + (chain.linear() ? "" : " Not linear.");
        }
        return !chain.linear()
                ? "Not linear: this holds for quiet sounds only."
                : chain.plot().isSmoothed()
                        ? "Smoothed over a third of an octave."
                        : chain.impulse().settled()
                                ? "The whole chain, as it stands now."
                                : "Approximate: it has a long tail.";
    }

    private static String decayOf(ResponseAnalyzer.Chain chain) {
        double seconds = chain.decaySeconds();
        if (Double.isNaN(seconds)) {
            return "Measuring…";
        }
        return seconds == 0
                ? "Nothing rings on."
                : Double.isInfinite(seconds)
                        ? "It rings too long to time."
                        : "Decay time (RT60): " + Quantities.brief(Quantities.rounded(1000 * seconds, 2), "ms") + ".";
    }

    void repaintIfChanged() {
        if (drawn != analyzer.chain() || drawnTheme != currentTheme.get()) {
            repaint();
        }
    }

    @Override
    protected void paint(GraphicsContext g, Area bounds) {
        Theme theme = currentTheme.get();
        drawn = analyzer.chain();
        drawnTheme = theme;
        if (inTime) {
            paintImpulse(g, theme, bounds, drawn);
            return;
        }
        Area full = Axes.paint(g, theme, bounds, DECIBELS, bounds.height() > 220 ? 10 : 20);
        if (drawn == null || !drawn.hearsInput()) {
            return;
        }
        ResponsePlot response = drawn.plot();
        Area plot = new Area(
                full.x(),
                full.y(),
                full.width() * Spectrum.HERTZ.positionOf(response.hertz()[response.hertz().length - 1]),
                full.height());
        double[][] db = response.levelDb();
        double[] degrees = response.phaseDegrees();
        boolean differ = db.length > 1 && !Arrays.equals(db[0], db[1]);
        // Centred so that 0° lies on the 0 dB line.
        Area turns = new Area(
                plot.x(),
                plot.y(),
                plot.width() * (degrees.length - 1) / (db[0].length - 1),
                2 * plot.height() * (1 - DECIBELS.positionOf(0)));
        Drawing.plotPhase(g, turns, degrees, Theme.faded(theme.muted(), 0.7), 1);
        if (differ) {
            Drawing.plot(g, plot, db[1], DECIBELS, theme.second(), 1.5);
        }
        Drawing.shade(g, plot, db[0], DECIBELS, Theme.faded(theme.accent(), 0.1));
        Drawing.plot(g, plot, db[0], DECIBELS, theme.accent(), 1.8);
        Axes.legend(
                g,
                full,
                List.of(differ ? "left" : "level", differ ? "right" : "", degrees.length == 0 ? "" : "phase ±180°"),
                List.of(theme.accent(), theme.second(), theme.muted()));
        Position pointer = readout.within(plot);
        if (pointer != null) {
            double hertz = Readout.hertzAt(full, pointer.x());
            double level = Readout.valueAt(db[0], plot, pointer.x());
            readout.paint(
                    g, theme, full, Readout.pointOf(full, DECIBELS, hertz, level), Readout.describe(hertz, level));
        }
    }

    private static void paintImpulse(
            GraphicsContext g, Theme theme, Area bounds, ResponseAnalyzer.@Nullable Chain chain) {
        Range decibels = new Range(-90, 8, false);
        if (chain == null || !chain.hearsInput()) {
            Axes.paintTime(g, theme, bounds, decibels, 20, 1);
            return;
        }
        double[] whole =
                chain.impulse().peaksDb(100, Math.max(0.001, chain.impulse().seconds()));
        int last = IntStream.range(0, whole.length)
                .filter(i -> whole[i] > decibels.low())
                .max()
                .orElse(0);
        double seconds = Math.max(0.002, 1.1 * chain.impulse().seconds() * (last + 1) / whole.length);
        Area plot = Axes.paintTime(g, theme, bounds, decibels, 20, seconds);
        double[] peaks = chain.impulse().peaksDb(Math.max(2, (int) plot.width() / 2), seconds);
        Drawing.shade(g, plot, peaks, decibels, Theme.faded(theme.accent(), 0.25));
        Drawing.plot(g, plot, peaks, decibels, theme.accent(), 1.2);
    }
}
