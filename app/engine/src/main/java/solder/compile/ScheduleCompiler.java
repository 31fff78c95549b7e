package solder.compile;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import solder.graph.CompileTarget;
import solder.graph.Instance;
import solder.graph.InstanceKey;
import solder.graph.KnobKey;
import solder.graph.Network;
import solder.run.Chain;
import solder.run.Cursor;
import solder.run.Knob;
import solder.run.Probe;
import solder.run.Schedule;
import solder.run.Stage;
import solder.run.StateTransfer;
import solder.run.SteadyValues;

/** Runs the second half of the compiler: lower to ops, drop the dead ones, find loops, sort, group, assign buffers. */
public final class ScheduleCompiler {
    private static final double FADE_SECONDS = 0.02;
    /** What remains of an op once its schedule is made. */
    private static final int KEPT_OP_BYTES = 600;

    final NodeStates nodeStates;
    private final Map<StateKey, StateTransfer.Slot> formerRegisters;
    private final Map<StateKey, StateTransfer.Slot> registers = new HashMap<>();
    private final StateTransfer transfer = new StateTransfer();
    private final Map<Op, Integer> steadySlots = new HashMap<>();

    private ScheduleCompiler(NodeStates nodeStates, Map<StateKey, StateTransfer.Slot> formerRegisters) {
        this.nodeStates = nodeStates;
        this.formerRegisters = formerRegisters;
    }

    /** How long an edit fades and a knob glides. */
    public static int fadeFrames(CompileTarget target) {
        return (int) (FADE_SECONDS * target.sampleRateHz());
    }

    /**
     * Compiles a network without disturbing what is playing.
     *
     * @param former the schedule that this one will follow
     * @param isTransition whether new delay lines fade in
     * @throws PatchException if a node cannot be built, or needs too much memory
     */
    public static CompiledSchedule compile(
            Network network,
            CompileTarget target,
            NodeStates nodeStates,
            @Nullable CompiledSchedule former,
            boolean isTransition) {
        Set<InstanceKey> outgoing = network.instances().stream()
                .map(Instance::key)
                .filter(InstanceKey::outgoing)
                .map(InstanceKey::former)
                .collect(Collectors.toSet());
        MemoryAllocator memories = new MemoryAllocator(former == null ? Map.of() : former.memories, outgoing, true);
        ToDoubleFunction<KnobKey> wanted = key -> requireNonNull(network.knobs().get(key));
        BufferSizing sizing = new BufferSizing(
                wanted,
                key -> Optional.ofNullable(nodeStates.knobs.get(key))
                        .map(Knob::value)
                        .orElse(wanted.applyAsDouble(key)));
        Lowering lowering = new Lowering(network, target, memories, sizing, isTransition);
        return new ScheduleCompiler(nodeStates, former == null ? Map.of() : former.registers)
                .assemble(network, lowering, former == null ? Set.of() : former.stageStarts);
    }

    /** For a schedule that is never compiled again: its buffers suit any value of its knobs. */
    static Schedule compileForGood(Network network, CompileTarget target, NodeStates nodeStates, boolean prepares) {
        BufferSizing wholeRange = new BufferSizing(key -> Double.NaN, key -> Double.NaN);
        Lowering lowering =
                new Lowering(network, target, new MemoryAllocator(Map.of(), Set.of(), prepares), wholeRange, false);
        return new ScheduleCompiler(nodeStates, Map.of())
                .assemble(network, lowering, Set.of())
                .schedule();
    }

