package solder.io.source;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import solder.catalog.Scope;
import solder.engine.Engine;
import solder.format.PatchFiles;
import solder.graph.CompileTarget;
import solder.graph.Sound;
import solder.io.file.bytes.ByteBuilder;
import solder.io.file.metadata.AudioMetadata;
import solder.io.file.metadata.Markers;
import solder.io.file.metadata.WavMarkers;
import solder.io.file.wav.WavRecording;
import solder.node.SampledSound;

class SoundFilesTest {
    @TempDir
    Path folder;

    private Path folderWithLoop(String name, float level) throws IOException {
        Path place = Files.createDirectories(folder.resolve(name));
        Path file = place.resolve("loop.wav");
        Files.deleteIfExists(file);
        float[][] samples = new float[1][4800];
        Arrays.fill(samples[0], level);
        try (WavRecording wav = WavRecording.create(file, 48_000, 1)) {
            wav.write(samples, 0, 4800);
        }
        return place;
    }

    private static Scope playing(String file) {
        return PatchFiles.parse(
                        "{nodes: {p: {type: 'player', set: {file: '" + file
                                + "'}}, o: {type: 'output'}}, wires: [{from: 'p.out', to: 'o.in'}]}",
                        "test",
                        Path.of(""))
                .scope();
    }

    private static float heard(Engine engine) {
        float[][] out = new float[1][2400];
        engine.process(new float[1][2400], out, 0, 2400);
        return out[0][2399];
    }

    @Test
    void theSameNameForAnotherFileIsAnotherSound() throws IOException {
        Engine engine = new Engine(
                playing("loop.wav"),
                new CompileTarget(48_000, 1, 1, false, new SoundFiles().within(folderWithLoop("a", 0.25f))));
        assertThat(heard(engine)).isEqualTo(0.25f);

        engine.update(playing("loop.wav"), 1, new SoundFiles().within(folderWithLoop("b", 0.5f)));
        assertThat(heard(engine)).isEqualTo(0.5f);

        folderWithLoop("b", -0.75f);
        engine.update(playing("loop.wav"));
        assertThat(heard(engine)).isEqualTo(-0.75f);
    }

    @Test
    void theSoundThatFadesOutNeedNotBeInTheNewFolder() throws IOException {
        Engine engine = new Engine(
                playing("a/loop.wav"),
                new CompileTarget(
                        48_000,
                        1,
                        1,
                        false,
                        new SoundFiles().within(folderWithLoop("a", 0.25f).getParent())));

        engine.update(playing("loop.wav"), 1, new SoundFiles().within(folderWithLoop("b", 0.5f)));
        assertThat(heard(engine)).isEqualTo(0.5f);
    }

    /** A WAV of 1000 silent frames at 44.1 kHz, with these chunks. */
    private Sound fileWith(AudioMetadata.Chunk... chunks) throws IOException {
        ByteBuilder format = ByteBuilder.littleEndian()
                .u16(1)
                .u16(1)
                .u32(44_100)
                .u32(88_200)
                .u16(2)
                .u16(16);
        ByteBuilder body = ByteBuilder.littleEndian()
                .text("WAVE")
                .chunk("fmt ", format.toBytes())
                .chunk("data", new byte[2000]);
        for (AudioMetadata.Chunk chunk : chunks) {
            body.chunk(chunk.id(), chunk.body());
        }
        Path file = Files.createTempFile(folder, "marked", ".wav");
        Files.write(
                file, ByteBuilder.littleEndian().chunk("RIFF", body.toBytes()).toBytes());
        return new SoundFiles().within(folder).open(file.getFileName().toString());
    }

    private static AudioMetadata.Chunk sampler(long startFrame, long endFrame) {
        return WavMarkers.samplerChunk(44_100, 57, 25, List.of(new Markers.Loop(startFrame, endFrame, 0, 0)));
    }

    @Test
    void aSoundCarriesItsLoopAndRootNoteToAnyRate() throws IOException {
        Sound sound = fileWith(sampler(100, 201));
        assertThat(sound.at(Sound.OWN_RATE).loop()).isEqualTo(new SampledSound.Loop(100, 201));
        assertThat(sound.at(22_050).loop()).isEqualTo(new SampledSound.Loop(50, 100.5));
        assertThat(sound.at(22_050).rootNote()).isEqualTo(57.25);
        AudioMetadata.Chunk flat = new AudioMetadata.Chunk("inst", new byte[] {45, 25, 0, 0, 127, 1, 127});
        assertThat(fileWith(sampler(100, 201), flat).at(44_100).rootNote()).isEqualTo(44.75);
    }

    @Test
    void aLoopIsCutToItsFile() throws IOException {
        assertThat(fileWith(sampler(100, 1001)).at(44_100).loop()).isEqualTo(new SampledSound.Loop(100, 1000));
        assertThat(fileWith(sampler(1000, 2000)).at(44_100).loop()).isNull();
        assertThat(fileWith(sampler(300, 200)).at(44_100).loop()).isNull();
        assertThat(fileWith().at(44_100).loop()).isNull();
        assertThat(fileWith().at(44_100).rootNote()).isEqualTo(60);
    }
}
