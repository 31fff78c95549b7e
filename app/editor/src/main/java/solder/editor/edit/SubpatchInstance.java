package solder.editor.edit;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import solder.catalog.Control;
import solder.catalog.Scope;
import solder.catalog.Subpatch;
import solder.node.Input;
import solder.patch.NodeSpec;
import solder.patch.Patch;
import solder.patch.Port;
import solder.patch.Wire;

/**
 * A subpatch as one node uses it. A value set on the node overrides its control inside, and so does a like control
 * that is wired to the node. The inside shows that value, and turning the control there turns what overrides it.
 */
public record SubpatchInstance(Patch around, String id, Subpatch subpatch) {
    /** Whether two nodes are controls that differ at most in their value. */
    static boolean areLikeControls(NodeSpec one, NodeSpec other) {
        return one.type().equals(Control.TYPE)
                && !one.bypassed()
                && one.with(Control.VALUE, null).soundsLike(other.with(Control.VALUE, null));
    }

    /** The input around the node that sets each overridden control, by the control's id. */
    Map<String, Port> overrides() {
        Map<String, Port> overrides = new LinkedHashMap<>();
        for (Input input : subpatch.inputs()) {
            if (input.isTrigger()) {
                continue;
            }
            String control = subpatch.behindInput(input.name());
            Port knob = new Port(id, input.name());
            String driver = likeDriver(knob, subpatch.inside().patch().node(control));
            if (driver != null) {
                overrides.put(control, new Port(driver, Control.VALUE));
            } else if (input.kind() != Input.Kind.AUDIO && around.node(id).set().containsKey(input.name())) {
                overrides.put(control, knob);
            }
        }
        return overrides;
    }

    private @Nullable String likeDriver(Port knob, NodeSpec control) {
        Wire wire = Wiring.onlyPlainWireTo(around, knob);
        NodeSpec driver = wire == null ? null : around.nodes().get(wire.from().node());
        return wire != null && driver != null && areLikeControls(driver, control)
                ? wire.from().node()
                : null;
    }

    /** The controls inside that follow a signal, given those around the node that do. */
    public Set<String> drivenControls(Set<String> drivenAround) {
        Set<String> driven = new HashSet<>();
        for (Input input : subpatch.inputs()) {
            Port knob = new Port(id, input.name());
            if (input.kind() != Input.Kind.AUDIO && isWired(knob)) {
                String control = subpatch.behindInput(input.name());
                String driver = likeDriver(knob, subpatch.inside().patch().node(control));
                if (driver == null || drivenAround.contains(driver) || isWired(new Port(driver, Control.VALUE))) {
                    driven.add(control);
                }
            }
        }
        return driven;
    }

    private boolean isWired(Port input) {
        return around.wires().stream().anyMatch(wire -> wire.to().equals(input));
    }

    public Scope shown() {
        Patch patch = subpatch.inside().patch();
        for (Map.Entry<String, Port> each : overrides().entrySet()) {
            Port outer = each.getValue();
            patch = patch.with(
                    new Port(each.getKey(), Control.VALUE),
                    around.node(outer.node()).set().get(outer.name()));
        }
        return patch == subpatch.inside().patch()
                ? subpatch.inside()
                : subpatch.inside().replaced(patch);
    }
}
