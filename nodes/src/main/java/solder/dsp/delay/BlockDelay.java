package solder.dsp.delay;

import java.util.Arrays;
import solder.node.BlockMemory;
import solder.node.Memory;

/** A delay line that is written and read a run at a time. A run is never longer than the delay. */
final class BlockDelay {
    /** Its start is repeated after its end, so that every run lies in one piece. */
    final float[] ring;

    private final int length;
    private int next;

    BlockDelay(int longestFrames) {
        length = longestFrames;
        ring = new float[length + BlockMemory.BLOCK_FRAMES];
    }

    /** Where in the {@link #ring} a run begins. */
    int placeOf(int delayFrames) {
        return next < delayFrames ? next - delayFrames + length : next - delayFrames;
    }

    void read(int delayFrames, float[] into, int from, int count) {
        System.arraycopy(ring, placeOf(delayFrames), into, from, count);
    }

    void write(float[] samples, int from, int count) {
        System.arraycopy(samples, from, ring, next, count);
        if (next < BlockMemory.BLOCK_FRAMES) {
            System.arraycopy(samples, from, ring, length + next, Math.min(count, BlockMemory.BLOCK_FRAMES - next));
        }
        next += count;
        if (next >= length) {
            next -= length;
            System.arraycopy(ring, length, ring, 0, next);
        }
    }

    /** It begins with the oldest, which in a tail is the loudest. */
    boolean isQuiet() {
        return isQuiet(ring, next, length) && isQuiet(ring, 0, next);
    }

    /** Whether all these are under {@link Memory#SILENT}. */
    static boolean isQuiet(float[] samples, int from, int to) {
        for (int i = from; i < to; i++) {
            if (!(Math.abs(samples[i]) < (float) Memory.SILENT)) {
                return false;
            }
        }
        return true;
    }

    void clear() {
        Arrays.fill(ring, 0);
    }
}
