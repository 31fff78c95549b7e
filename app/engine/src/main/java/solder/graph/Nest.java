package solder.graph;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A part of a patch that runs in a way of its own: as several voices, or at a multiple of the rate. A subpatch that does
 * both is two nests, with the voices outside.
 *
 * @param node the subpatch's id
 * @param voices 0 unless it is played as voices
 */
public record Nest(
        String node, int voices, int oversample, @Nullable Nest parent) {
    /** The patch itself. */
    public static final Nest NONE = new Nest("", 0, 1, null);

    /** How many times the patch's rate it runs at. */
    public int factor() {
        return parent == null ? 1 : oversample * parent.factor();
    }

    /** Whether it is that nest, or inside it. */
    public boolean isWithin(Nest other) {
        return equals(other) || (parent != null && parent.isWithin(other));
    }

    int depth() {
        return parent == null ? 0 : 1 + parent.depth();
    }

    // Written out for the same reason as Port's.
    @Override
    public boolean equals(@Nullable Object other) {
        return this == other
                || (other instanceof Nest nest
                        && voices == nest.voices
                        && oversample == nest.oversample
                        && node.equals(nest.node)
                        && Objects.equals(parent, nest.parent));
    }

    @Override
    public int hashCode() {
        return node.hashCode() + voices;
    }
}
