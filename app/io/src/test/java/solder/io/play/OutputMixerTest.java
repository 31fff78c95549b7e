package solder.io.play;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import solder.engine.Engine;
import solder.format.BundledPatches;
import solder.format.PatchFiles;
import solder.graph.CompileTarget;
import solder.io.source.BufferSource;
import solder.io.source.Source;
import solder.patch.NodeSpec;
import solder.patch.Patch;
import solder.patch.Port;
import solder.patch.Wire;

class OutputMixerTest {
    private static OutputMixer mixer(Source source, double gainDb) {
        String patch = "{nodes: {i: {type: 'input'}, g: {type: 'gain', set: {gain: " + gainDb
                + "}}, o: {type: 'output'}}, wires: [{from: 'i.out', to: 'g.in'}, {from: 'g.out', to: 'o.in'}]}";
        return new OutputMixer(
                new Engine(
                        PatchFiles.parse(patch, "test", Path.of("")).scope(),
                        new CompileTarget(48_000, 1, 2, true, CompileTarget.SoundLoader.NONE)),
                source,
                false,
                false);
    }

    private static BufferSource steady(float level) {
        float[][] sound = new float[1][1000];
        Arrays.fill(sound[0], level);
        return new BufferSource(sound, true);
    }

    private static float[] play(OutputMixer mixer, int frames) {
        float[] left = new float[frames];
        float[][] block = new float[2][1];
        for (int i = 0; i < frames; i++) {
            mixer.render(block, 1);
            left[i] = block[0][0];
        }
        return left;
    }

    private static double largestStep(float[] samples) {
        return IntStream.range(1, samples.length)
                .mapToDouble(i -> Math.abs(samples[i] - samples[i - 1]))
                .max()
                .orElseThrow();
    }

    @Test
    void outputIsUntouchedBelowFullScaleAndNeverAboveIt() {
        OutputMixer mixer = mixer(
                new BufferSource(
                        new float[][] {{0.999f, -1, 7, -1e30f, Float.NaN, Float.POSITIVE_INFINITY, 1e-6f}}, true),
                0);
        assertThat(play(mixer, 7)).containsExactly(0.999f, -1, 1, -1, 0, 0, 1e-6f);
        mixer.setBypassed(true);
        play(mixer, 1400);
        assertThat(play(mixer, 7)).containsExactly(0.999f, -1, 1, -1, 0, 0, 1e-6f);
    }

    @Test
    void bypassAndANewSourceFadeAndMuteIsDoneInFiveMilliseconds() {
        OutputMixer mixer = mixer(steady(0.5f), -140);
        mixer.setBypassed(true);
        float[] bypassed = play(mixer, 1000);
        mixer.setSource(steady(-0.5f));
        float[] switched = play(mixer, 1000);
        mixer.setMuted(true);
        assertThat(new float[] {bypassed[999], switched[999], play(mixer, 242)[241]})
                .containsExactly(new float[] {0.5f, -0.5f, 0}, within(1e-6f));
        assertThat(Math.max(largestStep(bypassed), largestStep(switched))).isLessThan(0.002);
    }

    @Test
    void aSeekIsCrossfaded() {
        float[][] sound = new float[1][4000];
        Arrays.fill(sound[0], 2000, 4000, 1);
        BufferSource clip = new BufferSource(sound, false);
        OutputMixer mixer = mixer(clip, 0);
        clip.seek(2500);
        float[] heard = play(mixer, 1000);
        assertThat(heard[0]).isZero();
        assertThat(heard[999]).isEqualTo(1);
        assertThat(largestStep(heard)).isLessThan(0.005);
    }

