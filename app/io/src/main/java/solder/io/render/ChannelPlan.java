package solder.io.render;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import solder.dsp.space.FoldDown;
import solder.dsp.space.Speakers;
import solder.io.file.metadata.AudioMetadata;
import solder.io.file.metadata.ChannelLayout;
import solder.io.file.metadata.Labelling;

/** Which channels a file gets, and what they mean. */
final class ChannelPlan {
    private final @Nullable Speakers speakers;
    private final double @Nullable [][] fold;
    final int channels;

    /**
     * @param speakers what the patch says of its {@code made} channels; if nothing, they are the source's, where it has as many
     * @param wanted 1 or 2; or 0 for all
     */
    ChannelPlan(int made, @Nullable Speakers speakers, AudioMetadata source, int wanted) {
        this.speakers = speakers;
        channels = wanted == 0 ? made : wanted;
        fold = channels == made
                ? null
                : speakers != null ? FoldDown.of(speakers, wanted) : foldOfSource(made, source, wanted);
    }

    private static double[][] foldOfSource(int made, AudioMetadata source, int wanted) {
        ChannelLayout layout = source.layout();
        if (layout.channels() != made) {
            return FoldDown.of(made, 0, wanted);
        }
        if (made >= 3 && (layout.ambisonic() || source.tags().fields().contains(Labelling.AMBIX))) {
            // WAV's own B-format is W, X, Y, Z, with W 3 dB down.
            double[][] toAmbix = new double[4][made];
            toAmbix[0][0] = layout.ambisonic() ? Math.sqrt(2) : 1;
            toAmbix[1][layout.ambisonic() ? 2 : 1] = 1;
            return FoldDown.product(FoldDown.of(Speakers.AMBIX, wanted), toAmbix);
        }
        return FoldDown.of(made, layout.mask() != 0 && made > 2 ? layout.mask() : FoldDown.usualMask(made), wanted);
    }

    AudioMetadata describe(AudioMetadata source, int sampleRateHz) {
        boolean wasAmbix = source.tags().fields().contains(Labelling.AMBIX);
        if (fold == null && speakers == null && (!wasAmbix || source.layout().channels() == channels)) {
            return source;
        }
        boolean isAmbix = fold == null && speakers == Speakers.AMBIX;
        AudioMetadata marked = isAmbix == wasAmbix
                ? source
                : Labelling.tagged(
                        source, Map.of(Labelling.AMBIX.name(), isAmbix ? Labelling.AMBIX.value() : ""), sampleRateHz);
        return marked.withLayout(
                new ChannelLayout(channels, fold == null && speakers != null ? speakers.mask : 0, false));
    }

    /** Takes the channels that were made. */
    FrameSink into(FrameSink sink) {
        double[][] matrix = fold;
        if (matrix == null) {
            return sink;
        }
        float[][] folded = new float[channels][Spool.BLOCK_FRAMES];
        return (block, offset, frames) -> {
            for (int done = 0; done < frames; done += Spool.BLOCK_FRAMES) {
                int count = Math.min(Spool.BLOCK_FRAMES, frames - done);
                FoldDown.apply(matrix, block, offset + done, folded, count);
                sink.write(folded, 0, count);
            }
        };
    }
}
