package solder.editor.match;

import java.util.List;
import java.util.function.Supplier;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import org.jspecify.annotations.Nullable;
import solder.editor.layout.Area;
import solder.editor.look.Drawing;
import solder.editor.look.PaintedRegion;
import solder.editor.look.Theme;
import solder.editor.look.Widgets;
import solder.editor.panel.Axes;
import solder.node.Range;

/** The reference's spectrum behind the patch's and a candidate's, all at equal loudness. */
final class SpectraView extends PaintedRegion {
    /** No band is above 0 dB by much, which leaves the top to the legend. */
    private static final Range DECIBELS = new Range(-66, 12, false);

    private final Comparing comparing;
    private final Supplier<Theme> currentTheme;

    SpectraView(Comparing comparing, Supplier<Theme> currentTheme) {
        this.comparing = comparing;
        this.currentTheme = currentTheme;
        Widgets.styled(Widgets.named(this, "Spectra of the reference and the patch"), "spectra");
    }

    @Override
    protected void paint(GraphicsContext g, Area bounds) {
        Theme theme = currentTheme.get();
        Area plot = Axes.paint(g, theme, bounds, DECIBELS, 20);
        Measured reference = comparing.reference();
        if (reference != null) {
            Drawing.shade(g, plot, reference.spectrumDb(), DECIBELS, Theme.faded(theme.second(), 0.22));
        }
        Axes.legend(
                g,
                plot,
                List.of(
                        line(g, plot, reference, theme.second(), "reference"),
                        line(g, plot, comparing.patch(), theme.accent(), "patch"),
                        line(g, plot, comparing.candidate(), theme.text(), "candidate")),
                List.of(theme.second(), theme.accent(), theme.text()));
    }

    /** Returns the name if there is a line. */
    private static String line(GraphicsContext g, Area plot, @Nullable Measured sound, Color colour, String name) {
        if (sound == null || sound.isSilent()) {
            return "";
        }
        Drawing.plot(g, plot, sound.spectrumDb(), DECIBELS, colour, 1.3);
        return name;
    }
}
