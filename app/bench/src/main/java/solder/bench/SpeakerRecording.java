package solder.bench;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.nio.file.Files;
import java.nio.file.Path;

/** What the speakers play, recorded by another process, so that it depends on no counter of Solder's. */
public final class SpeakerRecording implements AutoCloseable {
    /** With nothing to play, a card gives exact zeros and JACK its last block again. Music never does for this long. */
    private static final int SHORTEST_GAP_FRAMES = 8;

    private final Path file = Files.createTempFile("solder-speakers", ".wav");
    private final Process recorder;
    private final InputStream samples;
    private final int[] lastBlock = new int[JackRig.BUFFER_FRAMES];
    private long frames;
    private boolean started;
    private long silentFrames;
    private int gaps;

    /** Of the virtual card, or of the {@link JackRig}'s. */
    public SpeakerRecording(boolean isJack) throws IOException {
        recorder = isJack
                ? new ProcessBuilder(
                                "jack_rec",
                                "-f",
                                file.toString(),
                                "-d",
                                "86400",
                                "-b",
                                "32",
                                "-B",
                                "960000",
                                "system:monitor_1")
                        .start()
                : new ProcessBuilder(
                                "parec",
                                "--device=speakers.monitor",
                                "--format=float32be",
                                "--channels=1",
                                "--rate=48000",
                                "--latency-msec=20")
                        .redirectOutput(file.toFile())
                        .start();
        samples = Files.newInputStream(file);
    }

    /** How often the sound has stopped and come back, so far. A file's header falls within the first block. */
    public int gaps() throws IOException {
        IntBuffer fresh = ByteBuffer.wrap(samples.readNBytes(samples.available() / Integer.BYTES * Integer.BYTES))
                .asIntBuffer();
        for (; fresh.hasRemaining(); frames++) {
            int sample = fresh.get();
            int place = (int) (frames % lastBlock.length);
            if (sample == 0 || sample == lastBlock[place] || frames < lastBlock.length) {
                silentFrames++;
            } else {
                gaps += started && silentFrames >= SHORTEST_GAP_FRAMES ? 1 : 0;
                started = true;
                silentFrames = 0;
            }
            lastBlock[place] = sample;
        }
        if (!started) {
            throw new IllegalStateException("nothing has been heard");
        }
        return gaps;
    }

    @Override
    public void close() throws IOException {
        recorder.destroy();
        samples.close();
        Files.delete(file);
    }
}
