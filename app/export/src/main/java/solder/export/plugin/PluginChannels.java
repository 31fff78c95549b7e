package solder.export.plugin;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import solder.dsp.space.FoldDown;
import solder.dsp.space.Speakers;
import solder.export.model.Translation;

/**
 * A plug-in's channels: an LV2's own, and those that a VST 3 starts with.
 *
 * @param speakers what the patch says that its outputs mean, if it does
 */
public record PluginChannels(int inputs, @Nullable Speakers speakers) {
    /** As many as the layouts have. */
    public static final List<Integer> INPUT_COUNTS = List.of(1, 2, 4, 6, 8);

    public static final PluginChannels STEREO = new PluginChannels(2, null);

    private static final int MOST = 8;
    private static final int VST3_MONO = 1 << 19;
    private static final int VST3_AMBIX = 0xf << 20;

    /** The inputs that a VST 3 takes. On a surround track, a host gives as many as it takes out. */
    public List<Integer> inputCounts() {
        return Stream.of(1, 2, inputs, speakers == null ? 2 : speakers.channels())
                .distinct()
                .toList();
    }

    /** Channels that mean nothing are folded to a pair, unless the input is as wide. */
    int outputs(Translation translation) {
        int given = translation.setups().stream()
                .filter(setup -> setup.inputChannels() == inputs)
                .findFirst()
                .orElseThrow()
                .outputChannels();
        return given <= MOST && (speakers != null || given == inputs) ? given : Math.min(2, given);
    }

    /** VST 3 numbers its speakers as a WAV file does, but for mono and ambisonics. */
    int vst3Speakers(int channels) {
        return channels == 1
                ? VST3_MONO
                : speakers == Speakers.AMBIX && channels == speakers.channels()
                        ? VST3_AMBIX
                        : FoldDown.usualMask(channels);
    }
}
