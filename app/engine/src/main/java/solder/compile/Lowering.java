package solder.compile;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import solder.catalog.StructuralNode;
import solder.graph.Boundary;
import solder.graph.ChoiceResolver;
import solder.graph.CompileTarget;
import solder.graph.Feed;
import solder.graph.Instance;
import solder.graph.InstanceKey;
import solder.graph.Nest;
import solder.graph.Network;
import solder.node.Input;
import solder.node.SettingException;
import solder.node.Signal;
import solder.patch.PatchException;
import solder.patch.Port;
import solder.text.Hints;

/** Has each instance's type build it, which turns the network into ops. */
final class Lowering {
    private static final int MOST_LIVE_VARIANTS = 128;
    /** Owns the few ops that mix the network's outputs for the host. */
    private static final Instance HOST = new Instance(
            new InstanceKey("", 0, InstanceKey.Added.HOST, Nest.NONE),
            "output",
            0,
            StructuralNode.THROUGH,
            Map.of(),
            Map.of(),
            "",
            List.of());

    final CompileTarget target;
    final MemoryAllocator memories;
    final BufferSizing sizing;
    /** Whether this network is a transition. */
    final boolean fadesIn;

    final OpGraph ops = new OpGraph();
    final FeedLowering feeds = new FeedLowering(this);
    final List<Op> outputs = new ArrayList<>();
    final Map<Port, List<Op>> observed = new LinkedHashMap<>();
    final Map<MemoryAllocator.Request, List<Signal>> linkedOutputs = new HashMap<>();
    final Sections sections;
    final Op latency;
    private final Map<InstanceKey, Instance> instances = new HashMap<>();
    private final Map<InstanceKey, Op[]> built = new HashMap<>();

    Lowering(
            Network network,
            CompileTarget target,
            MemoryAllocator memories,
            BufferSizing sizing,
            boolean fadesIn,
            Set<Nest> parted) {
        sections = new Sections(this, parted);
        this.sizing = sizing;
        this.target = target;
        this.memories = memories;
        this.fadesIn = fadesIn;
        network.instances().forEach(instance -> instances.put(instance.key(), instance));
        network.instances().forEach(this::build);
        NodeCircuit host = circuitIn(sections.root);
        for (Feed feed : network.outputs()) {
            Op op = (Op) feeds.lower(feed, host);

            outputs.add(op.steady ? ops.buffered(op, sections.root) : op);
        }
        latency = (Op) feeds.lower(network.latency().frames(), host);
        Map<Op, Op> copies = new HashMap<>();
        network.observed()
                .forEach((port, taps) -> observed.put(
                        port,
                        taps.stream()
                                .map(this::outputOf)
                                .map(op -> op.steady
                                        ? op
                                        : copies.computeIfAbsent(op, unseen -> ops.buffered(op, op.section)))
                                .toList()));
        feeds.closeLoops();
    }

    /** The ops that an output or a meter depends on. */
    List<Op> live() {
        List<Op> roots = new ArrayList<>(outputs);
        observed.values().forEach(roots::addAll);
        roots.add(latency);
        return ops.reaching(roots);
    }

    /** For what the compiler adds of its own. */
    NodeCircuit circuitIn(Section section) {
        return new NodeCircuit(this, section.block == null ? HOST : section.block.owner, section, Map.of(), "");
    }

    Instance instance(InstanceKey key) {
        return requireNonNull(instances.get(key));
    }

    Op outputOf(Feed.Tap tap) {
        return requireNonNull(built.get(tap.source()))[tap.output()];
    }

    private void build(Instance instance) {
        try {
            built.put(instance.key(), variants(instance, instance.texts(), "", 0, 1));
        } catch (PatchException overLimit) {
            throw overLimit;
        } catch (RuntimeException failure) {
            String why = failure instanceof SettingException
                    ? String.valueOf(failure.getMessage())
                    : "the code of its type failed (" + failure + "). Tell its author.";
            throw new PatchException(instance.place(), "Node " + Hints.quote(instance.node()) + ": " + why);
        }
    }

    /** Where a moving signal drives a choice, every option is built and runs, and the signal picks among the results. */
    private Op[] variants(Instance instance, Map<String, String> texts, String variant, int firstInput, int count) {
        Section section = sections.of(instance.key().nest(), instance.key().outgoing());
        NodeCircuit circuit = new NodeCircuit(this, instance, section, texts, variant);
        if (instance.type() instanceof Boundary boundary) {
            return sections.cross(boundary, circuit);
        }
        List<Input> inputs = instance.type().inputs();
        for (int i = firstInput; i < inputs.size(); i++) {
            Input choice = inputs.get(i);
            if (choice.kind() == Input.Kind.CHOICE && !(instance.feeds().get(i) instanceof Feed.Constant)) {
                int total = count * choice.options().size();
                if (total > MOST_LIVE_VARIANTS) {
                    throw new SettingException(
                            "signals drive too many of its choices. Drive some from controls, or set them.");
                }
                Signal selector = feeds.lower(instance.feeds().get(i), circuit);
                for (int option = 0; option < choice.options().size(); option++) {
                    Map<String, String> chosen = new HashMap<>(texts);
                    chosen.put(choice.name(), choice.options().get(option));
                    pick(
                            circuit,
                            selector,
                            choice,
                            option,
                            variants(instance, chosen, variant + option + "/", i + 1, total));
                }
                return circuit.outputs;
            }
        }
        instance.type().build(circuit);
        if (section != sections.root) {
            // A voice must not be taken for over while its sound is still on the way.
            circuit.mayPause(instance.type().latencyFrames(circuit));
        }
        if (Arrays.asList(circuit.outputs).contains(null)) {
            throw new IllegalStateException("an output was not written");
        }
        return circuit.outputs;
    }

    private static void pick(NodeCircuit c, Signal selector, Input choice, int option, Op[] results) {
        for (int i = 0; i < results.length; i++) {
            Signal picked = option == 0
                    ? results[i]
                    : c.apply(
                            (x, least, mine, earlier) -> x >= least ? mine : earlier,
                            selector,
                            c.constant(ChoiceResolver.threshold(choice, option)),
                            results[i],
                            c.outputs[i]);
            c.write(c.instance().type().outputs().get(i), picked);
        }
    }
}
