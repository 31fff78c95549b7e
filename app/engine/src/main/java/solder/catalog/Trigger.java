package solder.catalog;

import java.util.List;
import java.util.Locale;
import solder.node.Circuit;
import solder.node.Family;
import solder.node.Input;
import solder.node.NodeType;
import solder.node.Output;
import solder.node.SettingException;
import solder.patch.NodeSpec;
import solder.patch.Patch;
import solder.patch.PatchException;
import solder.run.Button;
import solder.text.Hints;
import solder.text.InputValues;
import solder.text.Quantities;

/** A button of the patch. Inside a subpatch it is an input port, and this type is not built. */
public final class Trigger extends NodeType {
    public static final String TYPE = "trigger";
    public static final String LABEL = "label";
    public static final String KEY = "key";
    public static final String NOTE = "note";

    private final Input note;
    private final Output out = add(Output.gate("out", "1, or the note's velocity, for one sample."));

    Trigger() {
        super(
                TYPE,
                Family.PATCH,
                "A button of the patch. MIDI, OSC and --fire know it by its name. In a subpatch it is an input.",
                "button",
                "fire",
                "bang",
                "event",
                "hit");
        add(Input.text(LABEL, "", "Its name in the editor, if not its id.").rare());
        add(Input.text(KEY, "", "The letter or digit that fires it. With none, the first nine triggers have 1 to 9.")
                .rare());
        note = add(Input.text(
                        NOTE,
                        "",
                        "The MIDI note that fires it, such as 36 or C2. With none, any note does that no other trigger has.")
                .rare());
    }

    /** The patch's own triggers, in the order of the file. */
    public static List<String> idsIn(Patch patch) {
        return patch.subpatches().containsKey(TYPE) ? List.of() : patch.idsOf(TYPE);
    }

    /** Throws a {@link PatchException} that lists the triggers there are, unless this is one. */
    public static void check(Patch patch, String id) {
        NodeSpec node = patch.nodes().get(id);
        if (node == null || !node.type().equals(TYPE) || patch.subpatches().containsKey(TYPE)) {
            List<String> ids = idsIn(patch);
            throw new PatchException("There is no trigger " + Hints.quote(id) + ". "
                    + (ids.isEmpty() ? "The patch has none." : Hints.choose(id, ids, "triggers")));
        }
    }

    public static String labelOf(Patch patch, String id) {
        String label = text(patch, id, LABEL);
        return label.isEmpty() ? id : label;
    }

    /** In lower case, or empty. */
    public static String keyOf(Patch patch, String id) {
        String key = text(patch, id, KEY).toLowerCase(Locale.ROOT);
        int place = idsIn(patch).indexOf(id) + 1;
        return !key.isEmpty() ? key : place <= 9 ? String.valueOf(place) : "";
    }

    private static String text(Patch patch, String id, String input) {
        return InputValues.text(patch.node(id).set().getOrDefault(input, "")).strip();
    }

    private static int midiKey(String typed) {
        if (typed.isBlank()) {
            return Button.NO_NOTE;
        }
        double key = typed.strip().matches("\\d{1,3}")
                ? Integer.parseInt(typed.strip())
                : typed.strip().matches("(?i)[a-g][#b]?(-1|\\d)")
                        ? 69 + 12 * Math.log(Quantities.parse(typed, "Hz") / 440) / Math.log(2)
                        : -1;
        if (key < -0.5 || key > 127.5) {
            throw new SettingException(Hints.quote(typed) + " is not a MIDI note. Use 0 to 127, or a name such as C2.");
        }
        return (int) Math.round(key);
    }

    @Override
    public boolean takesMidi() {
        return true;
    }

    @Override
    public void build(Circuit c) {
        int key = midiKey(c.text(note));
        c.write(out, c.remember(0, () -> new Button(key), c.constant(0)));
    }
}
