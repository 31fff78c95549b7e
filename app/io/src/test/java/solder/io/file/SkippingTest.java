package solder.io.file;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import solder.io.file.metadata.AudioMetadata;
import solder.io.file.pcm.AudioReader;
import solder.io.file.pcm.Depth;

class SkippingTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"ramp.wav", "ramp.aiff", "ramp.flac"})
    void readingGoesOnFromTheFrameThatWasSkippedTo(String name) throws IOException {
        float[][] ramp = new float[2][200_000];
        IntStream.range(0, ramp[0].length).forEach(i -> ramp[1][i] = i / (float) (1 << 23));
        try (AudioWriter writer =
                AudioWriter.create(folder.resolve(name), 48_000, 2, Depth.INT24, false, AudioMetadata.NONE)) {
            writer.write(ramp, 0, ramp[0].length);
            writer.commit();
        }
        try (AudioReader reader = AudioFiles.open(folder.resolve(name))) {
            float[][] one = new float[2][1];
            int position = 0;
            for (int frames : new int[] {7, 0, 100, 150_000, 3}) {
                reader.skip(frames);
                position += frames;
                assertThat(reader.read(one, 0, 1)).isEqualTo(1);
                assertThat(one[1][0]).isEqualTo(ramp[1][position++]);
            }
            reader.skip(Long.MAX_VALUE);
            assertThat(reader.read(one, 0, 1)).isZero();
            assertThat(reader.warnings()).isEmpty();
        }
    }
}
