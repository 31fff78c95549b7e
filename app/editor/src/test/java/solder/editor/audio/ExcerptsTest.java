package solder.editor.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import solder.dsp.space.FoldDown;
import solder.io.file.AudioWriter;
import solder.io.file.metadata.AudioMetadata;
import solder.io.file.pcm.Depth;

class ExcerptsTest {
    @TempDir
    Path folder;

    private Path write(float[][] sound) throws IOException {
        Path file = folder.resolve("sound.wav");
        try (AudioWriter writer = AudioWriter.create(
                file,
                8000,
                sound.length,
                Depth.FLOAT32,
                false,
                AudioMetadata.ofSpeakers(sound.length, FoldDown.usualMask(sound.length)))) {
            writer.write(sound, 0, sound[0].length);
            writer.commit();
        }
        return file;
    }

    @ParameterizedTest
    @ValueSource(ints = {4000, 20_000, 70_000, 200_001})
    void aSeamHasTheLastFrameBeforeTheFirst(int frames) throws IOException {
        float[][] ramp = new float[1][frames];
        IntStream.range(0, frames).forEach(i -> ramp[0][i] = (1 + i) / 1e6f);
        float[] seam = Excerpts.seam(write(ramp), 8000)[0];
        int side = Math.min(frames, 16_000);
        assertThat(seam).hasSize(2 * side);
        assertThat(Arrays.copyOfRange(seam, side - 2000, side))
                .isEqualTo(Arrays.copyOfRange(ramp[0], frames - 2000, frames));
        assertThat(seam[side]).isEqualTo(ramp[0][0]);
    }

    @Test
    void aPartOfASurroundFileIsHeardWithItsCentreOnBothSides() throws IOException {
        float[][] sound = new float[6][24_000];
        Arrays.fill(sound[2], 8000, 16_000, 0.5f);
        float[][] part = Excerpts.part(write(sound), 8000, 16_000, 16_000);
        assertThat(part[0]).hasSize(16_000).isEqualTo(part[1]);
        assertThat(part[0][8000]).isCloseTo(0.354f, within(0.002f));
    }
}
