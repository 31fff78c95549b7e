package solder.graph;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The network that plays while an edit fades in. It is the new network, in which each input whose feed changed fades
 * from what it would have received. Those old signals come from outgoing copies: the old versions of the instances that the edit
 * removed or affected. Fading at the inputs, not at the output, keeps steps out of delay lines too.
 */
public final class Transition {
    private final Network before;
    private final Network after;
    private final Map<InstanceKey, Instance> oldInstances;
    private final Map<InstanceKey, Instance> newInstances;
    /** Instances of the new network that can stand in for their own outgoing copies. */
    private final Set<InstanceKey> shared;

    private final Map<InstanceKey, Instance> outgoing = new LinkedHashMap<>();
    private final Set<InstanceKey> outgoingKeys = new HashSet<>();
    private final Deque<InstanceKey> pending = new ArrayDeque<>();
    private boolean fades;
    private final Set<Nest> parted = new HashSet<>();

    /** The network that fades, and the nests whose outgoing copies run as a nest of their own and keep its state. */
    public record Fade(Network network, Set<Nest> parted) {}

    private Transition(Network before, Network after) {
        this.before = before;
        this.after = after;
        oldInstances = before.byKey();
        newInstances = after.byKey();
        shared = unaffected();
    }

    /**
     * The network between two others, or null if nothing that was playing changes.
     *
     * @param withMemory the keys of the running instances whose state is too large to copy
     */
    public static @Nullable Fade between(Network before, Network after, Set<InstanceKey> withMemory) {
        Transition transition = new Transition(before, after);
        Set<InstanceKey> standIns = new HashSet<>(withMemory);
        standIns.retainAll(transition.newInstances.keySet());
        standIns.removeAll(transition.shared);
        transition.shared.addAll(standIns);
        while (true) {
            Network joined = transition.join();
            if (!transition.fades) {
                return null;
            }
            Map<InstanceKey, Instance> byKey = joined.byKey();
            List<Instance> entries = joined.instances().stream()
                    .filter(each -> each.type() instanceof Boundary boundary && boundary.isEntry)
                    .toList();
            Graphs.Dependencies<InstanceKey> sources = (key, sink) -> {
                Instance instance = requireNonNull(byKey.get(key));
                instance.forEachSource(sink);
                if (instance.type() instanceof Boundary exit && !exit.isEntry) {
                    entries.stream()
                            .filter(entry -> transition.runTogether(entry, instance))
                            .forEach(entry -> sink.accept(entry.key()));
                }
            };
            List<InstanceKey> keys =
                    joined.instances().stream().map(Instance::key).toList();
            List<InstanceKey> order = Graphs.sorted(keys, sources);
            if (order != null) {
                return new Fade(
                        joined.with(order.stream().map(byKey::get).toList(), joined.outputs()), transition.parted);
            }
            // Two delays have changed places. Their outgoing copies keep the lines, and the new instances start empty.
            List<InstanceKey> looped = Graphs.components(keys, sources).stream()
                    .filter(loop -> loop.size() > 1)
                    .flatMap(Set::stream)
                    .toList();
            looped.stream().filter(standIns::contains).forEach(transition.shared::remove);
            for (InstanceKey key : looped) {
                if (requireNonNull(byKey.get(key)).type() instanceof Boundary boundary) {
                    transition.parted.add(boundary.nest);
                }
            }
            transition.shared.removeIf(key -> transition.isParted(requireNonNull(transition.newInstances.get(key))));
        }
    }

    private boolean runTogether(Instance entry, Instance exit) {
        return ((Boundary) entry.type()).nest.equals(((Boundary) exit.type()).nest)
                && (entry.key().outgoing() == exit.key().outgoing() || !isParted(exit));
    }

    private boolean isParted(Instance instance) {
        return isParted(
                instance.type() instanceof Boundary boundary
                        ? boundary.nest
                        : instance.key().nest());
    }

    private boolean isParted(Nest nest) {
        return !parted.isEmpty() && parted.stream().anyMatch(nest::isWithin);
    }

    /** The instances that are in both networks with nothing changed upstream. */
    private Set<InstanceKey> unaffected() {
        Set<InstanceKey> same = new HashSet<>();
        Map<InstanceKey, List<InstanceKey>> consumers = new HashMap<>();
        Deque<InstanceKey> changed = new ArrayDeque<>();
        for (Instance instance : after.instances()) {
            Instance old = oldInstances.get(instance.key());
            (old != null && old.feeds().equals(instance.feeds()) ? same : changed).add(instance.key());
            instance.forEachTap(tap -> consumers
                    .computeIfAbsent(tap.source(), key -> new ArrayList<>())
                    .add(instance.key()));
        }
        while (!changed.isEmpty()) {
            consumers.getOrDefault(changed.pop(), List.of()).stream()
                    .filter(same::remove)
                    .forEach(changed::push);
        }
        return same;
    }

    private Network join() {
        outgoing.clear();
        outgoingKeys.clear();
        List<Instance> current = new ArrayList<>();
        for (Instance instance : after.instances()) {
            Instance old = oldInstances.get(instance.key());
            current.add(
                    old == null || isParted(instance.key().nest())
                            ? instance
                            : instance.with(instance.key(), fade(old.feeds(), instance.feeds())));
        }
        List<Feed> outputs = fade(before.outputs(), after.outputs());
        while (!pending.isEmpty()) {
            Instance old = requireNonNull(oldInstances.get(pending.pop()));
            outgoing.put(
                    old.key(), old.with(old.key().asOutgoing(), old.feeds()).fedBy(this::fromOutgoing));
        }
        List<Instance> all = new ArrayList<>();
        before.instances().stream()
                .map(instance -> outgoing.get(instance.key()))
                .filter(Objects::nonNull)
                .forEach(all::add);
        all.addAll(current);
        Map<KnobKey, Double> knobs = new HashMap<>(before.knobs());
        knobs.putAll(after.knobs());
        return new Network(
                all,
                outputs,
                after.speakers(),
                knobs,
                after.observed(),
                after.latency(),
                after.steering(),
                after.warnings());
    }

    private List<Feed> fade(List<Feed> old, List<Feed> now) {
        if (old.equals(now)) {
            return now;
        }
        fades = true;
        return IntStream.range(0, now.size())
                .mapToObj(i -> old.get(i).equals(now.get(i))
                        ? now.get(i)
                        : new Feed.Fade(fromOutgoing(old.get(i)), now.get(i)))
                .toList();
    }

    private Feed fromOutgoing(Feed old) {
        return old.mapTaps(tap -> {
            if (shared.contains(tap.source())) {
                return tap;
            }
            if (outgoingKeys.add(tap.source())) {
                pending.push(tap.source());
            }
            return tap.from(tap.source().asOutgoing(), tap.output());
        });
    }
}
