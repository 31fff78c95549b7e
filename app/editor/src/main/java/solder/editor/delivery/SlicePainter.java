package solder.editor.delivery;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import org.jspecify.annotations.Nullable;
import solder.editor.layout.Area;
import solder.editor.look.Drawing;
import solder.editor.look.TextStyle;
import solder.editor.look.Theme;
import solder.io.slice.Slice;
import solder.node.FastMath;

/** Draws a recording: a ruler, the waveform with its slices, and below them the whole in small. */
final class SlicePainter {
    static final double RULER_HEIGHT = 20;
    static final double OVERVIEW_HEIGHT = 22;
    private static final double GAP = 6;
    private static final double FLAG_HEIGHT = 16;
    private static final double LEAST_TICK_PIXELS = 76;
    private static final List<Double> TICK_SECONDS = List.of(
            0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1.0, 2.0, 5.0, 10.0, 15.0, 30.0, 60.0, 120.0, 300.0, 600.0, 1800.0,
            3600.0);

    /** Finding the columns of an hour takes too long to do for each frame. */
    private final class Columns {
        private @Nullable TimeWindow known;
        private float[][] columns = {{}, {}};

        float[][] of(TimeWindow window, Area area) {
            if (!window.equals(known) || columns[0].length != (int) area.width()) {
                known = window;
                columns = recording.peaks().columns(window.from(), window.to(), (int) area.width());
            }
            return columns;
        }
    }

    private final Recording recording;
    private final Columns near = new Columns();
    private final Columns far = new Columns();

    SlicePainter(Recording recording) {
        this.recording = recording;
    }

    private static Area waveArea(Area bounds) {
        return new Area(0, RULER_HEIGHT, bounds.width(), bounds.height() - RULER_HEIGHT - OVERVIEW_HEIGHT - GAP);
    }

    void paint(GraphicsContext g, Theme theme, Area bounds, TimeWindow window, Markers markers, int selected) {
        Area wave = waveArea(bounds);
        Drawing.fill(g, wave, 5, theme.well());
        paintRuler(g, theme, wave, window);
        Color[] inks = new Color[(int) wave.width()];
        Arrays.fill(inks, theme.well().interpolate(theme.muted(), 0.6));
        List<Runnable> overWave = new ArrayList<>();
        List<Slice> slices = markers.slices();
        for (int index = markers.firstEndingAfter(window.frameAt(0));
                index < slices.size() && slices.get(index).start() < window.to();
                index++) {
            double left = Math.floor(Math.max(
                    -2, wave.width() * window.shareOf((double) slices.get(index).start())));
            double right = Math.floor(Math.min(
                    wave.width() + 2,
                    wave.width() * window.shareOf((double) slices.get(index).end())));
            Area span = new Area(left, wave.y(), Math.max(1, right - left), wave.height());
            Color ink = index == selected ? theme.accent() : theme.second();
            Drawing.fill(g, span, 0, Theme.faded(ink, index == selected ? 0.16 : 0.08));
            Arrays.fill(
                    inks,
                    (int) FastMath.clamp(left, 0, inks.length),
                    (int) FastMath.clamp(span.right(), 0, inks.length),
                    ink);
            String number = Integer.toString(index + 1);
            boolean hasOwnEnd = !markers.touchesPrevious(index + 1);
            double room = wave.width()
                            * (index + 1 < slices.size()
                                    ? window.shareOf(
                                            (double) slices.get(index + 1).start())
                                    : 1)
                    - left;
            overWave.add(() -> paintMarkers(
                    g, theme, span, TextStyle.NAME.width(number) + 9 < room ? number : "", hasOwnEnd, ink));
        }
        Area plot = new Area(0, wave.y() + FLAG_HEIGHT + 2, wave.width(), wave.height() - 2 * FLAG_HEIGHT - 4);
        Waves.draw(g, plot, near.of(window, plot), recording.peaks().peak(), column -> inks[column]);
        overWave.forEach(Runnable::run);
        paintOverview(g, theme, new Area(0, wave.bottom() + GAP, wave.width(), OVERVIEW_HEIGHT), window);
    }

