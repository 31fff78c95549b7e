package solder.export.translate;

import static org.objectweb.asm.Opcodes.*;
import static solder.export.ir.Expression.apply;

import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.*;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import solder.export.ir.Expression;
import solder.export.ir.Expression.Cell;
import solder.export.ir.Expression.Constant;
import solder.export.ir.Expression.Local;
import solder.export.ir.Layout;
import solder.export.ir.Operator;
import solder.export.ir.Procedure;
import solder.export.ir.Statement;
import solder.export.ir.Storage;
import solder.export.ir.ValueType;

/** Translates one method's bytecode, a basic block at a time. Whatever would throw becomes a fault, which has no type. */
final class MethodTranslator {
    /** Descriptors in the order of the JVM's runs of loads and stores. */
    private static final String KINDS = "IJFDLBCS";

    private static final Set<String> CATCH_ALL =
            Set.of("java/lang/RuntimeException", "java/lang/Exception", "java/lang/Throwable");
    private final Linker linker;
    private final MethodNode method;
    private final CodeBuilder code = new CodeBuilder();
    private final OperandStack stack = new OperandStack(code);
    private final Map<String, Local> slots = new HashMap<>();
    private final Map<AbstractInsnNode, ControlFlow.Node> blocks = new HashMap<>();
    private final Set<AbstractInsnNode> targets = new HashSet<>();
    private final Deque<Runnable> pending = new ArrayDeque<>();

    MethodTranslator(Linker linker, MethodNode method) {
        this.linker = linker;
        this.method = method;
    }

    Procedure translate(String name) {
        if (method.instructions.size() == 0) {
            throw new Untranslatable("is native");
        }
        for (TryCatchBlockNode guarded : method.tryCatchBlocks) {
            if (method.tryCatchBlocks.stream()
                    .noneMatch(other ->
                            other.handler == guarded.handler && other.type != null && CATCH_ALL.contains(other.type))) {
                throw new Untranslatable("catches only some exceptions, has a finally, or takes a lock");
            }
            targets.addAll(List.of(guarded.start, guarded.end));
        }
        List<Local> parameters = new ArrayList<>();
        int slot = 0;
        if ((method.access & ACC_STATIC) == 0) {
            parameters.add(slot(slot++, ValueType.INT));
        }
        for (Type argument : Type.getArgumentTypes(method.desc)) {
            parameters.add(slot(slot, Storage.of(argument.getDescriptor()).type));
            slot += argument.getSize();
        }
        method.instructions.forEach(instruction -> targets.addAll(targetsOf(instruction)));
        ControlFlow.Node entry = new ControlFlow.Node();
        entry.branches.add(new ControlFlow.Branch(null, block(method.instructions.getFirst(), List.of())));
        while (!pending.isEmpty()) {
            pending.pop().run();
        }
        ControlFlow.structure(entry, code::label).forEach(code::add);
        return code.finish(name, parameters, Linker.resultOf(method.desc));
    }

    /** For a switch, its cases and then its default. */
    private static List<LabelNode> targetsOf(AbstractInsnNode instruction) {
        if (instruction instanceof TableSwitchInsnNode table) {
            return Stream.concat(table.labels.stream(), Stream.of(table.dflt)).toList();
        } else if (instruction instanceof LookupSwitchInsnNode lookup) {
            return Stream.concat(lookup.labels.stream(), Stream.of(lookup.dflt)).toList();
        }
        return instruction instanceof JumpInsnNode jump ? List.of(jump.label) : List.of();
    }

    private Local slot(int index, ValueType type) {
        return slots.computeIfAbsent(index + " " + type, key -> code.local(type));
    }

    private ControlFlow.Node block(AbstractInsnNode first, List<Expression> carried) {
        return blocks.computeIfAbsent(first, unseen -> {
            ControlFlow.Node node = new ControlFlow.Node();
            pending.add(() -> {
                stack.begin(carried);
                List<Statement> body = code.nested(() -> fill(node, first));
                LabelNode handler = handlerOf(first);
                node.code.addAll(handler == null ? body : caught(body, node, handler));
            });
            return node;
        });
    }

