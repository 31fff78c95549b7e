package solder.editor.edit;

import java.util.List;
import java.util.Map;
import solder.editor.layout.Area;
import solder.editor.layout.AutoLayout;
import solder.editor.layout.NodeBox;
import solder.editor.layout.PatchLayout;
import solder.editor.layout.WirePath;
import solder.patch.Patch;
import solder.patch.Position;
import solder.patch.Wire;

/** Wraps a chain into rows as it is typed, unless that would undo someone's own arrangement. */
public final class ChainWrapping {
    /** Where the last typing left the nodes, if it was free to arrange them. */
    private Map<String, Position> left = Map.of();

    /** {@code typed} is the patch of {@code before} with one more node in a chain. */
    public Patch wrapped(PatchLayout before, Patch typed, Area view) {
        boolean isUntouched =
                !left.isEmpty() && before.patch().layout().entrySet().containsAll(left.entrySet());
        if (!isUntouched && !isPlainChain(before)) {
            return typed;
        }
        PatchLayout layout = before.of(typed);
        Area extent = layout.extent();
        boolean fitsInOneRow = extent.width() <= view.width()
                && layout.wires().stream()
                        .allMatch(path -> path.wire().feedback()
                                || path.at(0).x() < path.at(1).x());
        Area corner = before.bounds(before.patch().nodes().keySet());
        Patch patch = fitsInOneRow
                ? typed
                : AutoLayout.arrange(layout, typed.nodes().keySet(), new Position(corner.x(), corner.y()), view);
        left = patch.layout();
        return patch;
    }

    /** Nothing branches, nothing is framed or annotated, and each node is level with the last or starts a new row. */
    private static boolean isPlainChain(PatchLayout layout) {
        List<Wire> wires = layout.wires().stream().map(WirePath::wire).toList();
        return layout.frames().isEmpty()
                && layout.boxes().stream().noneMatch(NodeBox::isNote)
                && wires.stream().map(wire -> wire.from().node()).distinct().count() == wires.size()
                && wires.stream().map(wire -> wire.to().node()).distinct().count() == wires.size()
                && layout.boxes().stream().filter(box -> !box.isTag()).count() <= wires.size() + 1
                && wires.stream().allMatch(wire -> {
                    Area from = layout.box(wire.from().node()).area();
                    Area to = layout.box(wire.to().node()).area();
                    return to.x() > from.x() ? to.y() == from.y() : to.y() > from.bottom();
                });
    }
}
