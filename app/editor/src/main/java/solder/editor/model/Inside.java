package solder.editor.model;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import solder.catalog.Control;
import solder.catalog.Scope;
import solder.catalog.Subpatch;
import solder.patch.NodeSpec;
import solder.patch.Patch;
import solder.patch.Port;

/**
 * A subpatch as one node uses it. A value set on the node overrides its control inside, so the inside shows that value,
 * and turning the control there turns the node's knob.
 */
record Inside(String id, NodeSpec node, Subpatch subpatch) {
    /** The controls that the node overrides, by the name of its input. */
    private Map<String, Port> overridden() {
        Map<String, Port> controls = new LinkedHashMap<>();
        for (String name : node.set().keySet()) {
            if (subpatch.input(name) != null && isControl(subpatch.inside().patch(), subpatch.behindInput(name))) {
                controls.put(name, new Port(subpatch.behindInput(name), Control.VALUE));
            }
        }
        return controls;
    }

    private static boolean isControl(Patch patch, String id) {
        return patch.idsOf(Control.TYPE).contains(id);
    }

    private static @Nullable Object valueOf(Patch patch, Port control) {
        return patch.node(control.node()).set().get(control.name());
    }

    Scope shown() {
        Patch patch = subpatch.inside().patch();
        for (Map.Entry<String, Port> each : overridden().entrySet()) {
            patch = patch.with(each.getValue(), node.set().get(each.getKey()));
        }
        return patch == subpatch.inside().patch()
                ? subpatch.inside()
                : subpatch.inside().replaced(patch);
    }

    /** The patch around the node, after an edit to what {@link #shown} gave. */
    Patch writtenBack(Scope around, Patch edited) {
        Patch outer = around.patch();
        Patch inner = edited;
        for (Map.Entry<String, Port> each : overridden().entrySet()) {
            Port control = each.getValue();
            if (isControl(edited, control.node())) {
                outer = outer.with(new Port(id, each.getKey()), valueOf(edited, control));
                inner = inner.with(control, valueOf(subpatch.inside().patch(), control));
            }
        }
        return Grouping.redefine(around.replaced(outer), node.type(), inner);
    }
}
