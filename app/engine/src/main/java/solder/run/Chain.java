package solder.run;

import java.util.List;
import solder.node.Memory;

/** Stages in their order, with the buffers at both ends and the memories that they run. */
public final class Chain {
    final Cursor cursor;
    final Stage[] stages;
    final Memory[] memories;
    final double[][] inlets;
    final double[][] outlets;

    /** The chain never writes to an inlet's buffer before it has read it, but may afterwards. */
    public Chain(
            Cursor cursor, List<Stage> stages, List<Memory> memories, List<double[]> inlets, List<double[]> outlets) {
        this.cursor = cursor;
        this.stages = stages.toArray(Stage[]::new);
        this.memories = memories.toArray(Memory[]::new);
        this.inlets = inlets.toArray(double[][]::new);
        this.outlets = outlets.toArray(double[][]::new);
    }

    void run(int frames, SteadyValues steady) {
        for (Stage stage : stages) {
            stage.run(frames, steady, cursor);
        }
    }

    void midi(int status, int data1, int data2) {
        for (Memory memory : memories) {
            memory.midi(status, data1, data2);
        }
    }

    void prepare() {
        for (Memory memory : memories) {
            memory.prepare();
        }
    }

    boolean isBusy() {
        for (Memory memory : memories) {
            if (memory.isBusy()) {
                return true;
            }
        }
        return false;
    }

    void reset() {
        for (Stage stage : stages) {
            stage.clearRegisters();
        }
        for (Memory memory : memories) {
            memory.reset();
        }
    }
}
