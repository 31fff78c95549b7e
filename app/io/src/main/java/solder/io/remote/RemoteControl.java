package solder.io.remote;

import java.util.List;
import java.util.Map;
import javax.sound.midi.ShortMessage;
import org.jspecify.annotations.Nullable;
import solder.catalog.Assignments;
import solder.catalog.Control;
import solder.catalog.Scope;
import solder.catalog.Trigger;
import solder.format.BundledPatches;
import solder.node.FastMath;
import solder.node.Input;
import solder.node.NodeType;
import solder.node.SettingException;
import solder.patch.NodeSpec;
import solder.patch.Patch;
import solder.patch.PatchException;
import solder.patch.Port;
import solder.text.Hints;
import solder.text.InputValues;

/** What a MIDI controller or an OSC message does to a patch. Values are held within the input's range. */
public final class RemoteControl {
    private RemoteControl() {}

    /** Turns every input that has learnt this controller, across its knob's travel. Other messages change nothing. */
    public static Patch midi(Patch patch, int status, int controller, int value) {
        Patch turned = patch;
        for (Map.Entry<String, Integer> learnt : patch.midi().entrySet()) {
            if ((status & 0xf0) == ShortMessage.CONTROL_CHANGE && learnt.getValue() == controller) {
                Assignments.NamedInput target = turnable(BundledPatches.scopeOf(turned), learnt.getKey());
                turned = target == null ? turned : turn(turned, target, valueAt(target.input(), value / 127.0));
            }
        }
        return turned;
    }

    /**
     * Sets a control, or {@code node/input}, or all that an address pattern matches and the value suits.
     *
     * @throws PatchException if there is no such knob or choice, or the value does not suit it
     */
    public static Patch osc(Patch patch, String name, Object value) {
        if (value == OscServer.PRESS || Trigger.idsIn(patch).contains(name)) {
            return patch;
        }
        Scope scope = BundledPatches.scopeOf(patch);
        if (OscPattern.isPattern("/" + name) && !patch.nodes().containsKey(name.replaceFirst("/[^/]*$", ""))) {
            return turnMatching(scope, "/" + name, value);
        }
        Assignments.NamedInput target =
                Assignments.find(scope, patch.nodes().containsKey(name) ? name : name.replace('/', '.'));
        if (!target.input().takesWires()) {
            throw new PatchException(Hints.quote(name) + " is text or a file, which OSC may not set.");
        }
        try {
            return turn(patch, target, InputValues.number(target.input(), value));
        } catch (SettingException unsuitable) {
            throw new PatchException("Cannot set " + Hints.quote(name) + ": " + unsuitable.getMessage());
        }
    }

    /** The triggers that an OSC address names or matches. */
    public static List<String> triggersNamed(Patch patch, String name) {
        return Trigger.idsIn(patch).stream()
                .filter(id -> id.equals(name)
                        || (OscPattern.isPattern("/" + name) && OscPattern.matches("/" + name, "/" + id)))
                .toList();
    }

    /** With which an OSC message fires a trigger: its value, or 1 if it has none. A button's release, 0 or false, fires nothing. */
    public static double velocityOf(Object value) {
        return value instanceof Double number ? FastMath.clamp(number, 0, 1) : value.equals(false) ? 0 : 1;
    }

    private static Patch turnMatching(Scope scope, String pattern, Object value) {
        Patch turned = scope.patch();
        for (Map.Entry<String, NodeSpec> node : scope.patch().nodes().entrySet()) {
            NodeType type = scope.lenientTypeOf(node.getValue());
            for (Input input : type == null ? List.<Input>of() : type.inputs()) {
                String address = "/" + node.getKey();
                if ((input.kind() == Input.Kind.KNOB || input.kind() == Input.Kind.CHOICE)
                        && (OscPattern.matches(pattern, address + "/" + input.name())
                                || (type instanceof Control && OscPattern.matches(pattern, address)))) {
                    try {
                        turned = turn(
                                turned,
                                new Assignments.NamedInput(new Port(node.getKey(), input.name()), input),
                                InputValues.number(input, value));
                    } catch (SettingException unsuitable) {
                        // A pattern may take in knobs and choices alike.
                    }
                }
            }
        }
        if (turned == scope.patch()
                && triggersNamed(turned, pattern.substring(1)).isEmpty()) {
            throw new PatchException(
                    Hints.quote(pattern) + " matches no knob or choice that takes this value. Check the address.");
        }
        return turned;
    }

    /** The knob or choice of this name. Null if there is none, as when a mapping has outlived its node. */
    public static Assignments.@Nullable NamedInput turnable(Scope scope, String name) {
        try {
            Assignments.NamedInput target = Assignments.find(scope, name);
            return target.input().takesWires() ? target : null;
        } catch (PatchException gone) {
            return null;
        }
    }

    /** A knob's value, or a choice's index, at a position from 0 to 1 of its travel. Allocates nothing. */
    public static double valueAt(Input input, double position) {
        double value = FastMath.clamp(input.travel().at(position), input.min(), input.max());
        return input.isSignal() ? value : (double) Math.round(value);
    }

    public static Patch turn(Patch patch, Assignments.NamedInput target, double value) {
        Input input = target.input();
        double held = FastMath.clamp(value, input.min(), input.max());
        return !input.takesWires()
                ? patch
                : patch.with(
                        target.port(),
                        input.isSignal() ? (Object) held : InputValues.option(input, (int) Math.round(held)));
    }
}
