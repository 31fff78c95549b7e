package solder.run;

import java.util.concurrent.atomic.AtomicLong;

/** The latest samples of one channel. One thread writes, without waiting; a reader that falls behind loses samples. */
public final class SampleRing {
    private final float[] samples;
    private final int mask;
    private final AtomicLong written = new AtomicLong();

    public SampleRing(int leastFrames) {
        samples = new float[Integer.highestOneBit(leastFrames - 1) * 2];
        mask = samples.length - 1;
    }

    public int capacity() {
        return samples.length;
    }

    /** How many samples have ever been written. */
    public long written() {
        return written.get();
    }

    public void write(float[] source, int frames) {
        long start = written.get();
        for (int i = 0; i < frames; i++) {
            samples[(int) (start + i) & mask] = source[i];
        }
        written.lazySet(start + frames);
    }

    void write(double[] source, int stride, int first, int frames) {
        long start = written.get();
        for (int i = 0; i < frames; i++) {
            samples[(int) (start + i) & mask] = (float) source[first + i * stride];
        }
        written.lazySet(start + frames);
    }

    /** The sample at a position counted from the first ever written. */
    public float at(long position) {
        return samples[(int) position & mask];
    }

    /** Fills {@code into} with the newest samples, oldest first. */
    public void latest(double[] into) {
        long start = written() - into.length;
        for (int i = 0; i < into.length; i++) {
            into[i] = at(start + i);
        }
    }
}
