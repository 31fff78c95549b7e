package solder.io.file;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import solder.dsp.space.FoldDown;
import solder.io.file.aiff.AiffHeader;
import solder.io.file.aiff.AiffMetadataWriter;
import solder.io.file.error.AudioFileException;
import solder.io.file.error.Failures;
import solder.io.file.ffmpeg.LossyEncoding;
import solder.io.file.flac.FlacEncoder;
import solder.io.file.flac.FlacMetadataWriter;
import solder.io.file.metadata.AudioMetadata;
import solder.io.file.pcm.Depth;
import solder.io.file.pcm.Encoder;
import solder.io.file.pcm.PcmEncoder;
import solder.io.file.pcm.StreamFormat;
import solder.io.file.wav.WavHeader;

/** The kinds of file that can be written. */
public enum Container {
    WAV,
    AIFF,
    AIFC,
    FLAC,
    OGG,
    OPUS,
    MP3;

    /** Those that a user may ask for by name. */
    public static final List<String> EXTENSIONS = List.of("wav", "aiff", "flac", "ogg", "opus", "mp3");

    /** By extension; a device or pipe without a known one gets WAV. */
    public static @Nullable Container of(Path target) {
        String name = target.toString().toLowerCase(Locale.ROOT);
        return switch (FileNames.endingOf(name)) {
            case ".wav" -> WAV;
            case ".aif", ".aiff" -> AIFF;
            case ".aifc" -> AIFC;
            case ".flac" -> FLAC;
            case ".ogg" -> OGG;
            case ".opus" -> OPUS;
            case ".mp3" -> MP3;
            default -> OutputFile.isDeviceOrPipe(target) ? WAV : null;
        };
    }

    public boolean holds(Depth depth) {
        return this != FLAC || depth != Depth.FLOAT32;
    }

    public boolean isLossy() {
        return codec() != null;
    }

    LossyEncoding.@Nullable Codec codec() {
        return switch (this) {
            case OGG -> LossyEncoding.Codec.VORBIS;
            case OPUS -> LossyEncoding.Codec.OPUS;
            case MP3 -> LossyEncoding.Codec.MP3;
            default -> null;
        };
    }

    Encoder encoder(Path target, StreamFormat format, AudioMetadata metadata, long maxRiffBytes)
            throws AudioFileException {
        if (!holds(format.depth())) {
            throw Failures.cannotWrite(target, "FLAC cannot hold 32-bit float", "Choose 16 or 24 bits, or a .wav file");
        }
        if (this == FLAC && format.channels() > 8) {
            throw Failures.cannotWrite(
                    target, "FLAC holds up to 8 channels, not " + format.channels(), "Write a .wav file instead");
        }
        return switch (this) {
            case WAV -> new PcmEncoder(format, new WavHeader(format, metadata, maxRiffBytes));
            case AIFF, AIFC ->
                new PcmEncoder(
                        format,
                        new AiffHeader(target, format, this == AIFC || format.depth() == Depth.FLOAT32, metadata));
            case FLAC -> new FlacEncoder(format, metadata);
            case OGG, OPUS, MP3 ->
                new PcmEncoder(
                        format,
                        new WavHeader(
                                format,
                                AudioMetadata.ofSpeakers(format.channels(), FoldDown.usualMask(format.channels())),
                                maxRiffBytes));
        };
    }

    /** Names the parts of the metadata that this container has no place for. */
    Set<String> drops(AudioMetadata metadata, StreamFormat format) {
        return switch (this) {
            case WAV -> Set.of();
            case AIFF, AIFC -> new AiffMetadataWriter(metadata).dropped();
            case FLAC -> new FlacMetadataWriter(format, metadata).dropped();
            case OGG, OPUS, MP3 -> metadata.beyondTags();
        };
    }
}
