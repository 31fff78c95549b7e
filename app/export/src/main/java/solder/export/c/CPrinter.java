package solder.export.c;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import solder.export.ir.Expression;
import solder.export.ir.Expression.Cell;
import solder.export.ir.Expression.Constant;
import solder.export.ir.Expression.Local;
import solder.export.ir.Expression.Operation;
import solder.export.ir.Layout;
import solder.export.ir.Operator;
import solder.export.ir.Procedure;
import solder.export.ir.Statement;
import solder.export.ir.Storage;
import solder.export.ir.ValueType;

/** Prints procedures as C that has no undefined behaviour. The macros that it uses are in {@code prelude.h}. */
final class CPrinter {
    private static final Map<Operator, String> SIGNS = Map.ofEntries(
            Map.entry(Operator.ADD, "+"),
            Map.entry(Operator.SUBTRACT, "-"),
            Map.entry(Operator.MULTIPLY, "*"),
            Map.entry(Operator.DIVIDE, "/"),
            Map.entry(Operator.REMAINDER, "%"),
            Map.entry(Operator.AND, "&"),
            Map.entry(Operator.OR, "|"),
            Map.entry(Operator.XOR, "^"),
            Map.entry(Operator.EQUAL, "=="),
            Map.entry(Operator.NOT_EQUAL, "!="),
            Map.entry(Operator.LESS, "<"),
            Map.entry(Operator.LESS_OR_EQUAL, "<="),
            Map.entry(Operator.GREATER, ">"),
            Map.entry(Operator.GREATER_OR_EQUAL, ">="));

    private final StringBuilder out;
    private final Procedure procedure;
    /** The counter of the innermost loop. */
    private @Nullable Local counter;
    /** Whether this is inside a loop that cannot be vectorized. */
    private boolean inRecursion;

    private CPrinter(StringBuilder out, Procedure procedure) {
        this.out = out;
        this.procedure = procedure;
    }

    static void print(List<Procedure> procedures, StringBuilder out) {
        procedures.forEach(procedure -> out.append(signature(procedure)).append(";\n"));
        procedures.forEach(procedure -> new CPrinter(out, procedure).print());
    }

    private static boolean isKernel(Procedure procedure) {
        return procedure.name().startsWith("kernel_");
    }

    private static String signature(Procedure procedure) {
        ValueType result = procedure.result();
        return (isKernel(procedure) ? "SOLDER_KERNEL static " : "SOLDER_PROCEDURE ")
                + (result == null ? "void" : name(result)) + " sldr_" + procedure.name() + "(char *m"
                + procedure.parameters().stream()
                        .map(local -> ", " + name(local.type()) + " v" + local.id())
                        .collect(Collectors.joining())
                + ")";
    }

    private static String name(ValueType type) {
        return switch (type) {
            case INT -> "int32_t";
            case LONG -> "int64_t";
            case FLOAT -> "float";
            case DOUBLE -> "double";
        };
    }

    private void print() {
        out.append('\n').append(signature(procedure)).append(" {\n");
        procedure.variables().forEach(local -> line(1, name(local.type()) + " v" + local.id() + " = 0;"));
        Set<Local> read = procedure.localsRead();
        line(
                1,
                "(void)m;"
                        + procedure.parameters().stream()
                                .filter(local -> !read.contains(local))
                                .map(local -> " (void)v" + local.id() + ";")
                                .collect(Collectors.joining()));
        print(procedure.body(), 1);
        if (procedure.result() != null
                && !(procedure.body().get(procedure.body().size() - 1) instanceof Statement.Return)) {
            line(1, "return 0;");
        }
        out.append("}\n");
    }

    private void line(int depth, String text) {
        out.append(" ".repeat(Math.min(depth, 12))).append(text).append('\n');
    }

