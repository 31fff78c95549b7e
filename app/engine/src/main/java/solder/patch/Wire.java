package solder.patch;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import solder.node.Range;

/**
 * A connection from an output to an input.
 *
 * @param range what 0 and 1 at the source become, if the wire scales
 * @param feedback whether it delivers the source's previous sample
 * @param extra keys that this version does not know, kept for saving
 */
public record Wire(Port from, Port to, @Nullable Range range, boolean feedback, Map<String, Object> extra) {
    public Wire(Port from, Port to) {
        this(from, to, null, false, Map.of());
    }

    public Wire between(Port newFrom, Port newTo) {
        return new Wire(newFrom, newTo, range, feedback, extra);
    }

    public Wire withRange(@Nullable Range newRange) {
        return new Wire(from, to, newRange, feedback, extra);
    }

    public Wire withFeedback(boolean closesLoop) {
        return new Wire(from, to, range, closesLoop, extra);
    }

    /** What the wire delivers for a value at its source. */
    public double scale(double value) {
        return range == null ? value : range.at(value);
    }

    public boolean touches(String node) {
        return from.node().equals(node) || to.node().equals(node);
    }

    @Override
    public String toString() {
        return from + " -> " + to;
    }
}
