package solder.graph;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import solder.catalog.StructuralNode;
import solder.dsp.space.Placing;
import solder.node.FastMath;
import solder.node.Input;
import solder.node.Range;
import solder.patch.MemoryBudget;
import solder.patch.Port;
import solder.patch.Problem;

/** Makes an instance for each channel of each node, and works out what feeds each of its inputs. */
final class ChannelExpander {

    private static final int INSTANCE_BYTES = 400;
    private static final int FEED_BYTES = 80;

    private final List<FlatNode> nodes;
    private final CompileTarget target;
    private final Map<FlatNode, InstanceKey[]> keys = new HashMap<>();
    private final Map<KnobKey, Double> knobs = new HashMap<>();
    private final Map<Port, Feed> buses = new HashMap<>();

    ChannelExpander(List<FlatNode> nodes, CompileTarget target, MemoryBudget.Account account) {
        this.nodes = nodes;
        this.target = target;
        for (FlatNode node : nodes) {
            boolean linked = node.type.inputs().stream().anyMatch(Input::isAcrossChannels);
            InstanceKey.Role role = new InstanceKey.Built(
                    node.type.name(),
                    node.identifyingTexts(),
                    node.liveChoices,
                    node.sounds.values().stream().map(Sound::identity).toList(),
                    linked ? node.channels : 0,
                    linked
                            && node.type.inputs().stream()
                                    .anyMatch(input -> input.kind() != Input.Kind.AUDIO
                                            && ChannelCounts.widest(node.linksTo(input)) > 1));
            account.charge(node.channels
                    * (INSTANCE_BYTES + (long) FEED_BYTES * (node.type.inputs().size() + node.links.size())));
            InstanceKey[] channelKeys = new InstanceKey[node.type == StructuralNode.MONO ? 1 : node.channels];
            Arrays.setAll(channelKeys, channel -> new InstanceKey(node.id, channel, role, node.nest));
            keys.put(node, channelKeys);
        }
    }

    Network expand(Map<Port, FlatNode.Link> ports, Set<KnobKey> steering, List<Problem> warnings) {
        List<Instance> instances = new ArrayList<>();
        for (FlatNode node : nodes) {
            InstanceKey[] channelKeys = requireNonNull(keys.get(node));
            for (int channel = 0; channel < channelKeys.length; channel++) {
                boolean routes = node.type instanceof StructuralNode;
                List<Feed> feeds = routes ? List.of(routed(node, channel)) : feeds(node, channel);
                instances.add(new Instance(
                        channelKeys[channel],
                        node.id,
                        channel,
                        routes && node.type != StructuralNode.TRIGGER_PORT ? StructuralNode.THROUGH : node.type,
                        node.texts,
                        node.sounds,
                        node.place,
                        feeds));
            }
        }
        Map<Port, List<Feed.Tap>> observed = new LinkedHashMap<>();
        if (target.observed()) {
            ports.forEach((port, link) -> observed.put(
                    port,
                    IntStream.range(0, link.source().outputChannels())
                            .mapToObj(channel -> tap(link, channel))
                            .toList()));
        }
        OutputChannels outputs = new OutputChannels(nodes, target);
        return new Network(
                instances,
                outputs.feeds((sink, channel) -> tap(new FlatNode.Link(sink, 0, "", null, false), channel)),
                outputs.speakers,
                knobs,
                observed,
                Network.Latency.NONE,
                steering,
                warnings);
    }

    private Feed routed(FlatNode node, int channel) {
        if (node.type == StructuralNode.INPUT) {
            return new Feed.Host(target.firstChannelOf(node.id) + channel);
        }
        if (node.type == StructuralNode.MERGE) {
            int within = channel;
            for (Input input : ChannelCounts.merged(node)) {
                int width = ChannelCounts.widest(node.linksTo(input));
                if (within < width) {
                    return feed(node, input, within);
                }
                within -= width;
            }
        }
        Input in = node.type.inputs().get(0);
        return node.type == StructuralNode.MONO ? mean(node, in, node.channels) : feed(node, in, channel);
    }

    private Feed mean(FlatNode node, Input input, int channels) {
        return Feed.Sum.of(
                IntStream.range(0, channels)
                        .mapToObj(each -> feed(node, input, each))
                        .toList(),
                1.0 / channels);
    }

    private List<Feed> feeds(FlatNode node, int channel) {
        List<Feed> feeds = new ArrayList<>(node.type.inputs().size());
        for (Input input : node.type.inputs()) {
            boolean used = input.isSignal()
                    ? !node.liveChoices.isEmpty()
                            || input.isActive(choice -> requireNonNull(node.texts.get(choice.name())))
                    : node.liveChoices.contains(input.name());
            boolean whole = input.isAcrossChannels() && node.channels > 1;
            feeds.add(
                    !used
                            ? new Feed.Constant(input.initial())
                            : whole
                                    ? bus(node, input)
                                    : node.type instanceof Placing
                                            ? mean(node, input, ChannelCounts.widest(node.linksTo(input)))
                                            : feed(node, input, channel));
        }
        return feeds;
    }

    private Feed bus(FlatNode node, Input input) {
        return buses.computeIfAbsent(
                new Port(node.id, input.name()),
                port -> new Feed.Bus(IntStream.range(0, node.channels)
                        .mapToObj(channel -> feed(node, input, channel))
                        .toList()));
    }

    private Feed feed(FlatNode node, Input input, int channel) {
        List<FlatNode.Link> links = node.linksTo(input);
        if (!links.isEmpty()) {
            List<Feed> taps = new ArrayList<>(links.size());
            links.forEach(link -> taps.add(tap(link, channel)));
            return Feed.Sum.of(taps, 1);
        }
        boolean isSet = node.values.containsKey(input.name());
        Input fallback = input.fallback();
        if (!isSet && fallback != null) {
            return feed(node, fallback, channel);
        }
        return isSet || input.kind() == Input.Kind.KNOB ? knob(node, input) : new Feed.Constant(input.initial());
    }

    private Feed knob(FlatNode node, Input input) {
        KnobKey key = node.knobKey(input.name());
        double value = node.values.getOrDefault(input.name(), input.initialAt(node.sampleRateHz(target)));
        if (!node.hasKnobs) {
            Range held = input.limitsAt(node.sampleRateHz(target));
            return new Feed.Constant(FastMath.clamp(value, held.low(), held.high()));
        }
        knobs.put(key, value);
        Range limits = input.limitsAt(node.sampleRateHz(target));

        return new Feed.Knob(key, limits.low(), limits.high());
    }

    private Feed.Tap tap(FlatNode.Link link, int channel) {
        InstanceKey[] sources = requireNonNull(keys.get(link.source()));
        boolean splits = link.source().type == StructuralNode.SPLIT;
        InstanceKey source = sources[(splits ? link.output() : channel) % sources.length];
        return new Feed.Tap(source, splits ? 0 : link.output(), link.range(), link.feedback());
    }
}
