package solder.io.remote;

import java.util.Map;
import javax.sound.midi.ShortMessage;
import solder.catalog.Assignments;
import solder.catalog.Scope;
import solder.format.BundledPatches;
import solder.node.FastMath;
import solder.node.Input;
import solder.node.SettingException;
import solder.patch.Patch;
import solder.patch.PatchException;
import solder.text.Hints;
import solder.text.Values;

/** What a MIDI controller or an OSC message does to a patch. Values are held within the input's range. */
public final class Remote {
    private Remote() {}

    /** Turns every input that has learnt this controller, across its knob's travel. Other messages change nothing. */
    public static Patch midi(Patch patch, int status, int controller, int value) {
        Patch turned = patch;
        for (Map.Entry<String, Integer> learnt : patch.midi().entrySet()) {
            if ((status & 0xf0) == ShortMessage.CONTROL_CHANGE && learnt.getValue() == controller) {
                try {
                    Assignments.Target target = Assignments.find(BundledPatches.scopeOf(turned), learnt.getKey());
                    turned = turn(turned, target, target.input().travel().at(value / 127.0));
                } catch (PatchException gone) {
                    // A mapping may outlive its node; it then does nothing.
                }
            }
        }
        return turned;
    }

    /**
     * Sets a control, or {@code node/input}.
     *
     * @throws PatchException if there is no such knob or choice, or the value does not suit it
     */
    public static Patch osc(Patch patch, String name, Object value) {
        Scope scope = BundledPatches.scopeOf(patch);
        Assignments.Target target =
                Assignments.find(scope, patch.nodes().containsKey(name) ? name : name.replace('/', '.'));
        if (!target.input().takesWires()) {
            throw new PatchException(Hints.quote(name) + " is text or a file, which OSC may not set.");
        }
        try {
            return turn(patch, target, Values.number(target.input(), value));
        } catch (SettingException unsuitable) {
            throw new PatchException("Cannot set " + Hints.quote(name) + ": " + unsuitable.getMessage());
        }
    }

    private static Patch turn(Patch patch, Assignments.Target target, double value) {
        Input input = target.input();
        double held = FastMath.clamp(value, input.min(), input.max());
        return !input.takesWires()
                ? patch
                : patch.with(
                        target.port(), input.isSignal() ? (Object) held : Values.option(input, (int) Math.round(held)));
    }
}
