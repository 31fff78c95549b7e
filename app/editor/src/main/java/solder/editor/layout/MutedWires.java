package solder.editor.layout;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import solder.node.Input;
import solder.node.Range;
import solder.patch.Wire;
import solder.text.InputValues;

/**
 * A muted wire is scaled to one value, which is what its input would have without it, and keeps its own range aside.
 * So it sounds the same in every release and every export.
 */
public final class MutedWires {
    private static final String KEY = "unmuted";

    private MutedWires() {}

    public static boolean isMuted(Wire wire) {
        Range range = wire.range();
        return range != null && range.low() == range.high() && wire.extra().containsKey(KEY);
    }

    public static Wire toggled(PatchLayout layout, Wire wire) {
        Map<String, Object> extra = new LinkedHashMap<>(wire.extra());
        Range range;
        if (isMuted(wire)) {
            range = extra.remove(KEY) instanceof List<?> kept
                            && kept.size() >= 2
                            && kept.get(0) instanceof Double low
                            && kept.get(1) instanceof Double high
                    ? new Range(low, high, kept.contains("exp"))
                    : null;
        } else {
            Range own = wire.range();
            extra.put(
                    KEY,
                    own == null
                            ? List.of()
                            : own.exponential()
                                    ? List.of(own.low(), own.high(), "exp")
                                    : List.of(own.low(), own.high()));
            double rest = rest(layout, wire);
            range = new Range(rest, rest, false);
        }
        return new Wire(wire.from(), wire.to(), range, wire.feedback(), Collections.unmodifiableMap(extra));
    }

    /** Wires add up, so only one that is alone on its input stands in for the input's setting. */
    private static double rest(PatchLayout layout, Wire wire) {
        Input input = layout.input(wire.to());
        return input == null || layout.wiresTo(wire.to()).size() > 1
                ? 0
                : InputValues.held(
                        input, layout.patch().node(wire.to().node()).set().get(input.name()));
    }
}
