package solder.graph;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import solder.catalog.Control;
import solder.catalog.StructuralNode;
import solder.node.Circuit;
import solder.node.Family;
import solder.node.Input;
import solder.node.NodeType;
import solder.node.Output;
import solder.patch.PatchException;
import solder.patch.Port;
import solder.run.Crossing;
import solder.text.Hints;

/**
 * The type of the one instance through which all signals enter a {@link Nest}, or leave it. Each input leads to the
 * output of the same number. Number 0 carries nothing, and leads from the entry to the exit, so that one follows the other.
 */
public final class Boundary extends NodeType {
    public final Nest nest;
    public final boolean isEntry;

    /** How each input but the first crosses. */
    public final List<Crossing.Kind> kinds;

    /** What tells one boundary from another: the ports that it serves. */
    private record Ports(Nest nest, boolean isEntry, List<InstanceKey> ports) implements InstanceKey.Role {}

    private Boundary(Nest nest, boolean isEntry, List<Crossing.Kind> kinds) {
        super(isEntry ? "entry" : "exit", Family.ROUTING, "");
        this.nest = nest;
        this.isEntry = isEntry;
        this.kinds = kinds;
        for (int i = 0; i <= kinds.size(); i++) {
            add(Input.audio("in" + i, ""));
            add(Output.audio("out" + i, ""));
        }
    }

    @Override
    public void build(Circuit circuit) {
        throw new IllegalStateException("the compiler builds a boundary itself");
    }

    /** Leads every wire that crosses the edge of a nest through its boundaries. */
    static Network insertAll(Network flat) {
        Set<Nest> nests = new LinkedHashSet<>();
        for (Instance instance : flat.instances()) {
            for (Nest nest = instance.key().nest(); nest.parent() != null; nest = nest.parent()) {
                nests.add(nest);
            }
        }
        if (nests.isEmpty()) {
            return flat;
        }
        Network network = flat;
        for (Nest nest :
                nests.stream().sorted(Comparator.comparingInt(Nest::depth)).toList()) {
            network = insert(network, nest);
        }
        return sorted(network);
    }

    private static Network insert(Network network, Nest nest) {
        Predicate<InstanceKey> inside = key -> key.nest().isWithin(nest);
        List<Instance> entered = new ArrayList<>();
        List<Feed> entering = new ArrayList<>(List.of(new Feed.Constant(0)));
        List<InstanceKey> left = new ArrayList<>();
        for (Instance port : network.instances()) {
            if (inside.test(port.key())) {
                List<Feed> outer = taps(port, inside.negate());
                if (!outer.isEmpty()) {
                    entered.add(port);
                    entering.add(Feed.Sum.of(outer, 1));
                }
            } else {
                port.forEachTap(tap -> noteIf(inside, tap, left));
            }
        }
        network.observed()
                .forEach((port, taps) -> taps.forEach(tap ->
                        noteIf(key -> port.node().equals(nest.node()) && inside.test(key), tap, left)));
        left.sort(Comparator.comparing(InstanceKey::node).thenComparingInt(InstanceKey::channel));

        List<InstanceKey> ports = entered.stream().map(Instance::key).toList();
        Instance entry = instance(
                new Boundary(nest, true, entered.stream().map(Boundary::kindOf).toList()), ports, entering);
        Instance exit = instance(
                new Boundary(nest, false, Collections.nCopies(left.size(), Crossing.Kind.SOUND)),
                left,
                Stream.concat(Stream.of(entry.key()), left.stream())
                        .<Feed>map(key -> new Feed.Tap(key, 0, null, false))
                        .toList());
        UnaryOperator<Feed.Tap> leaving =
                tap -> inside.test(tap.source()) ? tap.from(exit.key(), 1 + left.indexOf(tap.source())) : tap;

        List<Instance> instances = new ArrayList<>(List.of(entry));
        for (Instance instance : network.instances()) {
            int port = inside.test(instance.key()) ? ports.indexOf(instance.key()) : -1;
            if (port >= 0) {
                List<Feed> terms = taps(instance, inside);
                terms.add(new Feed.Tap(entry.key(), 1 + port, null, false));
                List<Feed> feeds = new ArrayList<>(instance.feeds());
                feeds.set(0, Feed.Sum.of(terms, 1));
                instances.add(instance.with(instance.key(), feeds));
            } else {
                instances.add(
                        inside.test(instance.key()) ? instance : instance.fedBy(feed -> feed.mapTaps(leaving::apply)));
            }
        }
        instances.add(exit);
        Map<Port, List<Feed.Tap>> observed = new LinkedHashMap<>(network.observed());
        observed.replaceAll((port, taps) ->
                port.node().equals(nest.node()) ? taps.stream().map(leaving).toList() : taps);
        return new Network(
                instances,
                network.outputs(),
                network.speakers(),
                network.knobs(),
                observed,
                network.latency(),
                network.steering(),
                network.warnings());
    }

    private static List<Feed> taps(Instance instance, Predicate<InstanceKey> from) {
        List<Feed> taps = new ArrayList<>();
        instance.forEachTap(tap -> {
            if (from.test(tap.source())) {
                taps.add(tap);
            }
        });
        return taps;
    }

    private static void noteIf(Predicate<InstanceKey> wanted, Feed.Tap tap, List<InstanceKey> sources) {
        if (wanted.test(tap.source()) && !sources.contains(tap.source())) {
            sources.add(tap.source());
        }
    }

    private static Crossing.Kind kindOf(Instance port) {
        return port.type() == StructuralNode.TRIGGER_PORT
                ? Crossing.Kind.TRIGGER
                : port.type() instanceof Control ? Crossing.Kind.CONTROL : Crossing.Kind.SOUND;
    }

    /** An instance belongs to the nest that its feeds come from. */
    private static Instance instance(Boundary type, List<InstanceKey> ports, List<Feed> feeds) {
        Nest nest = type.nest;
        InstanceKey key = new InstanceKey(
                nest.node(),
                0,
                new Ports(nest, type.isEntry, ports),
                type.isEntry ? requireNonNull(nest.parent()) : nest);
        return new Instance(key, nest.node(), 0, type, Map.of(), Map.of(), "/nodes/" + nest.node(), feeds);
    }

    private static Network sorted(Network network) {
        Map<InstanceKey, Instance> byKey = network.byKey();
        Graphs.Dependencies<InstanceKey> sources =
                (key, sink) -> requireNonNull(byKey.get(key)).forEachSource(sink);
        List<InstanceKey> keys = network.instances().stream().map(Instance::key).toList();
        List<InstanceKey> order = Graphs.sorted(keys, sources);
        if (order == null) {
            Instance looped = Graphs.components(keys, sources).stream()
                    .filter(loop -> loop.size() > 1)
                    .flatMap(Set::stream)
                    .map(key -> requireNonNull(byKey.get(key)))
                    .filter(instance -> instance.type() instanceof Boundary)
                    .findFirst()
                    .orElseThrow();
            throw new PatchException(
                    looped.place(),
                    "Node " + Hints.quote(looped.node())
                            + " has voices or is oversampled, so a wire from it back to itself is a loop. Add \"feedback\": true to that wire.");
        }
        return network.with(order.stream().map(byKey::get).toList(), network.outputs());
    }
}
