package solder.engine;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import solder.catalog.Control;
import solder.catalog.Scope;
import solder.catalog.Subpatch;
import solder.graph.KnobKey;
import solder.node.Input;
import solder.node.NodeType;
import solder.patch.NodeSpec;
import solder.patch.Patch;
import solder.patch.Port;
import solder.text.InputValues;

/** Finds the knobs behind a patch's inputs, so that turning them needs no compiler. */
public final class KnobTurns {
    private KnobTurns() {}

    /** Null if the input is not a number. Whether the network has such a knob is for {@link Engine#turn} to say. */
    public static @Nullable KnobKey keyOf(Scope scope, Port port) {
        NodeSpec node = scope.patch().nodes().get(port.node());
        NodeType type = node == null ? null : scope.lenientTypeOf(node);
        Input input = type == null ? null : type.input(port.name());
        if (type == null || input == null || !input.isSignal()) {
            return null;
        }
        if (type instanceof Subpatch subpatch) {
            KnobKey inner = keyOf(subpatch.inside(), new Port(subpatch.behindInput(port.name()), Control.VALUE));
            return inner == null ? null : new KnobKey(port.node() + "/" + inner.node(), inner.type(), inner.input());
        }
        return new KnobKey(port.node(), type.name(), port.name());
    }

    /** The new values, or null unless some knobs are all that can be heard to differ. */
    static @Nullable Map<KnobKey, Double> between(Patch before, Scope scope) {
        Patch after = scope.patch();
        if (before.nodes().size() != after.nodes().size()
                || !before.wires().equals(after.wires())
                || !before.subpatches().equals(after.subpatches())) {
            return null;
        }
        Map<KnobKey, Double> turned = new HashMap<>();
        for (Map.Entry<String, NodeSpec> node : after.nodes().entrySet()) {
            NodeSpec old = before.nodes().get(node.getKey());
            if (old != node.getValue() && (old == null || !collect(scope, node.getKey(), old, turned))) {
                return null;
            }
        }
        return turned.isEmpty() ? null : turned;
    }

    private static boolean collect(Scope scope, String id, NodeSpec old, Map<KnobKey, Double> turned) {
        NodeSpec node = scope.patch().node(id);
        NodeSpec rebuilt = old;
        for (Map.Entry<String, Object> setting : node.set().entrySet()) {
            if (!setting.getValue().equals(old.set().get(setting.getKey()))) {
                KnobKey key = keyOf(scope, new Port(id, setting.getKey()));
                if (key == null || !(setting.getValue() instanceof Double value) || !Double.isFinite(value)) {
                    return false;
                }
                Input input =
                        requireNonNull(requireNonNull(scope.lenientTypeOf(node)).input(setting.getKey()));
                turned.put(key, InputValues.held(input, value));
                rebuilt = rebuilt.with(setting.getKey(), value);
            }
        }
        return rebuilt.equals(node);
    }
}
