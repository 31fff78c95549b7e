package solder.editor.panel;

import java.util.List;
import java.util.function.Supplier;
import javafx.scene.canvas.GraphicsContext;
import solder.editor.audio.PlaybackSession;
import solder.editor.audio.Transport;
import solder.editor.layout.Area;
import solder.editor.look.Drawing;
import solder.editor.look.PaintedRegion;
import solder.editor.look.Theme;
import solder.node.Range;
import solder.text.Quantities;

/** The output's waveform. Stop leaves the last picture. */
final class ScopeView extends PaintedRegion {
    private static final int POINTS = 480;
    private static final Range FULL_SCALE = new Range(-1, 1, false);

    private final Transport transport;
    private final Supplier<Theme> currentTheme;
    private double[][] traces = {};
    private double spanMillis;

    ScopeView(Transport transport, Supplier<Theme> currentTheme) {
        this.transport = transport;
        this.currentTheme = currentTheme;
    }

    @Override
    protected void paint(GraphicsContext g, Area bounds) {
        Theme theme = currentTheme.get();
        Area plot = bounds.grown(-2);
        Drawing.fill(g, plot, 0, theme.well());
        Drawing.fill(g, new Area(plot.x(), Math.round(plot.centre().y()), plot.width(), 1), 0, theme.grid());
        PlaybackSession playing = transport.session();
        if (playing != null) {
            traces = new double[][] {
                Drawing.triggered(playing.mixer().output(0), POINTS, 2),
                Drawing.triggered(playing.mixer().output(1), POINTS, 2)
            };
            spanMillis = 2000.0 * POINTS / playing.mixer().sampleRateHz();
        }
        if (traces.length == 0) {
            Axes.idle(g, theme, plot);
            return;
        }
        Drawing.plot(g, plot, traces[1], FULL_SCALE, theme.second(), 1.2);
        Drawing.plot(g, plot, traces[0], FULL_SCALE, theme.accent(), 1.4);
        Axes.legend(
                g,
                plot,
                List.of("left", "right", Quantities.brief(spanMillis, "ms")),
                List.of(theme.accent(), theme.second(), theme.muted()));
    }
}
