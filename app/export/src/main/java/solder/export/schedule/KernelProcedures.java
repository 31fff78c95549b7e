package solder.export.schedule;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import solder.export.ir.Expression;
import solder.export.ir.Expression.Cell;
import solder.export.ir.Expression.Local;
import solder.export.ir.Layout;
import solder.export.ir.Operator;
import solder.export.ir.Procedure;
import solder.export.ir.Statement;
import solder.export.ir.Storage;
import solder.export.ir.ValueType;
import solder.export.runtime.NumberedKernel;
import solder.export.translate.CodeBuilder;
import solder.export.translate.Linker;
import solder.node.Formula;
import solder.run.Instruction;

/** Writes each shape of stage once, as {@link solder.compile.jvm.KernelWriter} does for the JVM. */
final class KernelProcedures {
    private final Linker linker;
    private final Map<List<Object>, Written> written = new HashMap<>();

    /** What stands in for a kernel and for its program, in every image. */
    record Written(NumberedKernel kernel, Instruction[] program) {}

    KernelProcedures(Linker linker) {
        this.linker = linker;
    }

    Written of(Instruction[] program) {
        List<Object> shape = new ArrayList<>();
        for (Instruction instruction : program) {
            Formula formula = instruction.formula();
            shape.addAll(List.of(
                    instruction.code(),
                    instruction.slot(),
                    Arrays.toString(instruction.arguments()),
                    instruction.silentWhen(),
                    formula == null ? "" : formula.getClass()));
        }
        return written.computeIfAbsent(shape, unseen -> {
            // A stage's own objects must not be reached from what all share.
            Instruction[] bare = Arrays.stream(program)
                    .map(each -> each.code() == Instruction.Code.CALL
                            ? each
                            : new Instruction(each.code(), each.slot(), each.arguments(), null, each.silentWhen()))
                    .toArray(Instruction[]::new);
            linker.share(bare);
            return new Written(new NumberedKernel(linker.addKernel(new Writer(program).write())), bare);
        });
    }

    private Procedure formula(Instruction call) {
        return formula(requireNonNull(call.formula()), call.arity());
    }

    Procedure formula(Formula formula, int arguments) {

        return linker.method(formula.getClass(), "at", "(" + "D".repeat(arguments) + ")D");
    }

    private final class Writer {
        private final Instruction[] program;
        private final CodeBuilder code = new CodeBuilder();
        private final Local buffers = code.local(ValueType.INT);
        private final Local scalars = code.local(ValueType.INT);
        private final Local state = code.local(ValueType.INT);
        private final Local objects = code.local(ValueType.INT);
        private final Local frame = code.local(ValueType.INT);
        private final Local end = code.local(ValueType.INT);
        private final Local[] values;
        private final Expression[] references;

        Writer(Instruction[] program) {
            this.program = program;
            values = new Local[program.length];
            references = new Expression[program.length];
        }

        Procedure write() {
            IntStream.range(0, program.length).forEach(this::fetch);
            boolean independent = Arrays.stream(program)
                    .allMatch(each -> Set.of(
                                    Instruction.Code.LOAD,
                                    Instruction.Code.SCALAR,
                                    Instruction.Code.CALL,
                                    Instruction.Code.STORE)
                            .contains(each.code()));
            if (Instruction.isOneBlock(program)) {
                code.add(new Statement.Assign(values[1], process(0, end)));
            } else {
                code.add(new Statement.Count(frame, end, independent, code.nested(this::sample)));
            }
            IntStream.concat(
                            updatedRegisters(),
                            IntStream.range(0, program.length).filter(i -> program[i].code() == Instruction.Code.CHECK))
                    .forEach(i -> code.add(
                            new Statement.Store(element(Storage.DOUBLE, state, program[i].slot()), values[i])));
            return code.finish(linker.name("kernel"), List.of(buffers, scalars, state, objects, frame, end), null);
        }

        private static Cell element(Storage storage, Expression array, int index) {
            return new Cell(storage, array, Layout.ELEMENTS_OFFSET + index * storage.bytes());
        }

        private IntStream updatedRegisters() {
            return IntStream.range(0, program.length)
                    .filter(i -> program[i].code() == Instruction.Code.REGISTER && program[i].arguments().length > 0);
        }

        private void fetch(int i) {
            int slot = program[i].slot();
            switch (program[i].code()) {
                case SCALAR -> values[i] = code.keep(element(Storage.DOUBLE, scalars, slot));
                case REGISTER, CHECK -> values[i] = code.keep(element(Storage.DOUBLE, state, slot));
                case LOAD, LOAD_CELL, STORE, STORE_CELL ->
                    references[i] = code.keep(element(Storage.INT, buffers, slot));
                case CALL_OBJECT, PROCESS -> references[i] = code.keep(element(Storage.INT, objects, slot));
                case CALL -> references[i] = linker.constant(requireNonNull(program[i].formula()));
            }
        }

        private void sample() {
            for (int i = 0; i < program.length; i++) {
                Instruction instruction = program[i];
                switch (instruction.code()) {
                    case LOAD, LOAD_CELL -> values[i] = code.keep(buffer(i));
                    case STORE, STORE_CELL ->
                        code.add(new Statement.Store(
                                buffer(i), values[instruction.arguments()[0]]));
                    case CALL, CALL_OBJECT -> values[i] = code.keep(call(i));
                    case PROCESS ->
                        values[i] = code.keep(process(i, Expression.apply(Operator.ADD, frame, Expression.of(1))));
                    case CHECK ->
                        code.add(new Statement.Assign(
                                values[i],
                                Expression.apply(
                                        Operator.ADD,
                                        values[i],
                                        Expression.apply(
                                                Operator.ABS, values[instruction.arguments()[0]]))));
                    case SCALAR, REGISTER -> {}
                }
            }
            // All registers move at once.
            Iterator<Local> next = updatedRegisters()
                    .mapToObj(i -> code.keep(values[program[i].arguments()[0]]))
                    .toList()
                    .iterator();
            updatedRegisters().forEach(i -> code.add(new Statement.Assign(values[i], next.next())));
        }

        private Expression process(int i, Expression until) {
            return requireNonNull(code.call(
                    formula(program[i]),
                    List.of(
                            references[i],
                            Expression.convert(frame, ValueType.DOUBLE),
                            Expression.convert(until, ValueType.DOUBLE))));
        }

        private Cell buffer(int i) {
            boolean bySample =
                    program[i].code() == Instruction.Code.LOAD || program[i].code() == Instruction.Code.STORE;
            return new Cell(Storage.DOUBLE, references[i], Layout.ELEMENTS_OFFSET, bySample ? frame : Expression.of(0));
        }

        private Expression call(int i) {
            List<Expression> arguments = new ArrayList<>(List.of(references[i]));
            Arrays.stream(program[i].arguments()).forEach(argument -> arguments.add(values[argument]));
            return requireNonNull(code.call(formula(program[i]), arguments));
        }
    }
}