    private void print(List<Statement> body, int depth) {
        for (Statement statement : body) {
            if (statement instanceof Statement.If branch) {
                String test = "if (" + test(branch.condition()) + ")";
                if (branch.then().equals(List.of(new Statement.Fault()))
                        && branch.otherwise().isEmpty()) {
                    line(
                            depth,
                            "if (SOLDER_RARELY(" + test(branch.condition()) + ")) " + simple(new Statement.Fault()));
                    continue;
                }
                String pick = inRecursion ? pick(branch) : null;
                if (pick != null) {
                    line(depth, pick);
                    continue;
                }
                line(depth, test + " {");
                print(branch.then(), depth + 1);
                if (!branch.otherwise().isEmpty()) {
                    line(
                            depth,
                            inRecursion && isKernel(procedure) && isLimit(branch)
                                    ? "} else { SOLDER_BRANCH"
                                    : "} else {");
                    print(branch.otherwise(), depth + 1);
                }
                line(depth, "}");
            } else if (statement instanceof Statement.Block block) {
                out.append(block.isLoop() ? "l" + block.label() + ":;\n" : "");
                print(block.body(), depth);
                out.append(block.isLoop() ? "" : "l" + block.label() + ":;\n");
            } else if (statement instanceof Statement.Count count) {
                String name = text(count.counter());
                Local outerCounter = counter;
                counter = count.counter();
                line(
                        depth,
                        "{ const int32_t " + text(startOf(count.counter())) + " = " + name + "; (void)"
                                + text(startOf(count.counter())) + ";");
                line(
                        depth,
                        (count.independent() ? "SOLDER_INDEPENDENT " : "") + "for (; " + name + " < "
                                + text(count.end()) + "; " + name + "++) {");
                boolean outer = inRecursion;
                inRecursion = !count.independent();
                print(count.body(), depth + 1);
                inRecursion = outer;
                counter = outerCounter;
                line(depth, "}}");
            } else {
                line(depth, simple(statement));
            }
        }
    }

    /** Whether it keeps a variable, or else takes the constant that it was compared with. That is easy to predict. */
    private static boolean isLimit(Statement.If branch) {
        return branch.condition() instanceof Operation not
                && not.operator() == Operator.NOT
                && not.operands().get(0) instanceof Operation test
                && test.operator().isComparison()
                && test.operands().get(1) instanceof Constant limit
                && branch.then().size() == 1
                && branch.then().get(0) instanceof Statement.Assign kept
                && kept.value().equals(test.operands().get(0))
                && branch.otherwise().equals(List.of(new Statement.Assign(kept.target(), limit)));
    }

    /** A choice between two variables by a comparison of two others, such as of attack or release; otherwise null. */
    private @Nullable String pick(Statement.If branch) {
        if (branch.condition() instanceof Operation not && not.operator() == Operator.NOT) {
            return pick(new Statement.If(
                    not.operands().get(0), /* then= */ branch.otherwise(), /* otherwise= */ branch.then()));
        }
        if (!(branch.condition() instanceof Operation test
                && test.operator().isComparison()
                && branch.then().size() == 1
                && branch.otherwise().size() == 1
                && branch.then().get(0) instanceof Statement.Assign yes
                && branch.otherwise().get(0) instanceof Statement.Assign no
                && yes.target().equals(no.target()))) {
            return null;
        }
        List<Expression> values =
                List.of(test.operands().get(0), test.operands().get(1), yes.value(), no.value());
        return Set.copyOf(values).size() == values.size()
                        && values.stream().allMatch(value -> value instanceof Local && value.type() == ValueType.DOUBLE)
                ? text(yes.target()) + " = SOLDER_PICK(" + text(values.get(0)) + ", " + SIGNS.get(test.operator())
                        + ", " + text(values.get(1)) + ", " + text(yes.value()) + ", " + text(no.value()) + ");"
                : null;
    }

    /** Without the outer brackets, round which clang suspects an assignment. */
    private String test(Expression condition) {
        String text = text(condition);
        return condition instanceof Operation operation
                        && SIGNS.containsKey(operation.operator())
                        && operation.operator().isComparison()
                ? text.substring(1, text.length() - 1)
                : text + " != 0";
    }

    private String simple(Statement statement) {
        if (statement instanceof Statement.Assign assign) {
            return text(assign.target()) + " = " + text(assign.value()) + ";";
        } else if (statement instanceof Statement.Store store) {
            Storage storage = store.target().storage();
            boolean isState = isKernel(procedure) && counter == null && storage == Storage.DOUBLE;
            return (isState ? "*(SOLDER_STATE double *)&" : "") + text(store.target()) + " = "
                    + (storage.log2Bytes < 2 ? "(" + name(storage) + ")" : "") + text(store.value()) + ";";
        } else if (statement instanceof Statement.Copy copy) {
            return "memmove(m + " + text(copy.to()) + ", m + " + text(copy.from()) + ", (size_t)" + text(copy.bytes())
                    + ");";
        } else if (statement instanceof Statement.Call call) {
            Local result = call.result();
            return (result == null ? "" : text(result) + " = ") + "sldr_" + call.procedure() + "(m"
                    + call.arguments().stream()
                            .map(argument -> ", " + text(argument))
                            .collect(Collectors.joining()) + ");";
        } else if (statement instanceof Statement.Jump jump) {
            return "goto l" + jump.label() + ";";
        } else if (statement instanceof Statement.Return exit) {
            Expression value = exit.value();
            return value == null ? "return;" : "return " + text(value) + ";";
        }
        return "{ *(int32_t *)(m + " + Layout.FAULT + ") = 1; return" + (procedure.result() == null ? "" : " 0")
                + "; }";
    }

