package solder.editor.panel;

import org.jspecify.annotations.Nullable;
import solder.node.Range;
import solder.patch.PatchException;
import solder.patch.Wire;
import solder.text.Quantities;

/** A wire from a control, seen as what its knob gets at the two ends of the control's travel. */
record Sweep(double atLeast, double atMost, boolean exponential) {
    /** Few enough to drop the noise of a double, and enough for a control whose values run to thousands. */
    private static final int WIRE_DIGITS = 13;

    private static final int SHOWN_DIGITS = 6;

    static Sweep of(Wire wire, Range travel) {
        Range range = wire.range();
        return new Sweep(
                Quantities.rounded(tidy(wire.scale(travel.low())), SHOWN_DIGITS),
                Quantities.rounded(tidy(wire.scale(travel.high())), SHOWN_DIGITS),
                range != null && range.exponential());
    }

    private static double tidy(double value) {
        return Math.abs(value) < 1e-9 ? 0 : value;
    }

    /** Null if the wire need not scale. Throws a {@link PatchException} if no range gives these ends. */
    @Nullable
    Range range(Range travel) {
        if (!exponential && atLeast == travel.low() && atMost == travel.high()) {
            return null;
        }
        if (exponential && !(atLeast * atMost > 0)) {
            throw new PatchException(
                    "A range in equal ratios cannot touch or cross 0. Move its ends to one side of 0.");
        }
        double width = travel.high() - travel.low();
        Range ends = new Range(atLeast, atMost, exponential);
        double low = ends.at(-travel.low() / width);
        double high = ends.at((1 - travel.low()) / width);
        if (!Double.isFinite(low) || !Double.isFinite(high) || (exponential && !(low * high > 0))) {
            throw new PatchException(
                    "The control's own range is too narrow to be stretched so. Move its min and max apart.");
        }
        return new Range(Quantities.rounded(low, WIRE_DIGITS), Quantities.rounded(high, WIRE_DIGITS), exponential);
    }
}
