package solder.export.wasm;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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

/** The body of one procedure. */
final class WasmFunction {
    static final int GET = 0x20;
    static final int SET = 0x21;

    static final int BLOCK = 0x02;
    static final int LOOP = 0x03;
    private static final int IF = 0x04;
    private static final int ELSE = 0x05;
    static final int END = 0x0b;
    static final int BRANCH = 0x0c;
    static final int BRANCH_IF = 0x0d;
    private static final int RETURN = 0x0f;
    private static final int CALL = 0x10;
    static final int NO_RESULT = 0x40;
    static final int INT_CONSTANT = 0x41;
    private static final int NO_LABEL = -1;
    /** Unrolling the vector loops takes a tenth off the time of a swept filter. */
    private static final int UNROLLED_PASSES = 8;

    final WasmBytes out = new WasmBytes();
    private final Procedure procedure;
    private final Map<String, Integer> functions;
    private final Map<Local, Integer> locals = new HashMap<>();
    private final List<Integer> variableTypes = new ArrayList<>();
    /** Of the constructs that are open, the innermost last. */
    private final List<Integer> labels = new ArrayList<>();

    WasmFunction(Procedure procedure, Map<String, Integer> functions) {
        this.procedure = procedure;
        this.functions = functions;
        procedure.parameters().forEach(parameter -> locals.put(parameter, locals.size()));
    }

    byte[] write() {
        write(procedure.body());
        leave();
        return new WasmBytes()
                .vector(variableTypes, (head, type) -> head.bytes(1, type))
                .append(out)
                .bytes(END)
                .toArray();
    }

    int variable(int typeCode) {
        variableTypes.add(typeCode);
        return procedure.parameters().size() + variableTypes.size() - 1;
    }

    private int index(Local local) {
        return locals.computeIfAbsent(local, unseen -> variable(WasmModule.code(unseen.type())));
    }

    private void leave() {
        ValueType result = procedure.result();
        if (result != null) {
            write(Expression.of(result, 0));
        }
        out.bytes(RETURN);
    }

    private void within(int opcode, int label, Runnable body) {
        out.bytes(opcode, NO_RESULT);
        labels.add(label);
        body.run();
        labels.remove(labels.size() - 1);
        out.bytes(END);
    }

    private void write(List<Statement> body) {
        body.forEach(this::write);
    }

    private void write(Statement statement) {
        if (statement instanceof Statement.Store store) {
            address(store.target());
            write(store.value());
            out.bytes(WasmOperators.store(store.target().storage()), 0)
                    .unsigned(store.target().offset());
        } else if (statement instanceof Statement.Block block) {
            within(block.isLoop() ? LOOP : BLOCK, block.label(), () -> write(block.body()));
        } else if (statement instanceof Statement.Count count) {
            if (VectorLoop.suits(count)) {
                VectorLoop pairs = new VectorLoop(this, count);
                count(count, UNROLLED_PASSES, 2, pairs::write);
                count(count, 2, 2, pairs::write);
            }
            count(count, 1, 1, () -> write(count.body()));
        } else if (statement instanceof Statement.Call call && call.result() == null) {
            // Leaving a block drops a result that nothing reads.
            within(BLOCK, NO_LABEL, () -> {
                consume(statement);
                out.bytes(BRANCH, 0);
            });
        } else {
            consume(statement);
        }
    }

    /** A statement that takes its operands from the stack. */
    private void consume(Statement statement) {
        statement.reads().forEach(this::write);
        if (statement instanceof Statement.If branch) {
            choose(() -> write(branch.then()), () -> write(branch.otherwise()));
        } else if (statement instanceof Statement.Call call) {
            out.bytes(CALL).unsigned(requireNonNull(functions.get(call.procedure())));

        } else if (statement instanceof Statement.Copy) {
            out.bytes(0xfc, 0x0a, 0, 0);
        } else if (statement instanceof Statement.Jump jump) {
            out.bytes(BRANCH).unsigned(labels.size() - 1 - labels.lastIndexOf(jump.label()));
        } else if (statement instanceof Statement.Return) {
            out.bytes(RETURN);
        } else if (statement instanceof Statement.Fault) {
            write(new Statement.Store(new Cell(Storage.INT, Expression.of(Layout.FAULT), 0), Expression.of(1)));
            leave();
        }
        Local target = statement.writes();
        if (target != null) {
            out.bytes(SET).unsigned(index(target));
        }
    }

    /** By the condition that is on the stack. */
    void choose(Runnable then, Runnable otherwise) {
        within(IF, NO_LABEL, () -> {
            then.run();
            out.bytes(ELSE);
            otherwise.run();
        });
    }

    /** While {@code span} passes are left, runs that many, {@code step} at a time. */
    private void count(Statement.Count count, int span, int step, Runnable body) {
        Expression next = Expression.apply(Operator.ADD, count.counter(), Expression.of(step));
        within(
                BLOCK,
                NO_LABEL,
                () -> within(LOOP, NO_LABEL, () -> {
                    write(Expression.apply(
                            Operator.GREATER,
                            Expression.apply(Operator.ADD, count.counter(), Expression.of(span)),
                            count.end()));
                    out.bytes(BRANCH_IF, 1);
                    for (int done = 0; done < span; done += step) {
                        body.run();
                        write(new Statement.Assign(count.counter(), next));
                    }
                    out.bytes(BRANCH, 0);
                }));
    }

    void address(Cell cell) {
        write(
                cell.index().equals(Expression.of(0))
                        ? cell.base()
                        : Expression.apply(
                                Operator.ADD,
                                cell.base(),
                                Expression.apply(
                                        Operator.SHIFT_LEFT, cell.index(), Expression.of(cell.storage().log2Bytes))));
    }

    void write(Expression expression) {
        if (expression instanceof Local local) {
            out.bytes(GET).unsigned(index(local));
        } else if (expression instanceof Constant constant) {
            switch (constant.type()) {
                case INT -> out.bytes(INT_CONSTANT).signed(constant.bits());
                case LONG -> out.bytes(0x42).signed(constant.bits());
                case FLOAT -> out.bytes(0x43).littleEndian(Float.floatToIntBits((float) constant.floating()), 4);
                case DOUBLE -> out.bytes(0x44).littleEndian(constant.bits(), 8);
            }
        } else if (expression instanceof Cell cell) {
            address(cell);
            out.bytes(WasmOperators.load(cell.storage()), 0).unsigned(cell.offset());
        } else {
            write((Operation) expression);
        }
    }

    private void write(Operation operation) {
        List<Expression> operands = operation.operands();
        Operator operator = operation.operator();
        if (operator == Operator.MULTIPLY_ADD) {
            write(unfused(operation));
            return;
        }
        operands.forEach(this::write);
        if (operator.isLibraryFunction()) {
            out.bytes(CALL).unsigned(requireNonNull(functions.get(operator.name())));
        } else if (operator == Operator.CONVERT) {
            out.bytes(WasmOperators.conversion(operands.get(0).type(), operation.type()));
        } else {
            out.bytes(WasmOperators.opcode(operator, operands.get(0).type()));
        }
    }

    /** Baseline WebAssembly has no fused multiply-add. */
    static Expression unfused(Operation multiplyAdd) {
        List<Expression> operands = multiplyAdd.operands();
        return Expression.apply(
                Operator.ADD, Expression.apply(Operator.MULTIPLY, operands.get(0), operands.get(1)), operands.get(2));
    }
}
