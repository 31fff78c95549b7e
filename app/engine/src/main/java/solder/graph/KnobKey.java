package solder.graph;

import org.jspecify.annotations.Nullable;

/** Names a knob from one compilation to the next. A node of another type has other knobs. */
public record KnobKey(String node, String type, String input) {
    // Written out for the same reason as Port's.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof KnobKey key
                && node.equals(key.node)
                && type.equals(key.type)
                && input.equals(key.input);
    }

    @Override
    public int hashCode() {
        // Ids that count up have hashes in a row, which would crowd one end of a table.
        return node.hashCode() * 0x9e3779b1 + input.hashCode();
    }
}
