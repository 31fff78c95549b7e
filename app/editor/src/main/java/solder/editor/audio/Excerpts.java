package solder.editor.audio;

import java.nio.file.Path;
import java.util.Arrays;
import solder.dsp.space.FoldDown;
import solder.dsp.space.Speakers;
import solder.io.file.AudioFiles;
import solder.io.file.error.AudioFileException;
import solder.io.file.metadata.Labelling;
import solder.io.file.pcm.AudioReader;

/** Short parts of a file of any length, in stereo, to listen to. Reading waits for the disk. */
public final class Excerpts {
    public static final int LONGEST_SECONDS = 120;
    /** How much is heard on each side of a loop's seam. */
    public static final int SEAM_SECONDS = 2;

    private static final double FADE_SECONDS = 0.02;
    private static final int BLOCK_FRAMES = 4096;

    private Excerpts() {}

    /** The frames from {@code start} up to {@code end}, as the file counts them, or the first two minutes of those. */
    public static float[][] part(Path file, long start, long end, int sampleRateHz) throws AudioFileException {
        try (AudioReader reader = AudioFiles.open(file)) {
            reader.skip(start);
            float[][] part =
                    stereo(reader, (int) Math.min(end - start, (long) LONGEST_SECONDS * reader.sampleRateHz()));
            return resampled(part, reader.sampleRateHz(), sampleRateHz);
        }
    }

    /** The end of a file, running into its start. They are joined before they are resampled, which would else add a click. */
    public static float[][] seam(Path file, int sampleRateHz) throws AudioFileException {
        try (AudioReader reader = AudioFiles.open(file)) {
            int side = SEAM_SECONDS * reader.sampleRateHz();
            float[][] start = stereo(reader, side);
            // The length that a compressed file claims may be out, so the end is found by reading.
            reader.skip(Math.max(0, reader.frames() - 3L * side));
            float[][] end = start;
            for (float[][] next = stereo(reader, side); next[0].length > 0; next = stereo(reader, side)) {
                end = joined(end, next[0].length, next);
            }
            float[][] both = joined(end, 0, start);
            fadeEnds(both, Math.min(both[0].length / 8, (int) (FADE_SECONDS * reader.sampleRateHz())));
            return resampled(both, reader.sampleRateHz(), sampleRateHz);
        }
    }

    private static float[][] stereo(AudioReader reader, int mostFrames) throws AudioFileException {
        int channels = reader.channels();
        Speakers named =
                reader.metadata().tags().fields().contains(Labelling.AMBIX) && channels == Speakers.AMBIX.channels()
                        ? Speakers.AMBIX
                        : null;
        double[][] fold = FoldDown.fitted(channels, named, reader.metadata().channelMaskFor(channels), Speakers.STEREO);
        float[][] block = new float[channels][BLOCK_FRAMES];
        float[][] folded = new float[2][BLOCK_FRAMES];
        float[][] sound = new float[2][0];
        int frames = 0;
        for (int got; (got = reader.read(block, 0, Math.min(BLOCK_FRAMES, mostFrames - frames))) > 0; frames += got) {
            FoldDown.apply(fold, block, 0, folded, got);
            if (frames + got > sound[0].length) {
                sound = resized(sound, Math.min(mostFrames, 2 * (frames + got)));
            }
            for (int channel = 0; channel < sound.length; channel++) {
                System.arraycopy(folded[channel], 0, sound[channel], frames, got);
            }
        }
        return resized(sound, frames);
    }

    private static float[][] resized(float[][] sound, int frames) {
        return Arrays.stream(sound)
                .map(channel -> Arrays.copyOf(channel, frames))
                .toArray(float[][]::new);
    }

    private static float[][] joined(float[][] first, int droppedFrames, float[][] second) {
        int kept = first[0].length - droppedFrames;
        float[][] both = new float[first.length][kept + second[0].length];
        for (int channel = 0; channel < both.length; channel++) {
            System.arraycopy(first[channel], droppedFrames, both[channel], 0, kept);
            System.arraycopy(second[channel], 0, both[channel], kept, second[0].length);
        }
        return both;
    }

    private static void fadeEnds(float[][] sound, int fadeFrames) {
        for (float[] channel : sound) {
            for (int i = 0; i < fadeFrames; i++) {
                channel[i] *= (float) i / fadeFrames;
                channel[channel.length - 1 - i] *= (float) i / fadeFrames;
            }
        }
    }

    private static float[][] resampled(float[][] sound, int fromHz, int toHz) throws AudioFileException {
        return fromHz == toHz
                ? sound
                : stereo(AudioFiles.resampled(new HeldAudio(sound, fromHz), toHz), LONGEST_SECONDS * toHz);
    }
}
