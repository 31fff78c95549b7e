package solder.graph;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import solder.node.Input;
import solder.node.SampledSound;
import solder.node.Settings;
import solder.text.InputValues;

/** One node's choices, texts and sounds, as its type reads them. */
public class NodeSettings implements Settings {
    private static final float[][] NO_SOUND = {{}};

    private final Map<String, String> texts;
    private final Map<String, Sound> sounds;
    private final int sampleRateHz;

    public NodeSettings(Map<String, String> texts, Map<String, Sound> sounds, int sampleRateHz) {
        this.texts = texts;
        this.sounds = sounds;
        this.sampleRateHz = sampleRateHz;
    }

    @Override
    public final int sampleRateHz() {
        return sampleRateHz;
    }

    @Override
    public final String text(Input input) {
        return requireNonNull(texts.get(input.name()), input.name());
    }

    @Override
    public final float[][] sound(Input file) {
        return at(file.name(), sampleRateHz).channels();
    }

    @Override
    public final SampledSound originalSound(Input file) {
        return at(file.name(), Sound.OWN_RATE);
    }

    @Override
    public final List<SampledSound> originalSounds(Input files) {
        return IntStream.range(0, InputValues.paths(text(files)).size())
                .mapToObj(place -> at(keyOf(files, place), Sound.OWN_RATE))
                .toList();
    }

    /** Under which an instance holds one of a list of sounds. */
    public static String keyOf(Input files, int place) {
        return files.name() + "/" + place;
    }

    private SampledSound at(String key, int rateHz) {
        Sound sound = sounds.get(key);
        return sound == null ? new SampledSound(NO_SOUND, sampleRateHz) : sound.at(rateHz);
    }
}
