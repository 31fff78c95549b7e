package solder.export.translate;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import solder.export.ir.Expression;
import solder.export.ir.Layout;
import solder.export.ir.Procedure;
import solder.export.ir.Program;
import solder.export.ir.Statement;
import solder.export.ir.ValueType;

/** Runs a translated program of integer code as its back ends must, so that the translator can be tested with no compiler. */
final class IrMachine {
    private static final int GO_ON = -1;
    private static final int LEAVE = -2;

    private final Map<String, Procedure> procedures = new HashMap<>();
    private final ByteBuffer memory;
    private long returned;

    IrMachine(Program program) {
        program.procedures().forEach(procedure -> procedures.put(procedure.name(), procedure));
        Program.Image image = program.images().get(0);
        memory = ByteBuffer.allocate(image.bytes()).order(ByteOrder.LITTLE_ENDIAN);
        for (int run = 0; run < image.runs().length; run += 3) {
            memory.asIntBuffer().put(image.runs()[run], program.words(), image.runs()[run + 1], image.runs()[run + 2]);
        }
    }

    /** Null where Java would have thrown. */
    Integer call(String name, int a, int b) {
        memory.putInt(Layout.FAULT, 0);
        int result = (int) call(name, List.of((long) a, (long) b));
        return memory.getInt(Layout.FAULT) == 0 ? result : null;
    }

    private long call(String name, List<Long> arguments) {
        Procedure procedure = procedures.get(name);
        Map<Expression.Local, Long> locals = new HashMap<>();
        IntStream.range(0, arguments.size())
                .forEach(i -> locals.put(procedure.parameters().get(i), arguments.get(i)));
        run(procedure.body(), locals);
        return returned;
    }

    /** Gives the label that is jumped to, if any. */
    private int run(List<Statement> body, Map<Expression.Local, Long> locals) {
        for (Statement statement : body) {
            int outcome = step(statement, locals);
            if (outcome != GO_ON) {
                return outcome;
            }
        }
        return GO_ON;
    }

    private int step(Statement statement, Map<Expression.Local, Long> locals) {
        int outcome = GO_ON;
        if (statement instanceof Statement.Assign assign) {
            locals.put(assign.target(), value(assign.value(), locals));
        } else if (statement instanceof Statement.Store store) {
            long bits = value(store.value(), locals);
            int at = address(store.target(), locals);
            IntStream.range(0, store.target().storage().bytes())
                    .forEach(i -> memory.put(at + i, (byte) (bits >> (8 * i))));
        } else if (statement instanceof Statement.Copy copy) {
            System.arraycopy(
                    memory.array(),
                    (int) value(copy.from(), locals),
                    memory.array(),
                    (int) value(copy.to(), locals),
                    (int) value(copy.bytes(), locals));
        } else if (statement instanceof Statement.Call call) {
            locals.put(
                    call.result(),
                    call(
                            call.procedure(),
                            call.arguments().stream()
                                    .map(argument -> value(argument, locals))
                                    .toList()));
        } else if (statement instanceof Statement.If branch) {
            outcome = run(value(branch.condition(), locals) != 0 ? branch.then() : branch.otherwise(), locals);
        } else if (statement instanceof Statement.Block block) {
            do {
                outcome = run(block.body(), locals);
            } while (block.isLoop() && outcome == block.label());
            outcome = outcome == block.label() ? GO_ON : outcome;
        } else if (statement instanceof Statement.Count count) {
            while (outcome == GO_ON && value(count.counter(), locals) < value(count.end(), locals)) {
                outcome = run(count.body(), locals);
                locals.put(count.counter(), value(count.counter(), locals) + (outcome == GO_ON ? 1 : 0));
            }
        } else if (statement instanceof Statement.Jump jump) {
            outcome = jump.label();
        } else if (statement instanceof Statement.Return exit) {
            returned = exit.value() == null ? 0 : value(exit.value(), locals);
            outcome = LEAVE;
        } else {
            memory.putInt(Layout.FAULT, 1);
            outcome = LEAVE;
        }
        return outcome;
    }

    private int address(Expression.Cell cell, Map<Expression.Local, Long> locals) {
        return (int) (value(cell.base(), locals)
                + cell.offset()
                + value(cell.index(), locals) * cell.storage().bytes());
    }

    private long value(Expression expression, Map<Expression.Local, Long> locals) {
        if (expression instanceof Expression.Constant constant) {
            return constant.bits();
        } else if (expression instanceof Expression.Local local) {
            return locals.getOrDefault(local, 0L);
        } else if (expression instanceof Expression.Cell cell) {
            return cell.type() == ValueType.LONG
                    ? memory.getLong(address(cell, locals))
                    : memory.getInt(address(cell, locals));
        }
        long[] x = expression.operands().stream()
                .mapToLong(operand -> value(operand, locals))
                .toArray();
        boolean isInt = expression.type() == ValueType.INT;
        long result =
                switch (((Expression.Operation) expression).operator()) {
                    case ADD -> x[0] + x[1];
                    case SUBTRACT -> x[0] - x[1];
                    case MULTIPLY -> x[0] * x[1];
                    case DIVIDE -> x[0] / divisor(x[1]);
                    case REMAINDER -> x[0] % divisor(x[1]);
                    case NEGATE -> -x[0];
                    case AND -> x[0] & x[1];
                    case OR -> x[0] | x[1];
                    case XOR -> x[0] ^ x[1];
                    case SHIFT_LEFT -> isInt ? (long) ((int) x[0] << x[1]) : x[0] << x[1];
                    case SHIFT_RIGHT -> isInt ? (long) ((int) x[0] >> x[1]) : x[0] >> x[1];
                    case SHIFT_RIGHT_UNSIGNED -> isInt ? (long) ((int) x[0] >>> x[1]) : x[0] >>> x[1];
                    case EQUAL -> x[0] == x[1] ? 1 : 0;
                    case NOT_EQUAL -> x[0] != x[1] ? 1 : 0;
                    case LESS -> x[0] < x[1] ? 1 : 0;
                    case LESS_OR_EQUAL -> x[0] <= x[1] ? 1 : 0;
                    case GREATER -> x[0] > x[1] ? 1 : 0;
                    case GREATER_OR_EQUAL -> x[0] >= x[1] ? 1 : 0;
                    case BELOW -> Long.compareUnsigned(x[0], x[1]) < 0 ? 1 : 0;
                    case NOT -> x[0] == 0 ? 1 : 0;
                    case SELECT -> x[2] != 0 ? x[0] : x[1];
                    case CONVERT -> x[0];
                    case MIN -> Math.min(x[0], x[1]);
                    case MAX -> Math.max(x[0], x[1]);
                    case ABS -> Math.abs(x[0]);
                    default -> throw new AssertionError("not for integers: " + expression);
                };
        return isInt ? (int) result : result;
    }

    private static long divisor(long value) {
        assertThat(value).as("C leaves these undefined").isNotIn(0L, -1L);
        return value;
    }
}
