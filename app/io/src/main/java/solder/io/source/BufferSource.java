package solder.io.source;

import java.util.concurrent.atomic.AtomicInteger;

/** A sound in memory, with a playhead that any thread may move. Jumps are crossfaded. */
public final class BufferSource implements Source {
    static final float[][] NO_SEAM = {{}};

    private static final int JUMP_FADE_FRAMES = 256;
    private static final int NO_SEEK = -1;

    /** The frames from {@code start} up to {@code end}. */
    public record Span(int start, int end) {}

    private final float[][] sound;
    private final float[][] seam;
    private final AtomicInteger seek = new AtomicInteger(NO_SEEK);
    private volatile boolean loops;
    private volatile Span region;
    private volatile int shownPosition;
    private int position;
    private int leaving;
    private int fadeLeft;
    private int blockStart;
    private int loopOffset;
    private int loopStart;
    /** Whether it came to this pass through the seam. */
    private boolean wrapped;

    public BufferSource(float[][] sound, boolean loops) {
        this(sound, NO_SEAM, loops);
    }

    /** @param seam played in place of the last and the first frames, half each, as the whole sound repeats */
    public BufferSource(float[][] sound, float[][] seam, boolean loops) {
        this.sound = sound;
        this.seam = seam;
        this.loops = loops;
        region = new Span(0, frames());
    }

    public float[][] sound() {
        return sound;
    }

    public int frames() {
        return sound[0].length;
    }

    public int position() {
        int sought = seek.get();
        return sought == NO_SEEK ? shownPosition : sought;
    }

    public void seek(int frame) {
        seek.set(Math.max(0, Math.min(frame, frames())));
    }

    /** As {@link #seek} with no crossfade, for before the first read. */
    public void startAt(int frame) {
        position = frame;
        shownPosition = frame;
    }

    public void setLoops(boolean repeat) {
        loops = repeat;
    }

    public Span region() {
        return region;
    }

    /** What is repeated while looping. */
    public void setRegion(Span span) {
        region = span;
    }

    @Override
    public int channels() {
        return sound.length;
    }

    @Override
    public int read(float[][] into, int frames) {
        int sought = seek.getAndSet(NO_SEEK);
        if (sought != NO_SEEK) {
            jump(sought);
        }
        Span repeated = loops ? region : null;
        blockStart = position;
        loopOffset = 0;
        boolean repeatsWhole = repeated != null && repeated.start == 0 && repeated.end == frames();
        int beforeEnd = 0;
        for (int i = 0; i < frames; i++) {
            if (repeated != null && position >= repeated.end) {
                jump(repeated.start);
                blockStart = i == 0 ? position : blockStart;
                loopOffset = i;
                loopStart = position;
                // A whole file is taken to be cut for looping, and its first transient is kept.
                wrapped = repeated.start == 0 && leaving == frames();
                fadeLeft = wrapped ? 0 : fadeLeft;
            }
            int inSeam = seamIndex(repeatsWhole);
            float old = (float) fadeLeft / JUMP_FADE_FRAMES;
            for (int channel = 0; channel < sound.length; channel++) {
                float sample = inSeam < 0 ? sample(channel, position) : seam[channel][inSeam];
                into[channel][i] = fadeLeft == 0 ? sample : sample + old * (sample(channel, leaving) - sample);
            }
            if (fadeLeft > 0) {
                fadeLeft--;
                leaving++;
            }
            if (position < frames()) {
                position++;
                beforeEnd++;
            }
        }
        shownPosition = position;
        return beforeEnd;
    }

    @Override
    public void locate(Playhead playhead) {
        playhead.lengthFrames = frames();
        playhead.firstFrame = blockStart;
        playhead.jumpOffset = loopOffset;
        playhead.jumpFrame = loopStart;
    }

    /** Negative away from the seam. */
    private int seamIndex(boolean repeatsWhole) {
        int side = seam[0].length / 2;
        if (wrapped && position < side) {
            return side + position;
        }
        return repeatsWhole && position < frames() ? position - (frames() - side) : -1;
    }

    private void jump(int to) {
        wrapped = false;
        fadeLeft = to == position ? 0 : JUMP_FADE_FRAMES;
        leaving = position;
        position = to;
    }

    private float sample(int channel, int frame) {
        return frame < frames() ? sound[channel][frame] : 0;
    }
}
