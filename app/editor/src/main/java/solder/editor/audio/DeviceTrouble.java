package solder.editor.audio;

import org.jspecify.annotations.Nullable;
import solder.text.Hints;

/** Why a device cannot be used. */
record DeviceTrouble(Kind kind, String message) {
    enum Kind {
        GONE,
        UNUSABLE
    }

    static DeviceTrouble gone(String direction, String name) {
        return new DeviceTrouble(
                Kind.GONE,
                "The " + direction + " device " + Hints.quote(name)
                        + " has gone. Your patch is safe, and Solder will reconnect when it is back.");
    }

    /** A device that has gone fails each retry too, but its going is what the user needs to read. */
    static DeviceTrouble unusable(@Nullable DeviceTrouble before, String message) {
        return before != null && before.kind == Kind.GONE ? before : new DeviceTrouble(Kind.UNUSABLE, message);
    }
}
