package solder.format;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import solder.catalog.Scope;
import solder.node.Input;
import solder.node.NodeType;
import solder.node.Output;
import solder.node.SettingException;
import solder.patch.NodeSpec;
import solder.patch.PatchException;
import solder.patch.Port;
import solder.text.Hints;
import solder.text.InputValues;

/** Brings types, ports and values to their declared spelling, and leaves alone what it does not recognise. */
final class CanonicalSpelling {
    private CanonicalSpelling() {}

    static NodeSpec of(String id, NodeSpec node, Scope scope, String patchPlace) {
        String lower = node.type().toLowerCase(Locale.ROOT);
        NodeType declared = named(scope, node.type());
        NodeSpec typed = node;
        if (declared == null && (declared = named(scope, lower)) != null) {
            typed = node.withType(lower);
        }
        if (declared == null) {
            return node;
        }
        String place = patchPlace + "/nodes/" + id + "/set";
        // Twice, because settings such as a control's unit decide what its other values mean.
        NodeType configured = scope.lenientTypeOf(respelled(id, typed, declared, place, false));
        return configured == null ? typed : respelled(id, typed, configured, place, true);
    }

    private static @Nullable NodeType named(Scope scope, String name) {
        try {
            return scope.named(name);
        } catch (SettingException senselessControl) {
            return null;
        }
    }

    private static NodeSpec respelled(String id, NodeSpec node, NodeType type, String place, boolean valuesToo) {
        Map<String, Object> set = new LinkedHashMap<>();
        node.set().forEach((key, value) -> {
            Input input = input(type, key);
            String name = input == null ? key : input.name();
            if (set.put(name, input != null && valuesToo ? canonical(input, value) : value) != null) {
                throw new PatchException(
                        place + "/" + key,
                        "Node " + Hints.quote(id) + " sets " + Hints.quote(name)
                                + " twice, in different letter case. Remove one.");
            }
        });
        return node.withSet(set);
    }

    private static Object canonical(Input input, Object value) {
        try {
            return InputValues.canonical(input, value);
        } catch (SettingException reportedWhenCompiled) {
            return value;
        }
    }

    static Port input(Port port, Scope scope) {
        NodeType type = typeAt(port, scope);
        Input input = type == null ? null : input(type, port.name());
        return input == null ? port : new Port(port.node(), input.name());
    }

    static Port output(Port port, Scope scope) {
        NodeType type = typeAt(port, scope);
        Output output = type == null || type.output(port.name()) != null
                ? null
                : find(type.outputs(), Output::name, port.name());
        return output == null ? port : new Port(port.node(), output.name());
    }

    static String unit(Port port, Scope scope) {
        NodeType type = typeAt(port, scope);
        Input input = type == null ? null : type.input(port.name());
        return input == null ? "" : input.unit();
    }

    private static @Nullable NodeType typeAt(Port port, Scope scope) {
        NodeSpec node = scope.patch().nodes().get(port.node());
        return node == null ? null : scope.lenientTypeOf(node);
    }

    private static @Nullable Input input(NodeType type, String name) {
        Input exact = type.input(name);
        return exact != null ? exact : find(type.inputs(), Input::name, name);
    }

    /** Whatever its letter case. */
    private static <T> @Nullable T find(List<T> ports, Function<T, String> nameOf, String name) {
        T close = null;
        for (T port : ports) {
            close = nameOf.apply(port).equalsIgnoreCase(name.strip()) ? port : close;
        }
        return close;
    }
}
