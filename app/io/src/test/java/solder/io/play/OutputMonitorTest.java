package solder.io.play;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import solder.engine.Engine;
import solder.format.PatchFiles;
import solder.graph.CompileTarget;
import solder.io.source.BufferSource;
import solder.io.source.SoundFiles;

class OutputMonitorTest {
    private static final int RATE_HZ = 8000;

    private static float[][] tone(double amplitude) {
        float[][] sound = new float[1][800];
        IntStream.range(0, 800).forEach(i -> sound[0][i] = (float) (amplitude * Math.sin(2 * Math.PI * i / 8)));
        return sound;
    }

    private static Engine engine(String nodesAndWires, CompileTarget.SideInput... sides) {
        return new Engine(
                PatchFiles.parse("{" + nodesAndWires + "}", "test", Path.of("")).scope(),
                new CompileTarget(RATE_HZ, 1, 2, false, CompileTarget.SoundLoader.NONE, List.of(sides)));
    }

    private static double peakAfterASecond(OutputMixer mixer, OutputMonitor monitor) {
        float[][] block = new float[2][200];
        for (int i = 0; i < RATE_HZ / 200; i++) {
            mixer.render(block, 200);
            monitor.catchUp();
        }
        return IntStream.range(0, 200).mapToDouble(i -> block[0][i]).max().orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({"-12.0412,0.125", "3.5218,0.75", "12.0412,1"})
    void bothSidesOfTheBypassAreEquallyLoudAndNeitherClips(double gainDb, double peak) {
        OutputMixer mixer = new OutputMixer(
                engine(
                        "nodes: {i: {type: 'input'}, g: {type: 'gain', set: {gain: " + gainDb
                                + "}}, o: {type: 'output'}}, wires: [{from: 'i.out', to: 'g.in'}, {from: 'g.out', to: 'o.in'}]"),
                new BufferSource(tone(0.5), true),
                false,
                false);
        try (OutputMonitor monitor = new OutputMonitor(mixer, new RecentOutput())) {
            monitor.setMatchesLoudness(true);
            assertThat(peakAfterASecond(mixer, monitor)).isCloseTo(peak, within(1e-3));
            mixer.setBypassed(true);
            assertThat(peakAfterASecond(mixer, monitor)).isCloseTo(peak, within(1e-3));
            assertThat(monitor.differenceDb()).isCloseTo(gainDb, within(0.01));
            monitor.setMatchesLoudness(false);
            assertThat(peakAfterASecond(mixer, monitor)).isEqualTo(0.5);
        }
    }

    @Test
    void aSideSourceKeepsStepWithTheMainOne() {
        float[][] ramp = new float[1][4000];
        IntStream.range(0, 4000).forEach(i -> ramp[0][i] = i / 4000f);
        BufferSource main = new BufferSource(new float[2][4000], true);
        OutputMixer mixer = new OutputMixer(
                engine(
                        "nodes: {i: {type: 'input'}, side: {type: 'input'}, o: {type: 'output'}}, wires: [{from: 'side.out', to: 'o.in'}]",
                        new CompileTarget.SideInput("side", 1)),
                main,
                List.of(new BufferSource(ramp, false)),
                false,
                false,
                1);
        main.seek(1000);
        float[][] block = new float[2][200];
        for (int i = 0; i < 3; i++) {
            mixer.render(block, 200);
        }
        assertThat(block[0]).isEqualTo(Arrays.copyOfRange(ramp[0], 1400, 1600));
    }

    @Test
    void exactlyTheLastTwoMinutesAreKept(@TempDir Path folder) throws IOException {
        RecentOutput recent = new RecentOutput();
        float[][] block = new float[2][130_500];
        IntStream.range(0, 130_500).forEach(i -> block[1][i] = i);
        recent.add(block, 130_500, 1000);
        RecentOutput.Snapshot kept = recent.snapshot();
        recent.add(block, 130_500, 1000);
        kept.write(folder.resolve("kept.wav"));
        assertThat(SoundFiles.read(folder.resolve("kept.wav"), 1000).sound()[1])
                .isEqualTo(Arrays.copyOfRange(block[1], 10_500, 130_500));
    }
}
