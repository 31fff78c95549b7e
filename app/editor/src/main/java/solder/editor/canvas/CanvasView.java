package solder.editor.canvas;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Supplier;
import javafx.geometry.Point2D;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import solder.editor.audio.ProbeReadings;
import solder.editor.audio.ResponseAnalyzer;
import solder.editor.document.Document;
import solder.editor.layout.Area;
import solder.editor.layout.NodeBox;
import solder.editor.layout.PatchLayout;
import solder.editor.layout.WirePath;
import solder.editor.look.Drawing;
import solder.editor.look.PaintedRegion;
import solder.editor.look.Theme;
import solder.editor.look.Widgets;
import solder.editor.shell.FrameClock;
import solder.node.Display;
import solder.patch.NodeSpec;
import solder.patch.Position;

/** The patch on its canvas. It is drawn afresh each frame: only what is in view, and less of it from far away. */
public final class CanvasView extends PaintedRegion {
    private static final double GRID_STEP = 40;
    /** Inside a subpatch, the way back lies over the top of the canvas. */
    private static final double CRUMBS_HEIGHT = 26;
    /** More filter curves than this are too small to read. */
    private static final int MOST_CURVES = 48;

    public final Viewport viewport = new Viewport();
    public final GestureOverlay overlay = new GestureOverlay();
    public final ProbeCards probes;
    public final CostTint costTint;
    private final Document document;
    private final ProbeReadings readings;
    private final ResponseAnalyzer analyzer;
    private final SoundDisplays sounds;
    private final FrameClock frames;
    private final Supplier<Theme> currentTheme;
    private Map<String, NodeSpec> filtersInView = Map.of();
    private List<String> shownPath = List.of();
    private Object shownPatch;

    /** Where each tab was left. */
    private final Map<Object, Viewport> leftAt = new WeakHashMap<>();

    /** The width that fitting leaves free, once a pinned probe has found no room among the nodes. */
    private double probeRoom;

    public CanvasView(
            Document document,
            ProbeReadings readings,
            ResponseAnalyzer analyzer,
            FrameClock frames,
            Supplier<Theme> currentTheme) {
        this.document = document;
        this.readings = readings;
        this.analyzer = analyzer;
        this.frames = frames;
        this.currentTheme = currentTheme;
        probes = new ProbeCards(document, readings, frames, currentTheme, viewport);
        sounds = new SoundDisplays(document, readings, frames);
        costTint = new CostTint(document, readings, frames);
        setFocusTraversable(true);
        setMinSize(0, 0);
        Widgets.named(this, "Patch canvas");
        frames.onFrame(this::repaint);
        shownPatch = document.identity();
        document.onChange(() -> {
            String selected = document.selectedNode();
            setAccessibleHelp(selected == null ? "Type to add a node." : "Selected: " + selected);
            if (shownPatch != document.identity()) {
                showOtherPatch();
            } else if (!shownPath.equals(document.path())) {
                shownPath = document.path();
                showAfresh();
            }
        });
    }

    private void showOtherPatch() {
        leftAt.computeIfAbsent(shownPatch, patch -> new Viewport()).copy(viewport);
        shownPatch = document.identity();
        shownPath = document.path();
        showAfresh();
        Viewport left = leftAt.get(shownPatch);
        if (left != null && !left.fitted) {
            viewport.copy(left);
        }
    }

    /** For another patch or layout: fits it to the view, and drops the probes. */
    public void showAfresh() {
        probes.clear();
        probeRoom = 0;
        fit();
    }

    public void fit() {
        PatchLayout layout = document.layout();
        Area bounds = layout.bounds(layout.patch().nodes().keySet());
        for (WirePath path : layout.wires()) {
            bounds = bounds.union(path.bounds());
        }
        viewport.fit(bounds, getWidth() - probeRoom, getHeight(), shownPath.isEmpty() ? 0 : CRUMBS_HEIGHT);
        frames.requestFrame();
    }

    public void zoom(double factor) {
        viewport.zoomAt(getWidth() / 2, getHeight() / 2, factor);
        frames.requestFrame();
    }

