package solder.editor.delivery;

import java.util.function.IntFunction;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import solder.editor.audio.PeakTrack;
import solder.editor.layout.Area;

/** Draws the columns of a {@link PeakTrack}, a pixel each. */
final class Waves {
    private Waves() {}

    /** {@code peak} reaches the edge of the area. */
    static void draw(GraphicsContext g, Area area, float[][] columns, double peak, IntFunction<Color> colourOfColumn) {
        double scale = area.height() / 2 / Math.max(1e-4, peak);
        double middle = Math.floor(area.centre().y());
        for (int column = 0; column < columns[0].length; column++) {
            g.setFill(colourOfColumn.apply(column));
            g.fillRect(
                    area.x() + column,
                    middle - scale * columns[1][column],
                    1,
                    1 + scale * (columns[1][column] - columns[0][column]));
        }
    }
}
