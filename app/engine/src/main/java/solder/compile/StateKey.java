package solder.compile;

import org.jspecify.annotations.Nullable;
import solder.graph.InstanceKey;

/** Names a register or a memory from one schedule to the next. */
record StateKey(InstanceKey owner, Kind kind, String name) {
    enum Kind {
        REGISTER,
        MEMORY,
        /** A memory that all of a node's channels share. */
        LINKED_MEMORY
    }

    StateKey former() {
        return owner.outgoing() ? new StateKey(owner.former(), kind, name) : this;
    }

    // Written out for the same reason as Port's.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof StateKey key && kind == key.kind && name.equals(key.name) && owner.equals(key.owner);
    }

    @Override
    public int hashCode() {
        return owner.hashCode() * 31 + name.hashCode();
    }
}
