package solder.editor.edit;

import java.util.List;
import solder.catalog.StructuralNode;
import solder.catalog.Trigger;
import solder.editor.layout.Area;
import solder.editor.layout.NodeBox;
import solder.editor.layout.PatchLayout;
import solder.patch.Patch;
import solder.patch.Port;
import solder.patch.Position;
import solder.patch.Wire;

/** Adds a sampler that is ready to fire: a trigger leads to it, and it leads to the output. */
public final class SlicedSampler {
    private static final double CLEARANCE = 60;

    private SlicedSampler() {}

    /** Whether the patch is empty, or is made of fired sounds already. An effect or a synthesizer is better left alone. */
    public static boolean suits(PatchLayout layout) {
        Patch patch = layout.patch();
        return EventEdits.isEmpty(layout)
                || (!Trigger.idsIn(patch).isEmpty()
                        && patch.idsOf(StructuralNode.INPUT.name()).isEmpty()
                        && !patch.idsOf(StructuralNode.OUTPUT.name()).isEmpty());
    }

    /** For a patch that it {@link #suits}. It goes below what is there, and is heard together with that. */
    public static NodeEdits.Added add(PatchLayout layout, String name, List<String> paths) {
        String id = name.replaceAll("[^\\p{L}\\p{N}_-]+", "-").replaceAll("^-|-$", "");
        Area all =
                layout.boxes().stream().map(NodeBox::area).reduce(Area::union).orElse(new Area(0, 0, 0, 0));
        NodeEdits.Added added = EventEdits.addSampler(
                layout,
                id.isEmpty() ? "sampler" : id,
                paths,
                new Position(all.x() + NodeEdits.COLUMN, all.bottom() + CLEARANCE));
        if (EventEdits.isEmpty(layout)) {
            return added;
        }
        Port output =
                new Port(layout.patch().idsOf(StructuralNode.OUTPUT.name()).get(0), "in");
        return new NodeEdits.Added(
                added.patch().edit(draft -> draft.wires.add(new Wire(new Port(added.id(), "out"), output))),
                added.ids());
    }
}