    private CompiledSchedule assemble(Network network, Lowering lowering, Set<String> formerStarts) {
        List<Op> live = lowering.live();
        int opCount = lowering.ops.all.size();
        lowering.memories.provide(live, transfer);
        SteadyValues steady = steady(live.stream().filter(op -> op.steady).toList(), network.knobs());
        StageGrouping staging = new StageGrouping(
                LoopUnits.of(live.stream().filter(Op::isStaged).toList(), lowering.outputs, opCount), formerStarts);

        Map<Op, List<Probe>> probes = new HashMap<>();
        List<Schedule.SteadyMeter> steadyMeters = new ArrayList<>();
        lowering.observed.forEach((port, ops) -> meter(ops, nodeStates.probes(port, ops.size()), probes, steadyMeters));
        BufferAllocator buffers = new BufferAllocator(staging.groups, lowering.outputs, probes.keySet(), opCount);
        List<Op> hosts = live.stream().filter(op -> op.kind == Op.Kind.HOST).toList();
        List<double[]> inlets = hosts.stream().map(buffers::of).toList();
        List<Stage> stages = new ArrayList<>();
        for (StageGrouping.Group group : staging.groups) {
            stages.add(new StageAssembler(this, buffers, group).assemble(probes));
            buffers.releaseAfter(stages.size() - 1);
        }
        Schedule schedule = new Schedule(
                steady,
                new Chain(
                        new Cursor(1),
                        stages,
                        lowering.memories.inUse,
                        inlets,
                        lowering.outputs.stream().map(buffers::of).toList()),
                hosts.stream().mapToInt(op -> op.index).toArray(),
                steadyMeters,
                List.of(),
                nodeStates.timeline,
                new Schedule.Timing(
                        lowering.target.sampleRateHz(),
                        fadeFrames(lowering.target),
                        steadySlot(lowering.latency),
                        lowering.pauseFrames));
        lowering.ops.account.handOver(schedule, (long) KEPT_OP_BYTES * opCount);
        lowering.ops.account.close();
        ScheduleSummary summary = new ScheduleSummary(staging.groups, steadySlots.size(), buffers.count());
        return new CompiledSchedule(
                schedule, transfer, registers, lowering.memories, staging.starts, lowering.sizing, summary);
    }

    private void meter(
            List<Op> channels,
            List<Probe> meters,
            Map<Op, List<Probe>> probes,
            List<Schedule.SteadyMeter> steadyMeters) {
        for (int i = 0; i < channels.size(); i++) {
            Op op = channels.get(i);
            if (op.steady) {
                steadyMeters.add(new Schedule.SteadyMeter(meters.get(i), steadySlot(op)));
            } else {
                probes.computeIfAbsent(op, metered -> new ArrayList<>()).add(meters.get(i));
            }
        }
    }

    private SteadyValues steady(List<Op> ops, Map<KnobKey, Double> knobValues) {
        double[] constants = new double[ops.size()];
        List<SteadyValues.Reading> readings = new ArrayList<>();
        List<SteadyValues.Step> steps = new ArrayList<>();
        for (Op op : ops) {
            int slot = steadySlots.size();
            steadySlots.put(op, slot);
            if (op.kind == Op.Kind.CONSTANT) {
                constants[slot] = op.min;
            } else if (op.kind == Op.Kind.KNOB) {
                Knob knob = nodeStates.knobs.computeIfAbsent(
                        requireNonNull(op.knob), key -> new Knob(requireNonNull(knobValues.get(key))));
                readings.add(new SteadyValues.Reading(slot, knob, op.min, op.max));
            } else {
                int[] arguments = new int[op.arguments.length];
                Arrays.setAll(arguments, i -> steadySlot(op.arguments[i]));
                steps.add(new SteadyValues.Step(slot, requireNonNull(op.formula), arguments, nodeStates.faultsOf(op)));
            }
        }
        return new SteadyValues(constants, readings, steps);
    }

    int steadySlot(Op op) {
        return requireNonNull(steadySlots.get(op));
    }

    /** Notes where a register lives, and has it take over from its namesake in the running schedule. */
    void placeRegister(Op register, StateTransfer.Slot slot) {
        if (register.name.isEmpty()) {
            return;
        }
        Instance owner = register.owner;
        StateKey key = register.lasting
                ? new StateKey(
                        owner.key().former().withRole(InstanceKey.Added.ANY_CHOICE),
                        StateKey.Kind.REGISTER,
                        owner.type().name() + "/" + register.name)
                : new StateKey(owner.key().former(), StateKey.Kind.REGISTER, register.name);
        StateTransfer.Slot former = formerRegisters.get(key);
        if (former != null) {
            transfer.carry(former, slot);
        }
        if (!owner.key().outgoing()) {
            registers.put(key, slot);
        }
    }
}
