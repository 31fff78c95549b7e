package solder.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import solder.graph.Sound;
import solder.io.file.bytes.ByteBuilder;
import solder.io.file.metadata.Markers;
import solder.io.file.metadata.WavMarkers;
import solder.io.source.SoundFiles;
import solder.testing.Signals;
import solder.testing.Sketch;

class ExportedLoopTest extends ExportRig {
    @Test
    void aMarkedLoopOfHitsIsRepeatedAndStretchedAsInSolder() throws IOException {
        float[] noise = Signals.noise(12_000, 1);
        sound("hits.wav", 44_100, Signals.of(12_000, i -> 0.5 * noise[i] * Math.exp(-(i % 4000) / 700.0)));
        Path file = folder.resolve("hits.wav");
        byte[] plain = Files.readAllBytes(file);
        ByteBuilder body = ByteBuilder.littleEndian()
                .bytes(Arrays.copyOfRange(plain, 8, plain.length))
                .chunk(
                        "smpl",
                        WavMarkers.samplerChunk(44_100, 60, 0, List.of(new Markers.Loop(3000, 7001, 0, 0)))
                                .body());
        Files.write(
                file, ByteBuilder.littleEndian().chunk("RIFF", body.toBytes()).toBytes());
        assertThat(new SoundFiles()
                        .within(folder)
                        .open("hits.wav")
                        .at(Sound.OWN_RATE)
                        .loop())
                .isNotNull();

        build(
                Sketch.of("player", "file", "hits.wav", "loop", "marked")
                        .node("slow", "control", "value", 1, "min", 1, "max", 4)
                        .wire("slow", "it.stretch")
                        .patch(),
                List.of(48_000),
                1);
        assertSoundsTheSame(48_000, Map.of("slow", 1.0), Signals.silence(30_000));
        assertSoundsTheSame(48_000, Map.of("slow", 2.0), Signals.silence(30_000));
    }
}
