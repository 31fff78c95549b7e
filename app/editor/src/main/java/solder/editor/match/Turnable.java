package solder.editor.match;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import solder.catalog.Control;
import solder.format.BundledPatches;
import solder.patch.Patch;
import solder.patch.PatchException;
import solder.patch.Port;
import solder.text.Hints;

/** The controls that a search may turn, and how its settings come back into a patch. */
final class Turnable {
    private Turnable() {}

    /** Labels by id. A control that a wire drives, or that drives nothing, is left out. */
    static Map<String, String> controlsOf(Patch root) {
        Map<String, String> labels = new LinkedHashMap<>();
        BundledPatches.scopeOf(root).controls().forEach((id, control) -> {
            if (!root.node(id).bypassed()
                    && root.wires().stream().noneMatch(wire -> wire.to().equals(new Port(id, Control.VALUE)))
                    && root.wires().stream().anyMatch(wire -> wire.from().node().equals(id))) {
                labels.put(id, control.label(id));
            }
        });
        return labels;
    }

    /** Only these controls change, so what was edited during the search is kept. Throws if one has gone. */
    static Patch turnedLike(Patch root, Patch found, List<String> controls) {
        Patch turned = root;
        for (String id : controls) {
            if (!root.idsOf(Control.TYPE).contains(id)) {
                throw new PatchException("The control " + Hints.quote(id)
                        + " has been removed or renamed since the search. Undo that, or match again.");
            }
            turned = turned.with(
                    new Port(id, Control.VALUE), found.node(id).set().get(Control.VALUE));
        }
        return turned;
    }
}
