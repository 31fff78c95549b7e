package solder.io.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.concurrent.FutureTask;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import solder.io.file.error.AudioFileException;
import solder.io.file.metadata.AudioMetadata;
import solder.io.file.pcm.Depth;
import solder.io.file.wav.WavRecording;

class SafeWritingTest {
    private static final float[][] SAMPLES = {{0.5f, -0.25f}};

    @TempDir
    Path folder;

    @Test
    void closingWithoutCommitLeavesTheFolderAsItWas() throws IOException {
        Path target = Files.writeString(folder.resolve("out.wav"), "precious");
        try (AudioWriter writer = create(target)) {
            writer.write(new float[1][10_000], 0, 10_000);
        }
        assertThat(target).hasContent("precious");
        assertThat(folder.toFile().list()).containsExactly("out.wav");
    }

    @Test
    @Timeout(60)
    @EnabledOnOs({OS.LINUX, OS.MAC})
    void aTerminatedProgramLeavesNothingBehind() throws Exception {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String target = folder.resolve("out.wav").toString();
        Process process = new ProcessBuilder(
                        java, "-cp", System.getProperty("java.class.path"), StalledWriter.class.getName(), target)
                .start();
        try {
            assertThat(process.getInputStream().read()).isNotNegative();
            assertThat(folder).isNotEmptyDirectory();
        } finally {
            process.destroy();
            process.waitFor();
        }
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    @EnabledOnOs({OS.LINUX, OS.MAC})
    void linksAreFollowedAndPermissionsAreOrdinaryOrInherited() throws IOException {
        Path real = folder.resolve("real.wav");
        Path link = Files.createSymbolicLink(folder.resolve("link.wav"), real.getFileName());
        Audio.write(link, SAMPLES, Depth.INT16, AudioMetadata.NONE);
        assertThat(Files.getPosixFilePermissions(real))
                .isEqualTo(Files.getPosixFilePermissions(Files.createFile(folder.resolve("plain"))));
        Files.setPosixFilePermissions(real, PosixFilePermissions.fromString("rw-r-----"));
        Audio.write(link, SAMPLES, Depth.INT16, AudioMetadata.NONE);
        assertThat(link).isSymbolicLink();
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(real)))
                .isEqualTo("rw-r-----");
    }

    @ParameterizedTest
    @Timeout(60)
    @EnabledOnOs({OS.LINUX, OS.MAC})
    @ValueSource(strings = {"pipe", "pipe.aiff", "pipe.flac"})
    void aPipeIsWrittenThroughAndNeverReplaced(String name) throws Exception {
        Path pipe = folder.resolve(name);
        assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor())
                .isZero();
        FutureTask<Audio> reading = new FutureTask<>(() -> Audio.read(pipe));
        Thread reader = new Thread(reading);
        reader.setDaemon(true);
        reader.start();
        Audio.write(pipe, SAMPLES, Depth.INT16, AudioMetadata.NONE);
        assertThat(reading.get().samples()).isDeepEqualTo(SAMPLES);
        assertThat(reading.get().warnings()).isEmpty();
        assertThat(Files.isRegularFile(pipe)).isFalse();
    }

    @ParameterizedTest
    @CsvSource({
        "out.m4a, 1, INT16, extension",
        "out.flac, 1, FLOAT32, float",
        "out.flac, 9, INT16, 8 channels",
        "out.wav, 65, INT16, 1 to 64",
        "absent/out.wav, 1, INT16, does not exist",
        "'', 1, INT16, a folder"
    })
    void impossibleOutputIsRefusedBeforeAnyWork(String name, int channels, Depth depth, String problem) {
        Path target = folder.resolve(name);
        assertThatThrownBy(() -> AudioWriter.create(target, 48_000, channels, depth, false, AudioMetadata.NONE))
                .isInstanceOf(AudioFileException.class)
                .hasMessageContainingAll(target.toString(), problem);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void supportDependsOnExtensionAndDepth() {
        assertThat(AudioWriter.supports(Path.of("a.flac"), Depth.INT24)).isTrue();
        assertThat(AudioWriter.supports(Path.of("a.flac"), Depth.FLOAT32)).isFalse();
        assertThat(AudioWriter.supports(Path.of("wav"), Depth.INT16)).isFalse();
    }

    @Test
    void aRecordingIsValidAfterEveryWriteAndNeverOverwrites() throws Exception {
        Path file = folder.resolve("take.wav");
        try (WavRecording recording = WavRecording.create(file, 48_000, 1)) {
            for (int writes = 1; writes <= 3; writes++) {
                recording.write(SAMPLES, 1, 1);
                assertThat(AudioSystem.getAudioFileFormat(file.toFile()).getFrameLength())
                        .isEqualTo(writes);
            }
        }
        assertThatThrownBy(() -> WavRecording.create(file, 48_000, 1)).hasMessageContaining("already exists");
        assertThat(Audio.read(file).samples()[0]).containsExactly(-0.25f, -0.25f, -0.25f);
    }

    private static AudioWriter create(Path target) throws IOException {
        return AudioWriter.create(target, 48_000, 1, Depth.INT16, false, AudioMetadata.NONE);
    }

    static final class StalledWriter {
        private StalledWriter() {}

        public static void main(String[] arguments) throws Exception {
            try (AudioWriter writer = create(Path.of(arguments[0]))) {
                writer.write(new float[1][10_000], 0, 10_000);
                System.out.println("written");
                Thread.sleep(60_000);
            }
        }
    }
}