    @Test
    void aFittedCurveFollowsThePlayheadRoundALoopAndAfterASeek() {
        String patch =
                "{nodes: {c: {type: 'curve', set: {mode: 'fit', points: '0 0, 1 1'}}, o: {type: 'output'}}, wires: [{from: 'c.out', to: 'o.in'}]}";
        BufferSource source = steady(0);
        source.setRegion(new BufferSource.Span(100, 300));
        source.seek(250);
        OutputMixer mixer = new OutputMixer(
                new Engine(
                        PatchFiles.parse(patch, "test", Path.of("")).scope(),
                        new CompileTarget(48_000, 1, 2, false, CompileTarget.SoundLoader.NONE)),
                source,
                false,
                false);
        float[][] block = new float[2][128];
        for (int frame = 0; frame < 640; frame++) {
            if (frame % 128 == 0) {
                mixer.render(block, 128);
            }
            assertThat(block[0][frame % 128]).isCloseTo((100 + (150 + frame) % 200) / 1000f, within(1e-6f));
        }
    }

    @Test
    void renderingAllocatesNothing() {
        var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        BufferSource[] sources = {steady(0.1f), steady(2)};
        OutputMixer mixer = mixer(sources[0], 0);
        float[][] block = new float[2][256];
        long[] allocated = new long[4];
        for (int run = 0; run < allocated.length; run++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int i = 0; i < 200; i++) {
                mixer.setSource(sources[i / 20 % 2]);
                mixer.setBypassed(i % 30 < 15);
                mixer.render(block, 256);
            }
            allocated[run] = threads.getCurrentThreadAllocatedBytes() - before;
        }
        assertThat(allocated).contains(0);
    }

    @Test
    void aSourceHasRungOutOnlyOnceItsLastEchoHas() {
        Patch echo = Patch.EMPTY.edit(draft -> {
            draft.nodes.put("in", new NodeSpec("input"));
            draft.nodes.put("echo", new NodeSpec("delay").with("time", 3000.0));
            draft.nodes.put("out", new NodeSpec("output"));
            draft.wires.add(new Wire(new Port("in", "out"), new Port("echo", "in")));
            draft.wires.add(new Wire(new Port("echo", "out"), new Port("out", "in")));
        });
        Engine engine = new Engine(
                BundledPatches.scopeOf(echo), new CompileTarget(8000, 1, 2, false, CompileTarget.SoundLoader.NONE));
        OutputMixer mixer = new OutputMixer(engine, new BufferSource(new float[][] {{0.5f}}, false), false, false);
        float[][] block = new float[2][100];
        int frames = 0;
        float heard = 0;
        for (; !mixer.hasRungOut() && frames < 100_000; frames += 100) {
            mixer.render(block, 100);
            heard += block[0][0];
        }

        assertThat(heard).isEqualTo(0.5f);
        assertThat(frames).isBetween(24_000, 70_000);
    }

    @Test
    void aSoloOfAnySizeIsHeldToItsCeilingWithNoOffsetAndNoAllocation() {
        float[][] sound = new float[1][480];
        IntStream.range(0, 480).forEach(i -> sound[0][i] = (float) (1e4 + 1e3 * Math.sin(2 * Math.PI * i / 48)));
        Engine engine = new Engine(
                PatchFiles.parse("{nodes: {i: {type: 'input'}, o: {type: 'output'}}}", "test", Path.of(""))
                        .scope(),
                new CompileTarget(48_000, 1, 2, true, CompileTarget.SoundLoader.NONE));
        OutputMixer mixer = new OutputMixer(engine, new BufferSource(sound, true), false, false);
        mixer.setCue(new SoloTap(engine.nodeStates().probes(new Port("i", "out")), 48_000));
        float[] heard = play(mixer, 24_000);
        assertThat(IntStream.range(0, heard.length)
                        .mapToDouble(i -> Math.abs(heard[i]))
                        .max()
                        .orElseThrow())
                .isCloseTo(SoloTap.CEILING, within(1e-6));
        assertThat(IntStream.range(19_200, 24_000)
                        .mapToDouble(i -> heard[i])
                        .average()
                        .orElseThrow())
                .isCloseTo(0, within(1e-3));

        var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        float[][] block = new float[2][256];
        long[] allocated = new long[4];
        for (int run = 0; run < allocated.length; run++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            mixer.render(block, 256);
            allocated[run] = threads.getCurrentThreadAllocatedBytes() - before;
        }
        assertThat(allocated).contains(0);
    }
}
