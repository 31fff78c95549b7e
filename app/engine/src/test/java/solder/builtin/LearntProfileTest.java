package solder.builtin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import solder.engine.Engine;
import solder.format.BundledPatches;
import solder.format.PatchFiles;
import solder.format.PatchWriter;
import solder.node.SampledSound;
import solder.patch.Patch;
import solder.patch.Port;
import solder.testing.Rig;
import solder.testing.Signals;
import solder.testing.Sketch;

class LearntProfileTest {
    private static final int FRAMES = 48_000;
    private static final float[] HISS = hiss(48_000, 1);

    /** As loud in each hertz at any rate. */
    private static float[] hiss(int rateHz, int seed) {
        float[] noise = Signals.noise(FRAMES, seed);
        return Signals.of(FRAMES, i -> 0.01 * Math.sqrt(rateHz / 48_000.0) * noise[i]);
    }

    private static double cutDb(Engine engine) {
        float[] noise = hiss(engine.target().sampleRateHz(), 2);
        return Signals.db(Signals.rms(noise, 0, 8000) / Signals.rms(Rig.run(engine, 256, noise)[0], 6000, 14_000));
    }

    @ParameterizedTest
    @ValueSource(strings = {"spectral-gate", "denoise"})
    void aLearntProfileIsKeptInThePatchForAnyRateWithNoBreakInTheSound(String type) {
        boolean isNode = type.equals("spectral-gate");
        Patch patch = Sketch.of(type, "reduction", 30).patch();
        Engine engine = Rig.engine(patch.with(new Port("it", "learn"), isNode ? 1.0 : "on"), 48_000, 1);
        assertThat(engine.learnt()).isEmpty();
        Rig.run(engine, 256, HISS);
        engine.update(BundledPatches.scopeOf(patch));
        Rig.run(engine, 256, HISS);
        float[][] tone = {Signals.sine(FRAMES, 200, 0.5)};
        engine.process(tone, tone, 0, 24_001);

        Port port = new Port("it", isNode ? "learnt" : "sieve/learnt");
        Patch kept = patch.with(port, engine.learnt().get(port));
        engine.update(BundledPatches.scopeOf(kept));
        engine.process(tone, tone, 24_001, FRAMES - 24_001);

        assertThat(Signals.largestStep(Arrays.copyOfRange(tone[0], 20_000, FRAMES), 200))
                .isLessThan(1e-4);
        assertThat(engine.learnt()).isEmpty();
        Patch reopened =
                PatchFiles.parse(PatchWriter.write(kept), "p", Path.of("")).patch();
        assertThat(List.of(48_000, 44_100, 96_000))
                .allSatisfy(rateHz ->
                        assertThat(cutDb(Rig.engine(reopened, rateHz, 1))).isGreaterThan(25));
        assertThat(cutDb(Rig.engine(patch, 48_000, 1))).isLessThan(isNode ? 1 : 20);
    }

    @Test
    void aProfileIsLearntFromAFile() {
        Patch patch =
                Sketch.of("spectral-gate", "reduction", 30, "noise", "room.wav").patch();

        assertThat(cutDb(Rig.engine(patch, 48_000, 1, new SampledSound(new float[][] {hiss(96_000, 1)}, 96_000))))
                .isGreaterThan(25);
        assertThatThrownBy(() -> Rig.engine(patch, 48_000, 1, new SampledSound(new float[1][100], 48_000)))
                .hasMessageContainingAll("\"it\"", "too short");
        assertThatThrownBy(() -> Rig.engine(patch.with(new Port("it", "learnt"), "48000:?"), 48_000, 1))
                .hasMessageContaining("damaged");
    }
}
