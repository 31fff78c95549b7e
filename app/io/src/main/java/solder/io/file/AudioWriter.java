package solder.io.file;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import solder.io.file.bytes.StandardStreams;
import solder.io.file.error.AudioFileException;
import solder.io.file.error.Failures;
import solder.io.file.ffmpeg.LossyEncoding;
import solder.io.file.metadata.AudioMetadata;
import solder.io.file.metadata.WavMarkers;
import solder.io.file.pcm.Depth;
import solder.io.file.pcm.Encoder;
import solder.io.file.pcm.PcmEncoder;
import solder.io.file.pcm.StreamFormat;
import solder.io.file.wav.WavHeader;

/**
 * Writes an audio file of the kind that its extension names. The target is untouched until {@link #commit}; closing without
 * it, a failure or the end of the program discards what was written. Not safe for several threads.
 */
public final class AudioWriter implements AutoCloseable {
    private final Path target;
    private final OutputFile file;

    /** For a lossy format, {@link #file} is a WAV file on the way to this. */
    private final @Nullable LossyFile lossy;

    private final Encoder encoder;
    private final @Nullable Quantizer quantizer;
    private final Container container;
    private final StreamFormat format;
    private final AudioMetadata metadata;
    private final float[][] pending;
    private final long[][] samples;
    private int pendingFrames;
    private long encodedFrames;
    private boolean closed;

    private AudioWriter(
            Path target,
            StreamFormat format,
            boolean dither,
            Encoder encoder,
            Container container,
            AudioMetadata metadata,
            double quality)
            throws IOException {
        this.target = target;
        this.encoder = encoder;
        this.container = container;
        this.format = format;
        this.metadata = metadata;
        quantizer = format.depth() == Depth.FLOAT32 ? null : new Quantizer(format.depth(), dither);
        pending = new float[format.channels()][Encoder.BLOCK_FRAMES];
        samples = new long[format.channels()][Encoder.BLOCK_FRAMES];
        LossyEncoding.Codec codec = container.codec();
        lossy = codec == null ? null : new LossyFile(target, codec, format, quality);
        file = lossy == null ? OutputFile.replacing(target) : lossy.source;
        try {
            file.append(encoder.openingHeader());
        } catch (IOException e) {
            close();
            throw e;
        }
    }

    /** Positions in {@code metadata} are moved to {@code sampleRateHz}. Float output is never dithered or clipped. */
    public static AudioWriter create(
            Path target, int sampleRateHz, int channels, Depth depth, boolean dither, AudioMetadata metadata)
            throws AudioFileException {
        return create(target, Container.of(target), sampleRateHz, channels, depth, dither, metadata);
    }

    /** For a target whose name need not say what it is, such as {@code -} for standard output. */
    public static AudioWriter create(
            Path target,
            @Nullable Container container,
            int sampleRateHz,
            int channels,
            Depth depth,
            boolean dither,
            AudioMetadata metadata)
            throws AudioFileException {
        return create(
                target,
                container,
                StreamFormat.requestedFor(target, sampleRateHz, channels, depth),
                dither,
                LossyEncoding.DEFAULT_QUALITY,
                metadata);
    }

    /** With the quality of a lossy format, from 0 to 10. */
    public static AudioWriter create(
            Path target,
            @Nullable Container container,
            StreamFormat format,
            boolean dither,
            double quality,
            AudioMetadata metadata)
            throws AudioFileException {
        return create(target, container, format, dither, quality, metadata, WavHeader.MAX_RIFF_BYTES);
    }

    /** Whether the target is written as it stands, so that its header may have to be right from the start. */
    public static boolean isStream(Path target) {
        return OutputFile.isDeviceOrPipe(target);
    }

    static AudioWriter create(
            Path target,
            @Nullable Container container,
            StreamFormat format,
            boolean dither,
            AudioMetadata metadata,
            long maxRiffBytes)
            throws AudioFileException {
        return create(target, container, format, dither, LossyEncoding.DEFAULT_QUALITY, metadata, maxRiffBytes);
    }

