package solder.editor.audio;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjIntConsumer;
import solder.io.file.error.AudioFileException;
import solder.io.file.pcm.AudioReader;

/** The outline of a sound of any length, over all its channels. An hour at 48 kHz takes 22 MB. */
public final class PeakTrack {
    public static final int BIN_FRAMES = 32;
    /** Leaves room for floating-point files that go over full scale. */
    private static final float FULL_SCALE = 1 << 14;

    private static final int PAGE_BINS = 1 << 12;

    /** Each bin's least and greatest sample in turn. Pages spare it from being copied as it grows. */
    private final List<short[]> pages = new ArrayList<>();

    private long frames;
    private int peak;

    public void add(float[][] block, int count) {
        for (int done = 0; done < count; ) {
            long bin = frames / BIN_FRAMES;
            if (bin / PAGE_BINS == pages.size()) {
                pages.add(new short[2 * PAGE_BINS]);
            }
            int part = (int) Math.min(count - done, BIN_FRAMES - frames % BIN_FRAMES);
            float low = 0;
            float high = 0;
            for (float[] channel : block) {
                for (int i = done; i < done + part; i++) {
                    low = channel[i] < low ? channel[i] : low;
                    high = channel[i] > high ? channel[i] : high;
                }
            }
            short[] page = pages.get(pages.size() - 1);
            int at = 2 * (int) (bin % PAGE_BINS);
            page[at] = (short) Math.min(page[at], Math.max(-Short.MAX_VALUE, Math.round(low * FULL_SCALE)));
            page[at + 1] = (short) Math.max(page[at + 1], Math.min(Short.MAX_VALUE, Math.round(high * FULL_SCALE)));
            peak = Math.max(peak, Math.max(-page[at], page[at + 1]));
            done += part;
            frames += part;
        }
    }

    public long frames() {
        return frames;
    }

    /** The greatest magnitude, where 1 is full scale. */
    public double peak() {
        return peak / FULL_SCALE;
    }

    /** The least and the greatest sample, as {@code [0 or 1][column]}, of so many equal parts of a span of frames. */
    public float[][] columns(double fromFrame, double toFrame, int count) {
        float[][] columns = new float[2][count];
        long bins = (frames + BIN_FRAMES - 1) / BIN_FRAMES;
        double binsEach = (toFrame - fromFrame) / BIN_FRAMES / count;
        for (int column = 0; column < count; column++) {
            long first = (long) (fromFrame / BIN_FRAMES + column * binsEach);
            long end = Math.min(bins, Math.max(first + 1, (long) (fromFrame / BIN_FRAMES + (column + 1) * binsEach)));
            int low = 0;
            int high = 0;
            for (long bin = Math.max(0, first); bin < end; bin++) {
                short[] page = pages.get((int) (bin / PAGE_BINS));
                int at = 2 * (int) (bin % PAGE_BINS);
                low = Math.min(low, page[at]);
                high = Math.max(high, page[at + 1]);
            }
            columns[0][column] = low / FULL_SCALE;
            columns[1][column] = high / FULL_SCALE;
        }
        return columns;
    }

    /** Reads to the end, and hands each block and its length to {@code also}, which may throw to stop. */
    public static PeakTrack of(AudioReader reader, ObjIntConsumer<float[][]> also) throws AudioFileException {
        PeakTrack track = new PeakTrack();
        float[][] block = new float[reader.channels()][4096];
        for (int got; (got = reader.read(block, 0, block[0].length)) > 0; ) {
            track.add(block, got);
            also.accept(block, got);
        }
        return track;
    }
}
