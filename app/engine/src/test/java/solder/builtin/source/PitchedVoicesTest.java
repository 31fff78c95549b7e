package solder.builtin.source;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import solder.dsp.filter.Kaiser;
import solder.engine.Engine;
import solder.format.BundledPatches;
import solder.graph.CompileTarget;
import solder.graph.Sound;
import solder.node.SampledSound;
import solder.patch.Patch;
import solder.patch.Port;
import solder.testing.Rig;
import solder.testing.Signals;
import solder.testing.Sketch;

/** However a sampler's voices are summed, each is the windowed sinc of its sound, worked out here term by term. */
class PitchedVoicesTest {
    private static final int FRAMES = 6000;
    private static final float[] NOISE = Signals.noise(3000, 7);
    private static final SampledSound.Loop LOOP = new SampledSound.Loop(500, 1733);

    /** The input's channels are the trigger, the pitch and the stop. */
    private static float[] play(int blockFrames, float[][] in, float[] sound, Object... settings) {
        Patch patch = Sketch.of("sampler", settings)
                .node("apart", "split")
                .wire("in", "apart.in")
                .wire("apart.out1", "it.trigger")
                .wire("apart.out2", "it.pitch")
                .wire("apart.out3", "it.stop")
                .patch()
                .with(new Port("it", "files"), List.of("noise"));
        CompileTarget.SoundLoader sounds =
                path -> new Sound(path, rate -> new SampledSound(new float[][] {sound}, 48_000, LOOP, 60));
        return Rig.run(
                new Engine(BundledPatches.scopeOf(patch), new CompileTarget(48_000, 3, 0, false, sounds)),
                blockFrames,
                in)[0];
    }

    private static float[][] inputs(IntToDoubleFunction trigger, IntToDoubleFunction semitones, int stopFrame) {
        return new float[][] {
            Signals.of(FRAMES, trigger), Signals.of(FRAMES, semitones), Signals.of(FRAMES, i -> i == stopFrame ? 1 : 0)
        };
    }

    private static float[] voice(
            float[] sound, boolean loops, int firstFrame, float[] semitones, IntToDoubleFunction gain) {
        float[] heard = new float[semitones.length];
        double position = 0;
        for (int frame = firstFrame; frame < heard.length; frame++) {
            double speed = Math.pow(2, semitones[frame] / 12.0);
            double stretch = Math.max(1, speed);
            double sum = 0;
            for (int i = (int) Math.max(0, Math.ceil(position - 38 * stretch)); i <= position + 38 * stretch; i++) {
                int index = loops && i >= 1733 ? 500 + (i - 500) % 1233 : i;
                sum += index < sound.length ? sound[index] * Kaiser.sinc((i - position) / stretch, 38, 0.46, 9.2) : 0;
            }
            heard[frame] = (float) (gain.applyAsDouble(frame) * sum / stretch);
            position += speed;
        }
        return heard;
    }

    @ParameterizedTest
    @CsvSource({"-30, off", "-7, marked", "-0.01, off", "0.01, marked", "7, off", "19, marked", "43, marked"})
    void overlappingVoicesAreTheSumOfTheirOwnSounds(double semitones, String loop) {
        float[][] in = inputs(i -> i == 0 ? 1 : i == 777 ? 0.5 : 0, i -> semitones, -1);
        float[] first = voice(NOISE, loop.equals("marked"), 0, in[1], i -> 0.5);
        float[] second = voice(NOISE, loop.equals("marked"), 777, in[1], i -> 0.25);

        float[] heard = play(256, in, NOISE, "loop", loop, "gain", 20 * Math.log10(0.5));

        assertThat(Signals.errorDb(heard, Signals.of(FRAMES, i -> first[i] + second[i])))
                .isLessThan(-93);
    }

    @Test
    void aLoopKeepsItsPlaceAsItsPitchRestsAndMovesOnBothSidesOfItsOwn() {
        float[][] in = inputs(
                i -> i == 5 ? 1 : 0,
                i -> i < 1500 ? 5 : i < 2000 ? 5 - (i - 1500) / 50.0 : i < 3900 ? -5 : i < 5001 ? 14 : 3,
                -1);

        assertThat(Signals.errorDb(play(256, in, NOISE), voice(NOISE, true, 5, in[1], i -> 1)))
                .isLessThan(-93);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-4, 9})
    void aReleaseBeginsOnItsFrameAndEndsInSilence(double semitones) {
        float[][] in = inputs(i -> i == 0 ? 1 : 0, i -> semitones, 2900);
        float[] wanted = voice(NOISE, true, 0, in[1], i -> fade(i, 2900, 480));

        float[] heard = play(256, in, NOISE, "release", 10.0);

        assertThat(Signals.errorDb(heard, wanted)).isLessThan(-93);
        assertThat(Arrays.copyOfRange(heard, 3400, FRAMES)).containsOnly(0);
    }

    @Test
    void aStolenVoiceLeavesNothingBehindInTheOthers() {
        float[][] in = inputs(i -> i == 0 || i == 700 || i == 2900 ? 1 : 0, i -> 9, -1);
        float[] stolen = voice(NOISE, true, 0, in[1], i -> fade(i, 2900, 192));
        float[] second = voice(NOISE, true, 700, in[1], i -> 1);
        float[] third = voice(NOISE, true, 2900, in[1], i -> 1);

        float[] heard = play(256, in, NOISE, "voices", 2.0);

        assertThat(Signals.errorDb(heard, Signals.of(FRAMES, i -> stolen[i] + second[i] + third[i])))
                .isLessThan(-93);
    }

    private static double fade(int frame, int firstFrame, int lengthFrames) {
        double left = Math.max(0, Math.min(1, 1 - (frame + 1.0 - firstFrame) / lengthFrames));
        return left * left * (3 - 2 * left);
    }

    @Test
    void aSoundTooLongToKeepIsStillRightWhenItIsPlayedAgain() {
        float[] sound = Signals.noise(110_000, 3);
        float[][] in = {
            Signals.of(125_000, i -> i == 0 || i == 120_000 ? 1 : 0), Signals.of(125_000, i -> -1), new float[125_000]
        };

        float[] heard = play(256, in, sound, "loop", "off");

        assertThat(Signals.errorDb(
                        Arrays.copyOfRange(heard, 120_000, 125_000),
                        voice(sound, false, 0, Arrays.copyOf(in[1], 5000), i -> 1)))
                .isLessThan(-93);
    }

    @ParameterizedTest
    @ValueSource(strings = {"off", "marked"})
    void aCrowdSoundsTheSameInBlocksOfAnySize(String loop) {
        float[][] in = inputs(i -> i % 331 == 7 && i < 4000 ? 1 : 0, i -> i < 2500 ? 2 : 3, 5200);
        Object[] settings = {"loop", loop, "pitch-spread", 9.0, "start-spread", 0.3, "voices", 6.0};

        float[] whole = play(256, in, NOISE, settings);

        assertThat(Signals.rms(whole, 0, FRAMES)).isGreaterThan(0.1);
        assertThat(play(37, in, NOISE, settings)).isEqualTo(whole);
        assertThat(play(1, in, NOISE, settings)).isEqualTo(whole);
    }
}
