package solder.editor.layout;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import solder.catalog.Control;
import solder.catalog.Scope;
import solder.patch.Patch;
import solder.patch.Position;

/** Gives nodes their places: from left to right, in as many rows as suit the view. Notes go underneath. */
public final class AutoLayout {
    /** The canvas of a window of 1600 by 900, with all its panels. */
    public static final Area USUAL_VIEW = new Area(0, 0, 1100, 570);

    private static final double SPACING = Arrangement.SPACING;

    private AutoLayout() {}

    /** As {@link #complete}, with nodes that overlap moved apart at every depth, since types grow between releases. */
    public static Patch opened(Scope scope) {
        return separated(scope.replaced(complete(scope)));
    }

    private static Patch separated(Scope scope) {
        Patch patch = Placement.pushedApart(new PatchLayout(scope), box -> true);
        return patch.subpatches().isEmpty()
                ? patch
                : patch.edit(draft -> draft.subpatches.replaceAll((name, inner) -> separated(scope.enclosing(inner))));
    }

    /** The scope's own patch if every node has a place. Otherwise those without are arranged below the rest. */
    public static Patch complete(Scope scope) {
        Patch patch = scope.patch();
        return patch.layout().keySet().containsAll(patch.nodes().keySet()) ? patch : complete(new PatchLayout(scope));
    }

    public static Patch complete(PatchLayout layout) {
        Scope scope = layout.scope();
        Patch patch = scope.patch();
        List<String> loose = patch.nodes().keySet().stream()
                .filter(id -> !patch.layout().containsKey(id) && !layout.box(id).isTag())
                .toList();
        if (loose.isEmpty()) {
            return patch;
        }
        List<String> kept = patch.nodes().keySet().stream()
                .filter(patch.layout()::containsKey)
                .toList();
        Area taken = layout.bounds(kept);
        // Once its node has a place, a control that has none is drawn on its knob.
        PatchLayout placed = layout.of(patch.edit(draft -> loose.stream()
                .filter(id -> !(layout.box(id).type() instanceof Control))
                .forEach(id -> draft.layout.put(id, new Position(0, 0)))));
        return arrange(
                placed,
                loose,
                kept.isEmpty() ? new Position(0, 0) : new Position(taken.x(), taken.bottom() + 2 * SPACING),
                USUAL_VIEW);
    }

    /** The patch with these nodes arranged from a top left corner, to be as large as can be in a view of some shape. */
    public static Patch arrange(PatchLayout layout, Collection<String> ids, Position corner, Area view) {
        Map<String, List<NodeBox>> framed = new LinkedHashMap<>();
        List<NodeBox> free = new ArrayList<>();
        for (String id : ids) {
            NodeBox box = layout.box(id);
            if (!box.isTag()) {
                (box.look().frame().isEmpty()
                                ? free
                                : framed.computeIfAbsent(box.look().frame(), title -> new ArrayList<>()))
                        .add(box);
            }
        }
        List<Block> frames = framed.values().stream()
                .map(members -> Block.framed(layout, places(layout, members, List.of(), view)))
                .toList();
        Map<String, Position> places = places(layout, free, frames, view);
        return layout.patch()
                .edit(draft -> places.forEach(
                        (id, at) -> draft.layout.put(id, PatchLayout.snapped(at.plus(corner.x(), corner.y())))));
    }

    private static Map<String, Position> places(
            PatchLayout layout, List<NodeBox> boxes, List<Block> frames, Area view) {
        List<Block> blocks = Stream.concat(
                        boxes.stream().filter(box -> !box.isNote()).map(Block::of), frames.stream())
                .toList();
        Arrangement best = Arrangement.best(new BlockGraph(layout, blocks), view);
        Map<String, Position> places = new LinkedHashMap<>();
        best.corners()
                .forEach((block, corner) ->
                        block.offsets().forEach((id, offset) -> places.put(id, corner.plus(offset.x(), offset.y()))));
        double bottom = best.height() + SPACING;
        Position next = new Position(0, blocks.isEmpty() ? 0 : bottom + SPACING);
        for (NodeBox note : boxes.stream().filter(NodeBox::isNote).toList()) {
            next = next.x() > 0 && next.x() + note.area().width() > Math.max(best.width(), view.width())
                    ? new Position(0, bottom + SPACING)
                    : next;
            places.put(note.id(), next);
            bottom = Math.max(bottom, next.y() + note.area().height());
            next = next.plus(note.area().width() + SPACING, 0);
        }
        return places;
    }
}
