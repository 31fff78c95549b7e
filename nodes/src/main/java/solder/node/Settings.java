package solder.node;

import java.util.List;

/** What is fixed about one node when it is compiled. */
public interface Settings {
    int sampleRateHz();

    /** The option that a choice has, or the text of a text or file input. */
    String text(Input input);

    /**
     * The audio that a file input names, at the patch's sample rate, as {@code [channel][frame]}. One empty channel
     * while no file is named. The arrays are shared: do not write to them.
     */
    float[][] sound(Input file);

    /** As {@link #sound}, but at the file's own rate. */
    default SampledSound originalSound(Input file) {
        return new SampledSound(sound(file), sampleRateHz());
    }

    /** The sounds of a list of files, each at its own rate. One that cannot be read has no frames, and the user is told. */
    default List<SampledSound> originalSounds(Input files) {
        return text(files)
                .lines()
                .filter(path -> !path.isBlank())
                .map(path -> originalSound(files))
                .toList();
    }
}
