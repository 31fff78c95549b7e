package solder.io.render;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import solder.io.file.AudioFiles;

/** Says why a batch leaves out something in a folder, if that is or holds a sound. Other files go without a word. */
final class PassedOver {
    private static final Set<String> FOREIGN_EXTENSIONS = Set.of(
            "8svx", "ac3", "alac", "amb", "amr", "ape", "au", "avi", "dff", "dsf", "dts", "eac3", "gsm", "iff", "m4b",
            "m4r", "mka", "mkv", "mlp", "mov", "mp1", "mp2", "mp4", "mpc", "paf", "pcm", "ra", "raw", "rex", "rx2",
            "sd2", "sf", "shn", "snd", "sox", "sph", "spx", "tak", "tta", "voc", "vox", "weba", "webm", "wem", "wv",
            "xwma");
    /** How AU, CAF, Wave64, WavPack, Monkey's Audio, TTA, DSD, AMR, VOC, SPHERE, Matroska and MPEG-4 audio begin. */
    private static final Pattern FOREIGN_START = Pattern.compile(
            "(?s)\\.snd|caff|riff\\x2e\\x91|wvpk|MAC |TTA1|DSD |FRM8|#!AMR|Creative V|NIST_1A|\\x1a\\x45\\xdf\\xa3|....ftypM4[AB]");
    /** macOS keeps a file's attributes under its name after "._", and the others are unfinished outputs. */
    private static final Pattern HOUSEKEEPING = Pattern.compile("(?s)\\._.*|\\.solder-.*");

    private static final int START_BYTES = 12;

    private PassedOver() {}

    /**
     * Null if there is nothing to say.
     *
     * @param isAudio whether a batch would take a file that is not hidden
     */
    static @Nullable String note(Path entry, Predicate<Path> isAudio) {
        String reason = reason(entry, isAudio);
        return reason == null ? null : "Passing over " + entry + ": " + reason;
    }

    private static @Nullable String reason(Path entry, Predicate<Path> isAudio) {
        if (Files.isDirectory(entry)) {
            String kind = Files.isSymbolicLink(entry) ? "a link to a folder" : "a hidden folder";
            return holdsSound(entry, isAudio) ? "it is " + kind + ". Name it as an input to render its sounds." : null;
        }
        if (!isSound(entry, isAudio)) {
            return null;
        }
        if (!Files.isRegularFile(entry)) {
            return Files.exists(entry)
                    ? "it is a pipe or a device. Name it as an input to render it."
                    : "it is a link to a file that is not there. Mend the link.";
        }
        return isAudio.test(entry)
                ? "it is hidden. Name it as an input to render it."
                : AudioFiles.needsFfmpeg(entry)
                        ? "it is a video, or another kind that takes ffmpeg. Name it as an input to render it."
                        : "Solder does not read its format. Convert it to WAV, AIFF or FLAC.";
    }

    private static boolean holdsSound(Path folder, Predicate<Path> isAudio) {
        try (Stream<Path> tree = Files.walk(folder.toRealPath())) {
            return tree.anyMatch(file -> Files.isRegularFile(file) && isSound(file, isAudio));
        } catch (IOException | UncheckedIOException mayHoldSome) {
            return true;
        }
    }

    private static boolean isSound(Path file, Predicate<Path> isAudio) {
        String name = String.valueOf(file.getFileName());
        return !HOUSEKEEPING.matcher(name).matches()
                && (FOREIGN_EXTENSIONS.contains(BatchPlan.extensionOf(name))
                        || isAudio.test(file)
                        || startsAsSound(file));
    }

    private static boolean startsAsSound(Path file) {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            return FOREIGN_START
                    .matcher(new String(in.readNBytes(START_BYTES), StandardCharsets.ISO_8859_1))
                    .lookingAt();
        } catch (IOException unreadable) {
            return false;
        }
    }
}
