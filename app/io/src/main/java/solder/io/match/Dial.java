package solder.io.match;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import solder.catalog.Control;
import solder.node.FastMath;
import solder.node.Input;
import solder.node.Range;
import solder.patch.NodeSpec;
import solder.text.Quantities;

/**
 * A knob or a choice that a search turns. Its position runs from 0 to 1.
 *
 * @param options how many a choice has; 0 for a knob
 * @param isNarrow whether it may be a modulator's rate or an echo's time, which is near only when it is almost right
 * @param hints positions that listening to the target suggests
 */
record Dial(String name, Range travel, int options, boolean isNarrow, double[] hints) {
    Dial(String name, Range travel, int options) {
        this(name, travel, options, false, new double[0]);
    }

    static Dial of(String name, Input input, double present) {
        if (!input.isSignal()) {
            return new Dial(
                    name,
                    new Range(0, input.options().size() - 1, false),
                    input.options().size());
        }
        Range own = input.travel();
        double low = Math.min(present, Math.min(own.low(), own.high()));
        return new Dial(
                name,
                new Range(low, Math.max(present, Math.max(own.low(), own.high())), own.exponential() && low > 0),
                0,
                input.unit().equals("Hz")
                        ? low < 5
                        : input.unit().equals("ms")
                                ? own.high() >= 400 && !name.matches(".*(attack|release|decay|glide).*")
                                : input.unit().equals("st") || (name + input.unit()).matches("(?i).*(bpm|tempo).*"),
                new double[0]);
    }

    /** With those of some values that are within its travel. */
    Dial hinted(double[] values) {
        return new Dial(
                name,
                travel,
                options,
                isNarrow,
                Arrays.stream(values)
                        .filter(value -> value >= travel.low() && value <= travel.high())
                        .map(travel::positionOf)
                        .toArray());
    }

    /** The position that is this share of the way in its own unit. A rate's valleys are as wide at either end in that. */
    double evenly(double share) {
        return positionOf(travel.low() + share * (travel.high() - travel.low()));
    }

    static NodeSpec control(double value, double min, double max, boolean exponential, String unit) {
        return new NodeSpec(Control.TYPE)
                .with(Control.VALUE, value)
                .with("min", min)
                .with("max", max)
                .with("default", value)
                .with("unit", unit.isEmpty() ? null : unit)
                .with("curve", exponential ? "exp" : null);
    }

    boolean isChoice() {
        return options > 0;
    }

    /** For a choice, the option's index. */
    double valueAt(double position) {
        return isChoice()
                ? Math.min(options - 1, Math.floor(position * options))
                : FastMath.clamp(travel.at(position), travel.low(), travel.high());
    }

    /** The position of the nearest value of two digits, such as people set. */
    double rounded(double position) {
        return isChoice() ? position : positionOf(roundedAt(position, 2));
    }
    /** The positions of the nearest round values on either side, for each number of digits up to {@code most}. */
    DoubleStream roundNear(double position, int mostDigits) {
        double value = valueAt(position);
        double tens = Math.pow(10, Math.floor(Math.log10(Math.abs(value) + 1e-9)));
        return DoubleStream.of(tens, tens / 2, tens / 10, tens / 100)
                .limit(mostDigits + 1)
                .flatMap(unit -> DoubleStream.of(0, 1).map(steps -> unit * (Math.floor(value / unit) + steps)))
                .map(travel::positionOf)
                .distinct();
    }
    /** With few digits, for a patch that people read. */
    double roundedAt(double position, int digits) {
        return FastMath.clamp(Quantities.rounded(valueAt(position), digits), travel.low(), travel.high());
    }

    double positionOf(double value) {
        return isChoice() ? (value + 0.5) / options : travel.positionOf(value);
    }
}
