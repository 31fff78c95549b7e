package solder.graph;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import solder.catalog.Scope;
import solder.catalog.StructuralNode;
import solder.catalog.Subpatch;
import solder.catalog.Trigger;
import solder.node.Family;
import solder.node.Input;
import solder.node.NodeType;
import solder.node.Output;
import solder.patch.Limits;
import solder.patch.MemoryBudget;
import solder.patch.NodeSpec;
import solder.patch.Patch;
import solder.patch.PatchException;
import solder.patch.Port;
import solder.patch.Problem;
import solder.patch.Wire;
import solder.text.Hints;

/** Checks every node and wire, replaces subpatches by their contents, and takes bypassed nodes out of the path. */
public final class Inliner {
    private static final int NODE_BYTES = 1200;
    private static final int PORT_BYTES = 120;
    private static final int WIRE_BYTES = 200;

    private final MemoryBudget.Account account;
    final Map<String, FlatNode> nodes = new LinkedHashMap<>();
    /** Where each output of each node, subpatches included, comes from. */
    final Map<Port, FlatNode.Link> outputs = new LinkedHashMap<>();

    final Set<Problem> warnings = new LinkedHashSet<>();
    private final Set<Problem> errors = new LinkedHashSet<>();
    private final Map<Port, Port> inputs = new HashMap<>();
    private final Deque<Patch> open = new ArrayDeque<>();
    private Nest nest = Nest.NONE;
    private int nodeCount;
    private int wireCount;

    /** @throws PatchException with every error found */
    Inliner(Scope scope, MemoryBudget.Account account) {
        this.account = account;
        inline(scope, "", "");
        if (!errors.isEmpty()) {
            throw new PatchException(errors);
        }
        // The sum of an input's wires is rounded in this order, whatever their order in the file.
        Comparator<FlatNode.Link> order = Comparator.comparing((FlatNode.Link link) -> link.source().id)
                .thenComparingInt(FlatNode.Link::output)
                .thenComparing(FlatNode.Link::feedback)
                .thenComparing(link -> String.valueOf(link.range()));
        nodes.values().forEach(node -> node.links.sort(order));
    }

    private void inline(Scope scope, String prefix, String place) {
        open.push(scope.patch());
        Map<String, NodeType> types = new HashMap<>();
        scope.patch().nodes().forEach((id, spec) -> {
            String nodePlace = place + "/nodes/" + id;
            NodeType type = Validation.typeOf(scope, prefix + id, spec, nodePlace, errors);
            if (++nodeCount > Limits.NODES) {
                throw new PatchException("With its subpatches, the patch has more than the limit of " + Limits.NODES
                        + " nodes. Split it up.");
            }
            checkErrorCount();
            if (type != null) {
                types.put(id, type);
                // The id is repeated in the key of each knob.
                account.charge(NODE_BYTES
                        + 2L * nodePlace.length()
                        + (PORT_BYTES + 2L * (prefix.length() + id.length()))
                                * (2 + type.inputs().size()));
                FlatNode node = new FlatNode(prefix + id, type, nodePlace);
                Validation.readSettings(spec, node, errors, warnings);
                node.nest = nest;
                place(node, spec, place);
            }
        });
        List<Wire> wires = scope.patch().wires();
        for (int i = 0; i < wires.size(); i++) {
            checkErrorCount();
            account.charge(WIRE_BYTES);
            if (Validation.isSound(wires.get(i), scope.patch(), types, place + "/wires/" + i, errors)) {
                connect(wires.get(i), prefix);
            }
        }
        scope.patch()
                .nodes()
                .forEach((id, spec) -> warnIfNeverStarted(prefix + id, spec, types.get(id), place + "/nodes/" + id));
        open.pop();
    }

    private void warnIfNeverStarted(String id, NodeSpec spec, @Nullable NodeType type, String place) {
        if (spec.voices() > 0
                && !spec.bypassed()
                && type instanceof Subpatch
                && type.inputs().stream()
                        .filter(Input::isTrigger)
                        .map(input -> inputs.get(new Port(id, input.name())))
                        .allMatch(port -> port == null
                                || requireNonNull(nodes.get(port.node())).links.isEmpty())) {
            warnings.add(new Problem(
                    place, "Node " + Hints.quote(id) + " has voices, and nothing starts them. Wire a trigger to it."));
        }
    }

    private void checkErrorCount() {
        if (errors.size() >= Limits.ERRORS) {
            throw new PatchException(errors);
        }
    }

    private void place(FlatNode node, NodeSpec spec, String patchPlace) {
        boolean nested = open.size() > 1;
        if (spec.bypassed()) {
            bypass(node);
        } else if (node.type instanceof Subpatch subpatch) {
            Nest outer = nest;
            nest = spec.voices() > 0 ? new Nest(node.id, spec.voices(), 1, nest) : nest;
            nest = spec.oversample() > 1 ? new Nest(node.id, 0, spec.oversample(), nest) : nest;
            if (nest.factor() > Limits.OVERSAMPLING) {
                throw node.failure("with the subpatches round it, it is oversampled more than the limit of "
                        + Limits.OVERSAMPLING + " times. Oversample only the outermost.");
            }
            enter(node, subpatch, patchPlace);
            nest = outer;
        } else if (nested && (node.type == StructuralNode.INPUT || node.type == StructuralNode.OUTPUT)) {
            FlatNode port = standIn(node.id, StructuralNode.THROUGH, node);
            port.values.putAll(node.values);
            add(port);
        } else if (nested && node.type instanceof Trigger) {
            add(standIn(node.id, StructuralNode.TRIGGER_PORT, node));
        } else if (node.type != StructuralNode.NOTE) {
            add(node);
        }
    }

