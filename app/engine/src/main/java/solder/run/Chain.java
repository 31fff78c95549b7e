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
    /** The stages that the steady values of this version need, in order. */
    private final int[] needed;

    private int neededCount;
    private int version = -1;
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
        needed = new int[stages.size()];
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
        if (version != steady.version) {
            chooseStages(steady);
        }
        for (int first = 0, last; first < neededCount; first = last + 1) {
            last = first;
            while (last + 1 < neededCount && needed[last + 1] <= served[needed[first]]) {
                last++;
            }
            if (last == first || !stages[needed[last]].isAsleep() || !sleepTogether(first, last, frames, steady)) {
                for (int i = first; i <= last; i++) {
                    stages[needed[i]].run(frames, steady, cursor);
                }
            }
        }
    }

    private void chooseStages(SteadyValues steady) {
        version = steady.version;
        neededCount = 0;
        for (int stage = 0; stage < stages.length; stage++) {
            if (stages[stage].isNeeded(steady)) {
                needed[neededCount++] = stage;
            }
        }
    }

    /** A filter that sleeps has no use for its coefficients, however they move. */
    private boolean sleepTogether(int first, int last, int frames, SteadyValues steady) {
        for (int i = first; i < last; i++) {
            if (!stages[needed[i]].sleepsThrough(frames, steady, cursor)) {
                stages[needed[i]].leaveUnknown();
            }
        }
        return stages[needed[last]].sleepsThrough(frames, steady, cursor);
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
        version = -1;
        for (Stage stage : stages) {
            stage.clearRegisters();
        }
        for (Memory memory : memories) {
            memory.reset();
        }
    }
}