    /** A start has its flag at the top, and an end at the foot. Slices too narrow to aim at have neither. */
    private static void paintMarkers(
            GraphicsContext g, Theme theme, Area span, String number, boolean hasOwnEnd, Color ink) {
        if (span.width() < 4) {
            return;
        }
        Drawing.fill(g, new Area(span.x(), span.y(), 1, span.height()), 0, Theme.faded(ink, 0.8));
        double flagWidth = TextStyle.NAME.width(number) + 7;
        boolean fits = !number.isEmpty();
        if (span.x() >= 0) {
            Drawing.fill(g, new Area(span.x(), span.y(), fits ? flagWidth : 3, FLAG_HEIGHT), 0, ink);
        }
        if (fits) {
            TextStyle.NAME.left(
                    g,
                    number,
                    Math.max(0, span.x()) + 3.5,
                    span.y() + FLAG_HEIGHT / 2,
                    flagWidth,
                    span.x() >= 0 ? theme.well() : ink);
        }
        if (hasOwnEnd) {
            Drawing.fill(g, new Area(span.right() - 1, span.y(), 1, span.height()), 0, Theme.faded(ink, 0.35));
            Drawing.fill(g, new Area(span.right() - 4, span.bottom() - 10, 4, 10), 0, ink);
        }
    }

    private void paintRuler(GraphicsContext g, Theme theme, Area wave, TimeWindow window) {
        double leastSeconds = LEAST_TICK_PIXELS / wave.width() * window.length() / recording.sampleRateHz();
        double stepSeconds = TICK_SECONDS.stream()
                .filter(step -> step >= leastSeconds)
                .findFirst()
                .orElse(3600 * Math.ceil(leastSeconds / 3600));
        double stepFrames = stepSeconds * recording.sampleRateHz();
        int decimals = (int) Math.max(0, Math.ceil(-Math.log10(stepSeconds) - 1e-9));
        for (long tick = (long) Math.ceil(window.from() / stepFrames); tick * stepFrames < window.to(); tick++) {
            double x = Math.floor(wave.width() * window.shareOf(tick * stepFrames));
            Drawing.fill(g, new Area(x, 4, 1, RULER_HEIGHT - 4), 0, theme.border());
            String time = recording.timeOf(tick * stepFrames, decimals);
            if (x + 5 + TextStyle.SMALL.width(time) < wave.width()) {
                TextStyle.SMALL.left(g, time, x + 5, RULER_HEIGHT / 2, LEAST_TICK_PIXELS, theme.muted());
            }
        }
    }

    private void paintOverview(GraphicsContext g, Theme theme, Area area, TimeWindow window) {
        TimeWindow whole = TimeWindow.whole(window.wholeFrames());
        Drawing.fill(g, area, 4, theme.well());
        Color ink = theme.well().interpolate(theme.muted(), 0.6);
        Waves.draw(
                g,
                new Area(0, area.y() + 3, area.width(), area.height() - 6),
                far.of(whole, area),
                recording.peaks().peak(),
                column -> ink);
        if (!window.equals(whole)) {
            Area shown = new Area(
                    area.width() * whole.shareOf(window.from()),
                    area.y(),
                    Math.max(4, area.width() * whole.shareOf(window.length())),
                    area.height());
            Drawing.fill(g, shown, 3, Theme.faded(theme.text(), 0.1));
            Drawing.outline(g, shown.grown(-0.5), 3, theme.muted(), 1);
        }
    }

    void paintPlayhead(GraphicsContext g, Theme theme, Area bounds, double share) {
        Area wave = waveArea(bounds);
        Drawing.fill(g, new Area(Math.floor(share * wave.width()), wave.y(), 1, wave.height()), 0, theme.text());
    }
}
