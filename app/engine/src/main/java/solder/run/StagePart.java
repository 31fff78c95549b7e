package solder.run;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import solder.node.BlockMemory;
import solder.node.Formula;
import solder.node.Memory;

/** A kernel with the memory that it runs on. A stage has one, or several if it is a loop too long for one method. */
public final class StagePart {
    static final int MOST_ARGUMENTS = 6;
    /** State below this is flushed to 0 after each block, long before it could become a slow, denormal number. */
    private static final double SMALLEST = 1e-100;

    final double[] state;
    final Formula[] objects;
    /** The rest of the state is the sums of {@link Instruction.Code#CHECK}. */
    private final int registerCount;

    /** For each of the objects: itself if it has state, or else null. */
    private final @Nullable Memory[] memories;

    private final Kernel kernel;
    private final Instruction[] program;
    private final FaultCounter[] owners;
    private final Buffer[] signals;
    private final double[][] buffers;
    private final int[] scalarSlots;
    private final double[] scalars;
    private final double[] savedState;
    private final double[] results;
    private final double[] arguments = new double[MOST_ARGUMENTS];

    /**
     * @param owners the node of each instruction
     * @param scalarSlots where each scalar is among the {@link SteadyValues} values
     */
    public StagePart(
            Kernel kernel,
            Instruction[] program,
            FaultCounter[] owners,
            Buffer[] signals,
            int[] scalarSlots,
            double[] state,
            Formula[] objects) {
        this.kernel = kernel;
        registerCount = state.length
                - (int) Arrays.stream(program)
                        .filter(each -> each.code() == Instruction.Code.CHECK)
                        .count();
        this.program = program;
        this.owners = owners;
        this.signals = signals;
        buffers = new double[signals.length][];
        Arrays.setAll(buffers, i -> signals[i].samples);
        this.scalarSlots = scalarSlots;
        this.state = state;
        this.objects = objects;
        memories = Arrays.stream(objects)
                .map(object -> object instanceof Memory memory ? memory : null)
                .toArray(Memory[]::new);
        scalars = new double[scalarSlots.length];
        savedState = new double[state.length];
        results = new double[program.length];
    }

    /** What it runs, for those who translate or time it. */
    public record Contents(Kernel kernel, Instruction[] program, FaultCounter[] owners) {}

    public Contents contents() {
        return new Contents(kernel, program, owners);
    }

    void run(int frames) {
        kernel.run(buffers, scalars, state, objects, frames);
    }

    void step(int frame) {
        kernel.step(buffers, scalars, state, objects, frame);
    }

    boolean isMovedBy(SteadyValues steady) {
        for (int slot : scalarSlots) {
            if (steady.now[slot] != steady.before[slot]) {
                return true;
            }
        }
        return false;
    }

    /** Sets the scalars to where they are with the share {@code remaining} of the block still to come. */
    void interpolate(SteadyValues steady, double remaining) {
        for (int i = 0; i < scalars.length; i++) {
            double end = steady.now[scalarSlots[i]];
            scalars[i] = end + remaining * (steady.before[scalarSlots[i]] - end);
        }
    }

    void save() {
        for (int i = 0; i < state.length; i++) {
            savedState[i] = state[i];
        }
    }

    void restore() {
        System.arraycopy(savedState, 0, state, 0, state.length);
    }

    boolean isAsSaved() {
        for (int i = 0; i < state.length; i++) {
            if (state[i] != savedState[i]) {
                return false;
            }
        }
        return true;
    }

    boolean areMemoriesSilent() {
        for (Memory memory : memories) {
            if (memory != null && !memory.isSilent()) {
                return false;
            }
        }
        return true;
    }

    /**
     * Works out a sample from its buffers' levels alone, and has its own buffers hold the results. Returns whether those
     * are all known, and the state is as it was. Its memories must be silent, and are not run.
     */
    boolean repeatsItself() {
        for (int i = 0; i < program.length; i++) {
            Instruction instruction = program[i];
            int slot = instruction.slot();
            switch (instruction.code()) {
                case LOAD, LOAD_CELL -> results[i] = signals[slot].level;
                case SCALAR -> results[i] = scalars[slot];
                case REGISTER -> results[i] = state[slot];
                case CALL, CALL_OBJECT -> results[i] = levelOf(i);
                case STORE, STORE_CELL -> signals[slot].hold(results[instruction.arguments()[0]]);
                case PROCESS, CHECK -> {}
            }
        }
        for (int i = 0; i < program.length; i++) {
            int[] sources = program[i].arguments();
            Instruction.Code code = program[i].code();
            if (sources.length > 0
                    && ((code == Instruction.Code.STORE && !FaultCounter.isSane(results[sources[0]]))
                            || (code == Instruction.Code.REGISTER && results[sources[0]] != results[i])
                            || (memoryAt(i) != null && results[sources[0]] != 0))) {
                return false;
            }
        }
        return true;
    }

