package solder.patch;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One node of a patch.
 *
 * @param set JSON values by input name
 * @param extra keys that this version does not know, kept for saving
 */
public record NodeSpec(String type, Map<String, Object> set, boolean bypassed, Map<String, Object> extra) {
    public NodeSpec {
        set = Patch.frozen(set);
    }

    public NodeSpec(String type) {
        this(type, Map.of(), false, Map.of());
    }

    /** With an input set, or for null back at its default. */
    public NodeSpec with(String input, @Nullable Object value) {
        Map<String, Object> values = new LinkedHashMap<>(set);
        if (value == null) {
            values.remove(input);
        } else {
            values.put(input, value);
        }
        return new NodeSpec(type, values, bypassed, extra);
    }

    public NodeSpec withBypass(boolean bypass) {
        return new NodeSpec(type, set, bypass, extra);
    }

    public NodeSpec withType(String newType) {
        return new NodeSpec(newType, set, bypassed, extra);
    }
}
