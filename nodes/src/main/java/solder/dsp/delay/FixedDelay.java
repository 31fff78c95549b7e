package solder.dsp.delay;

import java.util.Arrays;
import solder.node.Circuit;
import solder.node.Formula;
import solder.node.Memory;
import solder.node.Signal;

/** Delays by a fixed number of frames, exactly. It lines up paths whose latencies differ. */
public final class FixedDelay implements Memory, Formula.Of1 {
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
        soundFrames = sample != 0 ? ring.length : Math.max(0, soundFrames - 1);
        next = next + 1 == ring.length ? 0 : next + 1;
        return oldest;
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
