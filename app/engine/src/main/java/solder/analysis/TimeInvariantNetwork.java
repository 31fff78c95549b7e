package solder.analysis;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import solder.engine.Engine;
import solder.graph.Feed;
import solder.graph.Instance;
import solder.graph.InstanceKey;
import solder.graph.LatencyCompensation;
import solder.graph.Network;
import solder.node.Family;
import solder.node.Range;
import solder.run.Probe;

/** Makes a network time-invariant: whatever does not carry the input's sound is held at its present value. */
public final class TimeInvariantNetwork {
    private final Map<InstanceKey, Instance> instances = new HashMap<>();
    private final Map<Feed.Tap, Double> present = new HashMap<>();
    private final Set<InstanceKey> carriers = new HashSet<>();

    private TimeInvariantNetwork(Engine engine, Network network) {
        network.instances().forEach(instance -> instances.put(instance.key(), instance));
        network.observed().forEach((port, taps) -> {
            List<Probe> probes = engine.nodeStates().probes(port);
            for (int channel = 0; channel < Math.min(taps.size(), probes.size()); channel++) {
                present.put(taps.get(channel), probes.get(channel).last());
            }
        });
        findCarriers(network);
    }

    /** The network of an observed engine as it stands now. Any thread may ask; the engine is only read. */
    public static Network of(Engine engine) {
        Network network = engine.network();
        TimeInvariantNetwork freeze = new TimeInvariantNetwork(engine, network);
        List<Instance> frozen = network.instances().stream()
                .filter(instance -> freeze.carriers.contains(instance.key()))
                .map(instance -> instance.fedBy(freeze::frozen))
                .toList();
        return new Network(
                        frozen,
                        network.outputs().stream().map(freeze::frozen).toList(),
                        network.speakers(),
                        Map.copyOf(network.knobs()),
                        Map.of(),
                        network.latency(),
                        Set.of(),
                        List.of())
                .pruned();
    }

    /** The sound goes wherever wires lead from the input, except through a node that only measures it. */
    private void findCarriers(Network network) {
        Map<InstanceKey, List<Instance>> consumers = new HashMap<>();
        Deque<Instance> pending = new ArrayDeque<>();
        for (Instance instance : network.instances()) {
            instance.forEachTap(tap -> consumers
                    .computeIfAbsent(tap.source(), key -> new ArrayList<>())
                    .add(instance));
            if (instance.readsHost()) {
                pending.add(instance);
            }
        }
        while (!pending.isEmpty()) {
            Instance instance = pending.pop();
            if (instance.type().family() != Family.ANALYSIS && carriers.add(instance.key())) {
                pending.addAll(consumers.getOrDefault(instance.key(), List.of()));
            }
        }
    }

    private Feed frozen(Feed feed) {
        return feed.mapTaps(tap -> {
            if (carriers.contains(tap.source())) {
                return tap;
            }
            Instance source = requireNonNull(instances.get(tap.source()));
            Feed.Tap metered = source.type() == LatencyCompensation.WAIT
                    ? (Feed.Tap) source.feeds().get(0)
                    : new Feed.Tap(tap.source(), tap.output(), null, false);
            double value = present.getOrDefault(metered, 0.0);
            Range range = tap.range();
            // As a sum, since a bare constant would tell a choice that nothing drives it.
            return new Feed.Sum(List.of(new Feed.Constant(range == null ? value : range.at(value))), 1);
        });
    }
}
