package solder.engine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import solder.graph.KnobKey;

/**
 * Values that a host's automation has already given to knobs. They come again in an edit of the patch, by which time the
 * automation has moved on, and so must not be played twice.
 */
final class Echoes {
    private static final int MOST_PER_KNOB = 64;

    private final Map<KnobKey, Deque<Double>> expected = new HashMap<>();

    synchronized void expect(KnobKey key, double value) {
        Deque<Double> values = expected.computeIfAbsent(key, first -> new ArrayDeque<>());
        values.addLast(value);
        if (values.size() > MOST_PER_KNOB) {
            values.removeFirst();
        }
    }

    /** Edits merge, so the values before it will never come. */
    synchronized boolean take(KnobKey key, double value) {
        Deque<Double> values = expected.get(key);
        boolean isEcho = values != null && values.contains(value);
        while (isEcho && requireNonNull(values).removeFirst() != value) {
            // Passed over.
        }
        return isEcho;
    }
}
