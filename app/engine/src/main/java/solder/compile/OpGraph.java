package solder.compile;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import solder.graph.Instance;
import solder.node.Formula;
import solder.patch.Limits;
import solder.patch.MemoryBudget;
import solder.patch.PatchException;

/** Makes ops. It folds constants, and makes one op of equal calls, so that channels share what they can. */
final class OpGraph {
    /** An op with its share of the graphs, units, stages and kernels that are made of it. */
    private static final int OP_BYTES = 1200;

    final MemoryBudget.Account account = new MemoryBudget.Account(MemoryBudget.Use.NODES);
    final List<Op> all = new ArrayList<>();
    private final Map<Double, Op> constants = new HashMap<>();
    private final Map<Call, Op> calls = new HashMap<>();

    private record Call(
            Formula formula, Op[] arguments, @Nullable Section section) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Call call
                    && formula == call.formula
                    && section == call.section
                    && Arrays.equals(arguments, call.arguments);
        }

        @Override
        public int hashCode() {
            return System.identityHashCode(formula) * 31 + Arrays.hashCode(arguments);
        }
    }

    static void checkCount(long ops) {
        if (ops > Limits.OPS) {
            throw new PatchException("With its subpatches, voices and channels, the patch has more than the limit of "
                    + Limits.OPS + " steps of arithmetic. Split it up, or use fewer voices.");
        }
    }

    Op make(Op.Kind kind, Instance owner, Section section, Op... arguments) {
        checkCount(all.size() + 1L);
        account.charge(OP_BYTES);
        Op op = new Op(all.size(), kind, owner, section, arguments);
        all.add(op);
        return op;
    }

    Op constant(double value, Instance owner, Section section) {
        Op op = constants.get(value);
        if (op == null) {
            op = make(Op.Kind.CONSTANT, owner, section, Op.NO_ARGUMENTS);
            op.steady = true;
            op.min = value;
            op.max = value;
            constants.put(value, op);
        }
        return op;
    }

    Op call(Formula formula, Op[] arguments, Instance owner, Section section) {
        boolean steady = true;
        for (Op argument : arguments) {
            steady &= argument.steady;
        }
        Call call = new Call(formula, arguments, steady ? null : section);
        Op op = calls.get(call);
        if (op == null) {
            op = fold(formula, arguments, owner, section);
            if (op == null) {
                op = make(Op.Kind.CALL, owner, section, arguments);
                op.formula = formula;
                op.steady = steady;
            }
            calls.put(call, op);
        }
        return op;
    }

    private @Nullable Op fold(Formula formula, Op[] arguments, Instance owner, Section section) {
        for (Op argument : arguments) {
            if (argument.kind != Op.Kind.CONSTANT) {
                return null;
            }
        }
        double value =
                formula.evaluate(Arrays.stream(arguments).mapToDouble(Op::min).toArray());
        return Float.isFinite((float) value) ? constant(value, owner, section) : null;
    }

    /** A signal that is sure to have a buffer, though it be steady or come straight from the host. */
    Op buffered(Op op, Section section) {
        if (op.isStaged()) {
            return op;
        }
        Op copy = make(Op.Kind.CALL, op.owner, section, op);
        copy.formula = (Formula.Of1) x -> x;
        copy.min = op.min;
        copy.max = op.max;
        return copy;
    }

    /** The ops on which {@code roots} depend, in the order of making. */
    List<Op> reaching(List<Op> roots) {
        boolean[] live = new boolean[all.size()];
        Deque<Op> pending = new ArrayDeque<>(roots);
        while (!pending.isEmpty()) {
            Op op = pending.pop();
            if (!live[op.id]) {
                live[op.id] = true;
                for (Op argument : op.arguments) {
                    // Most are knobs and constants, which lead nowhere.
                    if (argument.steady && argument.arguments.length == 0) {
                        live[argument.id] = true;
                    } else if (!live[argument.id]) {
                        pending.add(argument);
                    }
                }
                if (op.inside != null) {
                    pending.addAll(op.inside.inletOps());
                    pending.addAll(op.inside.outletOps());
                }
                if (!op.steady && op.section.block != null) {
                    pending.add(op.section.block);
                }
            }
        }
        return all.stream().filter(op -> live[op.id]).toList();
    }
}
