package solder.io.device;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import javax.sound.sampled.TargetDataLine;
import solder.io.source.Source;
import solder.thread.DaemonThreads;

/** Live input. A thread of its own empties the line all the time, since whatever is left there becomes lag. */
public final class Capture implements Source {
    private static final long POLL_NANOS = 1_000_000;
    private static final int CHUNK_FRAMES = 4096;

    private final TargetDataLine line;
    private final String name;
    private final DriftBuffer buffer;
    private final int channels;
    private final StallWatch watch = new StallWatch();
    private final AtomicLong rests = new AtomicLong();
    private volatile boolean open = true;

    private Capture(Devices.Opened opened, int sampleRateHz, int bufferFrames) {
        line = (TargetDataLine) opened.line();
        name = opened.name();
        channels = line.getFormat().getChannels();
        buffer = new DriftBuffer(channels, sampleRateHz, bufferFrames);
        line.start();
        Thread thread = DaemonThreads.start("solder-capture", this::drain);
        RealTimePriority.askFor(thread, rests::get);
    }

    /** Opens the device whose name is or contains {@code name}; for an empty name, the default. */
    public static Capture open(String name, int sampleRateHz, int bufferFrames) throws DeviceException {
        return new Capture(Devices.open(Direction.INPUT, name, sampleRateHz, bufferFrames), sampleRateHz, bufferFrames);
    }

    private void drain() {
        SampleCodec codec = new SampleCodec(line.getFormat());
        byte[] bytes = new byte[CHUNK_FRAMES * codec.frameBytes()];
        float[][] chunk = new float[channels][CHUNK_FRAMES];
        while (open) {
            int waiting = Math.min(CHUNK_FRAMES, line.available() / codec.frameBytes());
            int frames = waiting <= 0 ? 0 : line.read(bytes, 0, waiting * codec.frameBytes()) / codec.frameBytes();
            if (frames > 0) {
                codec.decode(bytes, frames, chunk);
                buffer.write(chunk, frames);
                watch.progress();
            } else {
                LockSupport.parkNanos(POLL_NANOS);
                rests.incrementAndGet();
            }
        }
    }

    public String name() {
        return name;
    }

    public int lagFrames() {
        return buffer.lagFrames();
    }

    /** Whether the device has stopped delivering. Ask several times a second, from one thread. */
    public boolean isLost() {
        return watch.hasStalled();
    }

    @Override
    public int channels() {
        return channels;
    }

    @Override
    public int read(float[][] into, int frames) {
        buffer.read(into, frames);
        return frames;
    }

    @Override
    public int dropouts() {
        return buffer.dropouts.get();
    }

    @Override
    public void close() {
        open = false;
        Devices.close(line);
    }
}
