package solder.patch;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One node of a patch.
 *
 * @param set JSON values by input name
 * @param voices for a subpatch: how many copies can sound at once, or 0 for the one that always runs
 * @param oversample for a subpatch: how many times the rate it runs at
 * @param extra keys that this version does not know, kept for saving
 */
public record NodeSpec(
        String type, Map<String, Object> set, boolean bypassed, int voices, int oversample, Map<String, Object> extra) {
    public static final int MOST_VOICES = 64;
    public static final List<Integer> OVERSAMPLING = List.of(1, 2, 4, 8);

    public NodeSpec {
        set = Patch.frozen(set);
    }

    public NodeSpec(String type) {
        this(type, Map.of(), false, 0, 1, Map.of());
    }

    /** With an input set, or for null back at its default. */
    public NodeSpec with(String input, @Nullable Object value) {
        Map<String, Object> values = new LinkedHashMap<>(set);
        if (value == null) {
            values.remove(input);
        } else {
            values.put(input, value);
        }
        return new NodeSpec(type, values, bypassed, voices, oversample, extra);
    }

    public NodeSpec withBypass(boolean bypass) {
        return new NodeSpec(type, set, bypass, voices, oversample, extra);
    }

    public NodeSpec withType(String newType) {
        return new NodeSpec(newType, set, bypassed, voices, oversample, extra);
    }

    public NodeSpec withSet(Map<String, Object> values) {
        return new NodeSpec(type, values, bypassed, voices, oversample, extra);
    }

    public NodeSpec withVoices(int count) {
        return new NodeSpec(type, set, bypassed, count, oversample, extra);
    }

    public NodeSpec withOversample(int factor) {
        return new NodeSpec(type, set, bypassed, voices, factor, extra);
    }

    public NodeSpec withExtra(Map<String, Object> keys) {
        return new NodeSpec(type, set, bypassed, voices, oversample, Patch.frozen(keys));
    }

    /** Whether the two differ at most in keys that cannot be heard. */
    public boolean soundsLike(NodeSpec other) {
        return equals(other) || equals(other.withExtra(extra));
    }

    /** Whether it has voices or is oversampled. */
    public boolean isNested() {
        return voices > 0 || oversample > 1;
    }
}