    /** The innermost. */
    private @Nullable LabelNode handlerOf(AbstractInsnNode instruction) {
        InsnList all = method.instructions;
        int index = all.indexOf(instruction);
        return method.tryCatchBlocks.stream()
                .filter(guarded -> all.indexOf(guarded.start) <= index && index < all.indexOf(guarded.end))
                .map(guarded -> guarded.handler)
                .findFirst()
                .orElse(null);
    }

    /** Leads the faults of a basic block to their handler, which gets null for the exception. */
    private List<Statement> caught(List<Statement> body, ControlFlow.Node node, LabelNode handler) {
        Local failed = code.local(ValueType.INT);
        int end = code.label();
        List<Statement> leaving = List.of(
                new Statement.Store(new Cell(Storage.INT, Expression.of(Layout.FAULT), 0), Expression.of(0)),
                new Statement.Assign(failed, Expression.of(1)),
                new Statement.Jump(end));
        node.branches.add(
                0,
                new ControlFlow.Branch(
                        node.branches.isEmpty() ? null : failed, block(handler, List.of(Expression.of(0)))));
        return List.of(
                new Statement.Assign(failed, Expression.of(0)),
                new Statement.Block(end, false, withFaultsAs(leaving, body)));
    }

    private static List<Statement> withFaultsAs(List<Statement> leaving, List<Statement> body) {
        return body.stream()
                .flatMap(statement -> statement instanceof Statement.Fault
                        ? leaving.stream()
                        : Stream.of(statement.mapBodies(inner -> withFaultsAs(leaving, inner))))
                .toList();
    }

    private void fill(ControlFlow.Node node, AbstractInsnNode first) {
        if (throwsFrom(first)) {
            code.add(new Statement.Fault());
            return;
        }
        for (AbstractInsnNode at = first; ; at = at.getNext()) {
            int opcode = at.getOpcode();
            if (at != first && targets.contains(at)) {
                branch(node, List.of(), List.of(at));
                return;
            } else if (opcode >= IRETURN && opcode <= RETURN) {
                code.add(new Statement.Return(opcode == RETURN ? null : stack.pop()));
                return;
            } else if ((opcode >= LCMP && opcode <= DCMPG) || !targetsOf(at).isEmpty()) {
                jump(node, at);
                return;
            } else if (opcode >= 0 && !ArithmeticInstructions.translate(opcode, stack, code)) {
                translate(at);
            }
        }
    }

    /** Code that leads only to a throw is left out, with its strings and its exception. */
    private static boolean throwsFrom(AbstractInsnNode first) {
        AbstractInsnNode at = first;
        while (at.getOpcode() != ATHROW
                && targetsOf(at).isEmpty()
                && !(at.getOpcode() >= IRETURN && at.getOpcode() <= RETURN)) {
            at = at.getNext();
        }
        return at.getOpcode() == ATHROW;
    }

    private static AbstractInsnNode after(AbstractInsnNode instruction) {
        AbstractInsnNode next = instruction.getNext();
        return next.getOpcode() < 0 ? after(next) : next;
    }