    private FlatNode standIn(String id, NodeType type, FlatNode original) {
        FlatNode node = new FlatNode(id, type, original.place);
        node.nest = nest;
        return node;
    }

    private void add(FlatNode node) {
        if (nodes.putIfAbsent(node.id, node) != null) {
            errors.addAll(node.failure("its id is also that of a node inside a subpatch. Rename it.")
                    .problems());
        }
        List<Output> declared = node.type.outputs();
        for (int i = 0; i < declared.size(); i++) {
            outputs.put(new Port(node.id, declared.get(i).name()), new FlatNode.Link(node, i, "", null, false));
        }
        for (Input input : node.type.inputs()) {
            Port port = new Port(node.id, input.name());
            inputs.put(port, port);
        }
    }

    /**
     * The input that a bypassed node hands to its first output, as an effect does. Null for a source or a modulator,
     * which falls away, so that the knobs it drove rest again.
     */
    public static @Nullable Input passedWhenBypassed(NodeType type) {
        if (type.outputs().isEmpty()
                || type.family() == Family.SOURCE
                || type.family() == Family.ANALYSIS
                || EnumSet.of(Output.Swing.UNIPOLAR, Output.Swing.CENTRED, Output.Swing.GATE)
                        .contains(type.outputs().get(0).swing())) {
            return null;
        }
        return type.inputs().stream()
                .filter(input ->
                        input.kind() == Input.Kind.AUDIO && (!input.isTrigger() || type.family() != Family.PATCH))
                .findFirst()
                .orElse(null);
    }

    private void bypass(FlatNode node) {
        Input main = passedWhenBypassed(node.type);
        List<Output> declared = node.type.outputs();
        if (main != null) {
            FlatNode through = standIn(node.id, StructuralNode.THROUGH, node);
            nodes.put(node.id, through);
            inputs.put(new Port(node.id, main.name()), new Port(node.id, "in"));
            outputs.put(new Port(node.id, declared.get(0).name()), new FlatNode.Link(through, 0, "", null, false));
        }
    }

    private void enter(FlatNode node, Subpatch subpatch, String patchPlace) {
        Patch inner = subpatch.inside().patch();
        if (open.stream().anyMatch(outer -> outer == inner)) {
            errors.addAll(
                    node.failure("the subpatch " + Hints.quote(subpatch.name()) + " includes itself. Remove this node.")
                            .problems());
            return;
        }
        if (open.size() > Limits.SUBPATCH_DEPTH) {
            throw node.failure(
                    "subpatches are nested deeper than the limit of " + Limits.SUBPATCH_DEPTH + ". Ungroup some.");
        }
        String prefix = node.id + "/";
        inline(subpatch.inside(), prefix, patchPlace + "/subpatches/" + subpatch.name());
        for (Input input : subpatch.inputs()) {
            if (subpatch.behindInput(input.name()).equals(Subpatch.ADDED_TRIGGER)) {
                add(standIn(prefix + Subpatch.ADDED_TRIGGER, StructuralNode.TRIGGER_PORT, node));
            }
            FlatNode behind = nodes.get(prefix + subpatch.behindInput(input.name()));
            if (behind != null && input.isLearnt()) {
                String text = node.texts.getOrDefault(input.name(), "");
                Input own = Instance.learntInput(behind.type);
                if (own != null && !text.isEmpty()) {
                    behind.texts.put(own.name(), text);
                }
            } else if (behind != null) {
                String name = behind.type.inputs().get(0).name();
                inputs.put(new Port(node.id, input.name()), new Port(behind.id, name));
                if (node.values.containsKey(input.name())) {
                    behind.values.put(name, node.value(input));
                }
            }
        }
        for (Output output : subpatch.outputs()) {
            FlatNode.Link behind = outputs.get(new Port(prefix + subpatch.behindOutput(output.name()), "out"));
            if (behind != null) {
                outputs.put(new Port(node.id, output.name()), behind);
            }
        }
    }

    private void connect(Wire wire, String prefix) {
        if (++wireCount > Limits.WIRES) {
            throw new PatchException("With its subpatches, the patch has more than the limit of " + Limits.WIRES
                    + " wires. Split it up.");
        }
        FlatNode.Link from =
                outputs.get(new Port(prefix + wire.from().node(), wire.from().name()));
        Port to = inputs.get(new Port(prefix + wire.to().node(), wire.to().name()));
        if (from != null && to != null) {
            requireNonNull(nodes.get(to.node()))
                    .links
                    .add(new FlatNode.Link(from.source(), from.output(), to.name(), wire.range(), wire.feedback()));
        }
    }
}
