package solder.dsp.delay;

import java.util.Arrays;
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
        passFirstThree(sound, INPUT_GAIN * gain, scratch, from, to);
        passLastThree(scratch, from, to);
        travelled += to - from;
    }

    // Two loops, since the JIT unrolls only a short one.
    private void passFirstThree(double[] sound, double gain, float[] onward, int from, int to) {
        float[] cells = tape;
        int start = heldFrames + travelled - from;
        int second = start - ends[1];
        int third = start - ends[2];
        int end = start - ends[3];
        float back1 = backGains[0];
        float back2 = backGains[1];
        float back3 = backGains[2];
        float on1 = onGains[0];
        float on2 = onGains[1];
        float on3 = onGains[2];
        for (int i = from; i < to; i++) {
            float late1 = cells[second + i];
            float late2 = cells[third + i];
            float late3 = cells[end + i];
            float x = (float) (gain * sound[i] + OFFSET);
            cells[start + i] = FastMath.mulAddFloats(back1, late1, x);
            x = FastMath.mulAddFloats(on1, late1, x);
            cells[second + i] = FastMath.mulAddFloats(back2, late2, x);
            x = FastMath.mulAddFloats(on2, late2, x);
            cells[third + i] = FastMath.mulAddFloats(back3, late3, x);
            onward[i] = FastMath.mulAddFloats(on3, late3, x);
        }
    }

    private void passLastThree(float[] sound, int from, int to) {
        float[] cells = tape;
        int now = heldFrames + travelled - from;
        int start = now - ends[3];
        int second = now - ends[4];
        int third = now - ends[5];
        int end = now - ends[6];
        float back1 = backGains[3];
        float back2 = backGains[4];
        float back3 = backGains[5];
        float on1 = onGains[3];
        float on2 = onGains[4];
        float on3 = onGains[5];
        for (int i = from; i < to; i++) {
            float late1 = cells[second + i];
            float late2 = cells[third + i];
            float late3 = cells[end + i];
            float x = sound[i];
            cells[start + i] = FastMath.mulAddFloats(back1, late1, x);
            x = FastMath.mulAddFloats(on1, late1, x);
            cells[second + i] = FastMath.mulAddFloats(back2, late2, x);
            x = FastMath.mulAddFloats(on2, late2, x);
            cells[third + i] = FastMath.mulAddFloats(back3, late3, x);
            cells[end + i] = FastMath.mulAddFloats(on3, late3, x);
        }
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
