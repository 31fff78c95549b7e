package solder.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import solder.catalog.Scope;
import solder.patch.Patch;
import solder.patch.PatchException;
import solder.patch.Problem;

/**
 * A patch and where it came from.
 *
 * @param origin its name in messages
 * @param folder what its relative paths start from
 * @param lines line numbers by {@link Problem#place}, in lower case
 */
public record LoadedPatch(
        Patch patch,
        String origin,
        Path folder,
        Map<String, Integer> lines,
        boolean hasComments,
        List<Problem> warnings) {
    private static final int MOST_REPORTED = 20;

    /** For one that was read from no text. */
    public static LoadedPatch of(Patch patch, String origin, Path folder) {
        return new LoadedPatch(patch, origin, folder, Map.of(), false, List.of());
    }

    public Scope scope() {
        return BundledPatches.scopeOf(patch);
    }

    public LoadedPatch with(Patch changed) {
        return new LoadedPatch(changed, origin, folder, lines, hasComments, warnings);
    }

    /** The problem's message, after the file's name and the line. */
    public String describe(Problem problem) {
        String place = problem.place().toLowerCase(Locale.ROOT);
        while (!place.isEmpty() && !lines.containsKey(place)) {
            place = place.substring(0, Math.max(0, place.lastIndexOf('/')));
        }
        Integer line = problem.place().isEmpty() ? null : lines.get(place);
        return origin + (line == null ? "" : ", line " + line) + ": " + problem.message();
    }

    /** The same failure, with the file and line of each problem. */
    public PatchException locate(PatchException failure) {
        List<Problem> located = new ArrayList<>();
        failure.problems().stream()
                .limit(MOST_REPORTED)
                .forEach(problem -> located.add(new Problem("", describe(problem))));
        if (failure.problems().size() > MOST_REPORTED) {
            located.add(new Problem(
                    "", origin + ": and " + (failure.problems().size() - MOST_REPORTED) + " more problems."));
        }
        PatchException placed = new PatchException(located);
        placed.initCause(failure.getCause() == null ? failure : failure.getCause());
        return placed;
    }

    /** Does something with the patch, and adds the file and line to any {@link PatchException}. */
    public <T> T located(Supplier<T> action) {
        try {
            return action.get();
        } catch (PatchException failure) {
            throw locate(failure);
        }
    }
}
