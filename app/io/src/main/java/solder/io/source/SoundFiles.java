package solder.io.source;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import solder.format.SoundPaths;
import solder.graph.Target;
import solder.io.file.AudioFileException;
import solder.io.file.AudioFiles;
import solder.io.file.AudioReader;
import solder.node.SettingException;
import solder.patch.Limits;

/** Reads whole audio files into memory, for nodes that play or convolve them. */
public final class SoundFiles implements Target.SoundLibrary {
    /** The most samples, over all channels, that are held of one file. */
    private static final long MOST_SAMPLES = Limits.MEMORY_BYTES / Float.BYTES / 2;

    private static final int CHUNK_FRAMES = 1 << 16;
    private static final int CACHED_FILES = 64;

    /** The start of a file, or all of it, as {@code [channel][frame]}. */
    public record Loaded(float[][] sound, boolean isWhole, List<String> warnings) {}

    public static Loaded read(Path file, int sampleRateHz) throws AudioFileException {
        try (AudioReader reader = AudioFiles.resampled(AudioFiles.open(file), sampleRateHz)) {
            int most = (int) (MOST_SAMPLES / reader.channels());
            float[][] sound = new float[reader.channels()][0];
            int frames = 0;
            // Grown as it is read, since a damaged header may claim any length.
            while (frames == sound[0].length && frames < most) {
                resize(sound, (int) Math.min(most, 2L * frames + CHUNK_FRAMES));
                frames += reader.read(sound, frames, sound[0].length - frames);
            }
            resize(sound, frames);
            return new Loaded(sound, frames < most, reader.warnings());
        }
    }

    private static void resize(float[][] sound, int frames) {
        Arrays.setAll(sound, channel -> Arrays.copyOf(sound[channel], frames));
    }

    /** A loader that reads each file once, and again if it changes. */
    @Override
    public Target.SoundLoader within(Path folder) {
        Map<String, float[][]> cache = new HashMap<>();
        return (path, sampleRateHz) -> {
            Path file = SoundPaths.resolve(folder, path);
            String key = file + "\0" + sampleRateHz + "\0" + file.toFile().lastModified();
            synchronized (cache) {
                float[][] sound = cache.get(key);
                if (sound == null) {
                    sound = whole(file, sampleRateHz);
                    if (cache.size() >= CACHED_FILES) {
                        cache.clear();
                    }
                    cache.put(key, sound);
                }
                return sound;
            }
        };
    }

    private static float[][] whole(Path file, int sampleRateHz) {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new SettingException(file + " is not a plain file. Choose an audio file.");
        }
        try {
            Loaded loaded = read(file, sampleRateHz);
            if (!loaded.isWhole) {
                throw new SettingException(file + " is over the limit of " + MOST_SAMPLES
                        + " samples for a node. Shorten it, or make it the patch's input.");
            }
            return loaded.sound;
        } catch (AudioFileException unreadable) {
            throw new SettingException(String.valueOf(unreadable.getMessage()));
        }
    }
}
