package solder.graph;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import solder.node.SampledSound;

/** One version of an audio file that a node names. It is read when first needed, and then kept. */
public final class Sound {
    /** Asks a reader for the file's own rate. */
    public static final int OWN_RATE = 0;

    private final String identity;
    private final IntFunction<SampledSound> reader;
    private final Map<Integer, SampledSound> byRate = new ConcurrentHashMap<>();

    /**
     * @param identity differs for another file, and for this one once it has changed
     * @param reader reads it at a rate, or throws a {@link solder.node.SettingException}
     */
    public Sound(String identity, IntFunction<SampledSound> reader) {
        this.identity = identity;
        this.reader = reader;
    }

    String identity() {
        return identity;
    }

    public SampledSound at(int sampleRateHz) {
        SampledSound known = byRate.get(sampleRateHz);
        if (known != null) {
            return known;
        }
        // Read outside the map, whose lock would hold up those who want another rate.
        SampledSound read = reader.apply(sampleRateHz);
        return byRate.computeIfAbsent(sampleRateHz, rateHz -> read);
    }
}
