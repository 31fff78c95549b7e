package solder.io.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import solder.io.file.wav.WavRecording;

/** A loop of whole cycles of a cosine is one endless cosine at 48 kHz. */
class ResampledLoopTest {
    private static final int FRAMES = 48_000;
    /** The first pass begins from silence. */
    private static final int SETTLED = 200;

    @TempDir
    Path folder;

    private static float[] signal(int frames, IntToDoubleFunction sample) {
        float[] signal = new float[frames];
        IntStream.range(0, frames).forEach(i -> signal[i] = (float) sample.applyAsDouble(i));
        return signal;
    }

    private static double largest(int frames, IntToDoubleFunction sample) {
        return IntStream.range(0, frames)
                .mapToDouble(sample)
                .map(Math::abs)
                .max()
                .orElseThrow();
    }

    private Path loop(int rateHz, int frames, int cycles) throws IOException {
        Path file = folder.resolve("loop.wav");
        try (WavRecording wav = WavRecording.create(file, rateHz, 1)) {
            wav.write(
                    new float[][] {signal(frames, i -> 0.5 * Math.cos(2 * Math.PI * cycles * i / frames))}, 0, frames);
        }
        return file;
    }

    private static float[] settled(Source source) {
        float[][] got = new float[1][FRAMES];
        assertThat(source.read(got, FRAMES)).isEqualTo(FRAMES);
        return Arrays.copyOfRange(got[0], SETTLED, FRAMES);
    }

    @ParameterizedTest
    @CsvSource({"44100, 10001, 100", "96000, 1001, 5"})
    void aStreamRepeatsWithNoSeamAndNoDrift(int rateHz, int frames, int cycles) throws IOException {
        try (FileStream stream = new FileStream(loop(rateHz, frames, cycles), 48_000, true)) {
            double cyclesPerFrame = (double) cycles / frames * rateHz / 48_000;
            float[] wanted =
                    signal(FRAMES - SETTLED, i -> 0.5 * Math.cos(2 * Math.PI * cyclesPerFrame * (i + SETTLED)));
            assertThat(settled(stream)).containsExactly(wanted, within(2e-5f));
            Playhead playhead = new Playhead();
            stream.read(new float[1][1], 1);
            stream.locate(playhead);
            assertThat(playhead.firstFrame).isEqualTo((long) rateHz % frames * 48_000 / rateHz);
        }
    }

    @ParameterizedTest
    @CsvSource({"44100, 10001, 100", "96000, 30001, 150", "44100, 1000, 10", "8000, 301, 20"})
    void aBufferRepeatsWithNoSeam(int rateHz, int frames, int cycles) throws IOException {
        SoundFiles.Loaded loaded = SoundFiles.read(loop(rateHz, frames, cycles), 48_000);
        float[] got = settled(new BufferSource(loaded.sound(), loaded.seam(), true));
        assertThat(largest(got.length, i -> got[i])).isBetween(0.499, 0.501);
        // Any three samples of a steady tone obey this.
        double twiceCosine = 2 * Math.cos(2 * Math.PI * cycles / frames * rateHz / 48_000);
        assertThat(largest(got.length - 502, i -> got[i + 500] - twiceCosine * got[i + 501] + got[i + 502]))
                .isLessThan(2e-5);
    }

    @Test
    void playedOnceABufferHasNoSeam() throws IOException {
        SoundFiles.Loaded loaded = SoundFiles.read(loop(44_100, 1000, 10), 48_000);
        float[][] got = new float[1][loaded.sound()[0].length];
        new BufferSource(loaded.sound(), loaded.seam(), false).read(got, got[0].length);
        assertThat(got[0]).containsExactly(loaded.sound()[0]).doesNotContain(0);
    }
}
