package solder.dsp.resample;

/**
 * The way through a sound, forwards or backwards, with its loop unrolled. A place on it counts frames from the end at
 * which play begins, and only ever grows.
 */
public final class SoundPath {
    public static final int SILENT = -1;

    public final int frames;
    /** In the file. Both are 0 if nothing repeats. */
    public final int loopStart;

    public final int loopEnd;

    public final boolean reversed;
    /** The place at which the loop is entered. */
    private final int entry;

    public SoundPath(int frames, int loopStart, int loopEnd, boolean reversed) {
        this.frames = frames;
        this.loopStart = loopStart;
        this.loopEnd = loopEnd;
        this.reversed = reversed;
        entry = reversed ? frames - loopEnd : loopStart;
    }

    public boolean loops() {
        return loopEnd > loopStart;
    }

    /** A sound that is all loop is taken to have been repeating before it began. */
    public boolean isAllLoop() {
        return loops() && loopEnd - loopStart == frames;
    }

    /** Whether the loop's repeats are all that lies round this place. Up to its middle, what leads into it is nearer. */
    public boolean isRepeating(double place) {
        return isAllLoop() || (loops() && place >= entry + (loopEnd - loopStart) / 2.0);
    }

    /** Where a place is in the file. In reverse that may be up to a frame before the loop's start. */
    public double fileFrame(double place) {
        int length = loopEnd - loopStart;
        double first = isRepeating(place) ? place - length * Math.floor((place - entry) / length) : place;
        return reversed ? frames - 1 - first : first;
    }

    /** The index of the sample at a whole place, or {@link #SILENT}. */
    public int indexAt(double place) {
        double frame = fileFrame(place);
        return frame >= 0 && frame < frames ? (int) frame : SILENT;
    }

    /** The lowest index of so many samples from a whole place on, if they lie in a row; or else {@link #SILENT}. */
    public int rowAt(double place, int count) {
        int first = indexAt(place);
        int last = indexAt(place + count - 1);
        return first != SILENT && last != SILENT && (reversed ? first - last : last - first) == count - 1
                ? Math.min(first, last)
                : SILENT;
    }

    /** Copies one channel from a whole place on. */
    public void read(float[] samples, double place, double[] into) {

        int end = loops() ? entry + loopEnd - loopStart : frames;
        for (int i = 0; i < into.length; ) {
            int index = indexAt(place + i);
            if (index == SILENT) {
                into[i++] = 0;
                continue;
            }
            int runEnd = i + Math.min(into.length - i, end - (reversed ? frames - 1 - index : index));
            if (reversed) {
                for (; i < runEnd; i++, index--) {
                    into[i] = samples[index];
                }
            } else {
                widen(samples, index, into, i, runEnd - i);
                i = runEnd;
            }
        }
    }

    /** Without the sum, the JIT makes each conversion wait for the one before. */
    private static void widen(float[] samples, int index, double[] into, int from, int count) {
        for (int i = 0; i < count; i++) {
            into[from + i] = samples[index + i] + 0f;
        }
    }
}
