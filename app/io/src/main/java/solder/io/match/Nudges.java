package solder.io.match;

import java.util.HashMap;
import java.util.Map;
import solder.node.FastMath;

/** How far each dial is moved to find its slope: far enough to measure, and not so far as to leave a narrow valley. */
final class Nudges {
    /** In positions. */
    private static final double FIRST = 0.001;

    private static final double LEAST = 1e-7;
    private static final double MOST = 0.01;

    /** The share of the loss by which a nudge should change the sound. */
    private static final double HEARD_SHARE = 0.03;

    private final Map<String, Double> byName = new HashMap<>();

    double of(Dial dial) {
        return byName.getOrDefault(dial.name(), dial.isNarrow() ? FIRST / 10 : FIRST);
    }

    /** Takes note that the last nudge changed the sound by this share of the loss. */
    void adjust(Dial dial, double share) {
        byName.put(
                dial.name(),
                FastMath.clamp(of(dial) * FastMath.clamp(HEARD_SHARE / (share + 1e-12), 0.05, 3), LEAST, MOST));
    }

    /** About how far a dial moves before the sound has changed by as much as the loss. */
    double valleyWidth(Dial dial) {
        return of(dial) / HEARD_SHARE;
    }
}
