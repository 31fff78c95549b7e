package solder.io.match;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import solder.dsp.space.FoldDown;
import solder.io.file.AudioFiles;
import solder.io.file.bytes.StandardStreams;
import solder.io.file.error.AudioFileException;
import solder.io.file.pcm.AudioReader;
import solder.patch.PatchException;

/**
 * The part of a file that a search listens to. No more is read, so memory does not depend on the file's length.
 *
 * @param skippedFrames of silence before it
 * @param isCut whether the file goes on
 */
public record Listened(float[][] sound, int sampleRateHz, int ownRateHz, long skippedFrames, boolean isCut) {
    private static final int BLOCK_FRAMES = 4096;
    private static final float SILENT = 1e-4f;

    /** A shorter silence stays, since an LFO runs through it. */
    private static final double KEPT_SILENCE_SECONDS = 3;

    private static final int HIGHEST_RATE_HZ = 96_000;
    private static final int AUDIBLE_RATE_HZ = 48_000;

    /**
     * Reads so many seconds from where the sound begins.
     *
     * @param sampleRateHz 0 for the file's own
     * @throws PatchException if it is silent
     */
    public static Listened read(Path file, int sampleRateHz, double mostSeconds) throws AudioFileException {
        return read(file, ownHz -> sampleRateHz > 0 ? sampleRateHz : Math.min(HIGHEST_RATE_HZ, ownHz), mostSeconds);
    }

    /** At no higher a rate than hearing needs, for work that does not have to repeat a render exactly. */
    static Listened readAudible(Path file, double mostSeconds) throws AudioFileException {
        return read(file, ownHz -> Math.min(AUDIBLE_RATE_HZ, ownHz), mostSeconds);
    }

    private static Listened read(Path file, IntUnaryOperator rateFor, double mostSeconds) throws AudioFileException {
        try (AudioReader own = AudioFiles.open(file)) {
            int rateHz = rateFor.applyAsInt(own.sampleRateHz());
            AudioReader reader = AudioFiles.resampled(own, rateHz);
            int channels = Math.min(2, own.channels());
            double[][] fold = Samples.foldOf(own.channels());
            float[][] block = new float[own.channels()][BLOCK_FRAMES];
            float[][] sound =
                    new float[channels][(int) ((mostSeconds + KEPT_SILENCE_SECONDS) * rateHz) + 2 * BLOCK_FRAMES];
            long skipped = 0;
            int frames = 0;
            int end = Integer.MAX_VALUE;
            int got;
            while ((got = reader.read(block, 0, BLOCK_FRAMES)) > 0 && frames < end) {
                if (end == Integer.MAX_VALUE && frames > KEPT_SILENCE_SECONDS * rateHz) {
                    skipped += frames;
                    frames = 0;
                }
                FoldDown.apply(fold, block, 0, block, got);
                for (int channel = 0; channel < channels; channel++) {
                    System.arraycopy(block[channel], 0, sound[channel], frames, got);
                    end = end == Integer.MAX_VALUE && Samples.peak(block[channel], got) > SILENT / 100
                            ? frames + (int) (mostSeconds * rateHz)
                            : end;
                }
                frames += got;
            }
            if (end == Integer.MAX_VALUE) {
                throw new PatchException(StandardStreams.inputName(file)
                        + " is silent, so there is nothing to listen to. Choose a recording of the sound.");
            }
            int length = frames;
            return new Listened(
                    Arrays.stream(sound)
                            .map(channel -> Arrays.copyOf(channel, length))
                            .toArray(float[][]::new),
                    rateHz,
                    own.sampleRateHz(),
                    skipped,
                    got > 0);
        }
    }

    public int frames() {
        return sound[0].length;
    }
}
