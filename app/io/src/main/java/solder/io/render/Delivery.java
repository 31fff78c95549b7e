package solder.io.render;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import solder.catalog.StructuralNode;
import solder.patch.Patch;
import solder.patch.PatchException;
import solder.text.Hints;

/**
 * What a render takes of its inputs, and does to the finished sound.
 *
 * @param startSeconds how much of every input is skipped
 * @param sideInputs files by the ids of the input nodes that hear them
 * @param stems whether each strip of a layers node is also written alone
 */
public record Delivery(
        double startSeconds,
        Map<String, Path> sideInputs,
        @Nullable Normalization normalization,
        boolean trims,
        boolean stems,
        Cues cues,
        Asset asset) {
    public Delivery(
            double startSeconds,
            Map<String, Path> sideInputs,
            @Nullable Normalization normalization,
            boolean trims,
            boolean stems,
            Cues cues) {
        this(startSeconds, sideInputs, normalization, trims, stems, cues, Asset.PLAIN);
    }

    public Delivery with(Asset other) {
        return new Delivery(startSeconds, sideInputs, normalization, trims, stems, cues, other);
    }

    public Delivery(
            double startSeconds, Map<String, Path> sideInputs, @Nullable Normalization normalization, boolean trims) {
        this(startSeconds, sideInputs, normalization, trims, false, Cues.USUAL);
    }

    /** Throws a {@link PatchException} if it does not suit the patch. */
    public void check(Patch patch) {
        cues.firesFor(patch, false);
        if (asset.loops() && trims) {
            throw new PatchException("A loop keeps its exact length, so it cannot be trimmed. Choose one of the two.");
        }
        if (stems) {
            Stem.of(patch);
        }
        List<String> inputs = patch.idsOf(StructuralNode.INPUT.name());
        for (String id : sideInputs.keySet()) {
            if (!inputs.contains(id)) {
                throw new PatchException("There is no input node " + Hints.quote(id) + ". "
                        + (inputs.isEmpty() ? "The patch has none." : Hints.choose(id, inputs, "input nodes")));
            }
        }
    }

    boolean needsWholeSound() {
        return trims || normalization != null || asset.loops();
    }
}
