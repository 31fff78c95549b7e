package solder.editor.delivery;

import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import solder.io.render.BatchPlan;
import solder.io.render.Variations;

/**
 * A finished file, and the render that made it.
 *
 * @param take null for a plain render
 */
record RenderedTake(RenderRequest request, BatchPlan.Job job, Variations.@Nullable Take take) {
    boolean hasValues() {
        return take != null && (take.preset() != null || !take.values().isEmpty());
    }

    /** What sets it apart, in words. */
    String describe() {
        return take == null
                ? ""
                : Stream.of(
                                Objects.requireNonNullElse(take.preset(), ""),
                                take.describe(),
                                take.index() >= 0 || take.set().seed() != 0
                                        ? "seed " + take.set().seed()
                                        : "")
                        .filter(part -> !part.isEmpty())
                        .collect(Collectors.joining(" · "));
    }

    /** The command that makes this take alone. */
    String command(String patchFileOrName) {
        return RenderRequest.commandOf(request.argumentsFor(job, patchFileOrName));
    }
}
