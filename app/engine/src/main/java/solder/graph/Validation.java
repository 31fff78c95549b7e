package solder.graph;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import solder.catalog.Catalog;
import solder.catalog.Scope;
import solder.node.FastMath;
import solder.node.Input;
import solder.node.NodeType;
import solder.node.Output;
import solder.node.Range;
import solder.node.SettingException;
import solder.patch.Limits;
import solder.patch.NodeSpec;
import solder.patch.Patch;
import solder.patch.Port;
import solder.patch.Problem;
import solder.patch.Wire;
import solder.text.Hints;
import solder.text.InputValues;
import solder.text.Quantities;

/** Compares nodes and wires with the declarations of their types, and words what does not fit. */
final class Validation {
    private Validation() {}

    static @Nullable NodeType typeOf(Scope scope, String id, NodeSpec spec, String place, Set<Problem> errors) {
        try {
            NodeType type = scope.typeOf(spec);
            if (type == null) {
                Set<String> patches = new HashSet<>(scope.patch().subpatches().keySet());
                errors.add(new Problem(
                        place + "/type",
                        "Node " + Hints.quote(id) + " has the unknown type " + Hints.quote(spec.type()) + ". "
                                + Catalog.hint(spec.type(), patches)));
            }
            return type;
        } catch (SettingException senseless) {
            errors.add(new Problem(place + "/set", "Node " + Hints.quote(id) + ": " + senseless.getMessage()));
            return null;
        }
    }

    /** Fills in the node's values and texts. A value out of range is held, with a warning. */
    static void readSettings(NodeSpec spec, FlatNode node, Set<Problem> errors, Set<Problem> warnings) {
        for (Input input : node.type.inputs()) {
            if (!input.isSignal()) {
                node.texts.put(input.name(), input.initialText());
            }
        }
        spec.set().forEach((name, value) -> {
            Input input = node.type.input(name);
            if (errors.size() >= Limits.ERRORS) {
                return;
            }
            if (input == null) {
                errors.add(problem(
                        node,
                        name,
                        "there is no such input on a " + Hints.plain(node.type.name()) + ". "
                                + Hints.choose(name, inputNames(node.type), "inputs")));
            } else if (!input.takesWires()) {
                node.texts.put(name, InputValues.text(value));
            } else {
                try {
                    double number = InputValues.number(input, value);
                    double held = FastMath.clamp(number, input.min(), input.max());
                    node.values.put(name, held);
                    if (held != number && warnings.size() < Limits.ERRORS) {
                        warnings.add(problem(
                                node,
                                name,
                                Quantities.exact(number) + " is out of range, and is held at " + Quantities.exact(held)
                                        + ". Use " + InputValues.limits(input) + "."));
                    }
                } catch (SettingException unsuitable) {
                    errors.add(problem(node, name, String.valueOf(unsuitable.getMessage())));
                }
            }
        });
    }

    private static Problem problem(FlatNode node, String input, String message) {
        return new Problem(
                node.place + "/set/" + input,
                "Node " + Hints.quote(node.id) + ", " + Hints.quote(input) + ": " + message);
    }

    /** False also for a wire to a node whose own error has been reported. */
    static boolean isSound(Wire wire, Patch patch, Map<String, NodeType> types, String place, Set<Problem> errors) {
        String fault = fault(wire, patch, types);
        if (fault != null) {
            errors.add(new Problem(place, "Wire " + Hints.plain(wire.toString()) + ": " + fault));
        }
        return fault == null
                && types.containsKey(wire.from().node())
                && types.containsKey(wire.to().node());
    }

    private static @Nullable String fault(Wire wire, Patch patch, Map<String, NodeType> types) {
        for (Port end : List.of(wire.from(), wire.to())) {
            if (!patch.nodes().containsKey(end.node())) {
                return "there is no node " + Hints.quote(end.node()) + ". "
                        + Hints.choose(end.node(), patch.nodes().keySet(), "nodes");
            }
        }
        NodeType source = types.get(wire.from().node());
        if (source != null && source.output(wire.from().name()) == null) {
            return Hints.quote(wire.from().node()) + " has no output "
                    + Hints.quote(wire.from().name()) + ". "
                    + Hints.choose(
                            wire.from().name(),
                            source.outputs().stream().map(Output::name).toList(),
                            "outputs");
        }
        NodeType sink = types.get(wire.to().node());
        Input input = sink == null ? null : sink.input(wire.to().name());
        if (sink != null && input == null) {
            return Hints.quote(wire.to().node()) + " has no input "
                    + Hints.quote(wire.to().name()) + ". "
                    + Hints.choose(wire.to().name(), inputNames(sink), "inputs");
        }
        if (input != null && !input.takesWires()) {
            return Hints.quote(input.name()) + " is text, which no wire can drive. Remove the wire, and use \"set\".";
        }
        if (input != null && !input.isWirable()) {
            return Hints.quote(input.name()) + " cannot change while it plays. Remove the wire, and use \"set\".";
        }
        Range range = wire.range();
        if (range != null && range.exponential() && !(range.low() * range.high() > 0)) {
            return "an \"exp\" range cannot touch or cross 0. Move its ends to one side of 0, or remove the curve.";
        }
        return null;
    }

    private static List<String> inputNames(NodeType type) {
        return type.inputs().stream().map(Input::name).toList();
    }
}
