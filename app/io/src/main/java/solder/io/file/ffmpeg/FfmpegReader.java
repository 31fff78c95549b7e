package solder.io.file.ffmpeg;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import solder.format.Drafts;
import solder.io.file.bytes.ByteSource;
import solder.io.file.bytes.StandardStreams;
import solder.io.file.error.AudioFileException;
import solder.io.file.error.Failures;
import solder.io.file.metadata.AudioMetadata;
import solder.io.file.metadata.MetadataCollector;
import solder.io.file.pcm.AudioReader;
import solder.io.file.pcm.Depth;
import solder.io.file.wav.WavParser;

/**
 * Reads what Solder has no decoder for, by way of a WAV file that ffmpeg makes. Solder recognises the container and
 * names it, so that ffmpeg never guesses: a playlist could otherwise lead it to other files, or to a network.
 */
public final class FfmpegReader implements AudioReader {
    public static final int HEAD_BYTES = 400;

    /** How each container begins, and ffmpeg's name for it. None of them follows links to other files unless asked. */
    private static final List<Map.Entry<Pattern, String>> CONTAINERS = Stream.of(
                    "mov ....(ftyp(?!hei|avif|mif1|crx)|moov|mdat|wide)",
                    "caf caff",
                    "w64 riff\\x2e\\x91",
                    "wv wvpk",
                    "ape MAC\\x20",
                    "tta TTA1",
                    "au \\.snd",
                    "matroska \\x1a\\x45\\xdf\\xa3",
                    "avi RIFF....AVI\\x20",
                    "asf \\x30\\x26\\xb2\\x75",
                    "mxf \\x06\\x0e\\x2b\\x34\\x02\\x05",
                    "ogg OggS.{24}OpusHead",
                    "aac \\xff[\\xf0\\xf1\\xf8\\xf9]",
                    "mpegts G.{187}G.{187}G")
            .map(entry -> entry.split(" ", 2))
            .map(entry -> Map.entry(Pattern.compile(entry[1], Pattern.DOTALL), entry[0]))
            .toList();

    private final Path folder;
    private final AudioReader decoded;
    private final AudioMetadata metadata;
    private final List<String> warnings;

    private FfmpegReader(Path folder, AudioReader decoded, AudioMetadata metadata, List<String> warnings) {
        this.folder = folder;
        this.decoded = decoded;
        this.metadata = metadata;
        this.warnings = warnings;
    }

    /** ffmpeg's name for the container that begins like this, or null. */
    public static @Nullable String containerOf(ByteBuffer head) {
        CharBuffer start = StandardCharsets.ISO_8859_1.decode(head.duplicate());
        return CONTAINERS.stream()
                .filter(entry -> entry.getKey().matcher(start).lookingAt())
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(null);
    }

    /** Takes the first sound track, and closes {@code source}. */
    public static AudioReader open(ByteSource source, String container, MetadataCollector found) throws IOException {
        Path folder = Drafts.scratchFolder();
        try (source) {
            Ffmpeg.find();
            Path sound = folder.resolve("sound.wav");
            String arguments =
                    "-map 0:a:0 -map_metadata -1 -c:a pcm_f32le -rf64 auto sound.wav -f ffmetadata file.txt -map_metadata 0:s:a:0 -f ffmetadata track.txt";
            String report = Ffmpeg.run(
                    folder,
                    Stream.concat(
                                    Stream.of(
                                            "-protocol_whitelist",
                                            "file",
                                            "-f",
                                            container,
                                            "-i",
                                            "file:" + reachable(source, folder)),
                                    Stream.of(arguments.split(" ")))
                            .toList(),
                    sound);
            FfmpegTags.read(folder.resolve("file.txt"), found);
            FfmpegTags.read(folder.resolve("track.txt"), found);
            AudioReader decoded = openDecoded(sound);
            if (decoded.frames() == 0 && !report.isEmpty()) {
                decoded.close();
                throw Failures.damaged(source.path(), report);
            }
            return new FfmpegReader(
                    folder,
                    decoded,
                    found.finish(decoded.sampleRateHz(), decoded.metadata().layout()),
                    report.isEmpty()
                            ? List.of()
                            : List.of(StandardStreams.inputName(source.path())
                                    + " may be damaged or cut short. ffmpeg read what it could, and said: " + report));
        } catch (Ffmpeg.Failure failure) {
            Drafts.delete(folder);
            throw failure.problem().contains("matches no streams")
                    ? Failures.cannotRead(source.path(), "it has no sound track", "Choose a file that has one")
                    : Failures.cannotRead(source.path(), failure.problem(), failure.mend);
        } catch (IOException | RuntimeException failure) {
            Drafts.delete(folder);
            throw failure;
        }
    }

    private static AudioReader openDecoded(Path sound) throws IOException {
        ByteSource bytes = new ByteSource(sound);
        try {
            return WavParser.open(bytes, new MetadataCollector());
        } catch (IOException | RuntimeException failure) {
            bytes.close();
            throw failure;
        }
    }

    /** A pipe is copied, and so is a file whose name a command line might not carry. */
    private static Path reachable(ByteSource source, Path folder) throws IOException {
        Path own = source.path().toAbsolutePath();
        if (source.seekable()
                && !StandardStreams.isInput(source.path())
                && own.toString().matches("[ -!#-~]*")) {
            return own;
        }
        Path copy = folder.resolve("input");
        try (FileChannel out = FileChannel.open(copy, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
            while (!source.atEnd()) {
                for (ByteBuffer part = source.takeUpTo(ByteSource.MAX_PEEK_BYTES); part.hasRemaining(); ) {
                    out.write(part);
                }
            }
        }
        return copy;
    }

    @Override
    public int sampleRateHz() {
        return decoded.sampleRateHz();
    }

    @Override
    public int channels() {
        return decoded.channels();
    }

    @Override
    public long frames() {
        return decoded.frames();
    }

    @Override
    public Depth depth() {
        return Depth.INT24;
    }

    @Override
    public AudioMetadata metadata() {
        return metadata;
    }

    @Override
    public int read(float[][] planar, int offset, int maxFrames) throws AudioFileException {
        return decoded.read(planar, offset, maxFrames);
    }

    @Override
    public List<String> warnings() {
        return warnings;
    }

    @Override
    public void close() {
        decoded.close();
        Drafts.delete(folder);
    }
}
