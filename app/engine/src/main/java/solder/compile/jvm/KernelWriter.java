package solder.compile.jvm;

import static org.objectweb.asm.Opcodes.*;

import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;
import solder.node.Formula;
import solder.run.Instruction;
import solder.run.Kernel;

/**
 * Writes a {@link Kernel} as a hidden class. The code only moves numbers and calls the nodes' own formulas, which the
 * JIT inlines. Nothing from a patch file gets into it, not even a number.
 */
final class KernelWriter {
    private static final String NAME = "solder/compile/jvm/Fused";
    private static final String KERNEL = Type.getInternalName(Kernel.class);
    private static final String FORMULA = Type.getInternalName(Formula.class);
    private static final String SIGNATURE = "([[D[D[D[L" + FORMULA + ";I)V";
    private static final int BUFFERS = 1;
    private static final int SCALARS = 2;
    private static final int STATE = 3;
    private static final int OBJECTS = 4;
    private static final int LAST_PARAMETER = 5;
    private static final int COUNTER = 6;

    private final Instruction[] program;
    private final MethodVisitor code;

    private KernelWriter(Instruction[] program, MethodVisitor code) {
        this.program = program;
        this.code = code;
    }

    static Kernel define(Instruction[] program) {
        // Java 5's class format needs no stack maps, which are the slow part of writing a class.
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        writer.visit(V1_5, ACC_FINAL | ACC_SUPER, NAME, null, KERNEL, null);
        writeConstants(writer, program);
        writeConstructor(writer);
        new KernelWriter(program, writer.visitMethod(ACC_PUBLIC, "run", SIGNATURE, null, null)).writeMethod(true);
        new KernelWriter(program, writer.visitMethod(ACC_PUBLIC, "step", SIGNATURE, null, null)).writeMethod(false);
        Formula[] constants = Arrays.stream(program)
                .map(each -> each.code() == Instruction.Code.CALL ? each.formula() : null)
                .toArray(Formula[]::new);
        try {
            Class<?> hidden = MethodHandles.lookup()
                    .defineHiddenClassWithClassData(writer.toByteArray(), constants, true)
                    .lookupClass();
            return (Kernel) hidden.getDeclaredConstructor().newInstance();
        } catch (ReflectiveOperationException failure) {
            throw new LinkageError("cannot define a kernel", failure);
        }
    }

    /** Each formula is a static final field, so the JIT knows its class without a profile or a check. */
    private static void writeConstants(ClassWriter writer, Instruction[] program) {
        MethodVisitor init = writer.visitMethod(ACC_STATIC, "<clinit>", "()V", null, null);
        String handles = Type.getInternalName(MethodHandles.class);
        String lookup = Type.getDescriptor(MethodHandles.Lookup.class);
        init.visitMethodInsn(INVOKESTATIC, handles, "lookup", "()" + lookup, false);
        init.visitLdcInsn("_");
        init.visitLdcInsn(Type.getType(Formula[].class));
        init.visitMethodInsn(
                INVOKESTATIC,
                handles,
                "classData",
                "(" + lookup + "Ljava/lang/String;Ljava/lang/Class;)Ljava/lang/Object;",
                false);
        init.visitTypeInsn(CHECKCAST, Type.getDescriptor(Formula[].class));
        for (int i = 0; i < program.length; i++) {
            if (program[i].code() == Instruction.Code.CALL) {
                String type = formulaType(program[i]);
                writer.visitField(ACC_PRIVATE | ACC_STATIC | ACC_FINAL, "f" + i, "L" + type + ";", null, null);
                init.visitInsn(DUP);
                init.visitIntInsn(SIPUSH, i);
                init.visitInsn(AALOAD);
                init.visitTypeInsn(CHECKCAST, type);
                init.visitFieldInsn(PUTSTATIC, NAME, "f" + i, "L" + type + ";");
            }
        }
        init.visitInsn(RETURN);
        init.visitMaxs(0, 0);
    }

    private static void writeConstructor(ClassWriter writer) {
        MethodVisitor init = writer.visitMethod(0, "<init>", "()V", null, null);
        init.visitVarInsn(ALOAD, 0);
        init.visitMethodInsn(INVOKESPECIAL, KERNEL, "<init>", "()V", false);
        init.visitInsn(RETURN);
        init.visitMaxs(0, 0);
    }

    private static String formulaType(Instruction call) {
        return FORMULA + "$Of" + call.arity();
    }

    private static int valueLocal(int instruction) {
        return COUNTER + 1 + 3 * instruction;
    }

    private static int referenceLocal(int instruction) {
        return valueLocal(instruction) + 2;
    }

