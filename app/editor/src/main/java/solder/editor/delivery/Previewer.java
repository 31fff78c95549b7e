package solder.editor.delivery;

import java.nio.file.Path;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import solder.editor.audio.Excerpts;
import solder.editor.audio.Transport;
import solder.graph.Sound;
import solder.io.file.error.AudioFileException;
import solder.node.SampledSound;
import solder.node.SettingException;

/** Plays parts of files in place of the mix, and knows how far it has come. */
final class Previewer {
    private interface Reading {
        float[][] at(int sampleRateHz) throws AudioFileException;
    }

    private record Sounding(long beganNanos, double seconds) {}

    private final Transport transport;
    private final AtomicInteger requests = new AtomicInteger();
    private volatile @Nullable Sounding sounding;

    Previewer(Transport transport) {
        this.transport = transport;
    }

    void play(Path file, long startFrame, long endFrame) {
        play(rateHz -> Excerpts.part(file, startFrame, endFrame, rateHz));
    }

    void playSeam(Path file) {
        play(rateHz -> Excerpts.seam(file, rateHz));
    }

    private void play(Reading reading) {
        int request = requests.incrementAndGet();
        sounding = null;
        transport.audition(new Sound("", rateHz -> {
            try {
                // Stepping quickly through a list reads only what is stopped at.
                float[][] sound = request == requests.get() ? reading.at(rateHz) : null;
                if (sound == null || request != requests.get()) {
                    return new SampledSound(new float[1][1], rateHz);
                }
                sounding = new Sounding(System.nanoTime(), (double) sound[0].length / rateHz);
                return new SampledSound(sound, rateHz);
            } catch (AudioFileException unreadable) {
                throw new SettingException(String.valueOf(unreadable.getMessage()));
            }
        }));
    }

    /** By the clock, and so ahead of the ear by the device's latency. Empty while nothing is being played. */
    OptionalDouble playedSeconds() {
        Sounding now = sounding;
        double seconds = now == null ? 0 : (System.nanoTime() - now.beganNanos) / 1e9;
        return now != null && seconds < now.seconds ? OptionalDouble.of(seconds) : OptionalDouble.empty();
    }

    /** A patch that was playing goes on. */
    void stop() {
        requests.incrementAndGet();
        if (playedSeconds().isPresent() && transport.isPlaying()) {
            transport.audition(new Sound("", rateHz -> new SampledSound(new float[1][1], rateHz)));
        }
        sounding = null;
    }
}
