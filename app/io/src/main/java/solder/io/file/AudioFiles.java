package solder.io.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Set;
import solder.io.file.aiff.AiffParser;
import solder.io.file.bytes.ByteSource;
import solder.io.file.bytes.Bytes;
import solder.io.file.bytes.StandardStreams;
import solder.io.file.error.AudioFileException;
import solder.io.file.error.Failures;
import solder.io.file.error.UnsupportedAudioException;
import solder.io.file.ffmpeg.FfmpegReader;
import solder.io.file.flac.FlacBareStream;
import solder.io.file.flac.FlacReader;
import solder.io.file.metadata.LeadingTags;
import solder.io.file.metadata.MetadataCollector;
import solder.io.file.mp3.Mp3Reader;
import solder.io.file.mp3.MpegFrameHeader;
import solder.io.file.pcm.AudioReader;
import solder.io.file.vorbis.VorbisReader;
import solder.io.file.wav.WavParser;

/** Opens audio files. The format is recognised by content, whatever the file is called. */
public final class AudioFiles {
    private enum Kind {
        WAV,
        AIFF,
        FLAC,
        OGG,
        MPEG,
        FOREIGN,
        UNKNOWN
    }

    private AudioFiles() {}

    /** The name {@code -} means standard input. */
    public static AudioReader open(Path file) throws AudioFileException {
        if (Files.isDirectory(StandardStreams.behindInput(file))) {
            throw Failures.cannotRead(file, "it is a folder", "Name an audio file inside it");
        }
        ByteSource source = null;
        try {
            source = new ByteSource(file);
            return openAny(source);
        } catch (IOException | RuntimeException e) {
            if (source != null) {
                source.close();
            }
            throw Failures.whileReading(file, e);
        }
    }

    /** Looks only at the start of the file, and never at a pipe, whose bytes would be used up. */
    public static boolean looksLikeAudio(Path file) {
        return kindOf(file) != Kind.UNKNOWN;
    }

    /** As {@link #looksLikeAudio}, for the containers that only ffmpeg opens. */
    public static boolean needsFfmpeg(Path file) {
        return kindOf(file) == Kind.FOREIGN;
    }

    private static Kind kindOf(Path file) {
        if (!Files.isRegularFile(file)) {
            return Kind.UNKNOWN;
        }
        try (ByteSource source = new ByteSource(file)) {
            return recognise(source);
        } catch (IOException unreadable) {
            return Kind.UNKNOWN;
        }
    }

    /** The same audio at another rate of 1 to 768 kHz. Closing the result closes {@code reader}. */
    public static AudioReader resampled(AudioReader reader, int toHz) {
        return reader.sampleRateHz() == toHz ? reader : new ResampledReader(reader, toHz);
    }

    /** A container that Solder knows may hold a codec that only ffmpeg does, such as ADPCM in WAV. */
    private static AudioReader openAny(ByteSource source) throws IOException {
        try {
            return open(source);
        } catch (UnsupportedAudioException unknownCodec) {
            if (!source.seekable()) {
                throw unknownCodec;
            }
            source.seek(0);
            String container =
                    switch (recognise(source)) {
                        case WAV -> "wav";
                        case AIFF -> "aiff";
                        case OGG -> "ogg";
                        case MPEG -> "mp3";
                        default -> throw unknownCodec;
                    };
            return FfmpegReader.open(source, container, new MetadataCollector());
        }
    }

    private static AudioReader open(ByteSource source) throws IOException {
        if (source.atEnd()) {
            throw Failures.cannotRead(source.path(), "it is empty", "Copy or export it again");
        }
        MetadataCollector found = new MetadataCollector();
        LeadingTags.readAll(source, found);
        return switch (recognise(source)) {
            case WAV -> WavParser.open(source, found);
            case AIFF -> AiffParser.open(source, found);
            case FLAC -> FlacReader.open(source, found);
            case OGG -> VorbisReader.open(source, found);
            case MPEG -> Mp3Reader.open(source, found);
            case FOREIGN ->
                FfmpegReader.open(
                        source,
                        Objects.requireNonNull(FfmpegReader.containerOf(source.peek(FfmpegReader.HEAD_BYTES))),
                        found);
            case UNKNOWN ->
                throw Failures.cannotRead(
                        source.path(),
                        "it is not audio in a format that Solder reads",
                        "Use a WAV, AIFF, FLAC, Ogg, MP3, m4a or CAF file, or a video");
        };
    }

    private static Kind recognise(ByteSource source) throws IOException {
        LeadingTags.skipAll(source);
        ByteBuffer head = source.peek(12);
        if (head.limit() < 4) {
            return Kind.UNKNOWN;
        }
        if (!Set.of("RIFF", "RF64", "FORM", "fLaC").contains(Bytes.text(head, 0, 4))
                || Bytes.hasText(head, 8, "AVI ")) {
            if (FfmpegReader.containerOf(source.peek(FfmpegReader.HEAD_BYTES)) != null) {
                return Kind.FOREIGN;
            }
            head = source.peek(12);
        }
        return switch (Bytes.text(head, 0, 4)) {
            case "RIFF", "RIFX", "RF64", "BW64" -> Bytes.hasText(head, 8, "WAVE") ? Kind.WAV : Kind.UNKNOWN;
            case "FORM" -> Bytes.hasText(head, 8, "AIFF") || Bytes.hasText(head, 8, "AIFC") ? Kind.AIFF : Kind.UNKNOWN;
            case "fLaC" -> Kind.FLAC;
            case "OggS" -> Kind.OGG;
            default -> {
                if (MpegFrameHeader.findStream(source) >= 0) {
                    yield Kind.MPEG;
                }
                yield FlacBareStream.find(source) >= 0 ? Kind.FLAC : Kind.UNKNOWN;
            }
        };
    }
}
