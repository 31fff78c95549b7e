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
import solder.io.file.metadata.AudioMetadata;
import solder.io.file.pcm.Depth;
import solder.io.file.pcm.Encoder;
import solder.io.file.pcm.PcmEncoder;
import solder.io.file.pcm.StreamFormat;
import solder.io.file.wav.WavHeader;

/**
 * Writes a WAV, AIFF or FLAC file, chosen by extension. The target is untouched until {@link #commit}; closing without
 * it, a failure or the end of the program discards what was written. Not safe for several threads.
 */
public final class AudioWriter implements AutoCloseable {
    private final Path target;
    private final OutputFile file;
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
            AudioMetadata metadata)
            throws IOException {
        this.target = target;
        this.encoder = encoder;
        this.container = container;
        this.format = format;
        this.metadata = metadata;
        quantizer = format.depth() == Depth.FLOAT32 ? null : new Quantizer(format.depth(), dither);
        pending = new float[format.channels()][Encoder.BLOCK_FRAMES];
        samples = new long[format.channels()][Encoder.BLOCK_FRAMES];
        file = OutputFile.replacing(target);
        try {
            file.append(encoder.openingHeader());
        } catch (IOException e) {
            file.discard();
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
        StreamFormat format = StreamFormat.requestedFor(target, sampleRateHz, channels, depth);
        return create(target, container, format, dither, metadata, WavHeader.MAX_RIFF_BYTES);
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
        if (Files.isDirectory(StandardStreams.behindOutput(target))) {
            throw Failures.cannotWrite(target, "it is a folder", "Name a file inside it");
        }
        if (container == null) {
            throw Failures.cannotWrite(
                    target, "its extension names no format that Solder writes", "End the name in .wav, .aiff or .flac");
        }
        AudioMetadata adapted = (isStream(target) ? metadata.withoutLength() : metadata)
                .atRate(format.sampleRateHz())
                .forChannels(format.channels())
                .atDepth(format.depth().bits());
        Encoder encoder = container.encoder(target, format, adapted, maxRiffBytes);
        try {
            return new AudioWriter(target, format, dither, encoder, container, adapted);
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
        return List.copyOf(warnings);
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            file.discard();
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
