package solder.run;

import java.util.Collection;
import java.util.List;
import solder.node.BlockMemory;

/**
 * Spares a stage the blocks whose results are known. It works out one sample from the levels of the inputs that hold
 * still. If that settles every result and changes no state, all further samples are the same for as long as those
 * inputs are. So sleep changes no result, and needs no time to wake.
 */
public final class Sleep {
    /**
     * A block memory, with the buffers of its own arrays.
     *
     * @param soundCount how many of the first inputs are its sound
     * @param keepsInputs whether it is known never to write to them
     */
    public record Block(BlockMemory memory, Buffer[] in, int soundCount, boolean keepsInputs, Buffer[] out) {}

    /** A shorter block says too little, and takes less time to run than to reason about. */
    private static final int TELLING_FRAMES = 16;

    private static final Block[] NO_BLOCKS = {};
    /** Results may hold still by chance, as a limiter's gain does. Reasoning that has failed waits for this many blocks. */
    private static final int PATIENCE_BLOCKS = 16;

    private final StagePart[] parts;
    private final Stage.Latch[] latches;
    private final Buffer[] inputs;
    private final Buffer[] outputs;
    private final Block[] blocks;
    private final double[] inputLevels;
    private final double[] outputLevels;
    private boolean drowsy;
    private int waitBlocks;
    boolean asleep;

    public Sleep(
            List<StagePart> parts,
            List<Stage.Latch> latches,
            Collection<Buffer> inputs,
            Collection<Buffer> outputs,
            List<Block> blocks) {
        this.parts = parts.toArray(new StagePart[0]);
        this.latches = latches.toArray(new Stage.Latch[0]);
        this.inputs = inputs.toArray(new Buffer[0]);
        this.outputs = outputs.toArray(new Buffer[0]);
        this.blocks = blocks.toArray(NO_BLOCKS);
        inputLevels = new double[inputs.size()];
        outputLevels = new double[outputs.size()];
    }

    /** Call when the stage's state or its steady values change from outside. */
    void disturb() {
        asleep = false;
    }

    /** Returns whether it has taken care of this block, so that the stage need not run. */
    boolean covers(int frames) {
        if (!drowsy || waitBlocks > 0) {
            waitBlocks = Math.max(0, waitBlocks - 1);
            return false;
        }
        boolean wasAsleep = asleep;
        try {
            asleep = areMemoriesSilent() && ((asleep && areInputsAsBefore()) || fallsAsleep());
            if (asleep) {
                pass(frames);
            }
        } catch (RuntimeException | AssertionError | StackOverflowError thrown) {
            asleep = false;
        }
        waitBlocks = asleep || wasAsleep ? 0 : PATIENCE_BLOCKS;
        return asleep;
    }

    private boolean areMemoriesSilent() {
        for (StagePart part : parts) {
            if (!part.areMemoriesSilent()) {
                return false;
            }
        }
        return true;
    }

    private boolean areInputsAsBefore() {
        for (int i = 0; i < inputs.length; i++) {
            if (inputs[i].level != inputLevels[i] && !Double.isNaN(inputLevels[i])) {
                return false;
            }
        }
        return true;
    }

    private boolean fallsAsleep() {
        for (Block block : blocks) {
            hold(block.out, 0);
        }
        for (StagePart part : parts) {
            if (!part.repeatsItself()) {
                return false;
            }
        }
        for (Stage.Latch latch : latches) {
            if (latch.cell().level != latch.state()[latch.slot()]) {
                return false;
            }
        }
        for (Block block : blocks) {
            for (int i = 0; i < block.soundCount; i++) {
                if (block.in[i].level != 0) {
                    return false;
                }
            }
        }
        for (int i = 0; i < inputs.length; i++) {
            inputLevels[i] = inputs[i].level;
        }
        for (int i = 0; i < outputs.length; i++) {
            outputLevels[i] = outputs[i].level;
        }
        return true;
    }

    private void pass(int frames) {
        for (int i = 0; i < outputs.length; i++) {
            outputs[i].hold(outputLevels[i]);
        }
        for (Block block : blocks) {
            for (Buffer input : block.in) {
                input.spellOut(frames);
            }
            block.memory.skip(frames);
        }
    }

    void holdOutputs(double level) {
        hold(outputs, level);
    }

    private static void hold(Buffer[] buffers, double level) {
        for (Buffer buffer : buffers) {
            buffer.hold(level);
        }
    }

    void beforeRunning(int frames) {
        for (Buffer input : inputs) {
            input.spellOut(frames);
        }
    }

    void afterRunning(int frames, boolean sane) {
        boolean still = sane && frames >= TELLING_FRAMES;
        for (Buffer output : outputs) {
            output.inspect(frames);
            still &= output.isStill();
        }
        for (Block block : blocks) {
            for (int i = 0; !block.keepsInputs && i < block.in.length; i++) {
                block.in[i].spoil();
            }
        }
        for (int i = 0; still && i < parts.length; i++) {
            still = parts[i].isAsSaved();
        }
        drowsy = still;
        asleep = false;
    }
}
