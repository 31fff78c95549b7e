package solder.io.render;

import java.util.List;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import solder.io.file.error.AudioFileException;
import solder.io.slice.LevelTrack;
import solder.io.slice.Slice;
import solder.io.slice.Slicer;

/** The part of a spool that is delivered. Where it is cut, it fades within the silence, so the sound is untouched. */
final class Excerpt {
    /** Silence is what lies 60 dB under the peak. */
    private static final float SILENT_SHARE = 1e-3f;
    /** So is 16-bit dither, if the sound is 30 dB above it. */
    private static final float DITHER_PEAK = 0x1p-14f;

    private static final float DITHER_SHARE = 0.03f;
    private static final double LEAD_SECONDS = 0.002;
    private static final double TRAIL_SECONDS = 0.01;

    final long start;
    final long end;
    private final Spool spool;
    private final long soundStart;
    private final long soundEnd;

    private Excerpt(Spool spool, long soundStart, long soundEnd, int sampleRateHz) {
        this.spool = spool;
        start = Math.max(0, soundStart - Math.round(LEAD_SECONDS * sampleRateHz));
        end = Math.min(spool.frames(), soundEnd + Math.round(TRAIL_SECONDS * sampleRateHz));
        this.soundStart = start == 0 ? 0 : soundStart;
        this.soundEnd = end == spool.frames() ? end : soundEnd;
    }

    /** The same part of another spool, which is as long. */
    Excerpt of(Spool other) {
        return new Excerpt(other, start, end, soundStart, soundEnd);
    }

    private Excerpt(Spool spool, long start, long end, long soundStart, long soundEnd) {
        this.spool = spool;
        this.start = start;
        this.end = end;
        this.soundStart = soundStart;
        this.soundEnd = soundEnd;
    }

    static Excerpt whole(Spool spool) {
        return new Excerpt(spool, 0, spool.frames(), 0);
    }

    /** The spool must not be silent. The level is as {@link Asset#trimBelowDb}. */
    static Excerpt trimmed(Spool spool, int sampleRateHz, @Nullable Double belowDb) throws AudioFileException {
        if (belowDb != null && belowDb == Asset.NOISE_FLOOR) {
            LevelTrack track = new LevelTrack(sampleRateHz, spool.channels());
            whole(spool).copyTo(track::add, 1, share -> {});
            List<Slice> sounds = Slicer.USUAL.slices(track);
            return sounds.isEmpty()
                    ? whole(spool)
                    : new Excerpt(
                            spool,
                            sounds.get(0).start(),
                            sounds.get(sounds.size() - 1).end(),
                            sampleRateHz);
        }
        float floor = belowDb != null
                ? (float) Math.pow(10, belowDb / 20)
                : Math.max(SILENT_SHARE * spool.peak(), Math.min(DITHER_PEAK, DITHER_SHARE * spool.peak()));
        return new Excerpt(spool, firstAbove(spool, floor), lastAbove(spool, floor) + 1, sampleRateHz);
    }

    private static long firstAbove(Spool spool, float floor) throws AudioFileException {
        float[][] block = new float[spool.channels()][Spool.BLOCK_FRAMES];
        for (long first = 0; first < spool.frames(); first += Spool.BLOCK_FRAMES) {
            int count = spool.read(first, spool.frames(), block);
            for (int i = 0; i < count; i++) {
                if (isAbove(block, i, floor)) {
                    return first + i;
                }
            }
        }
        return 0;
    }

    private static long lastAbove(Spool spool, float floor) throws AudioFileException {
        float[][] block = new float[spool.channels()][Spool.BLOCK_FRAMES];
        for (long end = spool.frames(); end > 0; end -= Spool.BLOCK_FRAMES) {
            long first = Math.max(0, end - Spool.BLOCK_FRAMES);
            for (int i = spool.read(first, end, block) - 1; i >= 0; i--) {
                if (isAbove(block, i, floor)) {
                    return first + i;
                }
            }
        }
        return spool.frames() - 1;
    }

    private static boolean isAbove(float[][] block, int frame, float floor) {
        for (float[] channel : block) {
            if (Math.abs(channel[frame]) > floor) {
                return true;
            }
        }
        return false;
    }

    /** Tells {@code progress} the share done before each block. */
    void copyTo(FrameSink sink, double gain, DoubleConsumer progress) throws AudioFileException {
        float[][] block = new float[spool.channels()][Spool.BLOCK_FRAMES];
        for (long first = start; first < end; first += Spool.BLOCK_FRAMES) {
            progress.accept((double) (first - start) / (double) (end - start));
            int count = spool.read(first, end, block);
            boolean fades = first < soundStart || first + count > soundEnd;
            for (float[] channel : block) {
                for (int i = 0; i < count; i++) {
                    channel[i] = (float) (channel[i] * (fades ? gain * fadeAt(first + i) : gain));
                }
            }
            sink.write(block, 0, count);
        }
    }

    private double fadeAt(long frame) {
        double share = frame < soundStart
                ? (double) (frame - start) / (double) (soundStart - start)
                : frame >= soundEnd ? (double) (end - 1 - frame) / (double) (end - soundEnd) : 1;
        return share * share * (3 - 2 * share);
    }
}
