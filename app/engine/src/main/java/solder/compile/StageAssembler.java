package solder.compile;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import solder.compile.jvm.KernelCache;
import solder.dsp.delay.WholeBlocks;
import solder.graph.Blend;
import solder.node.Formula;
import solder.run.Batch;
import solder.run.Buffer;
import solder.run.FaultCounter;
import solder.run.Instruction;
import solder.run.Probe;
import solder.run.Sleep;
import solder.run.Stage;
import solder.run.StagePart;
import solder.run.StateTransfer;

/** Writes one group of ops as the programs of a {@link Stage}, and binds them to their memory. */
final class StageAssembler {
    /** A loop of more ops is cut into pieces: HotSpot stops inlining in a long method, and then stops compiling it. */
    private static final int LONGEST_WHOLE = 96;

    private static final int PIECE = 48;
    private static final int[] NO_ARGUMENTS = {};
    private static final ClassValue<Boolean> HAS_FIELDS = new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
            return type.getDeclaredFields().length > 0 || type.getSuperclass() != Object.class;
        }
    };

    private final Assembly assembly;
    private final Assembly.Copy copy;
    private final BufferAllocator buffers;
    private final StageGrouping.Group group;
    private final boolean canFault;
    private final List<List<Op>> pieces = new ArrayList<>();
    private final Map<Op, Integer> pieceOf = new HashMap<>();
    private final Map<Op, Buffer> cells = new HashMap<>();
    private final List<Stage.Latch> latches = new ArrayList<>();
    private final List<Buffer> inputs = new ArrayList<>();
    private final List<Buffer> outputs = new ArrayList<>();
    private final List<Sleep.Block> blocks = new ArrayList<>();

    StageAssembler(Assembly assembly, Assembly.Copy copy, BufferAllocator buffers, StageGrouping.Group group) {
        this.assembly = assembly;
        this.copy = copy;
        this.buffers = buffers;
        this.group = group;
        canFault = mayFault(group.ops);
        List<Op> piece = new ArrayList<>();
        pieces.add(piece);
        for (Op op : group.ops) {
            if (group.ops.size() > LONGEST_WHOLE
                    && piece.size() >= PIECE
                    && (piece.size() >= LONGEST_WHOLE
                            || !op.owner
                                    .node()
                                    .equals(piece.get(piece.size() - 1).owner.node()))) {
                piece = new ArrayList<>();
                pieces.add(piece);
            }
            piece.add(op);
            pieceOf.put(op, pieces.size() - 1);
        }
        for (Op op : pieces.size() > 1 ? group.ops : List.<Op>of()) {
            for (Op argument : op.arguments) {
                if (op.readsArguments() && pieceOf.containsKey(argument) && piece(argument) != piece(op)) {
                    cells.computeIfAbsent(argument, crossing -> new Buffer(new double[1]));
                }
            }
        }
    }

    private static boolean mayFault(List<Op> ops) {
        for (Op op : ops) {
            if (op.exposed && !op.light && op.formula != Blend.ADD_WEIGHTED && !op.isBounded()) {
                return true;
            }
        }
        return false;
    }

    /** A sum or product of checked values is finite, so it is checked only where it has to fit a float. */
    private boolean needsCheck(Op op) {
        return op.kind == Op.Kind.BLOCK
                || (buffers.isNeededBy(op)
                        && (group.hasMemory || ((canFault || buffers.isOutput(op)) && !op.isBounded())));
    }

    private int piece(Op op) {
        return pieceOf.getOrDefault(op, -1);
    }

    Stage assemble(Map<Op, List<Probe>> probes) {
        List<StagePart> parts =
                pieces.stream().map(ops -> new PartWriter(ops).write()).toList();

        List<Batch> batches = batches();
        List<Buffer> checked = new ArrayList<>();
        List<Stage.Meter> meters = new ArrayList<>();
        for (Op op : group.ops) {
            if ((!group.hasState || !batches.isEmpty()) && needsCheck(op)) {
                checked.add(buffers.of(op));
            }
            probes.getOrDefault(op, List.of()).forEach(probe -> meters.add(new Stage.Meter(probe, buffers.of(op))));
        }
        for (Sleep.Block block : blocks) {
            Collections.addAll(inputs, block.in());
            Collections.addAll(outputs, block.out());
        }
        inputs.removeAll(outputs);
        Op guard = group.guard;
        return new Stage(
                parts,
                batches,
                latches,
                new Sleep(parts, latches, inputs, outputs, blocks),
                checked,
                meters,
                guard == null ? Stage.UNGUARDED : assembly.plan.steadySlot(guard));
    }

    /** None, unless the stage holds nothing but delays that do not feed each other. */
    private List<Batch> batches() {
        List<Batch> batches = new ArrayList<>();
        for (Op op : group.ops) {
            if (!(op.kind == Op.Kind.MEMORY && copy.formulaOf(op) instanceof WholeBlocks delay)) {
                return List.of();
            }
            Buffer[] arguments = new Buffer[op.arguments.length];
            int[] steadySlots = new int[arguments.length];
            for (int i = 0; i < arguments.length; i++) {
                Op argument = op.arguments[i];
                if (pieceOf.containsKey(argument)) {
                    return List.of();
                }
                arguments[i] = argument.steady ? new Buffer() : buffers.of(argument);
                steadySlots[i] = argument.steady ? assembly.plan.steadySlot(argument) : Batch.NOT_STEADY;
            }
            batches.add(new Batch(delay, arguments, steadySlots, buffers.of(op), assembly.scratch));
        }
        assembly.batched.add(group);
        return batches;
    }

    private final class PartWriter {
        private final List<Op> ops;
        private final List<Instruction> program = new ArrayList<>();
        private final List<FaultCounter> owners = new ArrayList<>();
        private final Map<Op, Integer> resultOf = new HashMap<>();
        private final List<Buffer> arrays = new ArrayList<>();
        private final List<Op> scalars = new ArrayList<>();
        private final List<Op> registers = new ArrayList<>();
        /** Registers that follow one signal are one: a filter's last output is the next filter's last input. */
        private final Map<Op, Op> firstFollowing = new HashMap<>();

        private final Map<Op, Op> twins = new HashMap<>();
        private final List<Formula> objects = new ArrayList<>();

        PartWriter(List<Op> ops) {
            this.ops = ops;
        }

        StagePart write() {
            for (Op op : ops) {
                int result =
                        switch (op.kind) {
                            case REGISTER -> register(op);
                            case BLOCK_INPUT -> {
                                int[] value = {operand(op.arguments[0])};
                                yield emit(op, Instruction.Code.STORE, append(arrays, copy.samplesOf(op)), value, null);
                            }
                            case BLOCK -> process(op);
                            case BLOCK_OUTPUT ->
                                emit(op, Instruction.Code.LOAD, append(arrays, copy.samplesOf(op)), NO_ARGUMENTS, null);
                            default -> call(op);
                        };
                resultOf.put(op, result);
                if (buffers.isNeededBy(op)) {
                    emit(op, Instruction.Code.STORE, append(arrays, buffers.of(op)), new int[] {result}, null);
                }
                Buffer cell = cells.get(op);
                if (cell != null) {
                    emit(op, Instruction.Code.STORE_CELL, append(arrays, cell), new int[] {result}, null);
                }
            }
            // A recursion has time to spare for checking its results. A vector loop has them scanned afterwards.
            List<Op> checked = group.hasState
                    ? ops.stream().filter(StageAssembler.this::needsCheck).toList()
                    : List.of();
            for (int i = 0; i < checked.size(); i++) {
                emit(
                        checked.get(i),
                        Instruction.Code.CHECK,
                        registers.size() + i,
                        new int[] {operand(checked.get(i))},
                        null);
            }
            double[] state = new double[registers.size() + checked.size()];
            for (int slot = 0; slot < registers.size(); slot++) {
                connect(registers.get(slot), state, slot);
            }
            twins.forEach(
                    (twin, first) -> copy.placeRegister(twin, new StateTransfer.Slot(state, registers.indexOf(first))));
            Instruction[] instructions = program.toArray(Instruction[]::new);
            return new StagePart(
                    KernelCache.of(instructions),
                    instructions,
                    owners.toArray(FaultCounter[]::new),
                    arrays.toArray(Buffer[]::new),
                    scalars.stream().mapToInt(assembly.plan::steadySlot).toArray(),
                    state,
                    objects.toArray(Formula[]::new));
        }

        private int process(Op op) {
            blocks.add(copy.blockOf(op));
            Formula memory = copy.formulaOf(op);
            return emit(op, Instruction.Code.PROCESS, append(objects, memory), NO_ARGUMENTS, memory);
        }

        private int register(Op op) {
            Op first = firstFollowing.putIfAbsent(twins.getOrDefault(op.arguments[0], op.arguments[0]), op);
            if (first == null) {
                return emit(op, Instruction.Code.REGISTER, append(registers, op), NO_ARGUMENTS, null);
            }
            twins.put(op, first);
            return operand(first);
        }

        private void connect(Op register, double[] state, int slot) {
            copy.placeRegister(register, new StateTransfer.Slot(state, slot));
            Op next = register.arguments[0];
            if (piece(next) > piece(register)) {
                latches.add(new Stage.Latch(requireNonNull(cells.get(next)), state, slot));
            } else {
                int[] arguments = {operand(next)};
                program.set(operand(register), new Instruction(Instruction.Code.REGISTER, slot, arguments, null, 0));
            }
        }

        private int call(Op op) {
            int[] arguments = new int[op.arguments.length];
            Arrays.setAll(arguments, i -> operand(op.arguments[i]));
            Formula formula = copy.formulaOf(op);
            return op.kind != Op.Kind.CALL || HAS_FIELDS.get(formula.getClass())
                    ? emit(op, Instruction.Code.CALL_OBJECT, append(objects, formula), arguments, formula)
                    : emit(op, Instruction.Code.CALL, 0, arguments, formula);
        }

        private int operand(Op op) {
            Integer result = resultOf.get(op);
            if (result == null) {
                Buffer cell = cells.get(op);
                if (op.steady) {
                    result = emit(op, Instruction.Code.SCALAR, append(scalars, op), NO_ARGUMENTS, null);
                } else if (cell != null) {
                    result = emit(op, Instruction.Code.LOAD_CELL, append(arrays, cell), NO_ARGUMENTS, null);
                } else {
                    result = emit(op, Instruction.Code.LOAD, append(arrays, buffers.of(op)), NO_ARGUMENTS, null);
                }
                resultOf.put(op, result);
            }
            return result;
        }

        private int emit(Op op, Instruction.Code code, int slot, int[] arguments, @Nullable Formula formula) {
            FaultCounter last = owners.isEmpty() ? null : owners.get(owners.size() - 1);
            owners.add(last != null && last.node().equals(op.owner.node()) ? last : assembly.nodeStates.faultsOf(op));
            if (code == Instruction.Code.LOAD || code == Instruction.Code.STORE) {
                (code == Instruction.Code.LOAD ? inputs : outputs).add(arrays.get(slot));
            }
            return append(
                    program, new Instruction(code, slot, arguments, formula, formula == null ? 0 : op.silentWhen));
        }

        private static <T> int append(List<T> list, T item) {
            list.add(item);
            return list.size() - 1;
        }
    }
}
