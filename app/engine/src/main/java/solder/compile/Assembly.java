package solder.compile;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import solder.graph.Instance;
import solder.graph.InstanceKey;
import solder.graph.KnobKey;
import solder.node.BlockMemory;
import solder.node.Formula;
import solder.node.Memory;
import solder.patch.MemoryBudget;
import solder.run.Buffer;
import solder.run.Button;
import solder.run.Chain;
import solder.run.Crossing;
import solder.run.Cursor;
import solder.run.Knob;
import solder.run.Nested;
import solder.run.Oversampled;
import solder.run.Probe;
import solder.run.Schedule;
import solder.run.Sleep;
import solder.run.Stage;
import solder.run.StateTransfer;
import solder.run.SteadyValues;
import solder.run.VoicePool;
import solder.run.Voices;

/** Makes one schedule from a {@link Plan}: its memories, buffers and stages, with a chain for each voice. */
final class Assembly {
    /** What remains of an op once its schedule is made. */
    private static final int KEPT_OP_BYTES = 600;

    final Plan plan;
    final NodeStates nodeStates;
    final StateTransfer transfer = new StateTransfer();
    final Map<StateKey, List<StateTransfer.Slot>> registers = new HashMap<>();
    final MemoryAllocator.Provided memories;
    final Map<String, Button> buttons = new HashMap<>();

    /** Those inside a nest come before the one that runs them. */
    final List<Stage> stages = new ArrayList<>();

    /** The groups whose delays run as batches. */
    final Set<StageGrouping.Group> batched = new HashSet<>();

    final double[] scratch = new double[Schedule.BLOCK_FRAMES];
    final Schedule schedule;
    private final Map<StateKey, List<StateTransfer.Slot>> formerRegisters;
    private final SteadyValues steady;
    private final Map<Op, List<Probe>> probes = new HashMap<>();
    private final List<Button> allButtons = new ArrayList<>();

    /** Voices run one after another, and so share their buffers. */
    private final Map<Section, BufferAllocator> buffers = new HashMap<>();

    Assembly(
            Plan plan,
            NodeStates nodeStates,
            Map<KnobKey, Double> knobs,
            Map<MemoryAllocator.Request, MemoryAllocator.Held> claimed,
            Map<StateKey, List<StateTransfer.Slot>> formerRegisters,
            boolean prepares) {
        this.plan = plan;
        this.nodeStates = nodeStates;
        this.formerRegisters = formerRegisters;
        MemoryBudget.Account account = new MemoryBudget.Account(MemoryBudget.Use.NODES);
        account.charge(KEPT_OP_BYTES * plan.runningOps);
        memories = new MemoryAllocator.Provided(plan.requests, claimed, transfer, prepares);
        steady = steady(knobs);
        List<Schedule.SteadyMeter> steadyMeters = new ArrayList<>();
        plan.observed.forEach((port, ops) -> meter(ops, nodeStates.probes(port, ops.size()), steadyMeters));
        schedule = new Schedule(
                steady,
                new Copy(plan.root, 0).chain(),
                plan.hosts.stream().mapToInt(op -> op.index).toArray(),
                steadyMeters,
                allButtons,
                nodeStates.timeline,
                new Schedule.Timing(
                        plan.target.sampleRateHz(),
                        ScheduleCompiler.fadeFrames(plan.target),
                        plan.steadySlot(plan.latency),
                        plan.root.pauseFrames));
        account.handOver(schedule, KEPT_OP_BYTES * plan.runningOps);
    }

    int bufferCount() {
        return buffers.values().stream().mapToInt(BufferAllocator::count).sum();
    }

    private void meter(List<Op> channels, List<Probe> meters, List<Schedule.SteadyMeter> steadyMeters) {
        for (int i = 0; i < channels.size(); i++) {
            Op op = channels.get(i);
            if (op.steady) {
                steadyMeters.add(new Schedule.SteadyMeter(meters.get(i), plan.steadySlot(op)));
            } else {
                probes.computeIfAbsent(op, metered -> new ArrayList<>()).add(meters.get(i));
            }
        }
    }

    private SteadyValues steady(Map<KnobKey, Double> knobValues) {
        double[] constants = new double[plan.steadyOps.size()];
        List<SteadyValues.Reading> readings = new ArrayList<>();
        List<SteadyValues.Step> steps = new ArrayList<>();
        for (int slot = 0; slot < constants.length; slot++) {
            Op op = plan.steadyOps.get(slot);
            if (op.kind == Op.Kind.CONSTANT) {
                constants[slot] = op.min;
            } else if (op.kind == Op.Kind.KNOB) {
                Knob knob = nodeStates.knobs.computeIfAbsent(
                        requireNonNull(op.knob), key -> new Knob(requireNonNull(knobValues.get(key))));
                readings.add(new SteadyValues.Reading(slot, knob, op.min, op.max));
            } else {
                int[] arguments = new int[op.arguments.length];
                Arrays.setAll(arguments, i -> plan.steadySlot(op.arguments[i]));
                steps.add(new SteadyValues.Step(slot, requireNonNull(op.formula), arguments, nodeStates.faultsOf(op)));
            }
        }
        return new SteadyValues(constants, readings, steps);
    }

