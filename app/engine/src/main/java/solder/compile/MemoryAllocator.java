package solder.compile;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import solder.graph.Instance;
import solder.graph.InstanceKey;
import solder.node.BlockMemory;
import solder.node.Formula;
import solder.node.Memory;
import solder.patch.MemoryBudget;
import solder.run.StateTransfer;

/** Finds each node's {@link Memory} again after an edit, and makes new ones once it is known that they all fit. */
final class MemoryAllocator {
    /** A memory in use, and how large it was asked to be. */
    record Held(Memory memory, long bytes) {}

    final Map<StateKey, Held> held = new HashMap<>();
    /** The keys of the instances that use one. */
    final Set<InstanceKey> users = new HashSet<>();

    final List<Memory> inUse = new ArrayList<>();
    private final Map<StateKey, Held> unclaimed;
    private final Set<InstanceKey> outgoing;
    private final boolean prepares;
    private final Map<StateKey, Request> linked = new HashMap<>();
    private final List<Request> requests = new ArrayList<>();

    /** @param outgoing the former keys of the outgoing copies, which have first claim */
    MemoryAllocator(Map<StateKey, Held> running, Set<InstanceKey> outgoing, boolean prepares) {
        this.prepares = prepares;
        unclaimed = new HashMap<>(running);
        this.outgoing = outgoing;
    }

    static final class Request {
        private final Instance owner;
        private final StateKey key;
        private final long bytes;
        private final Supplier<? extends Memory> factory;
        private final @Nullable Held former;
        private final Set<InstanceKey> users = new HashSet<>(2);
        private @Nullable Op op;

        private Request(
                Instance owner, StateKey key, long bytes, Supplier<? extends Memory> factory, @Nullable Held former) {
            this.owner = owner;
            this.key = key;
            this.bytes = bytes;
            this.factory = factory;
            this.former = former;
        }

        boolean isNew() {
            return former == null;
        }

        private boolean needsMaking() {
            return former == null || former.bytes < bytes;
        }

        Op servedBy(Op memoryOp) {
            op = memoryOp;
            return memoryOp;
        }
    }

    Request request(Instance owner, String name, long bytes, Supplier<? extends Memory> factory) {
        return request(new StateKey(owner.key().former(), StateKey.Kind.MEMORY, name), owner, bytes, factory);
    }

    /** The same request for each of a node's channels. */
    Request requestLinked(Instance owner, String name, long bytes, Supplier<? extends Memory> factory) {
        StateKey key = new StateKey(owner.key().withChannel(0), StateKey.Kind.LINKED_MEMORY, name);
        Request request = linked.computeIfAbsent(key, first -> request(key.former(), owner, bytes, factory));
        request.users.add(owner.key());
        return request;
    }

    private Request request(StateKey key, Instance owner, long bytes, Supplier<? extends Memory> factory) {
        Held former = owner.key().outgoing() || !outgoing.contains(owner.key()) ? unclaimed.remove(key) : null;
        Request request = new Request(owner, key, bytes, factory, former);
        request.users.add(owner.key());
        requests.add(request);
        return request;
    }

    /** Gives every live memory op its formula. */
    void provide(List<Op> live, StateTransfer transfer) {
        Set<Op> wanted = new HashSet<>();
        live.stream()
                .filter(op -> op.kind == Op.Kind.MEMORY || op.kind == Op.Kind.BLOCK)
                .forEach(wanted::add);
        requests.removeIf(request -> !wanted.contains(request.op));
        // All are charged before any is made, so that a refusal is quick.
        MemoryBudget.Account reserved = new MemoryBudget.Account(MemoryBudget.Use.BUFFERS);
        reserved.charge(requests.stream()
                .filter(Request::needsMaking)
                .mapToLong(request -> request.bytes)
                .sum());
        requests.forEach(request -> provide(request, transfer, reserved));
        for (Op op : live) {
            if (op.kind == Op.Kind.EXTRA) {
                Memory memory = (Memory) requireNonNull(op.arguments[0].formula);
                int index = op.index;
                op.formula = (Formula.Of1) main -> memory.extra(index);
            } else if (op.kind == Op.Kind.BLOCK) {
                for (int i = 0; i < op.arguments.length; i++) {
                    op.arguments[i].samples = ((BlockMemory) requireNonNull(op.formula)).in[i];
                }
            } else if (op.kind == Op.Kind.BLOCK_OUTPUT) {
                op.samples = ((BlockMemory) requireNonNull(op.arguments[0].formula)).out[op.index];
            }
        }
    }

    private void provide(Request request, StateTransfer transfer, MemoryBudget.Account reserved) {
        Held kept = request.former;
        if (kept == null || request.needsMaking()) {
            Memory made = request.factory.get();
            reserved.handOver(made, request.bytes);
            if (prepares) {
                made.prepare();
            }
            if (kept != null) {
                transfer.inherit(kept.memory, made);
            }
            kept = new Held(made, request.bytes);
        }
        requireNonNull(request.op).formula = kept.memory;
        inUse.add(kept.memory);
        if (!request.owner.key().outgoing()) {
            held.put(request.key, kept);
            users.addAll(request.users);
        }
    }
}
