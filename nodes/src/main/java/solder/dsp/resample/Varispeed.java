package solder.dsp.resample;

import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.stream.IntStream;
import solder.dsp.filter.Kaiser;

/**
 * Reads a sound at up to 256 times its speed, flat to 0.42 of the rate and with aliases under −85 dB. From four times
 * on it reads copies at a half, a quarter and so on of the rate, which bounds the work for each sample.
 */
public final class Varispeed {
    public static final SincInterpolator INTERPOLATOR = new SincInterpolator(38, 0.46, 9.2).filled();

    private static final int COPIES = 7;
    /** Each copy runs on this far beyond both ends, in the sound's own frames, which is more than any read reaches. */
    private static final int MARGIN_FRAMES = 1 << 14;

    private static final int HALF_BAND_REACH = 13;
    private static final double[] HALF_BAND = IntStream.rangeClosed(0, HALF_BAND_REACH)
            .mapToDouble(i -> Kaiser.sinc(i, HALF_BAND_REACH + 1, 0.25, 10))
            .toArray();

    /** The voices of one player share their copies. */
    private static final Map<float[], Map<Part, WeakReference<Varispeed>>> MADE = new WeakHashMap<>();

    private record Part(int start, int end, boolean loops) {}

    private final float[] whole;
    private final int start;
    private final float[] samples;
    private final boolean loops;
    private final float[][] copies = new float[COPIES][];
    private boolean prepared;

    private Varispeed(float[] whole, Part part) {
        this.whole = whole;
        start = part.start;
        loops = part.loops;
        samples = part.end - start == whole.length ? whole : new float[part.end - start];
        Arrays.setAll(copies, i -> new float[(samples.length + 2 * MARGIN_FRAMES) >> (i + 1)]);
    }

    /** Reads the whole sound, with silence round it. */
    public static Varispeed of(float[] sound) {
        return shared(sound, new Part(0, sound.length, false));
    }

    /** Reads a part that repeats. Positions count from its start. */
    public static Varispeed ofLoop(float[] sound, int startFrame, int endFrame) {
        return shared(sound, new Part(startFrame, endFrame, true));
    }

    private static synchronized Varispeed shared(float[] sound, Part part) {
        Map<Part, WeakReference<Varispeed>> made = MADE.computeIfAbsent(sound, unknown -> new HashMap<>());
        WeakReference<Varispeed> known = made.get(part);
        Varispeed reader = known == null ? null : known.get();
        if (reader == null) {
            reader = new Varispeed(sound, part);
            made.put(part, new WeakReference<>(reader));
        }
        return reader;
    }

    public static long bytes(int frames) {
        return Float.BYTES * (frames + 2L * MARGIN_FRAMES);
    }

    /** Call before the first {@link #read}. */
    public synchronized void prepare() {
        if (!prepared && samples != whole) {
            System.arraycopy(whole, start, samples, 0, samples.length);
        }
        for (int level = 0; level < COPIES && !prepared && samples.length > 0; level++) {
            float[] finer = level == 0 ? samples : copies[level - 1];
            int offset = level == 0 ? -MARGIN_FRAMES : 0;
            for (int i = 0; i < copies[level].length; i++) {
                copies[level][i] = (float) lowPassed(finer, loops && level == 0, 2 * i + offset);
            }
        }
        prepared = true;
    }

    private static double lowPassed(float[] finer, boolean repeats, int centre) {
        double sum = HALF_BAND[0] * sample(finer, repeats, centre);
        for (int tap = 1; tap <= HALF_BAND_REACH; tap += 2) {
            sum += HALF_BAND[tap] * (sample(finer, repeats, centre - tap) + sample(finer, repeats, centre + tap));
        }
        return sum;
    }

    private static double sample(float[] sound, boolean repeats, int index) {
        if (index >= 0 && index < sound.length) {
            return sound[index];
        }
        return repeats ? sound[Math.floorMod(index, sound.length)] : 0;
    }

    /** Through another filter, for speeds up to 1. */
    public double read(SincInterpolator filter, double position) {
        return filter.read(samples, loops, position, 1);
    }

    /** At its own speed, and on a sample, the result is that sample. */
    public double read(double position, double speed) {
        if (speed == 1 && position == Math.floor(position)) {
            return sample(samples, loops, (int) position);
        }
        if (speed < 4) {
            return INTERPOLATOR.read(samples, loops, position, speed);
        }
        int level = Math.min(COPIES, 30 - Integer.numberOfLeadingZeros((int) speed));
        double scale = 1.0 / (1 << level);
        return INTERPOLATOR.read(copies[level - 1], false, (position + MARGIN_FRAMES) * scale, speed * scale);
    }
}
