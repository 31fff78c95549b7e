package solder.export.page;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import solder.catalog.Control;
import solder.catalog.Scope;
import solder.engine.Engine;
import solder.export.model.Parameter;
import solder.graph.CompileTarget;
import solder.patch.Patch;
import solder.patch.PatchException;
import solder.patch.Port;

/** Finds for how long a patch's delays could hold a sound back, wherever a listener puts its controls. */
final class LongestPause {
    private static final int RATE_HZ = 48_000;
    /** As long as a render ever waits. */
    private static final double MOST_SECONDS = 60;

    private LongestPause() {}

    /** Each control in turn stays where the pause is longest. Choices go first, since they decide which knobs count. */
    static double seconds(Scope scope, CompileTarget.SoundLoader sounds, List<Parameter> parameters) {
        CompileTarget target = new CompileTarget(RATE_HZ, 1, 0, false, sounds);
        List<Parameter> choicesFirst = new ArrayList<>(parameters);
        choicesFirst.sort(Comparator.comparing(parameter -> parameter.options().isEmpty()));
        Patch slowest = scope.patch();
        double longest = seconds(scope, target);
        for (Parameter parameter : choicesFirst) {
            List<?> values =
                    parameter.options().isEmpty() ? List.of(parameter.min(), parameter.max()) : parameter.options();
            for (Object value : values) {
                Patch trial = slowest.with(new Port(parameter.id(), Control.VALUE), value);
                double seconds = seconds(scope.replaced(trial), target);
                if (seconds > longest) {
                    longest = seconds;
                    slowest = trial;
                }
            }
        }
        return Math.min(longest, MOST_SECONDS);
    }

    private static double seconds(Scope scope, CompileTarget target) {
        try {
            return new Engine(scope, target).pauseFrames() / RATE_HZ;
        } catch (PatchException tooLarge) {
            return MOST_SECONDS;
        }
    }
}
