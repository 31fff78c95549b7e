package solder.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import solder.io.file.AudioFiles;
import solder.io.file.metadata.Markers;
import solder.io.file.metadata.WavMarkers;
import solder.io.file.pcm.AudioReader;

@EnabledIfEnvironmentVariable(
        named = "SOLDER_STAGE",
        matches = ".+",
        disabledReason = "needs the ffmpeg that bin/test installs")
class FfmpegTest extends CommandRig {
    @AfterEach
    void useTheRealOne() {
        System.clearProperty("solder.ffmpeg");
        System.clearProperty("solder.ffmpeg.patienceMillis");
    }

    private Path stereo() throws IOException {
        Path both = text(
                "both.solder",
                "{nodes: {a: {type: 'oscillator'}, b: {type: 'oscillator', set: {frequency: 1000}}, m: {type: 'merge'}, o: {type: 'output'}},"
                        + " wires: [{from: 'a.out', to: 'm.in1', range: [0, 0.5]}, {from: 'b.out', to: 'm.in2', range: [0, 0.25]}, {from: 'm.out', to: 'o.in'}]}");
        succeeds("render", both, "--seconds", 0.5, "-o", file("stereo.wav"));
        return file("stereo.wav");
    }

    private void assertSoundsLikeTheSource(Path file) throws IOException {
        float[][] wanted = read(file("stereo.wav"));
        float[][] got = read(file);
        for (int channel = 0; channel < 2; channel++) {
            double error = 0;
            double power = 0;
            for (int i = 4000; i < 20_000; i++) {
                error += Math.pow(got[channel][i] - wanted[channel][i], 2);
                power += Math.pow(wanted[channel][i], 2);
            }
            assertThat(10 * Math.log10(error / power)).isLessThan(-15);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"ogg", "opus", "mp3"})
    void aLossyFileKeepsItsSoundTagsAndLoop(String ending) throws IOException {
        String title = "a=b;#c\\d\n[CHAPTER] é";
        Path lossy = file("é -y." + ending);
        succeeds("render", text("through.solder", THROUGH), stereo(), "--loop", "--tag", "title=" + title, "-o", lossy);
        assertSoundsLikeTheSource(lossy);
        try (AudioReader reader = AudioFiles.open(lossy)) {
            assertThat(reader.frames()).isEqualTo(24_000);
            assertThat(reader.metadata().tags().values("TITLE")).containsExactly(title);
            assertThat(WavMarkers.read(reader.metadata()).loops())
                    .containsExactly(new Markers.Loop(0, 24_000, Markers.Loop.FORWARD, 0));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "a.m4a,aac",
        "a.caf,pcm_s24be",
        "a.w64,pcm_s24le",
        "a.wav,adpcm_ms",
        "a.aifc,adpcm_ima_qt",
        "a.wv,wavpack",
        "a.mkv,flac"
    })
    void otherFormatsAreRead(String name, String codec) throws Exception {
        assertThat(new ProcessBuilder(
                                "ffmpeg",
                                "-v",
                                "error",
                                "-i",
                                stereo().toString(),
                                "-c:a",
                                codec,
                                file(name).toString())
                        .start()
                        .waitFor())
                .isZero();
        assertSoundsLikeTheSource(file(name));
    }

    @Test
    void aListOfOtherFilesIsNoSound() throws IOException {
        stereo();
        assertThat(solder(
                                "render",
                                "tremolo",
                                text("list.m4a", "ffconcat version 1.0\nfile stereo.wav\n"),
                                "-o",
                                file("out.wav"))
                        .err())
                .contains("not audio");
    }

    @ParameterizedTest
    @CsvSource({"exit 3,ffmpeg failed", "sleep 60,ffmpeg hung", "'',Install it with: "})
    void aBadFfmpegLeavesTheTargetAsItWas(String script, String words) throws IOException {
        assertThat(text("ffmpeg", "#!/bin/sh\n" + script + "\n").toFile().setExecutable(!script.isEmpty()))
                .isTrue();
        System.setProperty("solder.ffmpeg", file("ffmpeg").toString());
        System.setProperty("solder.ffmpeg.patienceMillis", "500");
        Path target = text("out/old.ogg", "old");
        Outcome outcome = solder("render", "tremolo", stereo(), "-o", target);
        assertThat(outcome.status()).isOne();
        assertThat(outcome.err()).contains(words);
        assertThat(target).hasContent("old");
        assertThat(file("out").toFile().list()).containsExactly("old.ogg");
    }
}
