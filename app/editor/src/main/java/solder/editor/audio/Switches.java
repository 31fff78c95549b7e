package solder.editor.audio;

import java.util.HashSet;
import java.util.Set;

/** Where the user has put the transport's switches. Immutable. */
public record Switches(Set<Switch> on) {
    static final Switches INITIAL = new Switches(Set.of(Switch.LOOP));

    public enum Switch {
        PLAY,
        LOOP,
        BYPASS,
        /** Makes the two sides of the bypass equally loud. */
        EQUAL_LEVEL,
        /** Lets live input be heard. */
        MONITOR,
        /** Fires a patch that has no input again and again. */
        REPEAT
    }

    public boolean has(Switch which) {
        return on.contains(which);
    }

    Switches with(Switch which, boolean isOn) {
        Set<Switch> next = new HashSet<>(on);
        if (isOn) {
            next.add(which);
        } else {
            next.remove(which);
        }
        return new Switches(Set.copyOf(next));
    }
}
