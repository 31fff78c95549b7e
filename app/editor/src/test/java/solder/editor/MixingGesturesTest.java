package solder.editor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import javafx.scene.control.Label;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import org.junit.jupiter.api.Test;
import solder.editor.edit.DecibelKnob;
import solder.editor.edit.Knobs;
import solder.editor.layout.EnvelopePlot;
import solder.editor.layout.Hit;
import solder.editor.layout.MutedWires;
import solder.format.PatchFiles;
import solder.patch.Patch;
import solder.patch.Port;
import solder.patch.Position;
import solder.patch.Wire;

class MixingGesturesTest extends WindowRig {
    @Test
    void aMutedWireIsSilentOrLetsItsKnobRestAndComesBackAsItWas() {
        Path file = open(
                "o: {type: 'oscillator', set: {level: 0.2}}, e: {type: 'adsr'}, out: {type: 'output'}",
                "e: [0, 0], o: [300, 0], out: [600, 0]",
                "o.out>out.in");
        drag(outlet("e.out"), knob("o.level"));
        Patch before = patch();
        click("Play");
        click(middleOf("e.out>o.level"));
        press(KeyCode.DIGIT0);
        hear(0.2);
        choose(middleOf("o.out>out.in"), "Mute");
        hear(0);
        shortcut(KeyCode.S);
        eventually(() -> assertThat(PatchFiles.open(file).patch().wires())
                .hasSize(2)
                .isEqualTo(patch().wires())
                .allMatch(MutedWires::isMuted));
        press(KeyCode.DIGIT0);
        choose(middleOf("o.out>out.in"), "Unmute");
        assertThat(patch()).isEqualTo(before);
    }

    private Wire wireTo(String knob) {
        return get(() -> window.document.layout().wiresTo(Port.parse(knob)).get(0));
    }

    @Test
    void aControlIsAssignedFromTheMenuOrByItsTagAndStartsAtTheKnobsSetting() throws IOException {
        open(
                "size: {type: 'control', set: {value: 40, min: 0, max: 100, unit: '%'}}, o: {type: 'oscillator'}, f: {type: 'biquad', set: {frequency: 800, q: 3}}",
                "o: [0, 0], f: [300, 0]", "size.out>o.frequency");
        choose(knob("f.frequency"), "Assign to");
        click(
                get(() -> nodes().filter(node -> node instanceof Label label
                                && "size".equals(label.getText())
                                && node.getScene() != window.stage.getScene())
                        .findFirst()
                        .map(node -> node.localToScreen(8, 8))
                        .orElseThrow()),
                MouseButton.PRIMARY,
                1);
        assertThat(wireTo("f.frequency").scale(40)).isCloseTo(800, within(1e-3));
        assertThat(wireTo("f.frequency").scale(100)).isBetween(2000.0, 20_000.0);
        drag(box("size").area().centre(), knob("f.q"));
        assertThat(wireTo("f.q").scale(40)).isCloseTo(3, within(1e-6));
        assertThat(box("size").isTag()).isTrue();
        shortcut(KeyCode.Z);
        assertThat(wires()).containsExactly("size.out>o.frequency", "size.out>f.frequency");
        assertThat(box("size").isTag()).isTrue();
    }

    private Position handle(String id, int index) {
        return get(() -> new EnvelopePlot(
                        window.document.layout().box(id),
                        knob -> Knobs.value(window.document.layout(), new Port(id, knob.name())))
                .handles()
                .get(index)
                .at());
    }

    @Test
    void envelopesAreDraggedAndGainsShownInDecibels() throws IOException {
        open(
                "a: {type: 'adsr'}, d: {type: 'decay'}, m: {type: 'mixer', set: {gain1: 0.5, gain2: -1}}",
                "a: [0, 0], d: [200, 0], m: [400, 0]");
        Position to = handle("a", 1).plus(8, 9);
        drag(handle("a", 1), to);
        assertThat(Hit.distance(handle("a", 1), to)).isLessThan(1.5);
        assertThat((Double) valueOf("a.decay")).isGreaterThan(1000);
        assertThat((Double) valueOf("a.sustain")).isBetween(0.2, 0.4);
        drag(handle("d", 3), handle("d", 3).plus(0, -15));
        assertThat((Double) valueOf("d.curve")).isLessThan(0.1);
        choose(header("m"), "Show levels in dB");
        assertThat(drawn()).contains("-6 dB", "0 dB ø");
        picture("envelopes");
        click(row("m.gain2").valueArea().centre());
        enter("-20");
        assertThat(valueOf("m.gain2")).isEqualTo(-0.1);
        wheel(onScreen(knob("m.gain2")), 1);
        assertThat(DecibelKnob.of((Double) valueOf("m.gain2"))).isCloseTo(-18.2, within(0.1));
        drag(knob("m.gain1"), knob("m.gain1").plus(0, 180));
        assertThat(valueOf("m.gain1")).isEqualTo(0.0);
    }
}
