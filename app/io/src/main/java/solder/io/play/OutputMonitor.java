package solder.io.play;

import java.util.concurrent.locks.LockSupport;
import java.util.function.IntFunction;
import solder.io.loudness.LoudnessMeter;
import solder.io.source.Source;
import solder.run.SampleRing;

/** Listens to a mixer from a thread of its own: keeps what was played, measures it, and matches the bypass to it. */
public final class OutputMonitor implements AutoCloseable {
    private static final int CHUNK_FRAMES = 4096;
    private static final long REST_NANOS = 40_000_000;

    private final OutputMixer mixer;
    private final RecentOutput recent;
    private final LoudnessMeter meter;
    private final Thread thread = new Thread(this::run, "solder-monitor");
    private final float[][] chunk = new float[OutputMixer.CHANNELS][CHUNK_FRAMES];
    private final float[][] dryChunk = new float[OutputMixer.CHANNELS][CHUNK_FRAMES];
    private LoudnessMatch match;
    private Source matchedSource;
    private long nextFrame;
    private volatile boolean listening = true;
    private volatile boolean matches;
    private volatile double shortTermLufs = Double.NEGATIVE_INFINITY;
    private volatile double integratedLufs = Double.NEGATIVE_INFINITY;
    private volatile double differenceDb;

    public OutputMonitor(OutputMixer mixer, RecentOutput recent) {
        this.mixer = mixer;
        this.recent = recent;
        meter = new LoudnessMeter(mixer.sampleRateHz(), OutputMixer.CHANNELS, 0);
        match = new LoudnessMatch(mixer.sampleRateHz());
        matchedSource = mixer.source();
        nextFrame = mixer.output(OutputMixer.CHANNELS - 1).written();
        thread.setDaemon(true);
        thread.start();
    }

    private void run() {
        while (listening) {
            catchUp();
            LockSupport.parkNanos(REST_NANOS);
        }
    }

    /** Takes in all that has been played so far. */
    public synchronized void catchUp() {
        if (!listening) {
            return;
        }
        if (matchedSource != mixer.source()) {
            matchedSource = mixer.source();
            match = new LoudnessMatch(mixer.sampleRateHz());
        }
        SampleRing last = mixer.output(OutputMixer.CHANNELS - 1);
        long end = last.written();
        nextFrame = Math.max(nextFrame, end - last.capacity() + CHUNK_FRAMES);
        while (nextFrame < end) {
            int frames = (int) Math.min(CHUNK_FRAMES, end - nextFrame);
            copy(mixer::output, chunk, frames);
            recent.add(chunk, frames, mixer.sampleRateHz());
            meter.add(chunk, 0, frames);
            copy(mixer::processed, chunk, frames);
            copy(mixer::input, dryChunk, frames);
            match.add(dryChunk, chunk, frames);
            nextFrame += frames;
        }
        shortTermLufs = meter.shortTermLufs();
        integratedLufs = meter.integratedLufs();
        differenceDb = match.differenceDb();
        mixer.setTrims(matches ? match.dryGain() : 1, matches ? match.patchGain() : 1);
    }

    private void copy(IntFunction<SampleRing> rings, float[][] into, int frames) {
        for (int channel = 0; channel < into.length; channel++) {
            SampleRing ring = rings.apply(channel);
            for (int i = 0; i < frames; i++) {
                into[channel][i] = ring.at(nextFrame + i);
            }
        }
    }

    public void setMatchesLoudness(boolean wanted) {
        matches = wanted;
    }

    public double shortTermLufs() {
        return shortTermLufs;
    }

    /** Since it began to listen. */
    public double integratedLufs() {
        return integratedLufs;
    }

    /** How much louder the patch is than its source. */
    public double differenceDb() {
        return differenceDb;
    }

    @Override
    public void close() {
        synchronized (this) {
            catchUp();
            listening = false;
        }
        // A track's mixer plays on.
        mixer.setTrims(1, 1);
    }
}
