package solder.io.render;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import solder.io.file.AudioWriter;
import solder.io.file.Container;
import solder.io.file.error.AudioFileException;
import solder.io.file.metadata.AudioMetadata;
import solder.io.file.metadata.Labelling;
import solder.io.file.pcm.Depth;
import solder.io.file.pcm.StreamFormat;

/** Writes one sound in each of its formats, with its tags. */
final class AssetWriter implements FrameSink, AutoCloseable {
    /**
     * @param depth null for the source's, where the format has that
     * @param dither whether to dither even at the source's depth; null for never, as silence wants
     * @param tags the user's, filled in
     */
    record Format(
            int sampleRateHz,
            int channels,
            @Nullable Depth depth,
            @Nullable Depth sourceDepth,
            @Nullable Boolean dither,
            Asset asset,
            Map<String, String> tags) {
        /** A lossy file is made from 24 bits, since its players clip too. */
        Depth depthIn(@Nullable Container container) {
            if (container != null && container.isLossy()) {
                return Depth.INT24;
            }
            return Objects.requireNonNullElse(
                    depth,
                    sourceDepth != null && container != null && container.holds(sourceDepth)
                            ? sourceDepth
                            : Depth.INT24);
        }

        /** At the source's own depth dither must be asked for, so that what passes unchanged stays bit for bit the same. */
        private boolean dithers(Depth written) {
            return dither != null
                    && ((sourceDepth == null ? written == Depth.INT16 : written.compareTo(sourceDepth) < 0)
                            || (dither && written != Depth.FLOAT32));
        }
    }

    private final List<AudioWriter> writers = new ArrayList<>();

    /** @param container of {@code path}; null for what its name says */
    AssetWriter(Path path, @Nullable Container container, Format format, AudioMetadata metadata)
            throws AudioFileException {
        Map<String, String> tags = new LinkedHashMap<>(format.tags);
        if (!format.asset.recipe().isEmpty()) {
            tags.put(Asset.RECIPE_TAG, format.asset.recipe());
        } else if (!metadata.tags().values(Asset.RECIPE_TAG).isEmpty()) {
            tags.put(Asset.RECIPE_TAG, "");
        }
        AudioMetadata tagged = Labelling.tagged(metadata, tags, format.sampleRateHz);
        try {
            for (Path file : format.asset.filesFor(path)) {
                Container kind = container != null && file.equals(path) ? container : Container.of(file);
                Depth depth = format.depthIn(kind);
                writers.add(AudioWriter.create(
                        file,
                        kind,
                        StreamFormat.requestedFor(file, format.sampleRateHz, format.channels, depth),
                        format.dithers(depth),
                        format.asset.quality(),
                        kind == Container.WAV
                                ? Labelling.broadcast(tagged, format.tags, format.sampleRateHz)
                                : tagged));
            }
        } catch (AudioFileException unwritable) {
            close();
            throw unwritable;
        }
    }

    @Override
    public void write(float[][] planar, int offset, int frames) throws AudioFileException {
        for (AudioWriter writer : writers) {
            writer.write(planar, offset, frames);
        }
    }

    /** Returns the warnings. */
    List<String> commit() throws AudioFileException {
        List<String> warnings = new ArrayList<>();
        for (AudioWriter writer : writers) {
            writer.commit();
            warnings.addAll(writer.warnings());
        }
        return warnings;
    }

    @Override
    public void close() {
        writers.forEach(AudioWriter::close);
    }
}
