package solder.export.translate;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodHandleInfo;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import solder.dsp.scan.Scans;
import solder.export.ir.Expression;
import solder.export.ir.Expression.Cell;
import solder.export.ir.Expression.Local;
import solder.export.ir.Layout;
import solder.export.ir.Operator;
import solder.export.ir.Procedure;
import solder.export.ir.Program;
import solder.export.ir.Statement;
import solder.export.ir.Storage;
import solder.export.ir.ValueType;
import solder.export.runtime.Allocator;
import solder.export.runtime.JdkMethods;
import solder.export.runtime.Machine;
import solder.export.runtime.PortableFft;
import solder.node.RealFft;

/**
 * Gathers all the code that some entry points can reach into one {@link Program}. The world is closed: a call through
 * an interface chooses among the classes that the snapshots hold.
 */
public final class Linker {
    static final String KERNEL_DISPATCHER = "run_kernel";

    private final Bytecode bytecode = new Bytecode();
    private final ClassLayouts layouts = new ClassLayouts();
    private final WordPool pool = new WordPool();
    private final Snapshot statics;
    private final boolean mayAllocate;
    private final Map<String, Procedure> procedures = new LinkedHashMap<>();
    private final Map<String, Procedure> translated = new HashMap<>();
    private final Set<String> unfinished = new HashSet<>();
    private final Map<VirtualCall, String> dispatchers = new LinkedHashMap<>();
    private final List<Procedure> kernels = new ArrayList<>();
    private int names;
    /** How many dispatchers and classes there were when the dispatchers were last written. */
    private int closedAt;

    private record VirtualCall(Class<?> owner, String name, String descriptor) {}

    /** @param mayAllocate only for code that does not run while audio does */
    public Linker(boolean mayAllocate) {
        this.mayAllocate = mayAllocate;
        statics = new Snapshot(
                layouts, pool, null, object -> object instanceof RealFft fft ? new PortableFft(fft.size()) : object);
    }

    /**
     * Starts an image of memory.
     *
     * @param standIn gives the object to copy in place of each that is found
     */
    public Snapshot snapshot(UnaryOperator<Object> standIn) {
        return new Snapshot(layouts, pool, statics, standIn);
    }

    public String name(String hint) {
        return hint.replaceAll("[^A-Za-z0-9]+", "_") + "_" + names++;
    }

    /** Returns its number for {@link Machine#runKernel}, whose other arguments it takes. */
    public int addKernel(Procedure kernel) {
        kernels.add(add(kernel));
        return kernels.size() - 1;
    }

    private Procedure add(Procedure procedure) {
        procedures.put(procedure.name(), procedure);
        return procedure;
    }

    /** The address of a copy of an object that has no fields. A lambda then needs none. */
    public Expression constant(Object object) {
        return Expression.of(LambdaBodies.of(object.getClass()) != null ? 0 : statics.add(object));
    }

    /** Copies an object once for all images. It must never change. */
    public void share(Object object) {
        statics.share(object);
    }
    /** What a method of an object of exactly this class runs. */
    public Procedure method(Class<?> type, String name, String descriptor) {
        LambdaBodies.Body lambda = LambdaBodies.of(type);
        if (lambda != null && lambda.implemented().equals(name)) {
            return once(type.getName(), () -> lambda(type, descriptor, lambda.method()));
        }
        Bytecode.Found found = bytecode.find(
                type == RealFft.class && !name.equals("power") ? PortableFft.class : type, name, descriptor);
        if (found == null) {
            throw new Untranslatable("calls " + type.getName() + "." + name);
        }
        return once(found + descriptor, () -> {
            try {
                return new MethodTranslator(this, found.node())
                        .translate(name(found.owner().getSimpleName() + "_" + name));
            } catch (Untranslatable failure) {
                throw failure.getMessage() != null && failure.getMessage().endsWith(")")
                        ? failure
                        : new Untranslatable(failure.getMessage() + " (in " + found + ")");
            }
        });
    }

    private Procedure once(String key, Supplier<Procedure> translation) {
        Procedure procedure = translated.get(key);
        if (procedure == null) {
            if (!unfinished.add(key)) {
                throw new Untranslatable("calls itself, which could overflow a host's stack");
            }
            procedure = add(translation.get());
            translated.put(key, procedure);
        }
        return procedure;
    }