    private void jump(ControlFlow.Node node, AbstractInsnNode at) {
        int opcode = at.getOpcode();
        if (opcode == GOTO) {
            branch(node, List.of(), targetsOf(at));
        } else if (opcode == TABLESWITCH || opcode == LOOKUPSWITCH) {
            List<Integer> keys = at instanceof TableSwitchInsnNode table
                    ? IntStream.rangeClosed(table.min, table.max).boxed().toList()
                    : ((LookupSwitchInsnNode) at).keys;
            Expression key = code.keep(stack.pop());
            branch(
                    node,
                    keys.stream()
                            .map(each -> apply(Operator.EQUAL, key, Expression.of(each)))
                            .toList(),
                    targetsOf(at));
        } else {
            boolean compares = opcode >= LCMP && opcode <= DCMPG;
            if (!((compares ? after(at) : at) instanceof JumpInsnNode jump) || opcode == JSR) {
                throw new Untranslatable("uses an instruction that javac does not write");
            }
            boolean alone = (opcode >= IFEQ && opcode <= IFLE) || opcode == IFNULL || opcode == IFNONNULL;
            Expression right = alone ? Expression.of(0) : stack.pop();
            Expression left = stack.pop();
            int test = opcode >= IFNULL ? opcode - IFNULL : (jump.getOpcode() - IFEQ) % 6;
            Expression condition = compares
                    ? ArithmeticInstructions.test(opcode, test, left, right)
                    : ArithmeticInstructions.test(test, left, right);
            branch(
                    node,
                    List.of(stack.isEmpty() ? condition : code.keep(condition)),
                    List.of(jump.label, jump.getNext()));
        }
    }

    private void branch(ControlFlow.Node node, List<Expression> conditions, List<? extends AbstractInsnNode> places) {
        List<Expression> carried = stack.carry();
        for (int i = 0; i < places.size(); i++) {
            node.branches.add(new ControlFlow.Branch(
                    i < conditions.size() ? conditions.get(i) : null, block(places.get(i), carried)));
        }
    }

    private void translate(AbstractInsnNode at) {
        int opcode = at.getOpcode();
        switch (opcode) {
            case NOP -> {}
            // Adds the word at null, which is 0. That keeps the object's fields from being read ahead of the cast.
            case CHECKCAST -> stack.push(apply(Operator.ADD, stack.pop(), new Cell(Storage.INT, Expression.of(0), 0)));
            case ACONST_NULL -> stack.push(Expression.of(0));
            case BIPUSH, SIPUSH -> stack.push(Expression.of(((IntInsnNode) at).operand));
            case LDC -> stack.push(constant(((LdcInsnNode) at).cst));
            case ILOAD, LLOAD, FLOAD, DLOAD, ALOAD ->
                stack.push(slot(((VarInsnNode) at).var, kind(opcode - ILOAD).type));
            case ISTORE, LSTORE, FSTORE, DSTORE, ASTORE -> assign(((VarInsnNode) at).var, stack.pop());
            case IINC -> {
                IincInsnNode step = (IincInsnNode) at;
                assign(step.var, apply(Operator.ADD, slot(step.var, ValueType.INT), Expression.of(step.incr)));
            }
            case IALOAD, LALOAD, FALOAD, DALOAD, AALOAD, BALOAD, CALOAD, SALOAD ->
                stack.push(element(kind(opcode - IALOAD)));
            case IASTORE, LASTORE, FASTORE, DASTORE, AASTORE, BASTORE, CASTORE, SASTORE -> {
                Expression value = stack.pop();
                store(element(kind(opcode - IASTORE)), value);
            }
            case ARRAYLENGTH -> stack.push(length(stack.pop()));
            case POP, POP2 -> stack.popWords(opcode - POP + 1);
            case DUP, DUP_X1, DUP_X2, DUP2, DUP2_X1, DUP2_X2 ->
                stack.duplicate((opcode - DUP) / 3 + 1, (opcode - DUP) % 3);
            case SWAP -> {
                stack.duplicate(1, 1);
                stack.pop();
            }
            case GETSTATIC -> stack.push(linker.staticField((FieldInsnNode) at));
            case GETFIELD -> stack.push(field((FieldInsnNode) at));
            case PUTFIELD -> {
                Expression value = stack.pop();
                store(field((FieldInsnNode) at), value);
            }
            case INVOKESTATIC, INVOKESPECIAL, INVOKEVIRTUAL, INVOKEINTERFACE -> invoke((MethodInsnNode) at);
            case NEW -> stack.push(linker.allocateObject(code, ((TypeInsnNode) at).desc));
            case NEWARRAY ->
                stack.push(linker.allocateArray(
                        code, Storage.of("    ZCFDBSIJ".substring(((IntInsnNode) at).operand)), stack.pop()));
            case ANEWARRAY -> stack.push(linker.allocateArray(code, Storage.INT, stack.pop()));
            case PUTSTATIC -> throw new Untranslatable("changes a static field");
            case INSTANCEOF -> throw new Untranslatable("uses instanceof");
            case INVOKEDYNAMIC -> throw new Untranslatable("makes a lambda or a string");
            default -> throw new Untranslatable("allocates or takes a lock");
        }
    }

