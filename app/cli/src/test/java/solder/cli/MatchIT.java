package solder.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class MatchIT extends JarRig {
    /** Four times the heap. Past its first seconds the file is a hole, which reads as silence. */
    private static final int LONG_BYTES = 400_000_000;

    private Path longFile(String name, double hertz) throws IOException {
        ByteBuffer wav = ByteBuffer.allocate(44 + 64_000).order(ByteOrder.LITTLE_ENDIAN);
        wav.put("RIFF".getBytes(StandardCharsets.US_ASCII))
                .putInt(36 + LONG_BYTES)
                .put("WAVEfmt ".getBytes(StandardCharsets.US_ASCII));
        wav.putInt(16)
                .putShort((short) 1)
                .putShort((short) 1)
                .putInt(16_000)
                .putInt(32_000)
                .putShort((short) 2)
                .putShort((short) 16);
        wav.put("data".getBytes(StandardCharsets.US_ASCII)).putInt(LONG_BYTES);
        for (int i = 0; wav.hasRemaining(); i++) {
            wav.putShort((short) (9000 * Math.sin(2 * Math.PI * hertz * i / 16_000)));
        }
        try (RandomAccessFile out = new RandomAccessFile(file(name).toFile(), "rw")) {
            out.write(wav.array());
            out.setLength(44 + LONG_BYTES);
        }
        return file(name);
    }

    @Test
    void aSearchOfLongFilesRunsInASmallHeapAndWhenEndedLeavesTheOldFile() throws IOException, InterruptedException {
        Path kept = text("found.solder", "kept");
        Process search = start(
                jar("match", "tremolo", longFile("dry.wav", 300), "--target", longFile("wet.wav", 900), "-o", kept));
        while (search.isAlive()
                && search.info().totalCpuDuration().map(Duration::toMillis).orElse(Long.MAX_VALUE) < 3500) {
            Thread.sleep(50);
        }
        assertThat(search.isAlive()).as("it is searching").isTrue();
        // Java ends in the same way for Ctrl-C, which a process in the background may be deaf to.
        search.destroy();
        assertThat(search.waitFor()).isNotZero();
        assertThat(kept).hasContent("kept");
        assertThat(folder.toFile().list()).containsOnly("dry.wav", "wet.wav", "found.solder");
    }
}