    /** Passes what the lambda captured, and then its own arguments, to its body. */
    private Procedure lambda(Class<?> type, String descriptor, MethodHandleInfo body) {
        CodeBuilder code = new CodeBuilder();
        List<Local> parameters = parameters(code, descriptor);
        List<Expression> arguments = new ArrayList<>();
        for (int i = 1; i <= layouts.of(type).offsets().size(); i++) {
            Field captured = ClassLayouts.field(type, "arg$" + i);
            arguments.add(new Cell(ClassLayouts.storageOf(captured), parameters.get(0), offsetOf(captured)));
        }
        arguments.addAll(parameters.subList(1, parameters.size()));
        MethodType shape = body.getMethodType();
        int receivers = arguments.size() - shape.parameterCount();
        for (int i = 0; i < shape.parameterCount(); i++) {
            arguments.set(
                    receivers + i,
                    Expression.convert(
                            arguments.get(receivers + i),
                            Storage.of(shape.parameterType(i).descriptorString()).type));
        }
        if (shape.returnType() == Double.class
                || shape.parameterList().contains(Double.class)
                || receivers > 1
                || body.getName().equals("<init>")) {
            throw new Untranslatable("boxes a number or makes an object (in "
                    + body.getDeclaringClass().getName() + "." + body.getName() + ")");
        }
        MethodInsnNode call = new MethodInsnNode(
                receivers == 0 ? Opcodes.INVOKESTATIC : Opcodes.INVOKEVIRTUAL,
                Type.getInternalName(body.getDeclaringClass()),
                body.getName(),
                shape.descriptorString());
        Expression value = Intrinsics.pure(call.owner, call.name, call.desc, arguments);
        value = value != null ? value : invoke(code, call, arguments);
        ValueType result = resultOf(descriptor);
        code.add(new Statement.Return(result == null ? null : Expression.convert(requireNonNull(value), result)));
        return code.finish(name(body.getDeclaringClass().getSimpleName() + "_formula"), parameters, result);
    }

    private static List<Local> parameters(CodeBuilder code, String descriptor) {
        List<Local> parameters = new ArrayList<>(List.of(code.local(ValueType.INT)));
        Arrays.stream(Type.getArgumentTypes(descriptor))
                .forEach(argument -> parameters.add(code.local(Storage.of(argument.getDescriptor()).type)));
        return parameters;
    }

    static @Nullable ValueType resultOf(String descriptor) {
        return descriptor.endsWith(")V")
                ? null
                : Storage.of(Type.getReturnType(descriptor).getDescriptor()).type;
    }

    @Nullable
    Expression invoke(CodeBuilder code, MethodInsnNode call, List<Expression> arguments) {
        Class<?> owner = Bytecode.named(call.owner);
        boolean isStatic = call.getOpcode() == Opcodes.INVOKESTATIC;
        if (call.owner.equals(Intrinsics.MACHINE)) {
            return Intrinsics.perform(code, call.name, arguments);
        } else if (owner == Object.class && call.name.equals("<init>")) {
            return null;
        } else if (Enum.class.isAssignableFrom(owner) && call.name.equals("ordinal")) {
            return new Cell(Storage.INT, arguments.get(0), ClassLayouts.ORDINAL_OFFSET);
        } else if ((ClassLayouts.isJdk(owner) || owner == Scans.class)
                && isStatic
                && bytecode.find(JdkMethods.class, call.name, call.desc) != null
                && JdkMethods.standsInFor(owner)) {
            return code.call(method(JdkMethods.class, call.name, call.desc), arguments);
        } else if (ClassLayouts.isJdk(owner) && !owner.getPackageName().equals("java.util.function")) {
            throw new Untranslatable("calls " + owner.getName() + "." + call.name);
        }
        Bytecode.Found declared = bytecode.find(owner, call.name, call.desc);
        boolean isFixed = isStatic
                || call.getOpcode() == Opcodes.INVOKESPECIAL
                || Modifier.isFinal(owner.getModifiers())
                || (declared != null && (declared.node().access & (Opcodes.ACC_PRIVATE | Opcodes.ACC_FINAL)) != 0);
        if (!isFixed) {
            String dispatcher = dispatchers.computeIfAbsent(
                    new VirtualCall(owner, call.name, call.desc), unseen -> name("any_" + call.name));
            return code.call(dispatcher, resultOf(call.desc), arguments, true);
        }
        return code.call(method(owner, call.name, call.desc), arguments);
    }

    Expression staticField(FieldInsnNode access) {
        Field field = ClassLayouts.field(Bytecode.named(access.owner), access.name);
        Object value = ClassLayouts.read(field, null);
        if (field.getType().isPrimitive()) {
            return Expression.of(ClassLayouts.storageOf(field).type, Snapshot.integer(requireNonNull(value)));
        }
        return Expression.of(statics.add(value));
    }

    int lengthOfStaticArray(int address) {
        return statics.intAt(address + Layout.LENGTH_OFFSET);
    }

    int offsetOf(FieldInsnNode access) {
        return offsetOf(ClassLayouts.field(Bytecode.named(access.owner), access.name));
    }

