package solder.editor.canvas;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import solder.editor.layout.Area;
import solder.editor.layout.MutedWires;
import solder.editor.layout.NodeBox;
import solder.editor.layout.PatchLayout;
import solder.editor.layout.WirePath;
import solder.patch.Position;

/** What must be painted again when nodes have only moved. */
final class MovedParts {
    /** Covers ports, outlines, glows and half a badge's height, in the layout's units. */
    private static final double MARGIN = 9;
    /** Two parts are painted as one if that takes in no more than this many times their area. */
    private static final double MOST_WASTE = 1.4;

    private static final int MOST_PARTS = 12;

    private final List<Area> parts = new ArrayList<>();
    private final Viewport viewport;
    private final Area view;

    private MovedParts(Viewport viewport, Area view) {
        this.viewport = viewport;
        this.view = view;
    }

    /** Areas of the view, in whole pixels. Null if more has changed than places, or so much that all may as well be painted. */
    static @Nullable List<Area> between(PatchLayout before, PatchLayout after, Viewport viewport, Area view) {
        if (!before.patch().nodes().equals(after.patch().nodes())
                || before.wires().size() != after.wires().size()
                || !before.patch().wires().equals(after.patch().wires())) {
            return null;
        }
        MovedParts moved = new MovedParts(viewport, view);
        for (NodeBox box : after.boxes()) {
            moved.addIfChanged(before.box(box.id()).area(), box.area());
        }
        for (int i = 0; i < after.frames().size() && i < before.frames().size(); i++) {
            // From far off, a title stands above its frame.
            double title = 12 / viewport.zoom();
            moved.addIfChanged(
                    before.frames().get(i).area().grown(title),
                    after.frames().get(i).area().grown(title));
        }
        for (int i = 0; i < after.wires().size(); i++) {
            WirePath was = before.wires().get(i);
            WirePath now = after.wires().get(i);
            if (!was.points().equals(now.points())) {
                moved.addCurves(was, now);
                moved.addCurves(now, was);
            }
        }
        return moved.parts.size() > MOST_PARTS
                        || moved.parts.stream().mapToDouble(MovedParts::size).sum() > size(view)
                ? null
                : moved.parts;
    }

    private void addIfChanged(Area was, Area now) {
        if (!was.equals(now)) {
            add(was);
            add(now);
        }
    }

    /** A wire that goes round many nodes has long, thin curves. Dashes shift along all of them when one changes. */
    private void addCurves(WirePath path, WirePath other) {
        boolean isSolid = !path.wire().feedback() && !MutedWires.isMuted(path.wire());
        for (int i = 0; i + 3 < path.points().size(); i += 3) {
            List<Position> curve = path.points().subList(i, i + 4);
            if (!isSolid || Collections.indexOfSubList(other.points(), curve) < 0) {
                add(new WirePath(path.wire(), curve).bounds());
            }
        }
        Position badge = path.at(0.5);
        add(new Area(badge.x() - WirePainter.REACH, badge.y(), 2 * WirePainter.REACH, 0));
    }

    private void add(Area inLayout) {
        Area seen = viewport.toView(inLayout.grown(MARGIN)).grown(3);
        if (!seen.overlaps(view) || parts.size() > MOST_PARTS) {
            return;
        }
        Area part = Area.spanning(
                Math.floor(Math.max(0, seen.x())),
                Math.floor(Math.max(0, seen.y())),
                Math.ceil(Math.min(view.right(), seen.right())),
                Math.ceil(Math.min(view.bottom(), seen.bottom())));
        for (int i = parts.size() - 1; i >= 0; i--) {
            if (size(part.union(parts.get(i))) <= MOST_WASTE * (size(part) + size(parts.get(i)))) {
                part = part.union(parts.remove(i));
            }
        }
        parts.add(part);
    }

    private static double size(Area area) {
        return area.width() * area.height();
    }
}
