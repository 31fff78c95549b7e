package solder.compile;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import solder.graph.CompileTarget;
import solder.graph.Instance;
import solder.graph.InstanceKey;
import solder.graph.KnobKey;
import solder.graph.Nest;
import solder.graph.Network;
import solder.graph.Transition;
import solder.run.Knob;

/** Runs the second half of the compiler: lower to ops, drop the dead ones, find loops, sort, group, assign buffers. */
public final class ScheduleCompiler {
    private static final double FADE_SECONDS = 0.02;

    private ScheduleCompiler() {}

    /** How long an edit fades and a knob glides. */
    public static int fadeFrames(CompileTarget target) {
        return (int) (FADE_SECONDS * target.sampleRateHz());
    }

    /**
     * Compiles a network without disturbing what is playing.
     *
     * @param former the schedule that this one will follow
     * @throws PatchException if a node cannot be built, or needs too much memory
     */
    public static CompiledSchedule compile(
            Network network, CompileTarget target, NodeStates nodeStates, @Nullable CompiledSchedule former) {
        return compile(network, target, nodeStates, former, null);
    }

    /** As for a network. New delay lines fade in. */
    public static CompiledSchedule compile(
            Transition.Fade fade, CompileTarget target, NodeStates nodeStates, CompiledSchedule former) {
        return compile(fade.network(), target, nodeStates, former, fade);
    }

    private static CompiledSchedule compile(
            Network network,
            CompileTarget target,
            NodeStates nodeStates,
            @Nullable CompiledSchedule former,
            Transition.@Nullable Fade fade) {
        Set<Nest> parted = fade == null ? Set.of() : fade.parted();
        Set<InstanceKey> outgoing = new HashSet<>();
        for (Instance instance : fade == null ? List.<Instance>of() : network.instances()) {
            InstanceKey key = instance.key();
            if (key.outgoing()) {
                outgoing.add(key.former());
                if (parted.stream().anyMatch(key.nest()::isWithin)) {
                    outgoing.add(Sections.keyOf(key.nest()));
                }
            }
        }
        ToDoubleFunction<KnobKey> wanted = key -> requireNonNull(network.knobs().get(key));
        BufferSizing sizing = new BufferSizing(
                wanted,
                key -> Optional.ofNullable(nodeStates.knobs.get(key))
                        .map(Knob::value)
                        .orElse(wanted.applyAsDouble(key)));
        MemoryAllocator memories = new MemoryAllocator(former == null ? Map.of() : former.memories, outgoing);
        return assemble(
                network,
                new Lowering(network, target, memories, sizing, fade != null, parted),
                nodeStates,
                former,
                false);
    }

    /** For a schedule that is never compiled again: its buffers suit any value of its knobs. */
    static CompiledSchedule compileForGood(
            Network network, CompileTarget target, NodeStates nodeStates, boolean exported) {
        BufferSizing wholeRange = new BufferSizing(key -> Double.NaN, key -> Double.NaN);
        Lowering lowering =
                new Lowering(network, target, new MemoryAllocator(Map.of(), Set.of()), wholeRange, false, Set.of());
        return assemble(network, lowering, nodeStates, null, exported);
    }

    private static CompiledSchedule assemble(
            Network network,
            Lowering lowering,
            NodeStates nodeStates,
            @Nullable CompiledSchedule former,
            boolean exported) {
        Plan plan = new Plan(lowering, former == null ? Set.of() : former.plan.stageStarts, exported);
        lowering.ops.account.close();
        return new CompiledSchedule(
                new Assembly(
                        plan,
                        nodeStates,
                        network.knobs(),
                        lowering.memories.claimed,
                        former == null ? Map.of() : former.registers,
                        !exported),
                lowering.sizing);
    }
}
