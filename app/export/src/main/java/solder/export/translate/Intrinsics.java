package solder.export.translate;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import solder.dsp.filter.Floats;
import solder.dsp.resample.Exports;
import solder.export.ir.Expression;
import solder.export.ir.Expression.Cell;
import solder.export.ir.Operator;
import solder.export.ir.Program;
import solder.export.ir.Statement;
import solder.export.ir.Storage;
import solder.export.ir.ValueType;
import solder.export.runtime.Machine;
import solder.node.FastMath;

/** The methods that become operators, or reach into memory, in place of a call. */
final class Intrinsics {
    static final String MACHINE = Type.getInternalName(Machine.class);

    private static final Set<String> MATH = Set.of("java/lang/Math", "java/lang/StrictMath");
    private static final Set<String> OWN_MATH =
            Set.of(Type.getInternalName(FastMath.class), Type.getInternalName(Floats.class));
    private static final Set<String> BOXES = Set.of("java/lang/Double", "java/lang/Float");
    private static final Map<String, Operator> BY_NAME = Arrays.stream(Operator.values())
            .filter(operator -> operator.compareTo(Operator.MIN) >= 0)
            .collect(Collectors.toMap(Operator::functionName, operator -> operator));

    private Intrinsics() {}

    /** The value of a static method that has no effect, or null if it is not one of these. */
    static @Nullable Expression pure(String owner, String name, String descriptor, List<Expression> arguments) {
        ValueType result = Linker.resultOf(descriptor);
        if (result == null) {
            return null;
        }
        if ((OWN_MATH.contains(owner) && name.equals("mulAdd")) || (MATH.contains(owner) && name.equals("fma"))) {
            return new Expression.Operation(Operator.MULTIPLY_ADD, result, arguments);
        }
        Operator operator = BY_NAME.get(name.toLowerCase(Locale.ROOT));
        if (MATH.contains(owner) && operator != null && result.isFloating()) {
            return new Expression.Operation(operator, result, arguments);
        }
        if (BOXES.contains(owner) && name.contains("Bits")) {
            return new Expression.Operation(Operator.REINTERPRET, result, arguments);
        }
        if (owner.equals(Type.getInternalName(Exports.class))) {
            return Expression.of(1);
        }
        if (!owner.equals(MACHINE)) {
            return null;
        }
        return switch (name) {
            case "addressOf", "objectAt" -> arguments.get(0);
            case "intAt" -> new Cell(Storage.INT, arguments.get(0), 0);

            default -> null;
        };
    }

    /** A method of {@link Machine} that has an effect, or reads much of the memory. Returns its value, if it has one. */
    static @Nullable Expression perform(CodeBuilder code, String name, List<Expression> arguments) {
        switch (name) {
            case "putInt" ->
                code.add(new Statement.Store(new Cell(Storage.INT, arguments.get(0), 0), arguments.get(1)));
            case "copyBytes" -> code.add(new Statement.Copy(arguments.get(0), arguments.get(1), arguments.get(2)));
            case "runKernel" -> code.call(Linker.KERNEL_DISPATCHER, null, arguments, true);
            case "distance" -> {
                return code.call(Program.DISTANCE, ValueType.DOUBLE, arguments, false);
            }
            default -> throw new IllegalArgumentException(name);
        }
        return null;
    }
}