    private int offsetOf(Field field) {
        return requireNonNull(layouts.of(field.getDeclaringClass()).offsets().get(field));
    }

    Expression allocateObject(CodeBuilder code, String internalName) {
        Class<?> type = Bytecode.named(internalName);
        layouts.instantiated.add(type);
        return allocate(
                code,
                "object",
                layouts.of(type).id(),
                Expression.of(layouts.of(type).bytes()));
    }

    Expression allocateArray(CodeBuilder code, Storage storage, Expression length) {
        return allocate(code, "array", storage.log2Bytes, length);
    }

    private Expression allocate(CodeBuilder code, String kind, int header, Expression size) {
        if (!mayAllocate) {
            throw new Untranslatable("allocates");
        }
        return code.keep(requireNonNull(
                code.call(method(Allocator.class, kind, "(II)I"), List.of(Expression.of(header), size))));
    }

    /** Translates what the calls through interfaces can reach so far. */
    public void close() {
        while (closedAt != dispatchers.size() + layouts.instantiated.size()) {
            closedAt = dispatchers.size() + layouts.instantiated.size();
            new LinkedHashMap<>(dispatchers).forEach(this::writeDispatcher);
        }
    }

    private void writeDispatcher(VirtualCall call, String name) {
        CodeBuilder code = new CodeBuilder();
        List<Local> parameters = parameters(code, call.descriptor);
        Local id = code.keep(new Cell(Storage.INT, parameters.get(0), 0));
        Map<String, Expression> tests = new LinkedHashMap<>();
        for (Class<?> type : List.copyOf(layouts.instantiated)) {
            if (call.owner.isAssignableFrom(type)) {
                Expression test = Expression.apply(
                        Operator.EQUAL, id, Expression.of(layouts.of(type).id()));
                tests.merge(
                        method(type, call.name, call.descriptor).name(),
                        test,
                        (a, b) -> Expression.apply(Operator.OR, a, b));
            }
        }
        tests.forEach((target, test) -> code.add(new Statement.If(
                test,
                code.nested(() -> code.add(new Statement.Return(
                        code.call(target, resultOf(call.descriptor), List.copyOf(parameters), false)))),
                List.of())));
        code.add(new Statement.Fault());
        add(code.finish(name, parameters, resultOf(call.descriptor)));
    }

    private void writeKernelDispatcher() {
        CodeBuilder code = new CodeBuilder();
        List<Local> parameters = parameters(code, "(IIIIII)V");
        choose(parameters, 0, kernels.size()).forEach(code::add);
        add(code.finish(KERNEL_DISPATCHER, parameters, null));
    }

    private List<Statement> choose(List<Local> parameters, int from, int to) {
        if (to - from <= 1) {
            return from == to
                    ? List.of()
                    : List.of(new Statement.Call(
                            null, kernels.get(from).name(), List.copyOf(parameters.subList(1, parameters.size()))));
        }
        int middle = (from + to) / 2;
        return List.of(new Statement.If(
                Expression.apply(Operator.LESS, parameters.get(0), Expression.of(middle)),
                choose(parameters, from, middle),
                choose(parameters, middle, to)));
    }

    /** Each public static method of {@code entryPoints} becomes an entry of that name. */
    public List<String> addEntries(Class<?> entryPoints) {
        return Arrays.stream(entryPoints.getDeclaredMethods())
                .filter(method -> Modifier.isPublic(method.getModifiers()))
                .sorted(Comparator.comparing(Method::getName))
                .map(method -> {
                    Procedure body = method(entryPoints, method.getName(), Type.getMethodDescriptor(method));
                    return add(new Procedure(method.getName(), body.parameters(), body.result(), body.body()))
                            .name();
                })
                .toList();
    }

    /**
     * Finishes the program.
     *
     * @param spareBytes room in each image for code that allocates
     */
    public Program link(List<String> entries, List<Snapshot> snapshots, int spareBytes) {
        close();
        writeKernelDispatcher();
        Set<String> reached = new HashSet<>(Set.of(Program.DISTANCE));
        for (Deque<String> pending = new ArrayDeque<>(entries); !pending.isEmpty(); ) {
            String name = pending.pop();
            for (Statement statement : reached.add(name)
                    ? Statement.all(requireNonNull(procedures.get(name)).body())
                    : List.<Statement>of()) {
                if (statement instanceof Statement.Call call) {
                    pending.add(call.procedure());
                }
            }
        }
        List<Program.Image> images =
                snapshots.stream().map(snapshot -> snapshot.image(spareBytes)).toList();
        return new Program(
                procedures.values().stream()
                        .filter(each -> reached.contains(each.name()))
                        .toList(),
                entries,
                pool.words(),
                images);
    }
}
