package solder.export.wasm;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import solder.export.ir.Expression;
import solder.export.ir.Operator;
import solder.export.ir.Procedure;
import solder.export.ir.Program;
import solder.export.ir.Statement;
import solder.export.ir.ValueType;

/** A module that imports {@code host.memory}, and from {@code host} the library functions that it uses. */
public final class WasmModule {
    private record Signature(
            List<ValueType> parameters, @Nullable ValueType result) {}

    private WasmModule() {}

    public static byte[] write(Program program) {
        List<Operator> imports = libraryFunctions(program);
        List<Signature> signatures = new ArrayList<>();
        Map<String, Integer> indices = new HashMap<>();
        for (Operator function : imports) {
            int arity = Set.of(Operator.ATAN2, Operator.POW, Operator.HYPOT, Operator.FMOD)
                            .contains(function)
                    ? 2
                    : 1;
            indices.put(function.name(), signatures.size());
            signatures.add(new Signature(Collections.nCopies(arity, ValueType.DOUBLE), ValueType.DOUBLE));
        }
        indices.put(Program.DISTANCE, signatures.size());
        signatures.add(new Signature(DistanceFunction.PARAMETERS, ValueType.DOUBLE));
        for (Procedure procedure : program.procedures()) {
            indices.put(procedure.name(), signatures.size());
            signatures.add(new Signature(
                    procedure.parameters().stream().map(Expression::type).toList(), procedure.result()));
        }
        List<Signature> types = signatures.stream().distinct().toList();
        List<WasmBytes> imported = new ArrayList<>(
                List.of(new WasmBytes().name("host").name("memory").bytes(2, 0, 1)));
        imports.forEach(function -> imported.add(new WasmBytes()
                .name("host")
                .name(function.functionName())
                .bytes(0)
                .unsigned(types.indexOf(signatures.get(imports.indexOf(function))))));
        List<byte[]> bodies = new ArrayList<>(List.of(DistanceFunction.write()));
        program.procedures().forEach(procedure -> bodies.add(new WasmFunction(procedure, indices).write()));
        return new WasmBytes()
                .bytes(0, 'a', 's', 'm', 1, 0, 0, 0)
                .section(
                        1,
                        types,
                        (out, type) -> out.bytes(0x60)
                                .vector(type.parameters, WasmModule::type)
                                .vector(Stream.ofNullable(type.result).toList(), WasmModule::type))
                .section(2, imported, WasmBytes::append)
                .section(
                        3,
                        signatures.subList(imports.size(), signatures.size()),
                        (out, signature) -> out.unsigned(types.indexOf(signature)))
                .section(
                        7,
                        program.entries(),
                        (out, name) -> out.name(name).bytes(0).unsigned(requireNonNull(indices.get(name))))
                .section(10, bodies, WasmBytes::sized)
                .toArray();
    }

    private static void type(WasmBytes out, ValueType type) {
        out.bytes(code(type));
    }

    static int code(ValueType type) {
        return WasmOperators.byType(type, 0x7f, 0x7e, 0x7d, 0x7c);
    }

    private static List<Operator> libraryFunctions(Program program) {
        Set<Operator> used = EnumSet.noneOf(Operator.class);
        program.procedures().stream()
                .flatMap(procedure -> Statement.all(procedure.body()).stream())
                .flatMap(statement -> statement.reads().stream())
                .forEach(root -> root.walk(expression -> {
                    if (expression instanceof Expression.Operation operation
                            && operation.operator().isLibraryFunction()) {
                        used.add(operation.operator());
                    }
                }));
        return List.copyOf(used);
    }
}
