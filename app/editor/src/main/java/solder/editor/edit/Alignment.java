package solder.editor.edit;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import solder.editor.layout.Area;
import solder.editor.layout.NodeBox;
import solder.editor.layout.PatchLayout;
import solder.patch.Patch;
import solder.patch.PatchException;
import solder.patch.Position;

/** Ways to line nodes up, or to space them evenly. */
public enum Alignment {
    TOPS("Align tops"),
    MIDDLES("Align middles"),
    BOTTOMS("Align bottoms"),
    LEFTS("Align left edges"),
    RIGHTS("Align right edges"),
    ACROSS("Distribute across"),
    DOWN("Distribute down");

    private static final double LEAST_GAP = 20;
    public final String label;

    Alignment(String label) {
        this.label = label;
    }

    /** Nodes that would come to lie on one another are moved along the line until they do not. */
    public Patch apply(PatchLayout layout, Collection<String> ids) {
        boolean inRow = this == TOPS || this == MIDDLES || this == BOTTOMS || this == ACROSS;
        boolean spreads = this == ACROSS || this == DOWN;
        ToDoubleFunction<Area> start = inRow ? Area::x : Area::y;
        ToDoubleFunction<Area> size = inRow ? Area::width : Area::height;
        List<NodeBox> boxes = ids.stream()
                .map(layout::box)
                .filter(box -> !box.isTag())
                .sorted(Comparator.comparingDouble(box -> start.applyAsDouble(box.area())))
                .toList();
        if (boxes.size() < (spreads ? 3 : 2)) {
            throw new PatchException("Select " + (spreads ? "three" : "two") + " nodes or more first.");
        }
        Area all = layout.bounds(boxes.stream().map(NodeBox::id).toList());
        double gap = !spreads
                ? LEAST_GAP
                : Math.max(
                        LEAST_GAP,
                        (size.applyAsDouble(all)
                                        - boxes.stream()
                                                .map(NodeBox::area)
                                                .mapToDouble(size)
                                                .sum())
                                / (boxes.size() - 1));
        return layout.patch().edit(draft -> {
            double next = start.applyAsDouble(all);
            for (NodeBox box : boxes) {
                double along = Math.round(spreads ? next : Math.max(next, start.applyAsDouble(box.area())));
                double line = line(box.area(), all);
                draft.layout.put(box.id(), inRow ? new Position(along, line) : new Position(line, along));
                next = along + size.applyAsDouble(box.area()) + gap;
            }
        });
    }

    private double line(Area area, Area all) {
        return switch (this) {
            case TOPS -> all.y();
            case MIDDLES -> Math.round(all.centre().y() - area.height() / 2);
            case BOTTOMS -> all.bottom() - area.height();
            case LEFTS -> all.x();
            case RIGHTS -> all.right() - area.width();
            case ACROSS -> area.y();
            case DOWN -> area.x();
        };
    }
}
