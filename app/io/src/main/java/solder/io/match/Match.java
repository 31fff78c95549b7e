package solder.io.match;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import solder.format.LoadedPatch;
import solder.graph.CompileTarget;
import solder.io.file.error.AudioFileException;
import solder.patch.Patch;
import solder.text.Quantities;

/**
 * What a search found.
 *
 * @param beforeDb how far the patch as it was, or the dry sound, is from the target: the mean difference of band levels
 * @param candidates unlike each other, the nearest first
 * @param remarks sentences for the user
 */
public record Match(double beforeDb, List<Candidate> candidates, List<String> remarks) {
    /** Of the input and the target, the most that is listened to. */
    static final double MOST_SECONDS = 6;

    static final int MOST_CANDIDATES = 4;

    public record Candidate(Patch patch, double distanceDb) {}

    public Candidate best() {
        return candidates.get(0);
    }

    /**
     * Turns a patch's knobs. It closes the budget.
     *
     * @param input null for the patch's demo, or for a patch that makes its own sound
     * @param free names as for {@code --set}; none for all the controls
     * @throws PatchException if a file is silent, or there is nothing to turn
     */
    public static Match knobs(
            LoadedPatch patch,
            CompileTarget.SoundLoader sounds,
            @Nullable Path input,
            Path target,
            List<String> free,
            long seed,
            Budget budget)
            throws AudioFileException {
        try {
            return new KnobMatch(patch, sounds, input, target, free, seed, budget).run();
        } finally {
            budget.close();
        }
    }

    /** Builds a chain too. It closes the budget. */
    public static Match chain(Path input, Path target, long seed, Budget budget) throws AudioFileException {
        try {
            return new ChainMatch(input, target, seed, budget).run();
        } finally {
            budget.close();
        }
    }

    Match remarking(String remark) {
        return new Match(
                beforeDb,
                candidates,
                Stream.concat(remarks.stream(), Stream.of(remark)).toList());
    }

    static Match of(
            double beforeDb,
            List<Candidate> candidates,
            Comparison comparison,
            boolean isCut,
            double lateSeconds,
            String mend) {
        List<String> remarks = new ArrayList<>();
        if (isCut) {
            remarks.add("Only the first " + Quantities.exact(MOST_SECONDS) + " s of sound were compared.");
        }
        if (lateSeconds != 0) {
            remarks.add(String.format(
                    Locale.ROOT,
                    "The target starts %.2f s %s, which the patch does not copy.",
                    Math.abs(lateSeconds),
                    lateSeconds > 0 ? "late" : "early"));
        }
        if (!comparison.isAligned) {
            remarks.add(
                    "The target is other material, and not a processed copy of the input, so only its tone, dynamics and room were matched.");
        }
        double afterDb = candidates.get(0).distanceDb;
        if (afterDb > 3 || (afterDb > 1 && afterDb > 0.5 * beforeDb)) {
            remarks.add("The patch cannot get near the target. " + mend);
        }
        return new Match(beforeDb, candidates, remarks);
    }
}
