package solder.io.render;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import solder.format.Drafts;
import solder.format.PatchFiles;
import solder.io.file.AudioWriter;
import solder.io.file.Container;
import solder.io.file.bytes.StandardStreams;
import solder.io.file.error.AudioFileException;
import solder.io.file.metadata.AudioMetadata;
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
    private final int channels;
    private final @Nullable Container container;
    private final Depth depth;
    private final List<String> warnings = new ArrayList<>();

    RenderOutput(Path path, RenderInput source, RenderOptions options, int channels) {
        this.path = path;
        this.source = source;
        this.options = options;
        this.channels = channels;
        container = options.container() != null ? options.container() : Container.of(path);
        Depth own = source.depth();
        depth = Objects.requireNonNullElse(
                options.depth(), own != null && container != null && container.holds(own) ? own : Depth.INT24);
    }

    /** Returns the warnings. */
    List<String> write(Producer sound, DoubleConsumer progress) throws AudioFileException {
        if (options.delivery().needsWholeSound()) {
            writeThroughSpool(sound, progress);
        } else {
            writeFile(sound, source.metadata(), dithers(), progress);
        }
        return warnings;
    }

    /** At the input's own depth dither must be asked for, so that what passes unchanged stays bit for bit the same. */
    private boolean dithers() {
        Depth own = source.depth();
        return (own == null ? depth == Depth.INT16 : depth.compareTo(own) < 0)
                || (options.dither() && depth != Depth.FLOAT32);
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
            writeFile(
                    (sink, copied) -> excerpt.copyTo(sink, gain, copied),
                    source.metadata().startingAt(excerpt.start).endingAt(excerpt.end - excerpt.start),
                    dithers() && !silent,
                    share -> progress.accept(1 - passShare * (1 - share)));
        }
    }

    private Treatment treat(Spool spool, boolean silent, DoubleConsumer progress) throws AudioFileException {
        String name = StandardStreams.outputName(path);
        if (silent) {
            warnings.add(name + " is silent, so it is left as it is.");
        }
        Excerpt excerpt = options.delivery().trims() && !silent
                ? Excerpt.trimmed(spool, source.sampleRateHz)
                : Excerpt.whole(spool);
        Normalization target = options.delivery().normalization();
        if (target == null || silent) {
            return new Treatment(excerpt, 1);
        }
        Normalizer normalizer = new Normalizer(
                target, source.sampleRateHz, channels, source.metadata().channelMaskFor(channels));
        if (normalizer.needsSound()) {
            excerpt.copyTo(normalizer, 1, progress);
        }
        return new Treatment(
                excerpt, StrictMath.pow(10, normalizer.gainDb(spool.peak(), depth, name, warnings::add) / 20));
    }

    private void writeFile(Producer sound, AudioMetadata metadata, boolean dither, DoubleConsumer progress)
            throws AudioFileException {
        try (AudioWriter writer = createWriter(metadata, dither)) {
            pour(sound, writer::write, progress);
            writer.commit();
            warnings.addAll(writer.warnings());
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

    private AudioWriter createWriter(AudioMetadata metadata, boolean dither) throws AudioFileException {
        Double seconds = options.seconds();
        boolean isCutShort =
                AudioWriter.isStream(path) && seconds != null && options.tailSeconds() != RenderOptions.AUTO_TAIL;
        return AudioWriter.create(
                path,
                container,
                source.sampleRateHz,
                channels,
                depth,
                dither,
                isCutShort ? metadata.within(requireNonNull(seconds) + options.tailSeconds()) : metadata);
    }
}
