package solder.io.device;

import java.util.concurrent.locks.LockSupport;
import solder.text.Quantities;

/** Discards audio in real time, so that meters and scopes still run with no sound card. */
public final class ClockSink implements Sink {
    private static final long MOST_BEHIND_NANOS = 100_000_000;

    private final int sampleRateHz;
    private long dueNanos = System.nanoTime();

    public ClockSink(int sampleRateHz) {
        this.sampleRateHz = sampleRateHz;
    }

    @Override
    public boolean write(float[][] stereo, int frames) {
        long now = System.nanoTime();
        dueNanos = Math.max(dueNanos, now - MOST_BEHIND_NANOS) + frames * 1_000_000_000L / sampleRateHz;
        LockSupport.parkNanos(dueNanos - now);
        return true;
    }

    @Override
    public String name() {
        return "no device";
    }

    @Override
    public String describe() {
        return Quantities.brief(sampleRateHz, "Hz");
    }

    @Override
    public int bufferFrames() {
        return 4 * MOST_FRAMES;
    }

    @Override
    public int dropouts() {
        return 0;
    }

    @Override
    public void close() {}
}
