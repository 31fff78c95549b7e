package solder.compile;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import solder.graph.KnobKey;
import solder.node.FastMath;

/**
 * Sizes buffers by what the knobs are set to, not by how far they could go: most delays need milliseconds of a limit
 * of many seconds. A knob that is turned past its size has the patch compiled again, with a longer buffer.
 */
final class BufferSizing {
    /** A size is this, times a power of four, so that few turns outgrow it. */
    private static final double SMALLEST = 64;

    private static final int DEEPEST = 200;

    private final Map<Op, Double> granted = new HashMap<>();
    private final ToDoubleFunction<KnobKey> wanted;
    private final ToDoubleFunction<KnobKey> present;

    /** Both give a knob's value by its key: where it is going, and where it is in its glide. NaN allows for any value. */
    BufferSizing(ToDoubleFunction<KnobKey> wanted, ToDoubleFunction<KnobKey> present) {
        this.wanted = wanted;
        this.present = present;
    }

    /** The most that {@code op} may be, which is less than {@code limit} if it follows from knobs alone. */
    double grant(Op op, double limit) {
        double needed = Math.max(reach(op, wanted, new HashMap<>(), 0), reach(op, present, new HashMap<>(), 0));
        double size = SMALLEST;
        while (size < limit && !(size >= needed)) {
            size *= 4;
        }
        if (size < Math.min(limit, op.max)) {
            granted.put(op, size);
        }
        return Math.min(size, limit);
    }

    /** Whether these knob values stay within every size. */
    boolean cover(Map<KnobKey, Double> knobs) {
        return granted.entrySet().stream()
                .allMatch(each -> reach(each.getKey(), key -> knobs.getOrDefault(key, 0.0), new HashMap<>(), 0)
                        <= each.getValue());
    }

    /** A steady op's value, or a bound on any other. NaN if it is too deep to work out. */
    private static double reach(Op op, ToDoubleFunction<KnobKey> knobs, Map<Op, Double> known, int depth) {
        if (op.kind == Op.Kind.KNOB) {
            return FastMath.clamp(knobs.applyAsDouble(requireNonNull(op.knob)), op.min, op.max);
        }
        if (op.kind != Op.Kind.CALL || !(op.steady || op.fades)) {
            return op.max;
        }
        Double value = depth > DEEPEST ? Double.valueOf(Double.NaN) : known.get(op);
        if (value == null) {
            double[] arguments = new double[op.arguments.length];
            Arrays.setAll(arguments, i -> reach(op.arguments[i], knobs, known, depth + 1));
            value = Arrays.stream(arguments).anyMatch(Double::isNaN)
                    ? Double.NaN
                    : op.fades
                            ? Math.max(arguments[0], arguments[1])
                            : requireNonNull(op.formula).evaluate(arguments);
            known.put(op, value);
        }
        return value;
    }
}
