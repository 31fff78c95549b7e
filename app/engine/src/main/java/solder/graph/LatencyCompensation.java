package solder.graph;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import solder.catalog.StructuralNode;
import solder.dsp.delay.FixedDelay;
import solder.dsp.delay.SwitchedDelay;
import solder.dsp.resample.Oversampler;
import solder.graph.Network.Latency;
import solder.node.Circuit;
import solder.node.Family;
import solder.node.Formula;
import solder.node.Input;
import solder.node.NodeType;
import solder.node.Output;
import solder.node.Signal;

/**
 * Delays the earlier of the paths that meet at a node or at the outputs, so that declared latency never combs. Behind a
 * {@link Blend} a latency follows knobs, and is worked out by instances that this pass adds.
 */
public final class LatencyCompensation {
    /** The type of the instances that delay. */
    public static final NodeType WAIT = new Wait();

    private static final NodeType LATER = new Sums((a, b) -> Math.max(a, b));
    private static final NodeType ROUNDED_UP = new Sums((a, b) -> Math.ceil(a));

    private record Waiting(InstanceKey.Role source, int output, Feed frames) implements InstanceKey.Role {}

    private final Map<InstanceKey, Latency> latencies = new HashMap<>();
    private final Map<List<Feed>, Feed> computations = new HashMap<>();
    private final Set<InstanceKey> added = new HashSet<>();
    private final Map<Nest, Latency> entries = new HashMap<>();
    private final List<Instance> aligned = new ArrayList<>();

    private LatencyCompensation() {}

    static Network align(Network network, CompileTarget target) {
        LatencyCompensation pass = new LatencyCompensation();
        for (Instance instance : network.instances()) {
            Latency latency = instance.type() instanceof Blend blend
                    ? pass.blended(instance, blend)
                    : instance.type() instanceof Boundary boundary
                            ? pass.cross(instance, boundary)
                            : pass.align(instance, target);
            if (latency.most() > 0) {
                pass.latencies.put(instance.key(), latency);
            }
        }
        Latency total = pass.latest(network.outputs());
        List<Feed> outputs = network.outputs().stream()
                .map(feed -> pass.delayed(feed, total, "output", Nest.NONE))
                .toList();
        return new Network(
                pass.aligned,
                outputs,
                network.speakers(),
                network.knobs(),
                network.observed(),
                total,
                network.steering(),
                network.warnings());
    }

    private Latency align(Instance instance, CompileTarget target) {
        Latency arrival = latest(instance.feeds());
        addAligned(instance, arrival);
        int rateHz = target.sampleRateHz() * instance.key().nest().factor();
        return sum(
                arrival,
                Latency.fixed(
                        instance.type().latencyFrames(new NodeSettings(instance.texts(), instance.sounds(), rateHz))));
    }

    private void addAligned(Instance instance, Latency arrival) {
        aligned.add(
                arrival.most() == 0
                        ? instance
                        : instance.fedBy(feed -> delayed(
                                feed, arrival, instance.node(), instance.key().nest())));
    }

    private Latency sum(Latency a, Latency b) {
        return b.most() == 0
                ? a
                : computed(
                        a.least() + b.least(),
                        a.most() + b.most(),
                        StructuralNode.THROUGH,
                        List.of(new Feed.Sum(List.of(a.frames(), b.frames()), 1)));
    }

    /** Inside a nest, latency counts from its entry and in its own frames. It leaves as a whole number of those outside. */
    private Latency cross(Instance instance, Boundary boundary) {
        Latency arrival = latest(instance.feeds());
        int factor = boundary.nest.oversample();
        if (boundary.isEntry) {
            addAligned(instance, arrival);
            entries.put(boundary.nest, arrival);
            return Latency.NONE;
        }
        Latency outer = computed(
                (arrival.least() + factor - 1) / factor,
                (arrival.most() + factor - 1) / factor,
                ROUNDED_UP,
                List.of(new Feed.Sum(List.of(arrival.frames()), 1.0 / factor), new Feed.Constant(0)));
        addAligned(
                instance,
                factor == 1
                        ? arrival
                        : computed(
                                outer.least() * factor,
                                outer.most() * factor,
                                StructuralNode.THROUGH,
                                List.of(new Feed.Sum(List.of(outer.frames()), factor))));
        return sum(
                sum(requireNonNull(entries.get(boundary.nest)), outer),
                Latency.fixed(Oversampler.latencyFrames(factor)));
    }

