package solder.patch;

import org.jspecify.annotations.Nullable;

/** One input or output of one node. */
public record Port(String node, String name) {
    /** Reads {@code NODE.PORT}. A node's id may hold dots; a port's name may not. */
    public static @Nullable Port parse(String text) {
        int dot = text.lastIndexOf('.');
        return dot <= 0 || dot == text.length() - 1 ? null : new Port(text.substring(0, dot), text.substring(dot + 1));
    }

    // Written out because a record's own are linked on first use, which a short render would notice.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Port port && node.equals(port.node) && name.equals(port.name);
    }

    @Override
    public int hashCode() {
        return node.hashCode() * 31 + name.hashCode();
    }

    @Override
    public String toString() {
        return node + "." + name;
    }
}
