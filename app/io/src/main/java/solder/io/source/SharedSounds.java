package solder.io.source;

import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import solder.node.SampledSound;

/** Decodes each sound once for as long as anything plays it. Only those who want the same sound wait for each other. */
final class SharedSounds {
    private final Map<String, Slot> slots = new ConcurrentHashMap<>();

    private static final class Slot {
        /** Null until the first attempt has ended. */
        private volatile @Nullable WeakReference<@Nullable SampledSound> held;

        synchronized SampledSound get(Supplier<SampledSound> decoder) {
            SampledSound sound = held == null ? null : held.get();
            try {
                sound = sound == null ? decoder.get() : sound;
                return sound;
            } finally {
                held = new WeakReference<>(sound);
            }
        }

        boolean isSpent() {
            WeakReference<@Nullable SampledSound> known = held;
            return known != null && known.refersTo(null);
        }
    }

    SampledSound get(String key, Supplier<SampledSound> decoder) {
        slots.values().removeIf(Slot::isSpent);
        return slots.computeIfAbsent(key, unknown -> new Slot()).get(decoder);
    }
}
