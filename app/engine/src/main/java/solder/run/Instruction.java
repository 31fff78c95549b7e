package solder.run;

import org.jspecify.annotations.Nullable;
import solder.node.Formula;

/**
 * One step of a kernel, run once per sample. Its result is known by its index in the kernel's program.
 *
 * @param slot an index into the array that the code names
 * @param arguments the indices of the instructions whose results it uses
 * @param formula for a call; for {@link Code#CALL_OBJECT} only its class matters
 * @param silentWhen for a call: bit n is set if its result is 0 when the arguments numbered by n's own bits are
 */
public record Instruction(
        Code code, int slot, int[] arguments, @Nullable Formula formula, long silentWhen) {
    /** Whether a program is one block memory and the check of its result. */
    public static boolean isOneBlock(Instruction[] program) {
        return program.length == 2 && program[0].code == Code.PROCESS;
    }

    /** How many arguments its formula takes. */
    public int arity() {
        return code == Code.PROCESS ? 2 : arguments.length;
    }

    public enum Code {
        /** {@code buffers[slot][i]}. */
        LOAD,
        /** {@code buffers[slot][0]}: a value from another piece of a long loop. */
        LOAD_CELL,
        /** {@code scalars[slot]}. */
        SCALAR,
        /** {@code state[slot]}, which then takes the argument's value, if there is one, for the next sample. */
        REGISTER,
        /** A formula with no fields, which is a constant of the kernel. */
        CALL,
        /** {@code objects[slot]}. */
        CALL_OBJECT,
        /** The block memory {@code objects[slot]}, for this frame; or for the whole block if the program does nothing else. */
        PROCESS,
        STORE,
        STORE_CELL,
        /** Adds the argument's magnitude to {@code state[slot]}, where a value that is not finite will show. */
        CHECK
    }
}
