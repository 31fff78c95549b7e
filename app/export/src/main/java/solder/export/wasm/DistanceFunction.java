package solder.export.wasm;

import static solder.export.wasm.WasmFunction.GET;
import static solder.export.wasm.WasmFunction.SET;

import java.util.List;
import solder.export.ir.Operator;
import solder.export.ir.Program;
import solder.export.ir.Storage;
import solder.export.ir.ValueType;

/** The body of {@link Program#DISTANCE}. */
final class DistanceFunction {
    static final List<ValueType> PARAMETERS = List.of(ValueType.INT, ValueType.INT, ValueType.DOUBLE);

    /** Each is a sum of its own, so that no addition waits for the last. */
    private static final int VECTORS = 4;

    // The parameters, and then the variables.
    private static final int ADDRESS = 0;
    private static final int COUNT = 1;
    private static final int LEVEL = 2;
    private static final int TOTAL = 3;
    private static final int FIRST_SUM = 4;

    private static final int EXTRACT_LANE = 0x21;

    private DistanceFunction() {}

    static byte[] write() {
        WasmBytes out = new WasmBytes().bytes(2, 1, WasmModule.code(ValueType.DOUBLE), VECTORS, VectorLoop.VECTOR_TYPE);
        whileLeft(out, 2 * VECTORS, () -> {
            for (int sum = 0; sum < VECTORS; sum++) {
                vector(out.bytes(GET, ADDRESS), VectorLoop.LOAD).bytes(0).unsigned(2 * Double.BYTES * sum);
                vector(out.bytes(GET, LEVEL), VectorLoop.SPLAT);
                vector(out, VectorLoop.opcode(Operator.SUBTRACT));
                vector(out, VectorLoop.opcode(Operator.ABS));
                vector(out.bytes(GET, FIRST_SUM + sum), VectorLoop.opcode(Operator.ADD))
                        .bytes(SET, FIRST_SUM + sum);
            }
        });
        whileLeft(
                out,
                1,
                () -> out.bytes(GET, ADDRESS, WasmOperators.load(Storage.DOUBLE), 0, 0)
                        .bytes(GET, LEVEL, ofDoubles(Operator.SUBTRACT), ofDoubles(Operator.ABS))
                        .bytes(GET, TOTAL, ofDoubles(Operator.ADD), SET, TOTAL));
        out.bytes(GET, TOTAL);
        for (int lane = 0; lane < 2 * VECTORS; lane++) {
            vector(out.bytes(GET, FIRST_SUM + lane / 2), EXTRACT_LANE).bytes(lane % 2, ofDoubles(Operator.ADD));
        }
        return out.bytes(WasmFunction.END).toArray();
    }

    /** Runs the body for each so many doubles that are left. */
    private static void whileLeft(WasmBytes out, int doubles, Runnable body) {
        out.bytes(WasmFunction.BLOCK, WasmFunction.NO_RESULT, WasmFunction.LOOP, WasmFunction.NO_RESULT);
        apply(out, COUNT, Operator.LESS, doubles).bytes(WasmFunction.BRANCH_IF, 1);
        body.run();
        apply(out, COUNT, Operator.SUBTRACT, doubles).bytes(SET, COUNT);
        apply(out, ADDRESS, Operator.ADD, Double.BYTES * doubles).bytes(SET, ADDRESS);
        out.bytes(WasmFunction.BRANCH, 0, WasmFunction.END, WasmFunction.END);
    }

    private static WasmBytes apply(WasmBytes out, int local, Operator operator, int constant) {
        return out.bytes(GET, local, WasmFunction.INT_CONSTANT)
                .signed(constant)
                .bytes(WasmOperators.opcode(operator, ValueType.INT));
    }

    private static int ofDoubles(Operator operator) {
        return WasmOperators.opcode(operator, ValueType.DOUBLE);
    }

    private static WasmBytes vector(WasmBytes out, int opcode) {
        return out.bytes(VectorLoop.PREFIX).unsigned(opcode);
    }
}
