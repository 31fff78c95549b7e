package solder.editor.canvas;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import javafx.geometry.Point2D;
import javafx.scene.canvas.GraphicsContext;
import org.jspecify.annotations.Nullable;
import solder.editor.audio.ProbeReadings;
import solder.editor.audio.ResponseAnalyzer;
import solder.editor.document.Document;
import solder.editor.layout.Area;
import solder.editor.layout.AutoLayout;
import solder.editor.layout.Hit;
import solder.editor.layout.NodeBox;
import solder.editor.layout.PatchLayout;
import solder.editor.look.PaintedRegion;
import solder.editor.look.Theme;
import solder.editor.look.Widgets;
import solder.editor.shell.FrameClock;
import solder.node.Display;
import solder.patch.NodeSpec;
import solder.patch.Position;

/** The patch on its canvas. It is drawn afresh each frame: only what is in view, and less of it from far away. */
public final class CanvasView extends PaintedRegion {

    /** Inside a subpatch, the way back lies over the top of the canvas. */
    private static final double CRUMBS_HEIGHT = 26;
    /** More filter curves than this are too small to read. */
    private static final int MOST_CURVES = 48;
    /** While nodes are dragged among more than this many, only what moves is painted, and the meters just now and then. */
    private static final int FEW_NODES = 40;

    private static final long METER_PAUSE_NANOS = 500_000_000;

    public final Viewport viewport = new Viewport();
    public final GestureOverlay overlay = new GestureOverlay();
    public final ProbeCards probes;
    public final Minimap map = new Minimap();
    public final CostTint costTint;
    public final SoundLists soundLists;
    private final Document document;
    private final ProbeReadings readings;
    private final PatchPainter painter;
    private final FrameClock frames;
    private final Supplier<Theme> currentTheme;
    private Map<String, NodeSpec> filtersInView = Map.of();
    private List<String> shownPath = List.of();
    private Object shownPatch;
    /** The nodes before the latest change, and those that it added. */
    private Set<String> known = Set.of();

    private Set<String> arrived = Set.of();

    /** Where each tab was left. */
    private final Map<Object, Viewport> leftAt = new WeakHashMap<>();

    /** The width that fitting leaves free, once a pinned probe has found no room among the nodes. */
    private double probeRoom;

    /** What the canvas shows now, and all else that it depends on. */
    private @Nullable PatchLayout painted;

    private List<Object> paintedWith = List.of();
    private long paintedNanos;

    public CanvasView(
            Document document,
            ProbeReadings readings,
            ResponseAnalyzer analyzer,
            FrameClock frames,
            Supplier<Theme> currentTheme) {
        this.document = document;
        this.readings = readings;

        this.frames = frames;
        this.currentTheme = currentTheme;
        probes = new ProbeCards(document, readings, frames, currentTheme, viewport);
        painter = new PatchPainter(
                this, document, readings, analyzer, new SoundDisplays(document, readings, frames), currentTheme);
        soundLists = new SoundLists(readings, frames);
        costTint = new CostTint(document, readings, frames);
        setFocusTraversable(true);
        setMinSize(0, 0);
        Widgets.named(this, "Patch canvas");
        frames.onFrame(this::paintFrame);
        shownPatch = document.identity();
        document.onChange(() -> {
            String selected = document.selectedNode();
            setAccessibleHelp(selected == null ? "Type to add a node." : "Selected: " + selected);
            if (shownPatch != document.identity()) {
                showOtherPatch();
            } else if (!shownPath.equals(document.path())) {
                shownPath = document.path();
                showAfresh();
            } else {
                revealNew();
            }
            known = document.patch().nodes().keySet();
        });
    }

    /** An edit adds nodes, and then selects them. */
    private void revealNew() {
        if (!arrived.isEmpty() && !document.selection().isEmpty() && arrived.containsAll(document.selection())) {
            reveal(document.selection());
        }
        arrived = document.patch().nodes().size() == known.size() && known.containsAll(document.selection())
                ? Set.of()
                : document.patch().nodes().keySet().stream()
                        .filter(id -> !known.contains(id))
                        .collect(Collectors.toSet());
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
        soundLists.clear();
        probeRoom = 0;
        fit();
    }

