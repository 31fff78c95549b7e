package solder.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import solder.Processor;
import solder.engine.Engine;
import solder.engine.KnobTurns;
import solder.format.PatchWriter;
import solder.node.FastMath;
import solder.patch.Port;
import solder.testing.Rig;
import solder.testing.Signals;
import solder.testing.Sketch;

class EventsTest {
    private static final int FRAMES = 4000;

    @TempDir
    Path folder;

    private Processor load(Sketch sketch) throws IOException {
        return Processor.load(
                Files.writeString(folder.resolve("p.solder"), PatchWriter.write(sketch.patch()))
                        .toString(),
                48_000,
                1);
    }

    private static Sketch fader() {
        return Sketch.of("multiply")
                .node("level", "control", "value", 0, "min", 0, "max", 1)
                .wire("in", "it.in1")
                .wire("level", "it.in2");
    }

    private static float[] run(Processor processor, int blockFrames, float[] input) {
        float[] heard = new float[input.length];
        for (int done = 0; done < input.length; done += blockFrames) {
            float[][] block = {Arrays.copyOfRange(input, done, Math.min(input.length, done + blockFrames))};
            processor.process(block, block, block[0].length);
            System.arraycopy(block[0], 0, heard, done, block[0].length);
        }
        return heard;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 37, 256, FRAMES})
    void aRampAndAGlideAreLinesFromTheirOwnFrames(int blockFrames) throws IOException {
        Processor processor = load(fader());
        processor.set("level", 0.5, 2001);
        processor.ramp("level", 1, 100, 1000);

        assertThat(run(processor, blockFrames, Signals.of(FRAMES, i -> 1)))
                .containsExactly(
                        Signals.of(
                                FRAMES,
                                i -> FastMath.clamp((i - 99) / 1000.0, 0, 1)
                                        - FastMath.clamp((i - 2000) / 1920.0, 0, 0.5)),
                        within(1e-6f));
    }

    @Test
    void aGlideThroughAFilterIsTheSameAtAnyBlockSize() throws IOException {
        List<float[]> heard = new ArrayList<>();
        for (int blockFrames : List.of(FRAMES, 1, 37)) {
            Processor processor = load(Sketch.of("biquad"));
            processor.set("it.frequency", 9000, 333);
            processor.set("it.q", 8, 700);
            heard.add(run(processor, blockFrames, Signals.noise(FRAMES, 1)));
        }
        assertThat(heard).allSatisfy(each -> assertThat(each).isEqualTo(heard.get(0)));
        assertThat(Signals.errorDb(heard.get(0), Sketch.of("biquad").run(Signals.noise(FRAMES, 1))))
                .isPositive();
    }

    @Test
    void aNoteFallsOnItsFrame() throws IOException {
        Processor processor = load(Sketch.of("notes", "voices", "1").hear("it.gate"));
        processor.midi(0x80, 60, 0, 900);
        processor.midi(0x90, 60, 100, 301);

        assertThat(run(processor, 256, new float[FRAMES]))
                .isEqualTo(Signals.of(FRAMES, i -> i >= 301 && i < 900 ? 1 : 0));
    }

    @Test
    void whatWasTurnedSurvivesAResetAndALaterEdit() throws IOException {
        Processor processor =
                load(fader().node("echo", "delay", "time", 1).wire("it", "echo").hear("echo"));
        run(processor, 256, Signals.noise(100, 1));
        processor.set("level", 0.25);
        // Longer than the line that it has, which takes compiling.
        processor.set("echo.time", 80);
        processor.reset();

        assertThat(run(processor, 256, Signals.impulse(FRAMES)))
                .isEqualTo(Signals.of(FRAMES, i -> i == 3840 ? 0.25 : 0));
    }

    @Test
    void onlyAKnobThatChangesNoShapeIsTurnedWithoutTheCompiler() {
        Sketch sketch = Sketch.of("biquad")
                .node("pick", "control")
                .wire("pick", "it.mode")
                .node("echo", "delay", "time", 1)
                .node("fx", "tremolo")
                .chain("it", "echo", "fx", "out");
        Engine engine = Rig.engine(sketch.patch(), 48_000, 1);
        BiPredicate<String, Double> turns =
                (port, value) -> engine.turn(Map.of(KnobTurns.keyOf(sketch.scope(), Port.parse(port)), value));

        assertThat(turns.test("it.q", 2.0)).isTrue();
        assertThat(turns.test("fx.rate", 2.0)).isTrue();
        assertThat(turns.test("echo.time", 60.0)).isTrue();
        assertThat(turns.test("echo.time", 70.0)).isFalse();
        assertThat(turns.test("pick.value", 2.0)).isFalse();
    }
}
