package solder.io.device;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.DataLine;
import javax.sound.sampled.Line;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.Mixer;
import javax.sound.sampled.SourceDataLine;
import javax.sound.sampled.TargetDataLine;
import org.jspecify.annotations.Nullable;
import solder.text.Hints;
import solder.thread.DaemonThreads;

/** Finds and opens sound cards. */
public final class Devices {
    /** A driver that has not answered by now is given up on. */
    private static final long OPEN_TIMEOUT_SECONDS = 4;

    private static final long CLOSE_TIMEOUT_MILLIS = 500;

    private static boolean listedBefore;

    /** An open line, and the name of its device. */
    record Opened(DataLine line, String name) {}

    private Devices() {}

    /** The devices that can be used now. The first is the system's default. */
    public static List<String> names(Direction direction) {
        return mixers(direction).stream()
                .filter(mixer -> offers(mixer, direction))
                .map(Devices::nameOf)
                .toList();
    }

    /** A card that offers no line may only have been busy when it was last asked. */
    private static synchronized List<Mixer> mixers(Direction direction) {
        List<Mixer> known = mixers();
        boolean mayBeStale = listedBefore && !known.stream().allMatch(mixer -> offers(mixer, direction));
        listedBefore = true;
        return mayBeStale && FormatCache.clear() ? mixers() : known;
    }

    private static List<Mixer> mixers() {
        return Arrays.stream(AudioSystem.getMixerInfo())
                .filter(info -> !info.getName().startsWith("Port "))
                .map(AudioSystem::getMixer)
                .toList();
    }

    private static boolean offers(Mixer mixer, Direction direction) {
        return mixer.isLineSupported(new Line.Info(direction.lineClass));
    }

    private static String nameOf(Mixer mixer) {
        return mixer.getMixerInfo().getName();
    }

    /** Opens the device whose name is or contains {@code name}; for an empty name, the default. */
    static Opened open(Direction direction, String name, int sampleRateHz, int bufferFrames) throws DeviceException {
        CompletableFuture<Opened> opened = new CompletableFuture<>();
        inBackground(() -> {
            try {
                Opened line = open(find(mixers(direction), direction, name), direction, sampleRateHz, bufferFrames);
                if (!opened.complete(line)) {
                    line.line.close();
                }
            } catch (DeviceException | RuntimeException failure) {
                opened.completeExceptionally(failure);
            }
        });
        try {
            return opened.orTimeout(OPEN_TIMEOUT_SECONDS, TimeUnit.SECONDS).join();
        } catch (CompletionException failure) {
            throw failure.getCause() instanceof DeviceException known
                    ? known
                    : new DeviceException(
                            "The " + direction.noun() + " does not answer. Plug it in again, or choose another.");
        }
    }

    static Mixer find(List<Mixer> mixers, Direction direction, String name) throws DeviceException {
        String part = name.toLowerCase(Locale.ROOT);
        List<Mixer> usable =
                mixers.stream().filter(mixer -> offers(mixer, direction)).toList();
        Optional<Mixer> found = usable.stream()
                .filter(mixer -> nameOf(mixer).equals(name))
                .findFirst()
                .or(() -> usable.stream()
                        .filter(mixer -> nameOf(mixer).toLowerCase(Locale.ROOT).contains(part))
                        .findFirst());
        if (found.isPresent()) {
            return found.get();
        }
        // ALSA still lists a device that another program holds, but with no lines.
        for (Mixer mixer : mixers) {
            if (!name.isEmpty() && nameOf(mixer).toLowerCase(Locale.ROOT).contains(part)) {
                throw busy(mixer, direction);
            }
        }
        throw new DeviceException(
                usable.isEmpty()
                        ? "There is no sound card: no " + direction.noun() + " was found."
                        : "There is no " + direction.noun() + " " + Hints.quote(name) + ". "
                                + Hints.choose(
                                        name,
                                        usable.stream().map(Devices::nameOf).toList(),
                                        "devices"));
    }

    /** JavaSound words every failure as an unsupported format. If formats that it lists all fail, the device is busy. */
    static Opened open(Mixer mixer, Direction direction, int sampleRateHz, int bufferFrames) throws DeviceException {
        boolean listed = false;
        for (AudioFormat format : SampleCodec.formatsBestFirst(sampleRateHz)) {
            DataLine.Info info = new DataLine.Info(direction.lineClass, listedAs(mixer, format));
            if (mixer.isLineSupported(info)) {
                listed = true;
                DataLine line = tryOpen(mixer, info, format, bufferFrames);
                if (line != null) {
                    return new Opened(line, nameOf(mixer));
                }
            }
        }
        if (!listed || opensAtAnotherRate(mixer, direction, sampleRateHz)) {
            throw new DeviceException(
                    "The " + direction.noun() + " " + Hints.quote(nameOf(mixer)) + " does not take mono or stereo at "
                            + sampleRateHz + " Hz. Try 44100 or 48000 Hz, or another device.");
        }
        throw busy(mixer, direction);
    }

    /** For DirectSound, JavaSound lists 16 bits at most. Its lines open at 24 all the same, since Windows mixes in floats. */
    private static AudioFormat listedAs(Mixer mixer, AudioFormat format) {
        return format.getSampleSizeInBits() == 24
                        && mixer.getMixerInfo().getDescription().contains("DirectSound")
                ? new AudioFormat(format.getSampleRate(), 16, format.getChannels(), true, false)
                : format;
    }

    private static boolean opensAtAnotherRate(Mixer mixer, Direction direction, int refusedHz) {
        AudioFormat plain = new AudioFormat(refusedHz == 48_000 ? 44_100 : 48_000, 16, 2, true, false);
        DataLine line = tryOpen(mixer, new DataLine.Info(direction.lineClass, plain), plain, 4096);
        if (line != null) {
            line.close();
        }
        return line != null;
    }

    private static @Nullable DataLine tryOpen(Mixer mixer, DataLine.Info info, AudioFormat format, int bufferFrames) {
        try {
            Line line = mixer.getLine(info);
            if (line instanceof SourceDataLine playback) {
                playback.open(format, bufferFrames * format.getFrameSize());
            } else {
                ((TargetDataLine) line).open(format, bufferFrames * format.getFrameSize());
            }
            return (DataLine) line;
        } catch (LineUnavailableException | IllegalArgumentException | SecurityException refused) {
            return null;
        }
    }

    private static DeviceException busy(Mixer mixer, Direction direction) {
        return new DeviceException("The " + direction.noun() + " " + Hints.quote(nameOf(mixer))
                + " is busy. Close the program that is using it, or choose another device.");
    }

    /** Closing a line whose device has gone can block for ever, so this waits only briefly. */
    static void close(DataLine line) {
        Thread closer = inBackground(line::close);
        try {
            closer.join(CLOSE_TIMEOUT_MILLIS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    static Thread inBackground(Runnable work) {
        return DaemonThreads.start("solder-device", work);
    }
}
