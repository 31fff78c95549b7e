package solder.run;

import java.util.Arrays;
import java.util.List;
import solder.node.Memory;

/** Stages in their order, with the buffers at both ends and the memories that they run. */
public final class Chain {
    final Cursor cursor;
    final Stage[] stages;
    final Memory[] memories;
    private final int[] served;
    final double[][] inlets;
    final double[][] outlets;
    private final Buffer[] inletBuffers;
    final Buffer[] outletBuffers;

    /**
     * The chain never writes to an inlet's buffer before it has read it, but may afterwards.
     *
     * @param served for each stage, the last that needs it if it has no state and is not metered; or else itself
     */
    public Chain(
            Cursor cursor,
            List<Stage> stages,
            int[] served,
            List<Memory> memories,
            List<Buffer> inlets,
            List<Buffer> outlets) {
        this.cursor = cursor;
        this.served = served;
        this.stages = stages.toArray(Stage[]::new);
        this.memories = memories.toArray(Memory[]::new);
        inletBuffers = inlets.toArray(new Buffer[0]);
        outletBuffers = outlets.toArray(new Buffer[0]);
        this.inlets = samplesOf(inletBuffers);
        this.outlets = samplesOf(outletBuffers);
    }

    private static double[][] samplesOf(Buffer[] buffers) {
        double[][] samples = new double[buffers.length][];
        Arrays.setAll(samples, i -> buffers[i].samples);
        return samples;
    }

    /** From the samples of its inlets to the buffers of its outlets, which may hold only a level. */
    void run(int frames, SteadyValues steady) {
        inspectInlets(frames);
        for (int first = 0; first < stages.length; first = served[first] + 1) {
            int last = served[first];
            if (last == first || !stages[last].isAsleep() || !sleepTogether(first, last, frames, steady)) {
                for (int stage = first; stage <= last; stage++) {
                    stages[stage].run(frames, steady, cursor);
                }
            }
        }
    }

    /** A filter that sleeps has no use for its coefficients, however they move. */
    private boolean sleepTogether(int first, int last, int frames, SteadyValues steady) {
        for (int stage = first; stage < last; stage++) {
            if (!stages[stage].sleepsThrough(frames, steady, cursor)) {
                stages[stage].leaveUnknown();
            }
        }
        return stages[last].sleepsThrough(frames, steady, cursor);
    }

    void inspectInlets(int frames) {
        for (Buffer inlet : inletBuffers) {
            inlet.inspect(frames);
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
