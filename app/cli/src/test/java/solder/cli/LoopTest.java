package solder.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import solder.io.file.AudioFiles;
import solder.io.file.metadata.Markers;
import solder.io.file.metadata.WavMarkers;
import solder.io.file.pcm.AudioReader;
import solder.io.file.pcm.Depth;

class LoopTest extends CommandRig {
    private Path source(String type, String settings) throws IOException {
        return text(
                type + ".solder",
                "{nodes: {n: {type: '" + type + "', set: {" + settings
                        + "}}, o: {type: 'output'}}, wires: [{from: 'n.out', to: 'o.in'}]}");
    }

    private static double rms(float[] sound, int from, int count) {
        return Math.sqrt(IntStream.range(from, from + count)
                .mapToDouble(i -> Math.pow(sound[i % sound.length], 2))
                .average()
                .orElseThrow());
    }

    @Test
    void anEchoWrapsRoundAsTheClosedFormSays() throws IOException {
        Path click = sound("click.wav", 48_000, 4800, Depth.FLOAT32, i -> i == 4000 ? 0.5 : 0);
        float[] loop = render(effect("delay", "time: 250"), click, "--loop");
        assertThat(loop).hasSize(4800);
        IntStream.range(0, 4800)
                .forEach(i -> assertThat(loop[i]).isCloseTo(i == (4000 + 12_000) % 4800 ? 0.5f : 0, within(1e-5f)));
        try (AudioReader reader = AudioFiles.open(file("rendered.wav"))) {
            assertThat(WavMarkers.read(reader.metadata()).loops())
                    .containsExactly(new Markers.Loop(0, 4800, Markers.Loop.FORWARD, 0));
        }
    }

    @Test
    void aToneThatWouldCancelItselfMeetsItselfInPhase() throws IOException {
        float[] loop = render(source("oscillator", "frequency: 400.5"), "--loop", "--seconds", 1);
        assertThat(loop).hasSize(48_000);
        for (int from = 0; from < 48_000; from += 1000) {
            assertThat(rms(loop, from, 2400)).isCloseTo(Math.sqrt(0.5), within(0.005));
        }
        assertThat(loop[47_999] + loop[1])
                .as("a sine's recurrence, across the seam")
                .isCloseTo((float) (2 * Math.cos(2 * Math.PI * 400.5 / 48_000) * loop[0]), within(1e-3f));
    }

    @Test
    void noiseKeepsItsLevelThroughTheBlend() throws IOException {
        float[] loop = render(source("noise", ""), "--loop", "--seconds", 2);
        for (int from = 0; from < loop.length; from += 6000) {
            assertThat(rms(loop, from, 12_000)).isCloseTo(Math.sqrt(1.0 / 3), within(0.015));
        }
    }

    @Test
    void aFiredSoundsRingIsAddedToTheStart() throws IOException {
        Path ping = text(
                "ping.solder",
                "{nodes: {t: {type: 'trigger'}, d: {type: 'decay', set: {decay: 150, curve: 0}}, o: {type: 'output'}}, wires: [{from: 't.out', to: 'd.trigger'}, {from: 'd.out', to: 'o.in'}]}");
        float[] loop = render(ping, "--loop", "--seconds", 0.1, "--fire", "t@0.05");
        assertThat(loop).hasSize(4800);
        assertThat(loop[0]).isCloseTo(2 / 3f, within(1e-3f));
        assertThat(loop[3600]).isCloseTo(5 / 6f + 1 / 6f, within(1e-3f));
    }

    @Test
    void whatWouldChangeItsLengthIsRefused() {
        assertThat(solder("render", "wind", "--loop", "--trim", "-o", file("a.wav"))
                        .err())
                .contains("exact length");
        assertThat(solder("render", "wind", "--loop", "--tail", 1, "-o", file("a.wav"))
                        .err())
                .contains("wraps round");
        assertThat(file("a.wav")).doesNotExist();
    }
}
