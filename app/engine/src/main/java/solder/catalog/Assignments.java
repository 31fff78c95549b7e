package solder.catalog;

import java.util.LinkedHashMap;
import java.util.Map;
import solder.node.Input;
import solder.node.NodeType;
import solder.node.SettingException;
import solder.patch.NodeSpec;
import solder.patch.Patch;
import solder.patch.PatchException;
import solder.patch.Port;
import solder.text.Hints;
import solder.text.Values;

/** Sets inputs by the names that {@code --set}, presets, MIDI and OSC use: a control's id, or NODE.INPUT. */
public final class Assignments {
    private Assignments() {}

    /** An input of a patch, with its declaration. */
    public record Target(Port port, Input input) {}

    /** The input with this name. If there is none, the {@link PatchException} lists the names there are. */
    public static Target find(Scope scope, String name) {
        Patch patch = scope.patch();
        NodeSpec named = patch.nodes().get(name);
        if (named != null && scope.lenientTypeOf(named) instanceof Control control) {
            return new Target(new Port(name, Control.VALUE), control.value());
        }
        Port port = Port.parse(name);
        NodeSpec node = port == null ? null : patch.nodes().get(port.node());
        NodeType type = node == null ? null : scope.lenientTypeOf(node);
        if (port == null || type == null) {
            throw new PatchException("There is no control or input " + Hints.quote(name) + ". "
                    + Hints.choose(name, scope.controls().keySet(), "controls")
                    + " Any other input is NODE.INPUT, where NODE is one of: "
                    + Hints.list(patch.nodes().keySet()) + ".");
        }
        Input input = type.input(port.name());
        if (input == null) {
            throw new PatchException("Node " + Hints.quote(port.node()) + " has no input " + Hints.quote(port.name())
                    + ". "
                    + Hints.choose(
                            port.name(), type.inputs().stream().map(Input::name).toList(), "inputs"));
        }
        return new Target(port, input);
    }

    /**
     * The patch with one input set, and any wires to that input taken off.
     *
     * @throws PatchException if there is no such input, or the value does not suit it
     */
    public static Patch set(Scope scope, String name, Object value) {
        Target target = find(scope, name);
        try {
            return scope.patch()
                    .with(target.port(), Values.checked(target.input(), value))
                    .edit(draft -> draft.wires.removeIf(wire -> wire.to().equals(target.port())));
        } catch (SettingException unsuitable) {
            throw new PatchException("Cannot set " + Hints.quote(name) + ": " + unsuitable.getMessage());
        }
    }

    /** The patch with a preset's values. A preset is found whatever its letter case. */
    public static Patch recall(Scope scope, String preset) {
        Map<String, Map<String, Object>> presets = scope.patch().presets();
        String name = presets.containsKey(preset)
                ? preset
                : presets.keySet().stream()
                        .filter(preset::equalsIgnoreCase)
                        .findFirst()
                        .orElse(preset);
        Map<String, Object> values = presets.get(name);
        if (values == null) {
            throw new PatchException("There is no preset " + Hints.quote(preset) + ". "
                    + Hints.choose(preset, presets.keySet(), "presets"));
        }
        Scope current = scope;
        for (Map.Entry<String, Object> value : values.entrySet()) {
            current = current.replaced(set(current, value.getKey(), value.getValue()));
        }
        return current.patch();
    }

    /** Every control's present value, as a preset holds them. */
    public static Map<String, Object> snapshot(Scope scope) {
        Map<String, Object> values = new LinkedHashMap<>();
        scope.controls().forEach((id, control) -> {
            double value =
                    Values.held(control.value(), scope.patch().node(id).set().get(Control.VALUE));
            values.put(id, control.value().isSignal() ? (Object) value : Values.option(control.value(), (int) value));
        });
        return values;
    }
}
