package solder.io.source;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import solder.io.file.AudioFiles;
import solder.io.file.error.AudioFileException;
import solder.io.file.pcm.AudioReader;
import solder.run.SampleRing;
import solder.thread.DaemonThreads;

/** A file of any length as a source. A thread of its own reads ahead, so that the audio thread touches no file. */
public final class FileStream implements Source {
    private static final int CHUNK_FRAMES = 4096;
    private static final long REST_NANOS = 20_000_000;

    private final int sampleRateHz;
    private final @Nullable RepeatingReader repeating;
    private final AudioReader reader;
    private final SampleRing[] rings;
    private final float[][] chunk;
    private final AtomicLong consumed = new AtomicLong();
    private final Set<String> warnings = new CopyOnWriteArraySet<>();
    private final AtomicInteger dropouts = new AtomicInteger();
    private boolean starved;
    private long blockStart;
    /** A resampled loop is no whole number of frames. */
    private volatile double lengthFrames;

    private volatile boolean ended;
    private volatile @Nullable AudioFileException failure;

    public FileStream(Path file, int sampleRateHz, boolean loops) throws AudioFileException {
        this.sampleRateHz = sampleRateHz;
        repeating = loops ? new RepeatingReader(file) : null;
        reader = AudioFiles.resampled(repeating == null ? AudioFiles.open(file) : repeating, sampleRateHz);
        lengthFrames = Math.max(0, reader.frames());
        rings = new SampleRing[reader.channels()];
        Arrays.setAll(rings, channel -> new SampleRing(2 * sampleRateHz + CHUNK_FRAMES));
        chunk = new float[rings.length][CHUNK_FRAMES];
        fill();
        DaemonThreads.start("solder-file", this::readAhead);
    }

    private void readAhead() {
        try {
            while (!ended) {
                LockSupport.parkNanos(REST_NANOS);
                fill();
            }
        } catch (AudioFileException damaged) {
            failure = damaged;
        } finally {
            ended = true;
            reader.close();
        }
    }

    private void fill() throws AudioFileException {
        while (!ended && written() - consumed.get() + CHUNK_FRAMES <= rings[0].capacity()) {
            int frames = reader.read(chunk, 0, CHUNK_FRAMES);
            for (int channel = 0; channel < rings.length; channel++) {
                rings[channel].write(chunk[channel], frames);
            }
            if (repeating != null) {
                warnings.addAll(repeating.warnings());
                lengthFrames = (double) repeating.framesPerPass() * sampleRateHz / repeating.sampleRateHz();
            } else if (frames == 0) {
                warnings.addAll(reader.warnings());
                lengthFrames = written();
            }
            if (frames == 0) {
                ended = true;
            }
        }
    }

    private long written() {
        return rings[rings.length - 1].written();
    }

    public Set<String> warnings() {
        return warnings;
    }

    /** Why the stream ended early, if it did. */
    public @Nullable AudioFileException failure() {
        return failure;
    }

    @Override
    public int channels() {
        return rings.length;
    }

    @Override
    public int read(float[][] into, int frames) {
        boolean noMore = ended;
        long start = consumed.get();
        int ready = (int) Math.min(frames, written() - start);
        for (int channel = 0; channel < rings.length; channel++) {
            for (int i = 0; i < frames; i++) {
                into[channel][i] = i < ready ? rings[channel].at(start + i) : 0;
            }
        }
        blockStart = start;
        consumed.lazySet(start + ready);
        if (!noMore && ready < frames && !starved) {
            dropouts.incrementAndGet();
        }
        starved = ready < frames;
        return noMore ? ready : frames;
    }

    @Override
    public void locate(Playhead playhead) {
        double period = lengthFrames;
        long length = (long) Math.ceil(period);
        boolean wraps = repeating != null && length > 0;
        playhead.lengthFrames = length;
        playhead.firstFrame = wraps ? (long) (blockStart % period) : blockStart;
        long untilEnd = length - playhead.firstFrame;
        playhead.jumpOffset = wraps && untilEnd < consumed.get() - blockStart ? (int) untilEnd : 0;
        playhead.jumpFrame = 0;
    }

    @Override
    public int dropouts() {
        return dropouts.get();
    }

    @Override
    public void close() {
        ended = true;
    }
}