    private static String name(Storage storage) {
        return switch (storage) {
            case BYTE -> "int8_t";
            case SHORT -> "int16_t";
            case CHAR -> "uint16_t";
            default -> name(storage.type);
        };
    }

    /** The constant that holds a counter's first value. */
    private static Local startOf(Local counter) {
        return new Local(ValueType.INT, -1 - counter.id());
    }

    /**
     * A sum with the counter in it is checked on every pass, and so cannot overflow after the first. Written as a step from
     * there, it shows a C compiler that the elements lie in a row.
     */
    private String index(Expression index) {
        Local moving = counter;
        if (moving == null || index.equals(moving) || !isSumWith(index, moving)) {
            return text(index);
        }
        Local start = startOf(moving);
        return "(int64_t)" + text(index.mapLocals(local -> local.equals(moving) ? start : local)) + " - " + text(start)
                + " + " + text(moving);
    }

    private static boolean isSumWith(Expression value, Local term) {
        return value.equals(term)
                || (value instanceof Operation sum
                        && sum.operator() == Operator.ADD
                        && sum.operands().stream().anyMatch(operand -> isSumWith(operand, term)));
    }

    private String text(Expression expression) {
        if (expression instanceof Local local) {
            return local.id() < 0 ? "s" + (-1 - local.id()) : "v" + local.id();
        } else if (expression instanceof Constant constant) {
            return literal(constant);
        } else if (expression instanceof Cell cell) {
            return "SOLDER_AT(" + name(cell.storage()) + ", " + text(cell.base()) + ", " + cell.offset() + ")["
                    + index(cell.index()) + "]";
        }
        return operation((Operation) expression);
    }

    private static String literal(Constant constant) {
        if (constant.type().isFloating()) {
            return (constant.type() == ValueType.FLOAT ? "(float)" : "") + literal(constant.floating());
        }
        String digits = constant.type() == ValueType.LONG ? "INT64_C(%d)" : "%d";
        // The least integer has no literal of its own.
        return constant.bits() < 0
                ? "(-" + String.format(Locale.ROOT, digits, -(constant.bits() + 1)) + " - 1)"
                : String.format(Locale.ROOT, digits, constant.bits());
    }

    static String literal(double value) {
        String digits = Double.isNaN(value)
                ? "(double)NAN"
                : Double.isInfinite(value) ? "HUGE_VAL" : Double.toString(Math.abs(value));
        return Math.copySign(1, value) < 0 ? "(-" + digits + ")" : digits;
    }

    private String operation(Operation operation) {
        List<String> operands = operation.operands().stream().map(this::text).toList();
        ValueType from = operation.operands().get(0).type();
        String first = operands.get(0);
        String all = "(" + String.join(", ", operands) + ")";
        String type = name(operation.type());
        String unsigned = "(u" + name(from) + ")";
        String count =
                operands.size() < 2 ? "" : "(" + operands.get(1) + (from == ValueType.LONG ? " & 63)" : " & 31)");
        String suffix = from == ValueType.FLOAT ? "f" : "";
        Operator operator = operation.operator();
        return switch (operator) {
            case ADD, SUBTRACT, MULTIPLY ->
                from.isFloating()
                        ? "(" + String.join(" " + SIGNS.get(operator) + " ", operands) + ")"
                        : "(" + type + ")(" + unsigned + first + " " + SIGNS.get(operator) + " " + unsigned
                                + operands.get(1) + ")";
            case SHIFT_LEFT -> "(" + type + ")(" + unsigned + first + " << " + count + ")";
            case SHIFT_RIGHT_UNSIGNED -> "(" + type + ")(" + unsigned + first + " >> " + count + ")";
            case SHIFT_RIGHT -> "(" + first + " >> " + count + ")";
            case NEGATE -> "(-" + first + ")";
            case NOT -> "(!" + first + ")";
            case BELOW -> "solder_below" + all;
            case SELECT -> "(" + operands.get(2) + " ? " + first + " : " + operands.get(1) + ")";
            case CONVERT ->
                from.isFloating() && !operation.type().isFloating()
                        ? "solder_to_" + type + all
                        : "(" + type + ")" + first;
            case REINTERPRET -> "solder_bits_as_" + type + all;
            case MULTIPLY_ADD -> "solder_multiply_add" + suffix + all;
            case MIN, MAX -> "(" + type + ")solder_" + operator.functionName() + all;
            case ABS -> "fabs" + suffix + all;
            default ->
                SIGNS.containsKey(operator)
                        ? "(" + String.join(" " + SIGNS.get(operator) + " ", operands) + ")"
                        : operator.functionName() + suffix + all;
        };
    }
}