    private static Storage kind(int index) {
        return Storage.of(KINDS.substring(index));
    }

    private static Expression constant(Object value) {
        if (!(value instanceof Number number)) {
            throw new Untranslatable("uses a string or a class");
        }
        return Expression.of(
                number instanceof Double
                        ? ValueType.DOUBLE
                        : number instanceof Float
                                ? ValueType.FLOAT
                                : number instanceof Long ? ValueType.LONG : ValueType.INT,
                number);
    }

    private void assign(int slot, Expression value) {
        stack.settle();
        code.add(new Statement.Assign(slot(slot, value.type()), value));
    }

    private void store(Cell cell, Expression value) {
        stack.settle();
        code.add(new Statement.Store(cell, value));
    }

    private Expression length(Expression array) {
        return array instanceof Constant address
                ? Expression.of(linker.lengthOfStaticArray((int) address.bits()))
                : new Cell(Storage.FINAL_INT, array, Layout.LENGTH_OFFSET);
    }

    private Cell element(Storage storage) {
        Expression place = stack.pop();
        Expression index = code.simple(place);
        Expression array = code.simple(stack.pop());
        if (!isMaskedWithin(place, length(array))) {
            code.faultIf(apply(Operator.NOT, apply(Operator.BELOW, index, length(array))));
        }
        return new Cell(storage, array, Layout.ELEMENTS_OFFSET, index);
    }

    /** As the index into a table is. A browser does not see that its check can never fail. */
    private static boolean isMaskedWithin(Expression index, Expression length) {
        return index instanceof Expression.Operation masked
                && masked.operator() == Operator.AND
                && masked.operands().get(1) instanceof Constant mask
                && length instanceof Constant limit
                && mask.bits() >= 0
                && mask.bits() < limit.bits();
    }

    private Cell field(FieldInsnNode access) {
        Storage storage = Storage.of(access.desc);
        boolean isFinal = Modifier.isFinal(
                ClassLayouts.field(Bytecode.named(access.owner), access.name).getModifiers());
        return new Cell(
                isFinal && storage == Storage.INT ? Storage.FINAL_INT : storage,
                checked(stack.pop()),
                linker.offsetOf(access));
    }

    private Expression checked(Expression reference) {
        Expression object = code.simple(reference);
        boolean isThis = (method.access & ACC_STATIC) == 0 && object.equals(slot(0, ValueType.INT));
        if (!isThis && !(object instanceof Constant address && address.bits() != 0)) {
            code.faultIf(apply(Operator.NOT, object));
        }
        return object;
    }

    private void invoke(MethodInsnNode call) {
        boolean isStatic = call.getOpcode() == INVOKESTATIC;
        List<Expression> arguments = new ArrayList<>(stack.pop(Type.getArgumentCount(call.desc) + (isStatic ? 0 : 1)));
        if (!isStatic) {
            arguments.set(0, checked(arguments.get(0)));
        }
        Expression result = isStatic ? Intrinsics.pure(call.owner, call.name, call.desc, arguments) : null;
        if (result == null) {
            stack.settle();
            result = linker.invoke(code, call, arguments);
        }
        if (result != null) {
            stack.push(result);
        }
    }
}