    public void fit() {
        viewport.fit(
                document.layout().extent(),
                getWidth() - probeRoom,
                getHeight(),
                shownPath.isEmpty() ? 0 : CRUMBS_HEIGHT);
        frames.requestFrame();
    }

    public void zoom(double factor) {
        viewport.zoomAt(getWidth() / 2, getHeight() / 2, factor);
        frames.requestFrame();
    }

    /** Brings nodes into view. A fitted view goes on showing everything, and any other moves as little as it can. */
    public void reveal(Collection<String> ids) {
        Area area = document.layout().bounds(ids).grown(PatchLayout.GRID);
        Area seen = inView();
        if (viewport.fitted) {
            if (!seen.holds(document.layout().extent()) || viewport.zoom() < 1) {
                fit();
            }
        } else if (!seen.holds(area)) {
            centreOn(seen.centre()
                    .plus(
                            Math.min(area.x() - seen.x(), Math.max(0, area.right() - seen.right())),
                            Math.min(area.y() - seen.y(), Math.max(0, area.bottom() - seen.bottom()))));
        }
    }

    public void centreOn(Position point) {
        viewport.place(point, getWidth() / 2, getHeight() / 2);
        frames.requestFrame();
    }

    /** What is at a point of the layout, as far as this zoom shows it. */
    public Hit hit(Position point) {
        return Hit.at(document.layout(), point, viewport.showsDetail());
    }

    /** The view at 100 %, for a layout to fill. */
    public Area size() {
        return getWidth() < 200 || getHeight() < 200 ? AutoLayout.USUAL_VIEW : new Area(0, 0, getWidth(), getHeight());
    }

    public Area inView() {
        return viewport.toLayout(new Area(0, 0, getWidth(), getHeight()));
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

    private List<Object> situation() {
        return Arrays.asList(
                inView(),
                currentTheme.get(),
                document.selection(),
                overlay.highlightedWire,
                overlay.isMovingNodes,
                map.plate() == null);
    }

    private void paintFrame() {
        PatchLayout layout = document.layout();
        Area bounds = new Area(0, 0, getWidth(), getHeight());
        Area oldMap = map.plate();
        map.place(layout, inView(), bounds);
        List<Area> parts = painted != null
                        && overlay.isMovingNodes
                        && layout.boxes().size() > FEW_NODES
                        && probes.shown().isEmpty()
                        && costTint.costs() == null
                        && paintedWith.equals(situation())
                        && (!readings.isLive() || System.nanoTime() - paintedNanos < METER_PAUSE_NANOS)
                ? MovedParts.between(painted, layout, viewport, bounds)
                : null;
        if (parts == null) {
            repaint();
        } else if (layout != painted) {
            Area newMap = map.plate();
            if (oldMap != null && newMap != null && !oldMap.equals(newMap)) {
                parts.add(oldMap.union(newMap).grown(2));
            }
            parts.forEach(part -> repaint(part, g -> painter.paint(g, bounds, part)));
            if (newMap != null) {
                repaint(newMap.grown(-2), g -> map.paint(g, currentTheme.get(), layout, inView()));
            }
            painted = layout;
        }
    }

    @Override
    protected void paint(GraphicsContext g, Area bounds) {
        placeProbes(bounds);
        costTint.refresh();
        PatchLayout layout = document.layout();
        map.place(layout, inView(), bounds);
        Area visible = inView();
        filtersInView = layout.boxes().stream()
                .filter(box -> viewport.showsDetail()
                        && box.displays().containsKey(Display.RESPONSE)
                        && box.area().overlaps(visible))
                .limit(MOST_CURVES)
                .collect(Collectors.toMap(NodeBox::id, readings::frozen));
        painter.paint(g, bounds, bounds);
        probes.paint(g, bounds);
        painted = layout;
        paintedWith = situation();
        paintedNanos = System.nanoTime();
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
}
