package solder.editor.layout;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import solder.patch.Patch;
import solder.patch.Position;

/** Keeps nodes off one another. */
public final class Placement {
    private static final double GAP = PatchLayout.GAP;
    /** Only so many of the nearest nodes offer a place beside them. */
    private static final int NEIGHBOURS = 24;

    private Placement() {}

    /** The patch with some nodes moved together to the nearest place where they cover no others, and no other frame. */
    public static Patch clear(PatchLayout layout, Collection<String> moved) {
        Set<String> ids = moved.stream().filter(id -> !layout.box(id).isTag()).collect(Collectors.toSet());
        Area wanted = layout.frames().stream()
                .filter(frame -> ids.containsAll(frame.members()))
                .map(Frame::area)
                .reduce(layout.bounds(ids), Area::union);
        List<Area> taken = Stream.concat(
                        layout.boxes().stream()
                                .filter(box -> !box.isTag() && !ids.contains(box.id()))
                                .map(NodeBox::area),
                        layout.frames().stream()
                                .filter(frame -> Collections.disjoint(frame.members(), ids)
                                        && !frame.area().contains(wanted.centre()))
                                .map(Frame::area))
                .sorted(Comparator.comparingDouble(area -> Hit.distance(area.centre(), wanted.centre())))
                .toList();
        List<Position> shifts = new ArrayList<>(List.of(new Position(0, 0)));
        for (Area other : taken.subList(0, Math.min(NEIGHBOURS, taken.size()))) {
            for (double dx : new double[] {
                0, onGrid(other.right() + 3 * GAP - wanted.x()), -onGrid(wanted.right() + 3 * GAP - other.x())
            }) {
                shifts.add(new Position(dx, 0));
                shifts.add(new Position(dx, onGrid(other.bottom() + GAP - wanted.y())));
                shifts.add(new Position(dx, -onGrid(wanted.bottom() + GAP - other.y())));
            }
        }
        shifts.add(new Position(
                0, onGrid(taken.stream().mapToDouble(Area::bottom).max().orElse(0) + GAP - wanted.y())));
        // Sound runs sideways, so a step that way tells more of a lie than one up or down.
        Position shift = shifts.stream()
                .sorted(Comparator.comparingDouble(
                        each -> Math.hypot(1.5 * each.x(), each.y() < 0 ? 1.2 * each.y() : each.y())))
                .filter(each -> taken.stream()
                        .noneMatch(wanted.moved(each.x(), each.y()).grown(GAP - 1)::overlaps))
                .findFirst()
                .orElseThrow();
        return layout.patch()
                .edit(draft -> ids.forEach(
                        id -> draft.layout.computeIfPresent(id, (key, at) -> at.plus(shift.x(), shift.y()))));
    }

    private static double onGrid(double distance) {
        return Math.ceil(distance / PatchLayout.GRID) * PatchLayout.GRID;
    }

    /** The patch with whatever lies under one of some nodes pushed down, and so on from there. */
    static Patch pushedApart(PatchLayout layout, Predicate<NodeBox> pushes) {
        List<NodeBox> boxes = layout.boxes().stream()
                .filter(box -> !box.isTag() && layout.patch().layout().containsKey(box.id()))
                .sorted(Comparator.comparingDouble(box -> box.area().y()))
                .toList();
        List<Area> pushing = new ArrayList<>();
        Map<String, Position> moved = new HashMap<>();
        for (NodeBox box : boxes) {
            Area area = box.area();
            // From the top down, one pass is enough.
            for (Area over : pushing) {
                if (over.overlaps(area)) {
                    area = area.moved(0, onGrid(over.bottom() + GAP - area.y()));
                }
            }
            if (area != box.area()) {
                moved.put(box.id(), new Position(area.x(), area.y()));
            }
            if (pushes.test(box) || moved.containsKey(box.id())) {
                int place = Collections.binarySearch(pushing, area.grown(2), Comparator.comparingDouble(Area::y));
                pushing.add(place < 0 ? -place - 1 : place, area.grown(2));
            }
        }
        return moved.isEmpty() ? layout.patch() : layout.patch().edit(draft -> draft.layout.putAll(moved));
    }

    /** After an edit, makes room under each node that has grown, and puts a control that has left its knob beside it. */
    public static Patch settled(PatchLayout before, Patch edited) {
        if (edited.nodes().equals(before.patch().nodes())
                && edited.wires().equals(before.patch().wires())
                && edited.layout().size() == before.patch().layout().size()) {
            return edited;
        }
        PatchLayout after = before.of(edited);
        Patch patch = pushedApart(
                after,
                box -> before.patch().layout().containsKey(box.id())
                        && box.area().height() > before.box(box.id()).area().height());
        for (NodeBox was : before.boxes()) {
            if (was.isTag()
                    && edited.nodes().containsKey(was.id())
                    && !edited.layout().containsKey(was.id())
                    && !after.box(was.id()).isTag()) {
                Position beside = PatchLayout.snapped(new Position(
                        was.area().x() - 1.5 * NodeBox.WIDTH, was.area().y()));
                patch = before.of(patch.edit(draft -> draft.layout.put(was.id(), beside)))
                        .clearOfOthers(was.id());
            }
        }
        return patch;
    }
}
