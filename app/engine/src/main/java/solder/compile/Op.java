package solder.compile;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import solder.graph.Instance;
import solder.graph.KnobKey;
import solder.node.Formula;
import solder.node.Register;
import solder.node.Signal;
import solder.run.Instruction;

/** One value per sample: the compiler's unit of work, and what a node sees as a {@link Signal}. */
final class Op implements Register {
    enum Kind {
        CONSTANT,
        KNOB,
        /** What a chain is given: a channel of the host's input, or a signal from the section outside. */
        HOST,
        CALL,
        MEMORY,
        /** A further result of the memory that is its argument. */
        EXTRA,
        REGISTER,
        /** Stores its argument where a block memory will read it. */
        BLOCK_INPUT,
        /** Runs a block memory, after the inputs that are its arguments. */
        BLOCK,
        /** An output of the block memory that is its argument. */
        BLOCK_OUTPUT
    }

    static final Op[] NO_ARGUMENTS = {};
    /** Bounds within this cannot overflow a float. */
    private static final double SAFE = 1e30;

    /** The order of making, in which every argument but a register's comes first. */
    final int id;

    final Kind kind;
    final Instance owner;

    /** Where it runs, unless it is steady. */
    final Section section;

    Op[] arguments;

    @Nullable
    Formula formula;

    double min = Double.NEGATIVE_INFINITY;
    double max = Double.POSITIVE_INFINITY;
    /** Whether it changes only when a knob does. */
    boolean steady;
    /** Whether it is a plain sum or product, cheap enough to do in a recursion's loop. */
    boolean light;
    /** Whether something has already made sure that it is finite. */
    boolean checked;

    /** Whether it is a fade from its first argument to its second. */
    boolean fades;
    /** Whether it leaves its node, and so could carry a fault to another. */
    boolean exposed;

    /** As {@link Instruction#silentWhen}. */
    long silentWhen;

    @Nullable
    KnobKey knob;

    /** The name of a register within its owner. */
    String name = "";
    /** Whether a register's name holds across changes of its owner's choices. */
    boolean lasting;
    /** A host channel; the index of an extra result, or of a block's input or output; or a block's count of sounds. */
    int index;

    /** The block that a block input feeds. */
    @Nullable
    Op block;

    /** Where a memory or a block gets its formula. A block that runs a section has that instead. */
    MemoryAllocator.@Nullable Request request;

    @Nullable
    Section inside;

    Op(int id, Kind kind, Instance owner, Section section, Op[] arguments) {
        this.section = section;
        this.id = id;
        this.kind = kind;
        this.owner = owner;
        this.arguments = arguments;
    }

    @Override
    public Signal store(Signal next) {
        if (kind != Kind.REGISTER || arguments.length > 0) {
            throw new IllegalStateException("store is for a register, once");
        }
        arguments = new Op[] {(Op) next};
        return next;
    }

    @Override
    public double min() {
        return min;
    }

    @Override
    public double max() {
        return max;
    }

    void feeds(Op fed, int input) {
        block = fed;
        index = input;
    }

    void silentWith(Signal[] sounds) {
        int needed = 0;
        for (Signal sound : sounds) {
            int place = Arrays.asList(arguments).indexOf(sound);
            if (place < 0) {
                return;
            }
            needed |= 1 << place;
        }
        for (int zeros = 0; kind == Kind.CALL && zeros < 1 << arguments.length; zeros++) {
            silentWhen |= (zeros & needed) == needed ? 1L << zeros : 0;
        }
    }

    boolean isBounded() {
        return checked || (min > -SAFE && max < SAFE);
    }

    /** Whether it uses its arguments' values, and does not just have to run after them. */
    boolean readsArguments() {
        return kind != Kind.BLOCK && kind != Kind.BLOCK_OUTPUT;
    }

    /** Whether a stage computes it. */
    boolean isStaged() {
        return !steady && kind != Kind.HOST;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other;
    }

    @Override
    public int hashCode() {
        return id;
    }
}
