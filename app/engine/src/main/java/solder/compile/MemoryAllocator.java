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
import solder.node.Memory;
import solder.patch.MemoryBudget;
import solder.run.StateTransfer;

/** Finds each node's {@link Memory} again after an edit, and makes new ones once it is known that they all fit. */
final class MemoryAllocator {
    /** The memories in use, one for each copy of their section, how large each was asked to be, and whose they are. */
    record Held(List<Memory> copies, long bytes, Instance owner) {}

    private final Map<StateKey, Held> unclaimed;
    private final Set<InstanceKey> outgoing;
    private final Map<StateKey, Request> linked = new HashMap<>();
    final List<Request> requests = new ArrayList<>();

    /** What the requests take over from the running schedule. */
    final Map<Request, Held> claimed = new HashMap<>();

    /** @param outgoing the former keys of the outgoing copies, which have first claim */
    MemoryAllocator(Map<StateKey, Held> running, Set<InstanceKey> outgoing) {
        unclaimed = new HashMap<>(running);
        this.outgoing = outgoing;
    }

    static final class Request {
        private final StateKey key;
        private final long bytes;
        private final Supplier<? extends Memory> factory;
        private final Set<InstanceKey> users = new HashSet<>(2);

        /** It is made if this op is live, once for each copy of the op's section. */
        @Nullable
        Op op;

        private Request(StateKey key, long bytes, Supplier<? extends Memory> factory) {
            this.key = key;
            this.bytes = bytes;
            this.factory = factory;
        }

        Op servedBy(Op memoryOp) {
            op = memoryOp;
            memoryOp.request = this;
            return memoryOp;
        }

        private long copies() {
            return requireNonNull(op).section.copies;
        }
    }

    boolean isNew(Request request) {
        return !claimed.containsKey(request);
    }

    Request request(InstanceKey owner, String name, long bytes, Supplier<? extends Memory> factory) {
        return request(new StateKey(owner, StateKey.Kind.MEMORY, name), owner, bytes, factory);
    }

    /** The same request for each of a node's channels. */
    Request requestLinked(InstanceKey owner, String name, long bytes, Supplier<? extends Memory> factory) {
        Request request = linked.computeIfAbsent(
                new StateKey(owner.withChannel(0), StateKey.Kind.LINKED_MEMORY, name),
                key -> request(key, owner, bytes, factory));
        request.users.add(owner);
        return request;
    }

    private Request request(StateKey key, InstanceKey owner, long bytes, Supplier<? extends Memory> factory) {
        Request request = new Request(key, bytes, factory);
        Held former = owner.outgoing() || !outgoing.contains(owner) ? unclaimed.remove(key.former()) : null;
        if (former != null) {
            claimed.put(request, former);
        }
        request.users.add(owner);
        requests.add(request);
        return request;
    }

    /** The memories of one schedule. */
    static final class Provided {
        final Map<StateKey, Held> held = new HashMap<>();

        /** The keys of the instances that use one. */
        final Set<InstanceKey> users = new HashSet<>();

        private final Map<Request, Held> byRequest = new HashMap<>();

        Provided(List<Request> requests, Map<Request, Held> claimed, StateTransfer transfer, boolean prepares) {
            // All are charged before any is made, so that a refusal is quick.
            MemoryBudget.Account reserved = new MemoryBudget.Account(MemoryBudget.Use.BUFFERS);
            reserved.charge(requests.stream()
                    .filter(request -> needsMaking(request, claimed.get(request)))
                    .mapToLong(request -> request.bytes * request.copies())
                    .sum());
            for (Request request : requests) {
                Held former = claimed.get(request);
                Held kept = needsMaking(request, former)
                        ? make(request, former, reserved, transfer, prepares)
                        : requireNonNull(former);
                byRequest.put(request, kept);
                if (!request.key.owner().outgoing()) {
                    held.put(request.key, kept);
                    users.addAll(request.users);
                }
            }
        }

        private static boolean needsMaking(Request request, @Nullable Held former) {
            return former == null
                    || former.bytes < request.bytes
                    || !former.owner
                            .learnt()
                            .equals(requireNonNull(request.op).owner.learnt());
        }

        private static Held make(
                Request request,
                @Nullable Held former,
                MemoryBudget.Account reserved,
                StateTransfer transfer,
                boolean prepares) {
            List<Memory> copies = new ArrayList<>();
            for (int copy = 0; copy < request.copies(); copy++) {
                Memory made = request.factory.get();
                reserved.handOver(made, request.bytes);
                if (prepares) {
                    made.prepare();
                }
                if (former != null) {
                    transfer.inherit(former.copies.get(copy), made);
                }
                copies.add(made);
            }
            return new Held(copies, request.bytes, requireNonNull(request.op).owner);
        }

        Memory of(Request request, int copy) {
            return requireNonNull(byRequest.get(request)).copies.get(copy);
        }
    }
}
