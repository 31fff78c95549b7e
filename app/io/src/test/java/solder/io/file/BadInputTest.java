package solder.io.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import solder.io.file.error.AudioFileException;
import solder.io.file.metadata.AudioMetadata;
import solder.io.file.pcm.Depth;
import solder.io.file.vorbis.VorbisSetupHeader;

class BadInputTest {
    @TempDir
    Path folder;

    @Test
    void eachFailureNamesTheFileAndTheProblem() throws IOException {
        byte[] adpcm = Assembly.LITTLE.wav(Assembly.LITTLE.format(2, 4, 1));
        Map<Path, String> problems = Map.of(
                folder.resolve("absent.wav"),
                "no such file",
                folder,
                "a folder",
                Files.createFile(folder.resolve("a.wav")),
                "empty",
                Files.writeString(folder.resolve("b.wav"), "Only words."),
                "not audio",
                Files.write(folder.resolve("c.wav"), adpcm),
                "ffmpeg",
                Files.write(folder.resolve("d.wav"), Assembly.LITTLE.wav()),
                "damaged");
        problems.forEach((file, problem) -> assertThatThrownBy(() -> Audio.read(file))
                .isInstanceOf(AudioFileException.class)
                .hasMessageContainingAll(file.toString(), problem));
    }

    @Test
    void audioIsToldFromNoiseByContent() throws IOException {
        Path file = folder.resolve("file");
        assertThat(AudioFiles.looksLikeAudio(file)).isFalse();
        assertThat(AudioFiles.looksLikeAudio(Files.write(file, Audio.fixture("tones.mp3"))))
                .isTrue();
        Random random = new Random(1);
        byte[] noise = new byte[20_000];
        for (int trial = 0; trial < 100; trial++) {
            random.nextBytes(noise);
            assertThat(AudioFiles.looksLikeAudio(Files.write(file, noise))).isFalse();
        }
    }

    @ParameterizedTest
    @Timeout(60)
    @ValueSource(strings = {"made.wav", "made.aifc", "made.flac", "tones.flac", "tones.mp3", "tones-pages.ogg"})
    void mutatedFilesAreReadOrRefusedAndChecksummedOnesNeverMisread(String name) throws IOException {
        Random random = new Random(name.hashCode());
        Path made = folder.resolve(name);
        if (name.startsWith("made")) {
            Audio.write(made, Audio.random(random, 3, 5000, Depth.INT24), Depth.INT24, AudioMetadata.NONE);
        } else {
            Files.write(made, Audio.fixture(name));
        }
        byte[] original = Files.readAllBytes(made);
        float[] expected = Audio.read(made).samples()[0];
        for (int trial = 0; trial < 200; trial++) {
            byte[] bytes =
                    Arrays.copyOf(original, trial % 5 == 0 ? random.nextInt(1, original.length) : original.length);
            for (int changes = random.nextInt(1, 4); changes > 0; changes--) {
                int reach = random.nextBoolean() ? Math.min(120, bytes.length) : bytes.length;
                bytes[random.nextInt(reach)] = (byte) (random.nextBoolean() ? random.nextInt() : -random.nextInt(2));
            }
            try {
                Audio audio = Audio.read(folder, bytes);
                if ((name.endsWith("flac") || name.endsWith("ogg"))
                        && audio.warnings().isEmpty()) {
                    assertThat(Arrays.mismatch(audio.samples()[0], expected)).isEqualTo(-1);
                }
            } catch (AudioFileException refused) {
                assertThat(refused)
                        .hasMessageStartingWith("Cannot read " + folder)
                        .hasMessageEndingWith(".");
            }
        }
    }

    @Test
    void aHugeVorbisCodebookIsRefusedBeforeItIsAllocated() {
        byte[] header =
                Assembly.LITTLE.join(Assembly.hex("05"), "vorbis", Assembly.hex("00 424356 ffff ffffff"), new byte[99]);
        assertThat(VorbisSetupHeader.prepare(header, 2)).isNull();
    }
}
