package solder.dsp.spectral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import solder.dsp.level.Silence;
import solder.node.BlockMemory;

/** Convolution in partitions that grow along the response (Gardner, 1995), so that a long one costs little more. */
public final class Convolver extends BlockMemory {
    /** The latency, unless there is none. */
    public static final int LATENCY_FRAMES = Partitions.STEP_FRAMES;

    /** With no latency, this much of the response is summed directly. */
    private static final int HEAD_FRAMES = 32;

    /** A transform of any larger partition would take too much of one block. */
    private static final int LARGEST_FRAMES = 16_384;

    private static final int GROWTH = 8;

    /** The transforms of one more size cost as much as about this many partitions. */
    private static final int MOST_PARTITIONS = 56;

    /** Anything less counts as silence, which keeps the spectra out of the slow, denormal floats. */
    private static final double SMALLEST = 1e-15;

    private final ImpulseResponse impulse;
    private final int latencyFrames;
    private final Partitions[] sizes;
    private final float[] head;
    private final float[] ring;
    private final float[] mix = new float[BLOCK_FRAMES];
    private int time;
    private final Silence silence = new Silence(SMALLEST);
    /** After this much silence every spectrum is 0. */
    private final int memoryFrames;

    public Convolver(ImpulseResponse impulse, boolean isImmediate, int channel) {
        super(1, 1);
        this.impulse = impulse;
        latencyFrames = isImmediate ? 0 : LATENCY_FRAMES;
        head = new float[isImmediate ? HEAD_FRAMES : 0];
        int end = Math.max(impulse.frames() + latencyFrames, HEAD_FRAMES + latencyFrames + 1);
        List<Partitions> all = new ArrayList<>();
        int frames = isImmediate ? HEAD_FRAMES : LATENCY_FRAMES;
        for (; frames < LARGEST_FRAMES && end > MOST_PARTITIONS * frames; frames *= GROWTH) {
            all.add(new Partitions(frames, Partitions.firstFrame(GROWTH * frames), channel));
        }
        all.add(new Partitions(frames, end, channel));
        sizes = all.toArray(Partitions[]::new);
        ring = new float[4 * frames];
        memoryFrames = (int) Math.min(1 << 30, end + 8L * frames);
    }

    @Override
    public void prepare() {
        for (int i = 0; i < Math.min(head.length, impulse.frames()); i++) {
            head[i] = (float) impulse.at(i);
        }
        for (Partitions size : sizes) {
            size.prepare(impulse, latencyFrames);
        }
    }

    public static long bytes(int impulseFrames) {
        return 4L * Float.BYTES * impulseFrames
                + 20L * Double.BYTES * Math.min(LARGEST_FRAMES, impulseFrames / 7 + 256);
    }

    @Override
    protected void process(int from, int to) {
        int step = sizes[0].frames;
        silence.hear(in[0], from, to);
        for (int at = from; at < to; ) {
            int end = Math.min(to, at + step - time % step);
            record(at, end);
            for (Partitions size : sizes) {
                size.play(time, mix, at, end);
            }
            for (int i = at; i < end; i++) {
                out[0][i] = mix[i];
            }
            time = (time + end - at) & (ring.length - 1);
            at = end;
            for (Partitions size : sizes) {
                size.advance(ring, time);
            }
        }
    }

    private void record(int from, int to) {
        double[] sound = in[0];
        int offset = time - from;
        for (int i = from; i < to; i++) {
            ring[offset + i] = Math.abs(sound[i]) < SMALLEST ? 0 : (float) sound[i];
        }
        Arrays.fill(mix, from, to, 0);
        for (int i = from; head.length > 0 && i < to; i++) {
            float even = 0;
            float odd = 0;
            for (int tap = 0; tap < HEAD_FRAMES; tap += 2) {
                even += head[tap] * ring[(offset + i - tap) & (ring.length - 1)];
                odd += head[tap + 1] * ring[(offset + i - tap - 1) & (ring.length - 1)];
            }
            mix[i] = even + odd;
        }
    }

    @Override
    public boolean isSilent() {
        return silence.hasLasted(memoryFrames);
    }

    @Override
    public void skip(int frames) {
        for (Partitions size : sizes) {
            size.skip(time, frames);
        }
        time = (time + frames) & (ring.length - 1);
    }

    @Override
    public void reset() {
        silence.reset();
        Arrays.fill(ring, 0);
        time = 0;
        for (Partitions size : sizes) {
            size.reset();
        }
    }
}
