package solder.io.file.ffmpeg;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import solder.format.Drafts;
import solder.io.file.error.Failures;
import solder.io.file.metadata.AudioMetadata;
import solder.io.file.metadata.PositionTags;
import solder.io.file.metadata.TagSet;
import solder.io.file.pcm.StreamFormat;

/** Turns a finished WAV file into Ogg Vorbis, Opus or MP3. Both lie in a scratch folder until it is closed. */
public final class LossyEncoding implements AutoCloseable {
    /** From 0 to 10, as Vorbis counts it. */
    public static final double DEFAULT_QUALITY = 6;

    private static final int OPUS_RATE_HZ = 48_000;
    private static final Set<Integer> MP3_RATES_HZ =
            Set.of(8000, 11_025, 12_000, 16_000, 22_050, 24_000, 32_000, 44_100, 48_000);

    public enum Codec {
        VORBIS,
        OPUS,
        MP3
    }

    private final Path target;
    private final Codec codec;
    private final StreamFormat format;
    private final double quality;
    private final Path folder;

    /** Refuses at once what would fail later. The target is only named in messages. */
    public LossyEncoding(Path target, Codec codec, StreamFormat format, double quality) throws IOException {
        if (format.channels() > (codec == Codec.MP3 ? 2 : 8)) {
            throw Failures.cannotWrite(
                    target,
                    "its format cannot hold " + format.channels() + " channels",
                    "Fold them down to stereo, or write a .wav file");
        }
        try {
            Ffmpeg.find();
        } catch (Ffmpeg.Failure missing) {
            throw Failures.cannotWrite(target, missing.problem(), missing.mend);
        }
        this.target = target;
        this.codec = codec;
        this.format = format;
        this.quality = quality;
        folder = Drafts.scratchFolder();
    }

    /** Where the sound is to be written first. */
    public Path source() {
        return folder.resolve("sound.wav");
    }

    /** The nearest that the codec has. */
    public int sampleRateHz() {
        int own = format.sampleRateHz();
        boolean fits =
                switch (codec) {
                    case VORBIS -> own >= 8000 && own <= 192_000;
                    case OPUS -> false;
                    case MP3 -> MP3_RATES_HZ.contains(own);
                };
        return fits ? own : codec == Codec.MP3 && own % 44_100 == 0 ? 44_100 : OPUS_RATE_HZ;
    }

    /** Returns the encoded file. Loops, cues and the time reference go into tags. */
    public Path encode(AudioMetadata metadata) throws IOException {
        AudioMetadata moved = metadata.atRate(sampleRateHz());
        List<TagSet.Field> fields = new ArrayList<>(moved.tags().fields());
        // ffmpeg writes a comment as DESCRIPTION too.
        fields.removeIf(field -> codec != Codec.MP3
                && field.name().equals("COMMENT")
                && moved.tags().values("DESCRIPTION").contains(field.value()));
        fields.addAll(PositionTags.all(moved, sampleRateHz()));
        Files.writeString(
                folder.resolve("tags.txt"),
                new String(FfmpegTags.write(fields).getBytes(StandardCharsets.UTF_8), StandardCharsets.UTF_8));
        boolean hasSpeakers = format.channels() <= 2 || moved.channelMaskFor(format.channels()) != 0;
        String options =
                switch (codec) {
                    case VORBIS -> "-c:a libvorbis -q:a " + quality + " -f ogg";
                    case OPUS ->
                        "-c:a libopus -b:a " + Math.round(format.channels() * (24_000 + 8000 * quality))
                                + (hasSpeakers ? "" : " -mapping_family 255") + " -f opus";
                    case MP3 -> "-c:a libmp3lame -q:a " + Math.round(9 - 0.9 * quality) + " -f mp3";
                };
        Path encoded = folder.resolve("encoded");
        try {
            Ffmpeg.run(
                    folder,
                    List.of(
                            ("-f wav -i sound.wav -f ffmetadata -i tags.txt -map 0:a -map_metadata 1 -fflags +bitexact -flags:a +bitexact -ar "
                                            + sampleRateHz() + " " + options + " encoded")
                                    .split(" ")),
                    encoded);
        } catch (Ffmpeg.Failure failure) {
            throw Failures.cannotWrite(target, failure.problem(), failure.mend);
        }
        return encoded;
    }

    @Override
    public void close() {
        Drafts.delete(folder);
    }
}