    /** One copy of one section. */
    final class Copy {
        private final Section section;
        private final int number;
        private final Cursor cursor;
        private final Map<Op, Memory> own = new LinkedHashMap<>();
        private final Map<Op, Sleep.Block> blocks = new HashMap<>();

        private Copy(Section section, int number) {
            this.section = section;
            this.number = number;
            cursor = new Cursor(section.nest.factor());
        }

        private Chain chain() {
            BufferAllocator allocator = buffers.computeIfAbsent(
                    section,
                    first -> new BufferAllocator(
                            section.groups, plan.outletsOf(section), probes.keySet(), plan.opCount));
            List<Buffer> inlets =
                    plan.inletsOf(section).stream().map(allocator::of).toList();
            List<Stage> chained = new ArrayList<>();
            for (StageGrouping.Group group : section.groups) {
                chained.add(new StageAssembler(Assembly.this, this, allocator, group).assemble(probes));
                allocator.releaseAfter(chained.size() - 1);
            }
            stages.addAll(chained);
            return new Chain(
                    cursor,
                    chained,
                    allocator.servedStages(),
                    List.copyOf(own.values()),
                    inlets,
                    plan.outletsOf(section).stream().map(allocator::of).toList());
        }

        Formula formulaOf(Op op) {
            if (op.kind == Op.Kind.EXTRA) {
                Memory memory = memoryOf(op.arguments[0]);
                int index = op.index;
                return (Formula.Of1) main -> memory.extra(index);
            }
            return op.kind == Op.Kind.CALL ? requireNonNull(op.formula) : memoryOf(op);
        }

        /** A block memory's own array, for one of its inputs or outputs. */
        Buffer samplesOf(Op op) {
            return op.kind == Op.Kind.BLOCK_INPUT
                    ? blockOf(requireNonNull(op.block)).in()[op.index]
                    : blockOf(op.arguments[0]).out()[op.index];
        }

        Sleep.Block blockOf(Op op) {
            Sleep.Block block = blocks.get(op);
            if (block == null) {
                BlockMemory memory = (BlockMemory) memoryOf(op);
                boolean isBuiltIn = memory.getClass().getName().startsWith("solder.dsp.");
                block = new Sleep.Block(memory, buffersOf(memory.in), op.index, isBuiltIn, buffersOf(memory.out));
                blocks.put(op, block);
            }
            return block;
        }

        private static Buffer[] buffersOf(double[][] arrays) {
            Buffer[] all = new Buffer[arrays.length];
            Arrays.setAll(all, i -> new Buffer(arrays[i]));
            return all;
        }

        private Memory memoryOf(Op op) {
            Memory memory = own.get(op);
            if (memory == null) {
                memory = op.inside == null ? memories.of(requireNonNull(op.request), number) : runnerOf(op.inside);
                own.put(op, memory);
                if (memory instanceof Button button) {
                    allButtons.add(button);
                    buttons.merge(
                            op.owner.node(),
                            button,
                            (other, mine) -> op.owner.key().outgoing() ? other : mine);
                }
            }
            return memory;
        }

        private Memory runnerOf(Section inner) {
            int voices = Math.max(1, inner.nest.voices());
            Nested.Parts parts = new Nested.Parts(
                    steady,
                    cursor,
                    IntStream.range(0, voices)
                            .mapToObj(voice -> new Copy(inner, number * voices + voice).chain())
                            .toArray(Chain[]::new),
                    crossings(inner.inlets, inner),
                    crossings(inner.outlets, inner));
            if (inner.pool == null) {
                return new Oversampled(parts, inner.nest.oversample());
            }
            int rateHz = plan.target.sampleRateHz() * inner.nest.factor();
            return new Voices(
                    parts, (VoicePool) memories.of(inner.pool, number), nodeStates.timeline, rateHz, inner.pauseFrames);
        }

        private Crossing[] crossings(List<Section.Port> ports, Section inner) {
            return ports.stream()
                    .map(port -> port.crossing() == null
                            ? new Crossing(port.kind(), inner.nest.oversample(), 0)
                            : memories.of(port.crossing(), number))
                    .toArray(Crossing[]::new);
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
            List<StateTransfer.Slot> former = formerRegisters.get(key);
            if (former != null) {
                transfer.carry(former.get(number), slot);
            }
            if (!owner.key().outgoing()) {
                List<StateTransfer.Slot> slots = registers.computeIfAbsent(
                        key, first -> Arrays.asList(new StateTransfer.Slot[(int) section.copies]));
                slots.set(number, slot);
            }
        }
    }
}
