package solder.editor;

import static javafx.scene.input.KeyCode.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import javafx.geometry.Point2D;
import javafx.scene.input.MouseButton;
import org.junit.jupiter.api.Test;
import solder.editor.audio.Spectrum;
import solder.editor.layout.Area;
import solder.editor.layout.Hit;
import solder.format.PatchWriter;
import solder.node.Display;
import solder.node.Range;
import solder.patch.Patch;

class KnobGesturesTest extends WindowRig {
    @Test
    void aKnobIsDraggedFinelyWheeledResetAndTyped() {
        openChain();
        Point2D knob = onScreen(knob("f.frequency"));
        drag(knob, knob.add(0, -40), MouseButton.PRIMARY);
        assertThat((Double) valueOf("f.frequency")).isCloseTo(1000 * Math.pow(1000, 0.2), within(10.0));
        shortcut(Z);
        assertThat(valueOf("f.frequency")).isNull();
        holding(SHIFT, () -> drag(knob, knob.add(0, -40), MouseButton.PRIMARY));
        assertThat((Double) valueOf("f.frequency")).isCloseTo(1000 * Math.pow(1000, 0.02), within(0.1));
        doubleClick(knob("f.frequency"));
        assertThat(valueOf("f.frequency")).isEqualTo(1000.0);
        wheel(knob, -1);
        assertThat(valueOf("f.frequency")).isEqualTo(841.0);
        Map.of("2.3k", 2300.0, "a4", 440.0, "0,5", 0.5).forEach((typed, hertz) -> {
            click(row("f.frequency").valueArea().centre());
            enter(typed);
            assertThat(valueOf("f.frequency")).isEqualTo(hertz);
        });
        click(row("f.q").valueArea().centre());
        enter("900");
        awaitText("out of range");
        press(ESCAPE);
        click(row("f.mode").valueArea().centre());
        click("highpass");
        assertThat(valueOf("f.mode")).isEqualTo("highpass");
    }

    @Test
    void aModulatorGetsAMusicalRangeWhoseEndsCanBeDraggedAndTyped() {
        open("f: {type: 'biquad'}, lfo: {type: 'lfo'}", "f: [400, 0], lfo: [0, 0]");
        drag(outlet("lfo.out"), knob("f.frequency"));
        assertThat(patch().wires().get(0).range()).isEqualTo(new Range(355, 2820, true));
        Point2D end = onScreen(Hit.onArc(row("f.frequency"), Spectrum.HERTZ.positionOf(2820)));
        drag(end, end.add(0, -20), MouseButton.PRIMARY);
        assertThat(patch().wires().get(0).range()).isEqualTo(new Range(355, 5630, true));
        click(middleOf("lfo.out>f.frequency"));
        click("0 becomes");
        shortcut(A);
        enter("a2");
        assertThat(patch().wires().get(0).range()).isEqualTo(new Range(110, 5630, true));
    }

    @Test
    void aRightClickAddsAnLfoAnEnvelopeOrAControl() {
        openChain();
        choose(knob("f.frequency"), "Add an LFO");
        choose(knob("f.q"), "Add an envelope");
        choose(knob("g.gain"), "Make it a control of the patch");
        assertThat(wires())
                .contains("lfo.out>f.frequency", "envelope.out>f.q", "in.out>envelope.in", "gain.out>g.gain");
        assertThat(box("gain").isTag()).isTrue();
        Point2D dial = spot("gain", 0.5, 0.3);
        drag(dial, dial.add(0, 50), MouseButton.PRIMARY);
        assertThat(valueOf("gain.value")).isEqualTo(-21.0);
    }

    @Test
    void aFiltersHandleSetsItsFrequencyAndResonance() {
        openChain();
        Area curve = box("f").displays().get(Display.RESPONSE);
        drag(curve.centre(), curve.centre().plus((curve.width() - 4) / 4, -30));
        assertThat((Double) valueOf("f.frequency")).isCloseTo(3557, within(300.0));
        assertThat((Double) valueOf("f.q")).isGreaterThan(2);
        await(() -> window.analyzer.curve("f") != null
                && Arrays.stream(window.analyzer.curve("f").magnitudeDb()[0])
                                .max()
                                .orElseThrow()
                        > 6);
    }

    @Test
    void aLimitedBiquadsSlidersFollowItsDesignAndATouchMakesItManual() {
        open("biquad-limiter");
        wheel(spot("frequency", 0.5, 0.3), 4);
        double w = Math.tan(Math.PI * (Double) valueOf("frequency.value") / 48_000);
        assertThat((Double) valueOf("a1.value")).isCloseTo(2 * 6 * (w * w - 1) / (6 * w * w + w + 6), within(1e-8));
        assertThat(valueOf("filter.value")).isEqualTo("lowpass");
        double a2 = (Double) valueOf("a2.value");
        Point2D knob = onScreen(knob("core.a2"));
        holding(CONTROL, () -> holding(SHIFT, () -> drag(knob, knob.add(0, -20), MouseButton.PRIMARY)));
        assertThat(valueOf("filter.value")).isEqualTo("manual");
        assertThat((Double) valueOf("a2.value")).isCloseTo(a2 + 0.004, within(2e-4));
    }

    @Test
    void presetsComparisonAndRandomizingWorkInThePerformingView() {
        open("phaser");
        click("Perform");
        assertThat(get(window.canvas::getScene)).isNull();
        click("Presets");
        click("Bubbles");
        Patch bubbles = patch();
        click("Compare A and B");
        click("Randomize");
        Object random = valueOf("rate.value");
        click("Compare A and B");
        assertThat(patch()).isEqualTo(bubbles);
        click("Compare A and B");
        assertThat(valueOf("rate.value")).isEqualTo(random).isNotEqualTo(5.5);
        click("Presets");
        click("Save as a preset…");
        enter("mine");
        assertThat(patch().presets().get("mine")).containsEntry("rate", random);
        IntStream.range(0, 4).forEach(step -> shortcut(Z));
        assertThat(patch()).isEqualTo(bubbles);
    }

    @Test
    void aKnobLearnsAMidiControllerAndKeepsItInThePatch() {
        openChain();
        choose(knob("g.gain"), "MIDI learn");
        window.remoteInputs.midi(0xb0, 74, 0);
        window.remoteInputs.midi(0xb0, 74, 127);
        eventually(() -> assertThat(valueOf("g.gain")).isEqualTo(24.0));
        assertThat(PatchWriter.write(patch())).contains("\"g.gain\": 74");
    }
}
