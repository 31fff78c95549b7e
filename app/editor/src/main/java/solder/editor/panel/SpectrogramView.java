package solder.editor.panel;

import java.util.Map;
import java.util.function.Supplier;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.image.WritableImage;
import javafx.scene.paint.Color;
import solder.editor.audio.PlaybackSession;
import solder.editor.audio.Spectrum;
import solder.editor.audio.Transport;
import solder.editor.layout.Area;
import solder.editor.look.Drawing;
import solder.editor.look.PaintedRegion;
import solder.editor.look.TextStyle;
import solder.editor.look.Theme;
import solder.node.FastMath;
import solder.patch.Position;

/** The output's spectrum over the last ten seconds, newest on the right. */
final class SpectrogramView extends PaintedRegion {
    private static final int BANDS = 160;
    private static final int COLUMNS = 320;

    /** A tone is a line one pixel thick, so the cursor takes the loudest band this near. */
    private static final int SNAP_BANDS = 2;

    private final Transport transport;
    private final Supplier<Theme> currentTheme;
    private final Spectrum spectrum = new Spectrum(BANDS);
    private final WritableImage history = new WritableImage(COLUMNS, BANDS);
    private int next;
    private final double[][] levelsDb = new double[COLUMNS][];

    private final Readout readout = new Readout(this, this::repaint);

    SpectrogramView(Transport transport, Supplier<Theme> currentTheme) {
        this.transport = transport;
        this.currentTheme = currentTheme;
    }

    /** Call on each frame. */
    void follow() {
        PlaybackSession playing = transport.session();
        Theme theme = currentTheme.get();
        if (playing != null && getScene() != null) {
            double[] db =
                    spectrum.update(playing.mixer().output(0), playing.mixer().sampleRateHz());
            levelsDb[next] = db.clone();
            for (int band = 0; band < BANDS; band++) {
                double strength = FastMath.clamp((db[band] + 84) / 66, 0, 1);
                Color colour = strength < 0.6
                        ? Theme.faded(theme.second(), strength)
                        : Theme.faded(theme.second().interpolate(theme.accent(), (strength - 0.6) / 0.4), strength);
                history.getPixelWriter().setColor(next, BANDS - 1 - band, colour);
            }
            next = (next + 1) % COLUMNS;
        }
        repaint();
    }

    @Override
    protected void paint(GraphicsContext g, Area bounds) {
        Theme theme = currentTheme.get();
        Area plot = new Area(30, 2, bounds.width() - 32, bounds.height() - 4);
        Drawing.fill(g, plot, 0, theme.well());

        double seam = Math.round(plot.width() * (COLUMNS - next) / COLUMNS);
        g.drawImage(history, next, 0, COLUMNS - next, BANDS, plot.x(), plot.y(), seam, plot.height());
        g.drawImage(history, 0, 0, next, BANDS, plot.x() + seam, plot.y(), plot.width() - seam, plot.height());
        Map.of("100", 100, "1k", 1000, "10k", 10_000)
                .forEach((label, hertz) -> TextStyle.SMALL.right(
                        g,
                        label,
                        plot.x() - 5,
                        plot.bottom() - plot.height() * Spectrum.HERTZ.positionOf(hertz),
                        26,
                        theme.muted()));
        Position pointer = readout.within(plot);
        if (pointer != null) {
            int band = (int) Math.round((BANDS - 1) * (plot.bottom() - pointer.y()) / plot.height());
            double[] column = levelsDb[
                    (next + Math.min(COLUMNS - 1, (int) (COLUMNS * (pointer.x() - plot.x()) / plot.width())))
                            % COLUMNS];
            band = column == null ? band : loudestNear(column, band);
            double height = band / (BANDS - 1.0);
            readout.paint(
                    g,
                    theme,
                    plot,
                    new Position(pointer.x(), plot.bottom() - height * plot.height()),
                    Readout.describe(Spectrum.HERTZ.at(height), column == null ? Spectrum.FLOOR_DB : column[band]));
        }
    }

    private static int loudestNear(double[] column, int band) {
        int loudest = band;
        for (int other = Math.max(0, band - SNAP_BANDS); other <= Math.min(BANDS - 1, band + SNAP_BANDS); other++) {
            loudest = column[other] > column[loudest] ? other : loudest;
        }
        return loudest;
    }
}
