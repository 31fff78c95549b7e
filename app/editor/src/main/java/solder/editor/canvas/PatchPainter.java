package solder.editor.canvas;

import java.util.List;
import java.util.function.Supplier;
import javafx.geometry.Point2D;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import solder.editor.audio.ProbeReadings;
import solder.editor.audio.ResponseAnalyzer;
import solder.editor.document.Document;
import solder.editor.layout.Area;
import solder.editor.layout.Frame;
import solder.editor.layout.NodeBox;
import solder.editor.layout.PatchLayout;
import solder.editor.look.Drawing;
import solder.editor.look.TextStyle;
import solder.editor.look.Theme;
import solder.patch.Position;

/** Paints the canvas from the back to the front: grid, frames, wires, nodes, the gesture in progress, and the map. */
final class PatchPainter {
    private static final double GRID_STEP = 40;

    private final CanvasView view;
    private final Document document;
    private final ProbeReadings readings;
    private final ResponseAnalyzer analyzer;
    private final SoundDisplays sounds;
    private final Supplier<Theme> currentTheme;

    PatchPainter(
            CanvasView view,
            Document document,
            ProbeReadings readings,
            ResponseAnalyzer analyzer,
            SoundDisplays sounds,
            Supplier<Theme> currentTheme) {
        this.view = view;
        this.document = document;
        this.readings = readings;
        this.analyzer = analyzer;
        this.sounds = sounds;
        this.currentTheme = currentTheme;
    }

    /** Paints whatever reaches into a part of the view. */
    void paint(GraphicsContext g, Area bounds, Area part) {
        Theme theme = currentTheme.get();
        PatchLayout layout = document.layout();
        Drawing.fill(g, part, 0, theme.canvas());
        paintGrid(g, part);
        view.viewport.applyTo(g);
        Area visible = view.viewport
                .toLayout(part)
                .grown(Math.max(view.costTint.costs() == null ? 6 : 16, 4 / view.viewport.zoom()));
        NamePainter names = new NamePainter(g, view.viewport, theme);
        List<Frame> frames = layout.frames().stream()
                .filter(frame -> frame.area().grown(12 / view.viewport.zoom()).overlaps(visible))
                .toList();
        frames.forEach(names::frame);
        WirePainter wires = new WirePainter(g, document, readings, theme, view.viewport.zoom());
        layout.wires().stream()
                .filter(path -> path.bounds().grown(WirePainter.REACH).overlaps(visible))
                .forEach(path -> wires.paint(path, path.wire().equals(view.overlay.highlightedWire)));
        frames.forEach(names::title);
        NodePainter nodes = new NodePainter(
                g,
                document,
                readings,
                new DisplayPainter(g, readings, analyzer, sounds, view.soundLists, theme),
                theme,
                view.viewport,
                visible);
        for (NodeBox box : layout.boxes()) {
            if (box.area().overlaps(visible)) {
                nodes.paint(box, view.costTint.bodyOf(box, theme));
                view.costTint.paint(g, theme, box);
            }
        }
        paintOverlay(g, wires);
        g.setTransform(1, 0, 0, 1, 0, 0);
        view.costTint.paintCaption(g, theme, bounds);
        Area plate = view.map.plate();
        if (plate != null && plate.grown(1).overlaps(part)) {
            view.map.paint(g, theme, layout, view.inView());
        }
    }

    private void paintGrid(GraphicsContext g, Area part) {
        double step = GRID_STEP * view.viewport.zoom();
        while (step < GRID_STEP * 0.7) {
            step *= 2;
        }
        Point2D origin = view.viewport.toView(new Position(0, 0));
        g.setFill(currentTheme.get().grid());
        for (double column = Math.floor((part.x() - origin.getX()) / step);
                origin.getX() + column * step < part.right();
                column++) {
            for (double row = Math.floor((part.y() - origin.getY()) / step);
                    origin.getY() + row * step < part.bottom();
                    row++) {
                g.fillRect(Math.floor(origin.getX() + column * step), Math.floor(origin.getY() + row * step), 2, 2);
            }
        }
    }

    private void paintOverlay(GraphicsContext g, WirePainter wires) {
        Color accent = currentTheme.get().accent();
        if (view.overlay.marquee != null) {
            Drawing.fill(g, view.overlay.marquee, 0, Theme.faded(accent, 0.08));
            Drawing.outline(g, view.overlay.marquee, 0, accent, 1 / view.viewport.zoom());
        }
        if (view.overlay.looseWire != null) {
            wires.paintLoose(view.overlay.looseWire);
        }
        GestureOverlay.Tag tag = view.overlay.carriedTag;
        if (view.overlay.landing != null) {
            Drawing.ring(g, view.overlay.landing, tag == null ? 8 : NodeBox.ARC_RADIUS + 1, accent, 2);
        }
        if (tag != null) {
            Area pill = new Area(tag.at().x() + 10, tag.at().y() - 20, TextStyle.SMALL.width(tag.label()) + 10, 16);
            Drawing.fill(g, pill, 4, accent);
            TextStyle.SMALL.left(
                    g,
                    tag.label(),
                    pill.x() + 5,
                    pill.centre().y(),
                    pill.width(),
                    currentTheme.get().node());
        }
    }
}
