package solder.io.device;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import javax.sound.sampled.SourceDataLine;
import solder.text.Quantities;

/**
 * A JavaSound output line. It is given only what it has room for: a write that has to wait sleeps for a quarter of the
 * buffer at a time, and never returns if the device has gone.
 */
public final class LineSink implements Sink {
    private static final long POLL_NANOS = 500_000;

    private final SourceDataLine line;
    private final String name;
    private final SampleCodec codec;
    private final byte[] bytes;
    private final int bufferBytes;
    private final int sampleRateHz;
    private final AtomicInteger dropouts = new AtomicInteger();
    private final AtomicLong rests = new AtomicLong();
    private volatile boolean open = true;
    /** Whether the buffer has been full since it last ran dry. */
    private boolean primed;

    /** When the line will have played all that it was given since then. */
    private long dueNanos;

    /** When the buffer would be empty, as of the last look at it. */
    private long emptyNanos;

    private long countedNanos;

    LineSink(Devices.Opened opened) {
        line = (SourceDataLine) opened.line();
        name = opened.name();
        codec = new SampleCodec(line.getFormat());
        bytes = new byte[MOST_FRAMES * codec.frameBytes()];
        bufferBytes = line.getBufferSize();
        sampleRateHz = (int) line.getFormat().getSampleRate();
        line.start();
    }

    /** About 20 ms, as a power of two. */
    public static int defaultBufferFrames(int sampleRateHz) {
        return Integer.highestOneBit(sampleRateHz * 3 / 100);
    }

    /** Opens the device whose name is or contains {@code name}; for an empty name, the default. */
    public static LineSink open(String name, int sampleRateHz, int bufferFrames) throws DeviceException {
        return new LineSink(Devices.open(Direction.OUTPUT, name, sampleRateHz, bufferFrames));
    }

    @Override
    public boolean write(float[][] stereo, int frames) {
        codec.encode(stereo, frames, bytes);
        int length = frames * codec.frameBytes();
        for (int sent = 0; open; ) {
            long now = System.nanoTime();
            int room = line.available();
            countDropout(room, now);
            int count = Math.max(0, Math.min(room - room % codec.frameBytes(), length - sent));
            emptyNanos = now + nanosOf(bufferBytes - room + count);
            dueNanos += nanosOf(count);

            if (count > 0 && line.write(bytes, sent, count) < count) {
                return false;
            }
            sent += count;
            if (sent == length) {
                return true;
            }
            primed = true;
            LockSupport.parkNanos(POLL_NANOS);
            rests.incrementAndGet();
        }
        return false;
    }

    /**
     * An empty buffer is a dropout once it has been full, or if the clock says so: a driver may swallow the first blocks
     * at once. So is a long absence, after which a sound server may report its room in steps and never look empty.
     */
    private void countDropout(int room, long now) {
        long bufferNanos = nanosOf(bufferBytes);
        if (emptyNanos == 0) {
            dueNanos = now;
            countedNanos = now - bufferNanos;
        } else if (now - emptyNanos > bufferNanos
                || (room >= bufferBytes && (primed || now - dueNanos > bufferNanos))) {
            // The absence and the emptiness that follows it are one dropout.
            dropouts.addAndGet(now - countedNanos >= bufferNanos ? 1 : 0);
            countedNanos = now;
            dueNanos = now;
            primed = false;
        }
    }

    private long nanosOf(int byteCount) {
        return 1_000_000_000L * byteCount / codec.frameBytes() / sampleRateHz;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String describe() {
        return Quantities.brief(sampleRateHz, "Hz") + ", " + codec.depthName() + ", "
                + Quantities.brief(1000.0 * bufferFrames() / sampleRateHz, "ms") + " buffer";
    }

    @Override
    public int bufferFrames() {
        return bufferBytes / codec.frameBytes();
    }

    @Override
    public int dropouts() {
        return dropouts.get();
    }

    @Override
    public void close() {
        open = false;
        Devices.close(line);
    }

    /** How often a write has slept. */
    public long rests() {
        return rests.get();
    }
}
