package solder.io.render;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import solder.format.Drafts;
import solder.format.PatchFiles;
import solder.graph.Network;
import solder.io.file.AudioWriter;
import solder.io.file.Container;
import solder.io.file.bytes.StandardStreams;
import solder.io.file.error.AudioFileException;
import solder.io.file.metadata.AudioMetadata;
import solder.io.file.metadata.Labelling;
import solder.io.file.pcm.Depth;

/** Where a render goes: straight into its file, or by way of a spool to be trimmed and normalized. */
final class RenderOutput {
    /** A peak under −180 dB is rounding error. */
    private static final float SILENT_PEAK = 1e-9f;
    /** How much of the progress goes to processing, when two more passes follow. */
    private static final double PROCESSING_SHARE = 0.8;

    /** Makes the sound, telling {@code progress} the share done. */
    interface Producer {
        void stream(FrameSink sink, DoubleConsumer progress) throws AudioFileException;
    }

    /** What was done to a mix, which is done to its stems too. */
    record Treatment(Excerpt excerpt, double gain) {}

    /** Once it is written, if it was trimmed or normalized. Set beforehand, it is what to do. */
    @Nullable
    Treatment treatment;

    private final Path path;
    private final RenderInput source;
    private final RenderOptions options;
    private final ChannelPlan plan;
    private final int channels;
    private final AudioMetadata metadata;
    private final Map<String, String> tags;
    private final List<String> warnings = new ArrayList<>();

    RenderOutput(Path path, RenderInput source, RenderOptions options, Network network, Map<String, String> tags) {
        this.path = path;
        this.source = source;
        this.options = options;
        this.tags = tags;
        plan = new ChannelPlan(
                network.outputs().size(),
                network.speakers(),
                source.metadata(),
                options.delivery().asset().channels());
        channels = plan.channels;
        metadata = plan.describe(source.metadata(), source.sampleRateHz);
    }

    /** Returns the warnings. */
    List<String> write(Producer made, DoubleConsumer progress) throws AudioFileException {
        Producer sound = (sink, share) -> made.stream(plan.into(sink), share);
        if (options.delivery().needsWholeSound()) {
            writeThroughSpool(sound, progress);
        } else {
            writeFile(sound, metadata, true, progress);
        }
        return warnings;
    }

    private AssetWriter.Format format(boolean mayDither) {
        return new AssetWriter.Format(
                source.sampleRateHz,
                channels,
                options.depth(),
                source.depth(),
                mayDither ? options.dither() : null,
                options.delivery().asset(),
                tags);
    }

    /** Floats only if every file has them. */
    private Depth depth() {
        return options.delivery().asset().filesFor(path).stream()
                .map(file ->
                        format(false).depthIn(options.container() != null ? options.container() : Container.of(file)))
                .min(Comparator.naturalOrder())
                .orElseThrow();
    }

    private void writeThroughSpool(Producer sound, DoubleConsumer progress) throws AudioFileException {
        boolean isStream = AudioWriter.isStream(path);
        if (!isStream) {
            // An output that cannot be written is refused before the work, and not after it.
            createWriter(AudioMetadata.NONE, false).close();
        }
        // The output's disk has room for audio, while the system's folder may be in memory.
        try (Spool spool = new Spool(isStream ? Drafts.systemFolder() : PatchFiles.folderOf(path), channels)) {
            pour(sound, spool, share -> progress.accept(PROCESSING_SHARE * share));
            boolean silent = spool.peak() < SILENT_PEAK;
            double passShare = (1 - PROCESSING_SHARE) / 2;
            if (treatment == null) {
                treatment = treat(spool, silent, share -> progress.accept(PROCESSING_SHARE + passShare * share));
            }
            Excerpt excerpt = treatment.excerpt.of(spool);
            double gain = treatment.gain;
            AudioMetadata kept = metadata.startingAt(excerpt.start).endingAt(excerpt.end - excerpt.start);
            writeFile(
                    (sink, copied) -> excerpt.copyTo(sink, gain, copied),
                    options.delivery().asset().loops()
                            ? Labelling.looped(kept, spool.frames(), source.sampleRateHz)
                            : kept,
                    !silent,
                    share -> progress.accept(1 - passShare * (1 - share)));
        }
    }

    private Treatment treat(Spool spool, boolean silent, DoubleConsumer progress) throws AudioFileException {
        String name = StandardStreams.outputName(path);
        if (silent) {
            warnings.add(name + " is silent, so it is left as it is.");
        }
        Excerpt excerpt = options.delivery().trims() && !silent
                ? Excerpt.trimmed(
                        spool, source.sampleRateHz, options.delivery().asset().trimBelowDb())
                : Excerpt.whole(spool);
        if (options.delivery().trims() && !silent && excerpt.start == 0 && excerpt.end == spool.frames()) {
            warnings.add(name + " has no silence at either end, so nothing is trimmed. "
                    + (options.delivery().asset().trimBelowDb() == null
                            ? "For a noisy recording, trim below auto."
                            : "Trim below another level."));
        }
        Normalization target = options.delivery().normalization();
        if (target == null || silent) {
            return new Treatment(excerpt, 1);
        }
        Normalizer normalizer =
                new Normalizer(target, source.sampleRateHz, channels, metadata.channelMaskFor(channels));
        if (normalizer.needsSound()) {
            excerpt.copyTo(normalizer, 1, progress);
        }
        return new Treatment(
                excerpt, StrictMath.pow(10, normalizer.gainDb(spool.peak(), depth(), name, warnings::add) / 20));
    }

    private void writeFile(Producer sound, AudioMetadata written, boolean mayDither, DoubleConsumer progress)
            throws AudioFileException {
        try (AssetWriter writer = createWriter(written, mayDither)) {
            pour(sound, writer, progress);
            warnings.addAll(writer.commit());
        }
    }

    private void pour(Producer sound, FrameSink sink, DoubleConsumer progress) throws AudioFileException {
        if (source.isPipe() && AudioWriter.isStream(path)) {
            // Between two pipes the sound may be live, and must not be held back.
            sound.stream(sink, progress);
            return;
        }
        try (WriteBehind behind = new WriteBehind(sink, channels)) {
            sound.stream(behind, progress);
            behind.flush();
        }
    }

    private AssetWriter createWriter(AudioMetadata written, boolean mayDither) throws AudioFileException {
        Double seconds = options.seconds();
        boolean isCutShort =
                AudioWriter.isStream(path) && seconds != null && options.tailSeconds() != RenderOptions.AUTO_TAIL;
        return new AssetWriter(
                path,
                options.container(),
                format(mayDither),
                isCutShort ? written.within(requireNonNull(seconds) + options.tailSeconds()) : written);
    }
}
