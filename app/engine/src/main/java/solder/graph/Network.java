package solder.graph;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import solder.catalog.Scope;
import solder.dsp.space.Speakers;
import solder.node.NodeType;
import solder.node.Settings;
import solder.patch.MemoryBudget;
import solder.patch.PatchException;
import solder.patch.Port;
import solder.patch.Problem;

/**
 * A patch as one-channel instances, each after the sources of its plain wires.
 *
 * @param speakers what the outputs mean before any fold-down, if the patch says
 * @param knobs values by {@link Feed.Knob#key}
 * @param observed the channels of each output that is metered; a node in a subpatch has an id like {@code outer/inner}
 * @param latency how late the outputs are
 * @param steering the knobs that settle a choice, so that turning them may change the network
 */
public record Network(
        List<Instance> instances,
        List<Feed> outputs,
        @Nullable Speakers speakers,
        Map<KnobKey, Double> knobs,
        Map<Port, List<Feed.Tap>> observed,
        Latency latency,
        Set<KnobKey> steering,
        List<Problem> warnings) {
    /** A number of frames, and the feed that gives it. It varies only in a {@link SwitchableNetwork}. */
    public record Latency(int least, int most, Feed frames) {
        static final Latency NONE = fixed(0);

        static Latency fixed(int frames) {
            return new Latency(frames, frames, new Feed.Constant(frames));
        }

        public boolean varies() {
            return least != most;
        }
    }

    public int latencyFrames() {
        return latency.most;
    }

    /** Runs the first half of the compiler, or throws a {@link PatchException}. */
    public static Network of(Scope scope, CompileTarget target) {
        return of(scope, target, UnaryOperator.identity());
    }

    /** @param rewrite changes the sorted nodes once their choices and channels are settled */
    static Network of(Scope scope, CompileTarget target, UnaryOperator<List<FlatNode>> rewrite) {
        MemoryBudget.Account account = new MemoryBudget.Account(MemoryBudget.Use.NODES);
        Inliner flat = new Inliner(scope, account);
        List<FlatNode> sorted = NodeOrder.sort(flat.nodes.values());
        Map<String, Sound> sounds = new HashMap<>();
        sorted.forEach(
                node -> node.openSounds(path -> sounds.computeIfAbsent(path, target.sounds()::open), flat.warnings));
        Set<KnobKey> steering = ChoiceResolver.settle(sorted);
        ChannelCounts.settle(sorted, target);
        Network expanded = new ChannelExpander(rewrite.apply(sorted), target, account)
                .expand(flat.outputs, steering, List.copyOf(flat.warnings));
        Network network = LatencyCompensation.align(Boundary.insertAll(expanded).pruned(), target);
        account.handOver(network, account.bytes() / 3);
        account.close();
        return network;
    }

    /** Without the instances that reach no output and no meter. */
    public Network pruned() {
        Map<InstanceKey, Instance> byKey = byKey();
        Set<InstanceKey> reached = new HashSet<>();
        Deque<InstanceKey> pending = new ArrayDeque<>();
        Consumer<Feed.Tap> reach = tap -> {
            if (reached.add(tap.source())) {
                pending.push(tap.source());
            }
        };
        outputs.forEach(feed -> feed.forEachTap(reach));
        observed.values().forEach(taps -> taps.forEach(reach));
        while (!pending.isEmpty()) {
            requireNonNull(byKey.get(pending.pop())).forEachTap(reach);
        }
        return with(
                instances.stream()
                        .filter(instance -> reached.contains(instance.key()))
                        .toList(),
                outputs);
    }

    /** Whether one schedule serves both, given their knob values. */
    public boolean hasShapeOf(Network other) {
        if (instances.size() != other.instances.size()
                || !outputs.equals(other.outputs)
                || !observed.equals(other.observed)) {
            return false;
        }
        for (int i = 0; i < instances.size(); i++) {
            Instance mine = instances.get(i);
            if (!mine.key().equals(other.instances.get(i).key())
                    || !mine.feeds().equals(other.instances.get(i).feeds())
                    || !mine.learnt().equals(other.instances.get(i).learnt())) {
                return false;
            }
        }
        return true;
    }

    /** Whether the file or device is used at all. */
    public boolean readsInput() {
        return instances.stream().anyMatch(Instance::readsHost);
    }

    public boolean needsInputLength(int sampleRateHz) {
        return any(NodeType::needsInputLength, sampleRateHz);
    }

    public boolean needsTempo(int sampleRateHz) {
        return any(NodeType::needsTempo, sampleRateHz);
    }

    private boolean any(BiPredicate<NodeType, Settings> test, int sampleRateHz) {
        return instances.stream()
                .anyMatch(each -> test.test(each.type(), new NodeSettings(each.texts(), each.sounds(), sampleRateHz)));
    }

    public boolean takesMidi() {
        return instances.stream().anyMatch(instance -> instance.type().takesMidi());
    }

    public Network with(List<Instance> otherInstances, List<Feed> otherOutputs) {
        return new Network(otherInstances, otherOutputs, speakers, knobs, observed, latency, steering, warnings);
    }

    public Network withKnobs(Map<KnobKey, Double> values) {
        return new Network(instances, outputs, speakers, values, observed, latency, steering, warnings);
    }

    Map<InstanceKey, Instance> byKey() {
        Map<InstanceKey, Instance> byKey = new HashMap<>(2 * instances.size());
        instances.forEach(instance -> byKey.put(instance.key(), instance));
        return byKey;
    }
}
