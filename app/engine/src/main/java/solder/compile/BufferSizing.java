package solder.compile;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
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
    private final Map<KnobKey, Set<Op>> sizedBy = new HashMap<>();
    private final ToDoubleFunction<KnobKey> wanted;
    private final ToDoubleFunction<KnobKey> present;

    /** Both give a knob's value by its key: where it is going, and where it is in its glide. NaN allows for any value. */
    BufferSizing(ToDoubleFunction<KnobKey> wanted, ToDoubleFunction<KnobKey> present) {
        this.wanted = wanted;
        this.present = present;
    }

    /** The most that {@code op} may be, which is less than {@code limit} if it follows from knobs alone. */
    double grant(Op op, double limit) {
        Set<KnobKey> read = new HashSet<>();
        ToDoubleFunction<KnobKey> noting = key -> {
            read.add(key);
            return wanted.applyAsDouble(key);
        };
        double needed = Math.max(reach(op, noting, new HashMap<>(), 0), reach(op, present, new HashMap<>(), 0));
        double size = SMALLEST;
        while (size < limit && !(size >= needed)) {
            size *= 4;
        }
        if (size < Math.min(limit, op.max)) {
            granted.put(op, size);
            read.forEach(key ->
                    sizedBy.computeIfAbsent(key, unseen -> new HashSet<>()).add(op));
        }
        return Math.min(size, limit);
    }

    /** Whether these knob values stay within every size, given that only the turned ones may not. */
    boolean cover(Set<KnobKey> turned, ToDoubleFunction<KnobKey> knobs) {
        for (KnobKey key : turned) {
            for (Op op : sizedBy.getOrDefault(key, Set.of())) {
                if (!(reach(op, knobs, new HashMap<>(), 0) <= requireNonNull(granted.get(op)))) {
                    return false;
                }
            }
        }
        return true;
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
