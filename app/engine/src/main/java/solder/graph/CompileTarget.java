package solder.graph;

import java.nio.file.Path;
import java.util.List;
import solder.node.SettingException;
import solder.text.Hints;

/**
 * What a patch is compiled for.
 *
 * @param outputChannels how many the host takes, or 0 for as many as the patch gives
 * @param observed whether every output of every node is computed and metered, heard or not
 * @param sideInputs the host's channels for these follow the {@code inputChannels} that every other input node hears
 *
 */
public record CompileTarget(
        int sampleRateHz,
        int inputChannels,
        int outputChannels,
        boolean observed,
        SoundLoader sounds,
        List<SideInput> sideInputs,
        Take take) {
    public static final int DEFAULT_RATE_HZ = 48_000;
    public static final int LOWEST_RATE_HZ = 1000;
    public static final int HIGHEST_RATE_HZ = 768_000;

    /**
     * Which of several takes this is.
     *
     * @param seed moves every random node to other numbers; 0 leaves each with its own
     * @param runSeed the seed that all the takes share, which is that of one long run
     * @param index from 0
     */
    public record Take(int seed, int runSeed, int index) {
        public static final Take PLAIN = new Take(0, 0, 0);
    }
    /** An input node with a source of its own, such as a sidechain. */
    public record SideInput(String node, int channels) {}

    public CompileTarget(
            int sampleRateHz, int inputChannels, int outputChannels, boolean observed, SoundLoader sounds) {
        this(sampleRateHz, inputChannels, outputChannels, observed, sounds, List.of());
    }

    public CompileTarget(
            int sampleRateHz,
            int inputChannels,
            int outputChannels,
            boolean observed,
            SoundLoader sounds,
            List<SideInput> sideInputs) {
        this(sampleRateHz, inputChannels, outputChannels, observed, sounds, sideInputs, Take.PLAIN);
    }

    int channelsOf(String inputNode) {
        return sideInputs.stream()
                .filter(side -> side.node.equals(inputNode))
                .mapToInt(SideInput::channels)
                .findFirst()
                .orElse(inputChannels);
    }

    int firstChannelOf(String inputNode) {
        int first = inputChannels;
        for (SideInput side : sideInputs) {
            if (side.node.equals(inputNode)) {
                return first;
            }
            first += side.channels;
        }
        return 0;
    }

    /** Reads the audio files that nodes name. */
    public interface SoundLoader {
        SoundLoader NONE = path -> new Sound(path, rate -> {
            throw new SettingException(
                    "nothing here can read " + Hints.quote(path) + ". Add solder-io to the class path.");
        });

        Sound open(String path);
    }

    /** Finds a {@link SoundLoader} for a folder. The module that reads audio files offers this as a service. */
    public interface SoundLibrary {
        SoundLoader within(Path folder);
    }
}