    private Latency blended(Instance instance, Blend blend) {
        aligned.add(instance);
        List<Latency> variants = instance.feeds().subList(blend.variants, 2 * blend.variants).stream()
                .map(result -> latest(List.of(result)))
                .toList();
        if (variants.stream().distinct().count() == 1) {
            return variants.get(0);
        }
        return computed(
                variants.stream().mapToInt(Latency::least).min().orElseThrow(),
                variants.stream().mapToInt(Latency::most).max().orElseThrow(),
                new Blend(blend.variants, StructuralNode.THROUGH.outputs()),
                Stream.concat(
                                instance.feeds().subList(0, blend.variants).stream(),
                                variants.stream().map(Latency::frames))
                        .toList());
    }

    private Latency computed(int least, int most, NodeType type, List<Feed> feeds) {
        return least == most
                ? Latency.fixed(least)
                : new Latency(least, most, computations.computeIfAbsent(feeds, unseen -> {
                    InstanceKey key = new InstanceKey("", aligned.size(), InstanceKey.Added.LATENCY, Nest.NONE);
                    aligned.add(new Instance(key, "latency", 0, type, Map.of(), Map.of(), "", feeds));
                    return new Feed.Tap(key, 0, null, false);
                }));
    }

    private Latency latest(List<Feed> feeds) {
        Latency[] latest = {Latency.NONE};
        if (!latencies.isEmpty()) {
            feeds.forEach(feed ->
                    feed.forEachTap(tap -> latest[0] = tap.feedback() ? latest[0] : later(latest[0], latencyOf(tap))));
        }
        return latest[0];
    }

    private Latency later(Latency a, Latency b) {
        if (a.least() >= b.most() || b.least() >= a.most() || a.equals(b)) {
            return a.least() >= b.most() ? a : b;
        }
        return computed(
                Math.max(a.least(), b.least()), Math.max(a.most(), b.most()), LATER, List.of(a.frames(), b.frames()));
    }

    private Latency latencyOf(Feed.Tap tap) {
        return latencies.getOrDefault(tap.source(), Latency.NONE);
    }

    /** A feedback wire is left alone: it is one sample late by definition. */
    private Feed delayed(Feed feed, Latency arrival, String forNode, Nest nest) {
        return feed.mapTaps(tap -> {
            Latency own = latencyOf(tap);
            int longest = arrival.most() - own.least();
            if (tap.feedback() || longest == 0 || own.frames() == arrival.frames()) {
                return tap;
            }
            boolean varies = arrival.least() != arrival.most() || own.least() != own.most();
            Feed frames = varies
                    ? new Feed.Sum(List.of(arrival.frames(), new Feed.Sum(List.of(own.frames()), -1)), 1)
                    : new Feed.Constant(longest);
            InstanceKey key = new InstanceKey(
                    tap.source().node(),
                    tap.source().channel(),
                    new Waiting(tap.source().role(), tap.output(), frames),
                    nest);
            if (added.add(key)) {
                List<Feed> feeds =
                        List.of(new Feed.Tap(tap.source(), tap.output(), null, false), frames, new Feed.Constant(0));
                aligned.add(new Instance(
                        key,
                        forNode + "/wait",
                        0,
                        WAIT,
                        Map.of("longest", String.valueOf(longest)),
                        Map.of(),
                        "",
                        feeds));
            }
            return tap.from(key, 0);
        });
    }

    private static final class Wait extends NodeType {
        private final Input in = add(Input.audio("in", ""));
        private final Input frames = add(Input.audio("frames", ""));
        private final Input longest = add(Input.text("longest", "0", ""));
        private final Output out = add(Output.audio("out", ""));

        Wait() {
            super("wait", Family.TIME, "");
        }

        @Override
        public void build(Circuit c) {
            Signal wait = c.read(frames);
            int most = Integer.parseInt(c.text(longest));
            c.write(
                    out,
                    wait.min() == most
                            ? FixedDelay.of(c, c.read(in), most)
                            : SwitchedDelay.of(c, c.read(in), wait, most));
        }
    }

    /** Works out a latency from others. */
    private static final class Sums extends NodeType {
        private final Formula.Of2 formula;
        private final Input first = add(Input.audio("first", ""));
        private final Input second = add(Input.audio("second", ""));
        private final Output out = add(Output.audio("out", ""));

        Sums(Formula.Of2 formula) {
            super("latency", Family.MATH, "");
            this.formula = formula;
        }

        @Override
        public void build(Circuit c) {
            c.write(out, c.apply(formula, c.read(first), c.read(second)));
        }
    }
}