    private void writeMethod(boolean loops) {
        for (int i = 0; i < program.length; i++) {
            fetch(i);
        }
        if (loops && Instruction.isOneBlock(program)) {
            code.visitVarInsn(ALOAD, referenceLocal(0));
            code.visitInsn(DCONST_0);
            code.visitVarInsn(ILOAD, LAST_PARAMETER);
            code.visitInsn(I2D);
            code.visitMethodInsn(INVOKEINTERFACE, formulaType(program[0]), "at", "(DD)D", true);
            code.visitVarInsn(DSTORE, valueLocal(1));
        } else if (loops) {
            Label test = new Label();
            Label end = new Label();
            code.visitInsn(ICONST_0);
            code.visitVarInsn(ISTORE, COUNTER);
            code.visitLabel(test);
            code.visitVarInsn(ILOAD, COUNTER);
            code.visitVarInsn(ILOAD, LAST_PARAMETER);
            code.visitJumpInsn(IF_ICMPGE, end);
            writeSample(COUNTER);
            code.visitIincInsn(COUNTER, 1);
            code.visitJumpInsn(GOTO, test);
            code.visitLabel(end);
        } else {
            writeSample(LAST_PARAMETER);
        }
        for (int i = 0; i < program.length; i++) {
            if (isUpdated(i) || program[i].code() == Instruction.Code.CHECK) {
                element(STATE, program[i].slot());
                code.visitVarInsn(DLOAD, valueLocal(i));
                code.visitInsn(DASTORE);
            }
        }
        code.visitInsn(RETURN);
        code.visitMaxs(0, 0);
    }

    /** Brings what an instruction needs from the arrays into a local variable, once for the block. */
    private void fetch(int i) {
        Instruction instruction = program[i];
        switch (instruction.code()) {
            case SCALAR, REGISTER, CHECK -> {
                element(instruction.code() == Instruction.Code.SCALAR ? SCALARS : STATE, instruction.slot());
                code.visitInsn(DALOAD);
                code.visitVarInsn(DSTORE, valueLocal(i));
            }
            case LOAD, LOAD_CELL, STORE, STORE_CELL -> {
                element(BUFFERS, instruction.slot());
                code.visitInsn(AALOAD);
                // Unless it has met the null check here, the JIT leaves some range checks in a long loop.
                code.visitInsn(DUP);
                code.visitInsn(ARRAYLENGTH);
                code.visitInsn(POP);
                code.visitVarInsn(ASTORE, referenceLocal(i));
            }
            case CALL_OBJECT, PROCESS -> {
                element(OBJECTS, instruction.slot());
                code.visitInsn(AALOAD);
                code.visitTypeInsn(CHECKCAST, formulaType(instruction));
                code.visitVarInsn(ASTORE, referenceLocal(i));
            }
            case CALL -> {}
        }
    }

    private void writeSample(int frameLocal) {
        for (int i = 0; i < program.length; i++) {
            Instruction instruction = program[i];
            switch (instruction.code()) {
                case LOAD, LOAD_CELL -> {
                    sample(i, frameLocal);
                    code.visitInsn(DALOAD);
                    code.visitVarInsn(DSTORE, valueLocal(i));
                }
                case STORE, STORE_CELL -> {
                    sample(i, frameLocal);
                    code.visitVarInsn(DLOAD, valueLocal(instruction.arguments()[0]));
                    code.visitInsn(DASTORE);
                }
                case CALL, CALL_OBJECT, PROCESS -> call(i, frameLocal);
                case CHECK -> {
                    code.visitVarInsn(DLOAD, valueLocal(instruction.arguments()[0]));
                    code.visitMethodInsn(INVOKESTATIC, "java/lang/Math", "abs", "(D)D", false);
                    code.visitVarInsn(DLOAD, valueLocal(i));
                    code.visitInsn(DADD);
                    code.visitVarInsn(DSTORE, valueLocal(i));
                }
                case SCALAR, REGISTER -> {}
            }
        }
        // All registers move at once: every new value is on the stack before any is stored.
        for (int i = 0; i < program.length; i++) {
            if (isUpdated(i)) {
                code.visitVarInsn(DLOAD, valueLocal(program[i].arguments()[0]));
            }
        }
        for (int i = program.length - 1; i >= 0; i--) {
            if (isUpdated(i)) {
                code.visitVarInsn(DSTORE, valueLocal(i));
            }
        }
    }

    private boolean isUpdated(int i) {
        return program[i].code() == Instruction.Code.REGISTER && program[i].arguments().length > 0;
    }

    private void call(int i, int frameLocal) {
        Instruction call = program[i];
        String type = formulaType(call);
        if (call.code() == Instruction.Code.CALL) {
            code.visitFieldInsn(GETSTATIC, NAME, "f" + i, "L" + type + ";");
        } else {
            code.visitVarInsn(ALOAD, referenceLocal(i));
        }
        for (int argument : call.arguments()) {
            code.visitVarInsn(DLOAD, valueLocal(argument));
        }
        if (call.code() == Instruction.Code.PROCESS) {
            code.visitVarInsn(ILOAD, frameLocal);
            code.visitInsn(I2D);
            code.visitInsn(DUP2);
            code.visitInsn(DCONST_1);
            code.visitInsn(DADD);
        }
        code.visitMethodInsn(INVOKEINTERFACE, type, "at", "(" + "D".repeat(call.arity()) + ")D", true);
        code.visitVarInsn(DSTORE, valueLocal(i));
    }

    private void sample(int i, int frameLocal) {
        code.visitVarInsn(ALOAD, referenceLocal(i));
        if (program[i].code() == Instruction.Code.LOAD || program[i].code() == Instruction.Code.STORE) {
            code.visitVarInsn(ILOAD, frameLocal);
        } else {
            code.visitInsn(ICONST_0);
        }
    }

    private void element(int arrayLocal, int index) {
        code.visitVarInsn(ALOAD, arrayLocal);
        code.visitIntInsn(SIPUSH, index);
    }
}
