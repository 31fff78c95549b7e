package solder.io.file;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The kinds of file that can be written. */
enum Container {
    WAV,
    AIFF,
    AIFC,
    FLAC;

    /** By extension; a device or pipe without a known one gets WAV. */
    static @Nullable Container of(Path target) {
        String name = target.toString().toLowerCase(Locale.ROOT);
        return switch (name.substring(Math.max(0, name.lastIndexOf('.')))) {
            case ".wav" -> WAV;
            case ".aif", ".aiff" -> AIFF;
            case ".aifc" -> AIFC;
            case ".flac" -> FLAC;
            default -> OutputFile.isDeviceOrPipe(target) ? WAV : null;
        };
    }

    boolean holds(Depth depth) {
        return this != FLAC || depth != Depth.FLOAT32;
    }

    Encoder encoder(Path target, StreamFormat format, WavMetadata metadata, long maxRiffBytes)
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
                new PcmEncoder(format, new AiffHeader(target, format, this == AIFC || format.depth() == Depth.FLOAT32));
            case FLAC -> new FlacEncoder(format, metadata.channelMaskFor(format.channels()));
        };
    }

    /** Names the parts of the metadata that this container has no place for. */
    Set<String> drops(WavMetadata metadata, int channels) {
        Set<String> dropped = new LinkedHashSet<>();
        if (this == WAV) {
            return dropped;
        }
        for (WavMetadata.Chunk chunk : metadata.chunks()) {
            dropped.add(
                    switch (chunk.id()) {
                        case "smpl" -> "loop points";
                        case "cue ", "plst" -> "cue points";
                        case "inst", "acid" -> "key and tempo";
                        case "bext", "iXML", "axml", "cart" -> "broadcast data";
                        default -> "tags and labels";
                    });
        }
        if (this != FLAC && channels > 2 && metadata.channelMaskFor(channels) != 0) {
            dropped.add("speaker layout");
        }
        return dropped;
    }
}