    private static AudioWriter create(
            Path target,
            @Nullable Container container,
            StreamFormat format,
            boolean dither,
            double quality,
            AudioMetadata metadata,
            long maxRiffBytes)
            throws AudioFileException {
        if (Files.isDirectory(StandardStreams.behindOutput(target))) {
            throw Failures.cannotWrite(target, "it is a folder", "Name a file inside it");
        }
        if (container == null) {
            throw Failures.cannotWrite(
                    target,
                    "its extension names no format that Solder writes",
                    "End the name in .wav, .aiff, .flac, .ogg, .opus or .mp3");
        }
        AudioMetadata adapted = (isStream(target) ? metadata.withoutLength() : metadata)
                .atRate(format.sampleRateHz())
                .forChannels(format.channels())
                .atDepth(format.depth().bits());
        Encoder encoder = container.encoder(target, format, adapted, maxRiffBytes);
        try {
            return new AudioWriter(target, format, dither, encoder, container, adapted, quality);
        } catch (IOException e) {
            throw Failures.whileWriting(target, e);
        }
    }

    /** Whether the target's extension names a container that holds this depth. */
    public static boolean supports(Path target, Depth depth) {
        Container container = Container.of(target);
        return container != null && container.holds(depth);
    }

    public void write(float[][] planar, int offset, int frames) throws AudioFileException {
        requireOpen();
        for (int done = 0; done < frames; ) {
            int count = Math.min(frames - done, Encoder.BLOCK_FRAMES - pendingFrames);
            for (int channel = 0; channel < pending.length; channel++) {
                System.arraycopy(planar[channel], offset + done, pending[channel], pendingFrames, count);
            }
            pendingFrames += count;
            done += count;
            if (pendingFrames == Encoder.BLOCK_FRAMES) {
                flush();
            }
        }
    }

    /** Finishes the file and moves it into place. */
    public void commit() throws AudioFileException {
        requireOpen();
        if (pendingFrames > 0) {
            flush();
        }
        try {
            file.append(encoder.trailer());
            file.rewriteHeader(encoder.finalHeader());
            file.commit();
            if (lossy != null) {
                lossy.commit(metadata.endingAt(encodedFrames));
            }
            closed = true;
        } catch (IOException e) {
            throw abandon(e);
        }
    }

    /** Sentences for users about clipping and lost metadata. Complete after {@link #commit}. */
    public List<String> warnings() {
        String name = StandardStreams.outputName(target);
        List<String> warnings = new ArrayList<>(quantizer == null ? List.of() : quantizer.warnings(name));
        AudioMetadata written = metadata.endingAt(encodedFrames);
        Set<String> dropped = container.drops(written, format);
        if (!dropped.isEmpty()) {
            warnings.add(name + " has no place for some of the input's metadata (" + String.join(", ", dropped)
                    + "). Write a .wav file to keep it.");
        }
        if (!written.lost().isEmpty()) {
            warnings.add(name + " does not keep some of the input's metadata (" + String.join("; ", written.lost())
                    + "). Keep the input if you need it.");
        }
        if (container != Container.AIFF
                && container != Container.AIFC
                && written.layout().aiffOnly().length > 0) {
            warnings.add(
                    name
                            + " does not keep the input's speaker layout, which is not in WAV's order. Write an .aiff file to keep it.");
        }
        if (container == Container.FLAC && written.layout().ambisonic()) {
            warnings.add(
                    name
                            + " is ambisonic B-format, for which FLAC has no standard mark, so other programs may send its channels to speakers. Write a .wav file for them.");
        }
        if (lossy != null && lossy.sampleRateHz() != format.sampleRateHz()) {
            warnings.add(name + " is at " + lossy.sampleRateHz() + " Hz, since its format has no "
                    + format.sampleRateHz() + " Hz. Render at that rate to have Solder convert it.");
        }
        if (container == Container.MP3 && !WavMarkers.read(written).loops().isEmpty()) {
            warnings.add(
                    name
                            + " is an MP3, which many players pad with silence, so its loop may have a gap. Use .ogg, .opus or .wav for loops.");
        }
        return List.copyOf(warnings);
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            file.discard();
            if (lossy != null) {
                lossy.discard();
            }
        }
    }

    private void flush() throws AudioFileException {
        for (int channel = 0; channel < pending.length; channel++) {
            if (quantizer == null) {
                PcmEncoder.floatBits(pending[channel], 0, samples[channel], pendingFrames);
            } else {
                quantizer.quantize(pending[channel], samples[channel], pendingFrames, channel, encodedFrames);
            }
        }
        try {
            file.append(encoder.encode(samples, pendingFrames));
        } catch (IOException e) {
            throw abandon(e);
        }
        encodedFrames += pendingFrames;
        pendingFrames = 0;
    }

    private AudioFileException abandon(IOException cause) {
        close();
        return Failures.whileWriting(target, cause);
    }

    private void requireOpen() throws AudioFileException {
        if (closed) {
            throw Failures.cannotWrite(target, "it was already closed", "Start the file again");
        }
    }
}