    private double levelOf(int i) {
        if (memoryAt(i) != null) {
            return 0;
        }
        Instruction call = program[i];
        int zeros = 0;
        boolean moves = false;
        for (int a = 0; a < call.arguments().length; a++) {
            arguments[a] = results[call.arguments()[a]];
            zeros |= arguments[a] == 0 ? 1 << a : 0;
            moves |= Double.isNaN(arguments[a]);
        }
        if (moves) {
            return (call.silentWhen() >>> zeros & 1) == 1 ? 0 : Buffer.MOVING;
        }
        return formulaOf(call).evaluate(arguments);
    }

    private Formula formulaOf(Instruction call) {
        return call.code() == Instruction.Code.CALL ? requireNonNull(call.formula()) : objects[call.slot()];
    }
    /** Flushes vanishing state, and returns whether all of it is finite. */
    boolean settle() {
        double total = 0;
        for (int i = 0; i < state.length; i++) {
            double magnitude = Math.abs(state[i]);
            total += magnitude;
            if (magnitude < SMALLEST || i >= registerCount) {
                state[i] = 0;
            }
        }
        return FaultCounter.isSane(total);
    }

    /** As {@link #step}, but one formula at a time. One that fails yields 0, and {@code stage} resets its node. */
    void stepCarefully(int frame, Stage stage) {
        for (int i = 0; i < program.length; i++) {
            Instruction instruction = program[i];
            int slot = instruction.slot();
            switch (instruction.code()) {
                case LOAD -> results[i] = buffers[slot][frame];
                case LOAD_CELL -> results[i] = buffers[slot][0];
                case SCALAR -> results[i] = scalars[slot];
                case REGISTER -> results[i] = state[slot];
                case CALL, CALL_OBJECT -> results[i] = owners[i].muted ? 0 : call(i, stage);
                case PROCESS -> process(i, frame, stage);
                case CHECK -> state[slot] = 0;
                case STORE -> buffers[slot][frame] = results[instruction.arguments()[0]];
                case STORE_CELL -> buffers[slot][0] = results[instruction.arguments()[0]];
            }
        }
        for (Instruction instruction : program) {
            if (instruction.code() == Instruction.Code.REGISTER && instruction.arguments().length > 0) {
                state[instruction.slot()] = results[instruction.arguments()[0]];
            }
        }
    }

    private void process(int i, int frame, Stage stage) {
        arguments[0] = frame;
        arguments[1] = frame + 1;
        if (!owners[i].muted) {
            call(i, stage);
        }
        if (owners[i].muted) {
            for (double[] output : ((BlockMemory) objects[program[i].slot()]).out) {
                output[frame] = 0;
            }
        }
    }

    private double call(int i, Stage stage) {
        Instruction call = program[i];
        for (int a = 0; a < call.arguments().length; a++) {
            arguments[a] = results[call.arguments()[a]];
        }
        Formula formula = formulaOf(call);
        double value;
        try {
            value = formula.evaluate(arguments);
            if (FaultCounter.isSane(value)) {
                return value;
            }
            // Clearing a large memory, like throwing, is too slow to repeat at every sample.
            owners[i].muted = memoryAt(i) != null;
        } catch (RuntimeException | AssertionError | StackOverflowError thrown) {
            owners[i].muted = true;
        }
        stage.reset(owners[i]);
        return 0;
    }

    /** NaN if the formula throws. */
    static double attempt(Formula formula, double[] arguments) {
        try {
            return formula.evaluate(arguments);
        } catch (RuntimeException | AssertionError | StackOverflowError thrown) {
            return Double.NaN;
        }
    }

    void resetRegisters(FaultCounter node) {
        for (int i = 0; i < program.length; i++) {
            if (owners[i] == node && program[i].code() == Instruction.Code.REGISTER) {
                state[program[i].slot()] = 0;
                results[i] = 0;
            }
        }
    }

    /** Resets the memories of one node, or of all if it is null. With {@code blame}, each counts as a fault. */
    void resetMemories(@Nullable FaultCounter node, boolean blame) {
        for (int i = 0; i < program.length; i++) {
            Memory memory = memoryAt(i);
            if (memory != null && (node == null || owners[i] == node)) {
                if (blame) {
                    owners[i].fault();
                } else {
                    memory.reset();
                }
            }
        }
    }

    private @Nullable Memory memoryAt(int i) {
        Instruction.Code code = program[i].code();
        return code == Instruction.Code.CALL_OBJECT || code == Instruction.Code.PROCESS
                ? memories[program[i].slot()]
                : null;
    }

    void unmute() {
        for (FaultCounter owner : owners) {
            owner.muted = false;
        }
    }
}
