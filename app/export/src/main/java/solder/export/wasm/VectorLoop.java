package solder.export.wasm;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import solder.export.ir.Expression;
import solder.export.ir.Expression.Cell;
import solder.export.ir.Expression.Local;
import solder.export.ir.Expression.Operation;
import solder.export.ir.Operator;
import solder.export.ir.Statement;
import solder.export.ir.Storage;
import solder.export.ir.ValueType;

/** Two passes of an independent loop at once, in 128-bit vectors. Both arms of a branch on a signal run, under a mask. */
final class VectorLoop {
    static final int VECTOR_TYPE = 0x7b;
    static final int PREFIX = 0xfd;
    static final int LOAD = 0x00;
    private static final int STORE = 0x0b;
    static final int SPLAT = 0x14;
    private static final int AND = 0x4e;
    private static final int AND_NOT = 0x4f;
    private static final int BIT_SELECT = 0x52;
    private static final int NO_MASK = -1;

    private static final Map<Operator, Integer> OPCODES = Map.ofEntries(
            Map.entry(Operator.ADD, 0xf0),
            Map.entry(Operator.SUBTRACT, 0xf1),
            Map.entry(Operator.MULTIPLY, 0xf2),
            Map.entry(Operator.DIVIDE, 0xf3),
            Map.entry(Operator.MIN, 0xf6),
            Map.entry(Operator.MAX, 0xf7),
            Map.entry(Operator.ABS, 0xec),
            Map.entry(Operator.NEGATE, 0xed),
            Map.entry(Operator.SQRT, 0xef),
            Map.entry(Operator.CEIL, 0x74),
            Map.entry(Operator.FLOOR, 0x75),
            Map.entry(Operator.RINT, 0x94),
            Map.entry(Operator.EQUAL, 0x47),
            Map.entry(Operator.NOT_EQUAL, 0x48),
            Map.entry(Operator.LESS, 0x49),
            Map.entry(Operator.GREATER, 0x4a),
            Map.entry(Operator.LESS_OR_EQUAL, 0x4b),
            Map.entry(Operator.GREATER_OR_EQUAL, 0x4c),
            Map.entry(Operator.NOT, 0x4d));

    private final WasmFunction function;
    private final Statement.Count loop;
    private final Set<Local> varying;
    private final Map<Expression, Integer> vectors = new HashMap<>();

    /** Writes what comes before the loop: each value that it does not change, in both lanes. */
    VectorLoop(WasmFunction function, Statement.Count loop) {
        this.function = function;
        this.loop = loop;
        List<Statement> all = Statement.all(loop.body());
        varying = all.stream().map(Statement::writes).filter(Objects::nonNull).collect(Collectors.toSet());
        all.forEach(statement -> statement.reads().forEach(root -> root.walk(this::spread)));
    }

    private void spread(Expression value) {
        if (value.type() == ValueType.DOUBLE
                && value.operands().isEmpty()
                && !varying.contains(value)
                && !vectors.containsKey(value)) {
            function.write(value);
            instruction(SPLAT).bytes(WasmFunction.SET).unsigned(vector(value));
        }
    }

    static int opcode(Operator operator) {
        return requireNonNull(OPCODES.get(operator));
    }

    /** Whether it is all arithmetic on doubles, and reads and writes only at its counter. */
    static boolean suits(Statement.Count loop) {
        return loop.independent()
                && loop.body().stream()
                        .allMatch(statement -> statement instanceof Statement.Store store
                                ? suits(store.target(), loop) && suits(store.value(), loop)
                                : suitsMasking(statement, loop));
    }

    private static boolean suitsMasking(Statement statement, Statement.Count loop) {
        if (statement instanceof Statement.If branch) {
            return isMask(branch.condition(), loop)
                    && Stream.concat(branch.then().stream(), branch.otherwise().stream())
                            .allMatch(inner -> suitsMasking(inner, loop));
        }
        return statement instanceof Statement.Assign assign && suits(assign.value(), loop);
    }

    private static boolean isMask(Expression condition, Statement.Count loop) {
        return condition instanceof Operation test
                && (test.operator() == Operator.NOT
                        ? isMask(test.operands().get(0), loop)
                        : test.operator().isComparison()
                                && test.operands().stream().allMatch(operand -> suits(operand, loop)));
    }

    private static boolean suits(Expression value, Statement.Count loop) {
        if (value instanceof Cell cell) {
            return cell.storage() == Storage.DOUBLE
                    && cell.base() instanceof Local
                    && cell.index().equals(loop.counter());
        }
        boolean known = !(value instanceof Operation operation)
                || OPCODES.containsKey(operation.operator())
                || operation.operator() == Operator.MULTIPLY_ADD;
        return known
                && value.type() == ValueType.DOUBLE
                && value.operands().stream().allMatch(operand -> suits(operand, loop));
    }

    void write() {
        write(loop.body(), NO_MASK);
    }

    private void write(List<Statement> body, int mask) {
        for (Statement statement : body) {
            if (statement instanceof Statement.Store store) {
                function.address(store.target());
                write(store.value());
                instruction(STORE).bytes(0).unsigned(store.target().offset());
            } else if (statement instanceof Statement.Assign assign) {
                write(assign.value());
                if (mask != NO_MASK) {
                    get(vector(assign.target()));
                    get(mask);
                    instruction(BIT_SELECT);
                }
                function.out.bytes(WasmFunction.SET).unsigned(vector(assign.target()));
            } else {
                branch((Statement.If) statement, mask);
            }
        }
    }

    private void branch(Statement.If branch, int mask) {
        if (isSteady(branch.condition())) {
            function.write(branch.condition());
            function.choose(() -> write(branch.then(), mask), () -> write(branch.otherwise(), mask));
            return;
        }
        write(branch.condition());
        if (mask != NO_MASK) {
            get(mask);
            instruction(AND);
        }
        int taken = keep();
        write(branch.then(), taken);
        if (mask != NO_MASK) {
            get(mask);
        }
        get(taken);
        instruction(mask == NO_MASK ? opcode(Operator.NOT) : AND_NOT);
        write(branch.otherwise(), keep());
    }

    /** Whether it is the same on every pass, so that a plain branch will do. */
    private boolean isSteady(Expression value) {
        return !(value instanceof Cell)
                && !varying.contains(value)
                && value.operands().stream().allMatch(this::isSteady);
    }

    private void write(Expression value) {
        if (value instanceof Cell cell) {
            function.address(cell);
            instruction(LOAD).bytes(0).unsigned(cell.offset());
        } else if (!(value instanceof Operation operation)) {
            get(vector(value));
        } else if (operation.operator() == Operator.MULTIPLY_ADD) {
            write(WasmFunction.unfused(operation));
        } else {
            // The quick minimum and maximum give their first operand for NaN, where ours give the second.
            boolean swapped = operation.operator() == Operator.MIN || operation.operator() == Operator.MAX;
            (swapped ? List.of(value.operands().get(1), value.operands().get(0)) : value.operands())
                    .forEach(this::write);
            instruction(opcode(operation.operator()));
        }
    }

    private int vector(Expression value) {
        return vectors.computeIfAbsent(value, unseen -> function.variable(VECTOR_TYPE));
    }

    private int keep() {
        int variable = function.variable(VECTOR_TYPE);
        function.out.bytes(WasmFunction.SET).unsigned(variable);
        return variable;
    }

    private void get(int variable) {
        function.out.bytes(WasmFunction.GET).unsigned(variable);
    }

    private WasmBytes instruction(int opcode) {
        return function.out.bytes(PREFIX).unsigned(opcode);
    }
}
