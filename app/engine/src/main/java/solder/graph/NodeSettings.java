package solder.graph;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import solder.node.Input;
import solder.node.Settings;

/** One node's choices and texts, as its type reads them. */
public class NodeSettings implements Settings {
    private static final float[][] NO_SOUND = {{}};

    private final Map<String, String> texts;
    private final Target target;

    public NodeSettings(Map<String, String> texts, Target target) {
        this.texts = texts;
        this.target = target;
    }

    @Override
    public final int sampleRateHz() {
        return target.sampleRateHz();
    }

    @Override
    public final String text(Input input) {
        return requireNonNull(texts.get(input.name()), input.name());
    }

    @Override
    public final float[][] sound(Input file) {
        return text(file).isEmpty() ? NO_SOUND : target.sounds().load(text(file), target.sampleRateHz());
    }
}
