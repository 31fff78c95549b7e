package solder.run;

import solder.node.Memory;

/** The transport: where the next frame is in the input file and in the host's beats. It outlives schedules. */
public final class Timeline {
    public static final double DEFAULT_BPM = 120;

    /** A host's count of beats may differ from ours by its rounding. */
    private static final double SAME_BEAT = 1e-6;

    private final int sampleRateHz;

    /** Whether a frame has been processed since the start or the last reset. */
    boolean started;

    private long inputFrame;
    private long inputLengthFrames;
    private double bpm = DEFAULT_BPM;
    private boolean playing = true;
    private double knownBeat;
    private long framesSinceBeat;

    public Timeline(int sampleRateHz) {
        this.sampleRateHz = sampleRateHz;
    }

    /** Returns whether that is news. */
    boolean locate(long frame, long lengthFrames) {
        boolean moved = lengthFrames != inputLengthFrames || (lengthFrames > 0 && frame != inputFrame);
        inputFrame = frame;
        inputLengthFrames = lengthFrames;
        return moved;
    }

    /** Returns whether that is news. A tempo that makes no sense is not. */
    boolean follow(double newBpm, double beat, boolean plays) {
        if (!(newBpm > 0 && newBpm < 1e5 && Math.abs(beat) < 1e12)
                || (newBpm == bpm && plays == playing && Math.abs(beat - beatAfter(0)) < SAME_BEAT)) {
            return false;
        }
        bpm = newBpm;
        playing = plays;
        knownBeat = beat;
        framesSinceBeat = 0;
        return true;
    }

    private double beatAfter(double frames) {
        return playing ? knownBeat + (framesSinceBeat + frames) * bpm / (60.0 * sampleRateHz) : knownBeat;
    }

    /** Tells memories that run {@code factor} times as fast how things will stand some frames from now. */
    void tell(Memory[] memories, double framesAhead, int factor) {
        for (Memory memory : memories) {
            memory.locate((long) ((inputFrame + framesAhead) * factor), inputLengthFrames * factor);
            memory.follow(bpm, beatAfter(framesAhead), playing);
        }
    }

    void advance(int frames) {
        inputFrame += frames;
        framesSinceBeat += frames;
    }

    /** The tempo and the input's length stay. */
    void reset() {
        started = false;
        inputFrame = 0;
        knownBeat = 0;
        framesSinceBeat = 0;
    }
}
