package solder.io.play;

import java.util.Arrays;
import solder.io.device.LineSink;
import solder.io.device.RealTimePriority;
import solder.io.device.Sink;
import solder.io.device.StallWatch;

/** Pulls a mixer's audio into a sink until it is stopped, has played enough, or loses the device. */
public final class AudioThread implements AutoCloseable {
    public enum State {
        PLAYING,
        FINISHED,
        LOST
    }

    /** A tail that lasts until the sound has died away. */
    public static final long AUTO_TAIL = -1;

    /** Silence that follows the last sample, beyond the buffer, so that the device has played it before it closes. */
    private static final double DRAIN_SECONDS = 0.1;

    private static final long JOIN_MILLIS = 500;

    private final OutputMixer mixer;
    private final Sink sink;
    private final float[][] block = new float[OutputMixer.CHANNELS][Sink.MOST_FRAMES];
    private final int blockFrames;
    private final StallWatch watch = new StallWatch();
    private final Thread thread = new Thread(this::run, "solder-audio");
    private final long mostFrames;
    private final long tailFrames;
    private volatile State state = State.PLAYING;
    private volatile boolean wanted = true;
    private final Load load;

    /**
     * Starts playing, and takes over the sink.
     *
     * @param mostFrames when to finish at the latest
     * @param tailFrames how long to go on after the source has ended, or {@link #AUTO_TAIL}
     */
    @SuppressWarnings("ThreadPriorityCheck") // Windows and macOS honour it, and nothing depends on it.
    public AudioThread(OutputMixer mixer, Sink sink, long mostFrames, long tailFrames) {
        this.mixer = mixer;
        this.sink = sink;
        this.mostFrames = mostFrames;
        this.tailFrames = tailFrames;
        load = new Load(mixer.sampleRateHz());
        blockFrames = Math.max(16, Math.min(Sink.MOST_FRAMES, sink.bufferFrames() / 4));
        thread.setDaemon(true);
        thread.setPriority(Thread.MAX_PRIORITY);
        thread.start();
        if (sink instanceof LineSink line) {
            RealTimePriority.askFor(thread, line::rests);
        }
    }

    private void run() {

        for (long left = mostFrames; wanted && left > 0 && !mixer.hasEnded(tailFrames); left -= blockFrames) {
            int frames = (int) Math.min(blockFrames, left);
            long began = System.nanoTime();
            mixer.render(block, frames);
            load.add(began, frames);
            if (!send(frames)) {
                return;
            }
        }
        Arrays.fill(block[0], 0);
        Arrays.fill(block[1], 0);
        for (double left = sink.bufferFrames() + DRAIN_SECONDS * mixer.sampleRateHz();
                wanted && left > 0;
                left -= blockFrames) {
            if (!send(blockFrames)) {
                return;
            }
        }
        state = State.FINISHED;
    }

    private boolean send(int frames) {
        boolean taken = sink.write(block, frames);
        watch.progress();
        if (!taken) {
            state = State.LOST;
        }
        return taken;
    }

    /** Ask several times a second, from one thread: that is how a device that has gone quiet is noticed. */
    public State state() {
        return state == State.PLAYING && watch.hasStalled() ? State.LOST : state;
    }

    /** The share of real time that goes to processing. */
    public double load() {
        return load.share();
    }

    public Sink sink() {
        return sink;
    }

    /** Stops at once and closes the sink, however stuck its device is. Afterwards another thread may use the mixer. */
    @Override
    public void close() {
        wanted = false;
        sink.close();
        try {
            thread.join(JOIN_MILLIS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
