package solder.editor.look;

import java.util.function.Consumer;
import javafx.scene.canvas.Canvas;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.layout.Region;
import javafx.scene.shape.StrokeLineCap;
import javafx.scene.shape.StrokeLineJoin;
import solder.editor.layout.Area;

/** A region that is drawn on, at whatever size its parent gives it. */
public abstract class PaintedRegion extends Region {
    private final Canvas canvas = new Canvas();

    @SuppressWarnings("this-escape") // No subclass overrides getChildren.
    protected PaintedRegion() {
        canvas.setManaged(false);
        getChildren().add(canvas);
    }

    protected abstract void paint(GraphicsContext g, Area bounds);

    /** Does nothing while it is out of sight. */
    public final void repaint() {
        if (getScene() != null && getWidth() >= 1 && getHeight() >= 1) {
            canvas.setWidth(getWidth());
            canvas.setHeight(getHeight());
            GraphicsContext g = canvas.getGraphicsContext2D();
            g.setTransform(1, 0, 0, 1, 0, 0);
            g.clearRect(0, 0, getWidth(), getHeight());
            g.setLineCap(StrokeLineCap.ROUND);
            g.setLineJoin(StrokeLineJoin.ROUND);
            paint(g, new Area(0, 0, getWidth(), getHeight()));
        }
    }

    /** Paints one part again, in whole pixels, and leaves the rest as it is. */
    protected final void repaint(Area part, Consumer<GraphicsContext> painter) {
        GraphicsContext g = canvas.getGraphicsContext2D();
        g.save();
        g.setTransform(1, 0, 0, 1, 0, 0);
        g.beginPath();
        g.rect(part.x(), part.y(), part.width(), part.height());
        g.clip();
        painter.accept(g);
        g.restore();
    }

    @Override
    protected void layoutChildren() {
        super.layoutChildren();
        if (canvas.getWidth() != getWidth() || canvas.getHeight() != getHeight()) {
            resized();
            repaint();
        }
    }

    protected void resized() {}
}
