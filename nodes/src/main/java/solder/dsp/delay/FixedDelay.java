package solder.dsp.delay;

import java.util.Arrays;
import solder.node.Circuit;
import solder.node.Formula;
import solder.node.Memory;
import solder.node.Signal;

/** Delays by a fixed number of frames, exactly. It lines up paths whose latencies differ. */
public final class FixedDelay implements Memory, Formula.Of1, WholeBlocks {
    private final double[] ring;
    private int next;
    /** For how many more frames it holds sound. */
    private int soundFrames;

    private FixedDelay(int frames) {
        ring = new double[frames];
    }

    public static Signal of(Circuit c, Signal signal, int frames) {
        return frames == 0 ? signal : c.remember((long) Double.BYTES * frames, () -> new FixedDelay(frames), signal);
    }

    @Override
    public double at(double sample) {
        double oldest = ring[next];
        ring[next] = sample;
        if (sample != 0) {
            soundFrames = ring.length;
        } else if (soundFrames > 0) {
            soundFrames--;
        }
        next = next + 1 == ring.length ? 0 : next + 1;
        return oldest;
    }

    @Override
    public void run(double[][] arguments, int stillArguments, double[] results, int frames, double[] scratch) {
        double[] sound = arguments[0];
        for (int at = 0; at < frames; ) {
            int count = Math.min(frames - at, ring.length - next);
            System.arraycopy(ring, next, results, at, count);
            System.arraycopy(sound, at, ring, next, count);
            next = next + count == ring.length ? 0 : next + count;
            at += count;
        }
        int end = frames;
        while (end > 0 && sound[end - 1] == 0) {
            end--;
        }
        soundFrames = Math.max(0, end > 0 ? ring.length - (frames - end) : soundFrames - frames);
    }

    @Override
    public boolean isSilent() {
        return soundFrames == 0;
    }

    @Override
    public void reset() {
        soundFrames = 0;
        Arrays.fill(ring, 0);
    }
}
