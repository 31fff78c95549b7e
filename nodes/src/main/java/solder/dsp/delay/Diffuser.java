package solder.dsp.delay;

import java.util.Arrays;
import solder.dsp.filter.Floats;
import solder.node.BlockMemory;
import solder.node.FastMath;

/** Six all-passes in a row, which turn a click into a burst of noise, and then a short delay that can be read anywhere. */
final class Diffuser {
    private static final int STAGES = 6;
    private static final double DIFFUSION = 0.62;

    /** Each stage leaves out a factor of −{@link #DIFFUSION}, which spares it a product. The input makes up for all. */
    private static final double INPUT_GAIN = Math.pow(DIFFUSION, STAGES);

    /** Added to the input, it keeps a dying tail out of the slow, denormal numbers. */
    private static final double OFFSET = 1e-22;

    /** For this many frames the stages move along their tape, and are then carried back to its start. */
    private static final int TRAVEL_FRAMES = 4 * BlockMemory.BLOCK_FRAMES;

    /** The stages and the delay lie end to end, so each writes where the one before has just read. */
    private final float[] tape;

    private final int heldFrames;
    private final int[] ends = new int[STAGES + 1];
    private final float[] backGains = new float[STAGES];
    private final float[] onGains = new float[STAGES];
    private final float[] firstRun = new float[BlockMemory.BLOCK_FRAMES];
    private final float[] secondRun = new float[BlockMemory.BLOCK_FRAMES];
    private int travelled;

    Diffuser(int[] stageFrames, int latestFrames) {
        for (int stage = 0; stage < STAGES; stage++) {
            ends[stage + 1] = ends[stage] + stageFrames[stage];
        }
        heldFrames = ends[STAGES] + latestFrames;
        tape = new float[heldFrames + TRAVEL_FRAMES];
    }

    /** It dies as fast as the room does. Otherwise its delays would be heard as repeats in the tail. */
    void decayBy(double nepersPerFrame) {
        for (int stage = 0; stage < STAGES; stage++) {
            double gain = FastMath.exp(-Math.min(0.25, nepersPerFrame * (ends[stage + 1] - ends[stage])));
            backGains[stage] = (float) (gain * DIFFUSION);
            onGains[stage] = (float) (gain * (DIFFUSION - 1 / DIFFUSION));
        }
    }

    void write(double[] sound, double gain, float[] scratch, int from, int to) {
        if (travelled + to - from > TRAVEL_FRAMES) {
            System.arraycopy(tape, travelled, tape, 0, heldFrames);
            travelled = 0;
        }
        int now = heldFrames + travelled - from;
        passFirstTwo(sound, INPUT_GAIN * gain, scratch, now, from, to);
        for (int at = from; at < to; at += ends[3] - ends[2]) {
            int end = Math.min(to, at + ends[3] - ends[2]);
            passTwo(2, scratch, now, at, end);
            passTwo(4, scratch, now, at, end);
            System.arraycopy(scratch, at, tape, now - ends[STAGES] + at, end - at);
        }
        travelled += to - from;
    }

    /** These are shorter than a block, and so go a frame at a time. */
    private void passFirstTwo(double[] sound, double gain, float[] onward, int now, int from, int to) {
        float[] cells = tape;
        int second = now - ends[1];
        int third = now - ends[2];
        float back1 = backGains[0];
        float back2 = backGains[1];
        float on1 = onGains[0];
        float on2 = onGains[1];
        for (int i = from; i < to; i++) {
            float late1 = cells[second + i];
            float late2 = cells[third + i];
            float x = (float) (gain * sound[i] + OFFSET);
            cells[now + i] = Floats.mulAdd(back1, late1, x);
            x = Floats.mulAdd(on1, late1, x);
            cells[second + i] = Floats.mulAdd(back2, late2, x);
            onward[i] = Floats.mulAdd(on2, late2, x);
        }
    }

    /** For a run that is no longer than either stage. On copies, the loop vectorizes. */
    private void passTwo(int stage, float[] sound, int now, int from, int to) {
        float[] first = firstRun;
        float[] second = secondRun;
        System.arraycopy(tape, now - ends[stage + 1] + from, first, from, to - from);
        System.arraycopy(tape, now - ends[stage + 2] + from, second, from, to - from);
        float back1 = backGains[stage];
        float back2 = backGains[stage + 1];
        float on1 = onGains[stage];
        float on2 = onGains[stage + 1];
        for (int i = from; i < to; i++) {
            float late1 = first[i];
            float late2 = second[i];
            float x = sound[i];
            float y = Floats.mulAdd(on1, late1, x);
            first[i] = Floats.mulAdd(back1, late1, x);
            second[i] = Floats.mulAdd(back2, late2, y);
            sound[i] = Floats.mulAdd(on2, late2, y);
        }
        System.arraycopy(first, from, tape, now - ends[stage] + from, to - from);
        System.arraycopy(second, from, tape, now - ends[stage + 1] + from, to - from);
    }

    /** The run that was just written, this much later. */
    void read(int delayFrames, float[] into, int from, int to) {
        System.arraycopy(
                tape, heldFrames + travelled - ends[STAGES] - (to - from) - delayFrames, into, from, to - from);
    }

    boolean isQuiet() {
        return BlockDelay.isQuiet(tape, travelled, travelled + heldFrames);
    }

    void clear() {
        Arrays.fill(tape, 0);
    }
}
