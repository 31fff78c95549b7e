package solder.io.source;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import solder.dsp.resample.SincInterpolator;
import solder.format.FileWatch;
import solder.format.SoundPaths;
import solder.graph.CompileTarget;
import solder.graph.Sound;
import solder.io.file.AudioFiles;
import solder.io.file.error.AudioFileException;
import solder.io.file.pcm.AudioReader;
import solder.io.resample.Resampler;
import solder.io.resample.SincTable;
import solder.node.SampledSound;
import solder.node.SettingException;
import solder.patch.MemoryBudget;

/** Reads whole audio files into memory, for nodes that play or convolve them. */
public final class SoundFiles implements CompileTarget.SoundLibrary {
    /** The most samples, over all channels, that are held of one file. */
    private static final long MOST_SAMPLES = Math.min(1L << 27, MemoryBudget.TOTAL_BYTES / Float.BYTES * 2 / 5);

    private static final int CHUNK_SAMPLES = 1 << 16;
    private static final SharedSounds IN_USE = new SharedSounds();

    /**
     * The start of a file, or all of it, as {@code [channel][frame]}.
     *
     * @param seam for a {@link BufferSource} that repeats it
     */
    public record Loaded(float[][] sound, int sampleRateHz, boolean isWhole, List<String> warnings, float[][] seam) {}

    /** Reads it at this rate, or at its own for {@link Sound#OWN_RATE}. */
    public static Loaded read(Path file, int sampleRateHz) throws AudioFileException {
        try (AudioReader opened = AudioFiles.open(file)) {
            if (sampleRateHz == Sound.OWN_RATE || sampleRateHz == opened.sampleRateHz()) {
                return read(opened);
            }
            SeamReader ends = new SeamReader(opened);
            Loaded loaded = read(AudioFiles.resampled(ends, sampleRateHz));
            return loaded.isWhole
                    ? new Loaded(
                            loaded.sound,
                            sampleRateHz,
                            true,
                            loaded.warnings,
                            ends.seam(loaded.sound[0].length, sampleRateHz))
                    : loaded;
        }
    }

    /** In chunks, since a damaged header may claim any length. Joining them takes as much again for a moment. */
    private static Loaded read(AudioReader reader) throws AudioFileException {
        int most = (int) (MOST_SAMPLES / reader.channels());
        MemoryBudget.Account account = new MemoryBudget.Account(MemoryBudget.Use.SOUNDS);
        List<float[][]> chunks = new ArrayList<>();
        int chunkFrames = CHUNK_SAMPLES / reader.channels();
        int frames = 0;
        while (frames == chunks.size() * chunkFrames && frames < most) {
            account.charge(2L * Float.BYTES * CHUNK_SAMPLES);
            float[][] chunk = new float[reader.channels()][chunkFrames];
            chunks.add(chunk);
            frames += reader.read(chunk, 0, Math.min(chunkFrames, most - frames));
        }
        float[][] sound = new float[reader.channels()][frames];
        for (int start = 0; start < frames; start += chunkFrames) {
            for (int channel = 0; channel < sound.length; channel++) {
                System.arraycopy(
                        chunks.get(start / chunkFrames)[channel],
                        0,
                        sound[channel],
                        start,
                        Math.min(chunkFrames, frames - start));
            }
        }
        account.handOver(sound, (long) Float.BYTES * sound.length * frames);
        account.close();
        return new Loaded(sound, reader.sampleRateHz(), frames < most, reader.warnings(), BufferSource.NO_SEAM);
    }

    @Override
    public CompileTarget.SoundLoader within(Path folder) {
        return path -> {
            if (path.startsWith(SoundPaths.BUILT_IN)) {
                return new Sound(
                        path,
                        rateHz -> IN_USE.get(
                                path + " at " + rateHz,
                                () -> builtIn(path.substring(SoundPaths.BUILT_IN.length()), rateHz)));
            }
            Path file = SoundPaths.resolve(folder, path);
            String identity = file + "\0" + new FileWatch(file).stamp();
            return new Sound(identity, rateHz -> IN_USE.get(identity + "\0" + rateHz, () -> whole(file, rateHz)));
        };
    }

    private static SampledSound builtIn(String name, int sampleRateHz) {
        SampledSound own = BuiltInSounds.named(name);
        if (sampleRateHz == Sound.OWN_RATE || sampleRateHz == own.sampleRateHz()) {
            return own;
        }
        float[] samples = own.channels()[0];
        float[] resampled = new float[(int) Resampler.outputFrames(samples.length, own.sampleRateHz(), sampleRateHz)];
        double speed = (double) own.sampleRateHz() / sampleRateHz;
        SincInterpolator filter = SincTable.interpolator(1 / speed).filled();
        for (int i = 0; i < resampled.length; i++) {
            resampled[i] = (float) filter.read(samples, false, i * speed, 1);
        }
        return new SampledSound(new float[][] {resampled}, sampleRateHz);
    }

    private static SampledSound whole(Path file, int sampleRateHz) {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new SettingException(file + " is not a plain file. Choose an audio file.");
        }
        try (AudioReader opened = AudioFiles.open(file)) {
            Loaded loaded = read(sampleRateHz == Sound.OWN_RATE ? opened : AudioFiles.resampled(opened, sampleRateHz));
            if (!loaded.isWhole) {
                throw new SettingException(file + " is over the limit of " + MOST_SAMPLES
                        + " samples for a node. Shorten it, or make it the patch's input.");
            }
            return SamplerMarks.marked(loaded.sound, loaded.sampleRateHz, opened.metadata(), opened.sampleRateHz());
        } catch (AudioFileException unreadable) {
            throw new SettingException(String.valueOf(unreadable.getMessage()));
        }
    }
}
