package solder.editor.edit;

import solder.editor.layout.NodeBox;
import solder.editor.layout.PatchLayout;
import solder.node.Input;
import solder.patch.Port;
import solder.text.Quantities;

/** A level that is a factor, as it is shown and turned on a node that is drawn in dB. It keeps its sign. */
public final class DecibelKnob {
    /** The foot of its travel stands for silence. */
    public static final Input SCALE = Input.knob("level", "dB", -60, 120, 0, "").travel(-60, 12);

    private DecibelKnob() {}

    public static boolean isFactor(Input input) {
        return input.isLevel() && input.unit().isEmpty();
    }

    /** Whether a knob's figure is in dB. */
    public static boolean reads(NodeBox box, Input input) {
        return box.look().decibels() && isFactor(input);
    }

    /** Whether it turns in dB too. A wire's range, or a control's, stays a factor. */
    public static boolean turns(PatchLayout layout, Port knob) {
        Input input = layout.input(knob);
        return input != null
                && reads(layout.box(knob.node()), input)
                && layout.wiresTo(knob).isEmpty();
    }

    public static double of(double factor) {
        return Math.max(SCALE.min(), 20 * Math.log10(Math.abs(factor)));
    }

    public static double factor(double db, double before) {
        return db <= SCALE.min() ? 0 : Quantities.rounded((before < 0 ? -1 : 1) * Math.pow(10, db / 20), 6);
    }

    public static String text(double factor) {
        return factor == 0
                ? "-∞ dB"
                : Quantities.exact(Math.round(200 * Math.log10(Math.abs(factor))) / 10.0)
                        + (factor < 0 ? " dB ø" : " dB");
    }

    /** A bare number is in dB. */
    public static double parse(String typed, double before) {
        return typed.strip().matches("(?i)[-−](∞|inf)( *dB)?")
                ? 0
                : Quantities.rounded(
                        (before < 0 ? -1 : 1) * Math.pow(10, Quantities.parse(typed.replace("ø", ""), "dB") / 20), 6);
    }
}