    /** Brings a node into view, if it is not. */
    public void reveal(String id) {
        Area area = document.layout().box(id).area();
        if (inView().union(area).equals(inView().union(inView()))) {
            return;
        }
        if (viewport.fitted) {
            fit();
        } else {
            viewport.place(area.centre(), getWidth() / 2, getHeight() / 2);
            frames.requestFrame();
        }
    }

    public Area inView() {
        Position corner = viewport.toLayout(0, 0);
        return new Area(corner.x(), corner.y(), getWidth() / viewport.zoom(), getHeight() / viewport.zoom());
    }

    public Point2D toScene(Position point) {
        return localToScene(viewport.toView(point));
    }

    /** The filters whose curves the last frame wanted. */
    public Map<String, NodeSpec> filtersInView() {
        return getScene() == null ? Map.of() : filtersInView;
    }

    @Override
    protected void resized() {
        if (viewport.fitted) {
            fit();
        }
    }

    @Override
    protected void paint(GraphicsContext g, Area bounds) {
        placeProbes(bounds);
        costTint.refresh();
        Theme theme = currentTheme.get();
        Drawing.fill(g, bounds, 0, theme.canvas());
        paintGrid(g, bounds);
        viewport.applyTo(g);
        Area visible = inView().grown(12);
        WirePainter wires = new WirePainter(g, document, readings, theme, viewport.zoom());
        document.layout().wires().stream()
                .filter(path -> path.bounds().grown(1).overlaps(visible))
                .forEach(path -> wires.paint(path, path.wire().equals(overlay.highlightedWire)));
        NodePainter nodes = new NodePainter(
                g,
                document,
                readings,
                new DisplayPainter(g, readings, analyzer, sounds, theme),
                theme,
                viewport.zoom());
        Map<String, NodeSpec> filters = new HashMap<>();
        for (NodeBox box : document.layout().boxes()) {
            if (box.area().overlaps(visible)) {
                nodes.paint(box, costTint.bodyOf(box, theme));
                costTint.paint(g, theme, box);
                if (nodes.showsDetail()
                        && box.displays().containsKey(Display.RESPONSE)
                        && filters.size() < MOST_CURVES) {
                    filters.put(box.id(), readings.frozen(box));
                }
            }
        }
        filtersInView = filters;
        paintOverlay(g, wires);
        g.setTransform(1, 0, 0, 1, 0, 0);
        costTint.paintCaption(g, theme, bounds);
        probes.paint(g, bounds);
    }

    private void placeProbes(Area bounds) {
        double room =
                !probes.place(bounds) ? ProbeCards.COLUMN : probes.pinnedAreas().isEmpty() ? 0 : probeRoom;
        if (room != probeRoom && viewport.fitted) {
            probeRoom = room;
            fit();
            probes.place(bounds);
        }
    }

    private void paintGrid(GraphicsContext g, Area bounds) {
        double step = GRID_STEP * viewport.zoom();
        while (step < GRID_STEP * 0.7) {
            step *= 2;
        }
        Point2D origin = viewport.toView(new Position(0, 0));
        g.setFill(currentTheme.get().grid());
        for (double x = origin.getX() % step; x < bounds.width(); x += step) {
            for (double y = origin.getY() % step; y < bounds.height(); y += step) {
                g.fillRect(Math.floor(x), Math.floor(y), 2, 2);
            }
        }
    }

    private void paintOverlay(GraphicsContext g, WirePainter wires) {
        Color accent = currentTheme.get().accent();
        if (overlay.marquee != null) {
            Drawing.fill(g, overlay.marquee, 0, Theme.faded(accent, 0.08));
            Drawing.outline(g, overlay.marquee, 0, accent, 1 / viewport.zoom());
        }
        if (overlay.looseWire != null) {
            wires.paintLoose(overlay.looseWire);
        }
        if (overlay.landing != null) {
            Drawing.ring(g, overlay.landing, 8, accent, 2);
        }
    }
}
