package solder.graph;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Names an {@link Instance} from one compilation to the next. State carries over between equal keys.
 *
 * @param outgoing whether it is the old version of an instance, which plays on while an edit fades in
 */
public record InstanceKey(String node, int channel, Role role, Nest nest, boolean outgoing) {
    /** What tells apart the instances of one node and channel. */
    public interface Role {}

    /**
     * A node, as its type builds it.
     *
     * @param sounds the identity of each of its files
     * @param width its number of channels, if it hears across them and so has other state for another number; else 0
     * @param knobsByChannel whether it hears across them and a wire gives a knob several values
     */
    record Built(
            String type,
            Map<String, String> texts,
            Set<String> liveChoices,
            List<String> sounds,
            int width,
            boolean knobsByChannel)
            implements Role {}

    /** Instances that the compiler adds, which need nothing more to tell them apart. */
    public enum Added implements Role {
        HOST,
        LATENCY,
        NEST,
        /** Stands for the node whatever its choices are. */
        ANY_CHOICE
    }

    public InstanceKey(String node, int channel, Role role, Nest nest) {
        this(node, channel, role, nest, false);
    }

    public InstanceKey asOutgoing() {
        return new InstanceKey(node, channel, role, nest, true);
    }

    /** The key under which its state is found in the schedule before. */
    public InstanceKey former() {
        return outgoing ? new InstanceKey(node, channel, role, nest, false) : this;
    }

    public boolean hasKnobsByChannel() {
        return role instanceof Built built && built.knobsByChannel;
    }

    public InstanceKey withChannel(int other) {
        return new InstanceKey(node, other, role, nest, outgoing);
    }

    public InstanceKey withRole(Role other) {
        return new InstanceKey(node, channel, other, nest, outgoing);
    }

    // Written out so that a role, which may hold maps, is never hashed and seldom compared.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof InstanceKey key
                && channel == key.channel
                && outgoing == key.outgoing
                && node.equals(key.node)
                && nest.equals(key.nest)
                && (role == key.role || role.equals(key.role));
    }

    @Override
    public int hashCode() {
        return (node.hashCode() * 67 + channel) * 2 + (outgoing ? 1 : 0);
    }
}
