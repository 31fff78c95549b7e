package solder.compile;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import solder.catalog.StructuralNode;
import solder.graph.Boundary;
import solder.graph.Instance;
import solder.graph.InstanceKey;
import solder.graph.Nest;
import solder.node.Circuit;
import solder.node.Signal;
import solder.run.Crossing;
import solder.run.VoicePool;
import solder.run.Voices;

/** Gives each nest its {@link Section}, and leads signals from one section to another. */
final class Sections {
    /** Any large number: the voices of one node must not land on the seeds of another. */
    private static final double SEED_STEP = 1_000_003;

    private record Key(Nest nest, boolean outgoing) {}

    /** Something that a section works out for itself from the one outside. */
    private record Derived(Section section, String name) {}

    final Section root = new Section(Nest.NONE, null);
    private final Lowering lowering;
    private final Set<Nest> parted;
    private final Map<Key, Section> nested = new LinkedHashMap<>();
    private final Map<Derived, Signal> derived = new HashMap<>();

    Sections(Lowering lowering, Set<Nest> parted) {
        this.lowering = lowering;
        this.parted = parted;
    }

    /** The owner of a nest's own state. */
    static InstanceKey keyOf(Nest nest) {
        return new InstanceKey(nest.node(), 0, InstanceKey.Added.NEST, nest);
    }

    /** Outermost first. */
    List<Section> all() {
        return Stream.concat(Stream.of(root), nested.values().stream()).toList();
    }

    Section of(Nest nest, boolean outgoing) {
        if (nest.parent() == null) {
            return root;
        }
        Key key = new Key(nest, outgoing && parted.stream().anyMatch(nest::isWithin));
        Section section = nested.get(key);
        if (section == null) {
            section = make(key, of(nest.parent(), outgoing));
            nested.put(key, section);
        }
        return section;
    }

    private Section make(Key key, Section parent) {
        Nest nest = key.nest;
        InstanceKey ownerKey = key.outgoing ? keyOf(nest).asOutgoing() : keyOf(nest);
        Instance owner =
                new Instance(ownerKey, nest.node(), 0, StructuralNode.THROUGH, Map.of(), Map.of(), "", List.of());
        Section section = new Section(nest, parent);
        Op block = lowering.ops.make(Op.Kind.BLOCK, owner, parent, Op.NO_ARGUMENTS);
        block.inside = section;
        section.block = block;
        if (nest.voices() > 0) {
            section.pool = lowering.memories.request(ownerKey, "", 0, () -> new VoicePool(nest.voices()));
            section.pool.op = block;
            section.serial = lowering.ops.make(Op.Kind.HOST, owner, section, Op.NO_ARGUMENTS);
        }
        return section;
    }

    /** The outputs of a boundary. A steady value needs no way in, since all sections share those. */
    Op[] cross(Boundary boundary, NodeCircuit c) {
        Section section = of(boundary.nest, c.instance().key().outgoing());
        Op[] outputs = new Op[boundary.outputs().size()];
        outputs[0] = c.constant(0);
        for (int port = 1; port < outputs.length; port++) {
            Op signal = (Op) c.read(boundary.inputs().get(port));
            Crossing.Kind kind = boundary.kinds.get(port - 1);
            if (boundary.isEntry && signal.steady && kind != Crossing.Kind.TRIGGER) {
                outputs[port] = signal;
                continue;
            }
            int factor = boundary.nest.oversample();
            int fadeFrames = boundary.isEntry || boundary.nest.voices() == 0 ? 0 : Voices.fadeFrames(c.sampleRateHz());
            MemoryAllocator.Request crossing = lowering.memories.request(
                    c.instance().key(),
                    String.valueOf(port),
                    Crossing.bytes(factor, fadeFrames),
                    () -> new Crossing(kind, factor, fadeFrames));
            crossing.op = section.block;
            outputs[port] =
                    boundary.isEntry ? enter(section, signal, kind, crossing) : leave(section, signal, crossing);
        }
        return outputs;
    }

    private Op enter(Section section, Op outer, Crossing.Kind kind, MemoryAllocator.@Nullable Request crossing) {
        Op block = requireNonNull(section.block);
        Op input = lowering.ops.make(Op.Kind.BLOCK_INPUT, block.owner, block.section, outer);
        input.feeds(block, block.arguments.length);
        block.arguments = Arrays.copyOf(block.arguments, input.index + 1);
        block.arguments[input.index] = input;
        Op inlet = lowering.ops.make(Op.Kind.HOST, block.owner, section, Op.NO_ARGUMENTS);
        if (kind != Crossing.Kind.SOUND || section.nest.oversample() == 1) {
            // A crossing starts from 0. Only a filter can overshoot.
            inlet.min = Math.min(0, outer.min);
            inlet.max = Math.max(0, outer.max);
        }
        section.inlets.add(new Section.Port(inlet, kind, crossing));
        return inlet;
    }

    private Op leave(Section section, Op inner, MemoryAllocator.Request crossing) {
        Op block = requireNonNull(section.block);
        Op output = lowering.ops.make(Op.Kind.BLOCK_OUTPUT, block.owner, block.section, block);
        output.index = section.outlets.size();
        output.checked = true;
        section.outlets.add(new Section.Port(
                inner.steady ? lowering.ops.buffered(inner, section) : inner, Crossing.Kind.SOUND, crossing));
        return output;
    }

    /**
     * A signal that the compiler itself gives to every section.
     *
     * @param step makes a section's own from that of the section outside
     */
    private Signal inherited(
            String name,
            Section section,
            Function<NodeCircuit, Signal> atRoot,
            BiFunction<NodeCircuit, Signal, Signal> step) {
        Signal signal = derived.get(new Derived(section, name));
        if (signal == null) {
            NodeCircuit c = lowering.circuitIn(section);
            if (section.parent == null) {
                signal = atRoot.apply(c);
            } else {
                Op outer = (Op) inherited(name, section.parent, atRoot, step);
                signal = step.apply(c, outer.steady ? outer : enter(section, outer, Crossing.Kind.PROMPT, null));
            }
            derived.put(new Derived(section, name), signal);
        }
        return signal;
    }

    /** Rises from 0 to 1 along an S-curve, starting when the schedule does. */
    Signal fadeWeight(Section section) {
        return inherited(
                "fade",
                section,
                c -> {
                    Op progress = lowering.ops.make(Op.Kind.REGISTER, c.instance(), root, Op.NO_ARGUMENTS);
                    Signal step = c.constant(1.0 / ScheduleCompiler.fadeFrames(lowering.target));
                    progress.store(c.apply((t, dt) -> Math.min(1, t + dt), progress, step));
                    return c.bounded(0, 1, c.apply(t -> t * t * (3 - 2 * t), progress));
                },
                (c, outer) -> outer);
    }

    /** As {@link Circuit#earlierTriggers}. */
    Signal earlierTriggers(Section section) {
        return inherited(
                "triggers",
                section,
                c -> c.constant(lowering.target.take().index()),
                (c, outer) -> c.section.serial == null ? outer : c.add(outer, c.section.serial));
    }

    /** What sets a voice's random numbers apart from those of every other. */
    Signal seedOffset(Section section) {
        return inherited(
                "seed",
                section,
                c -> c.constant(0),
                (c, outer) -> c.section.serial == null
                        ? outer
                        : c.apply(
                                (before, serial) -> (before * 31 + (serial + 1) * SEED_STEP) % 0x1p32,
                                outer,
                                c.section.serial));
    }
}
