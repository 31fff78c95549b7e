package solder.editor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import solder.node.Range;
import solder.patch.Position;

class WiringGesturesTest extends WindowRig {
    @Test
    void envelopesControlsAndTypedNodesArriveReadyToUse() {
        open(
                "e: {type: 'adsr'}, c: {type: 'control', set: {min: 0, max: 1}}, o: {type: 'oscillator', set: {level: 0.5}}, k: {type: 'clock'}, in: {type: 'input'}",
                "e: [0, 0], c: [0, 280], o: [300, 0], k: [300, 280], in: [600, 0]");
        assertThat(box("in").rows()).allMatch(row -> row.input() == null);
        drag(outlet("e.out"), knob("o.level"));
        assertThat(patch().wires().get(0).range()).isEqualTo(new Range(0, 0.5, false));
        drag(outlet("c.out"), knob("o.frequency"));
        assertThat(valueOf("c.value")).isEqualTo(440.0);
        click(header("k"));
        enter("player");
        assertThat(wires()).contains("k.out>player.trigger");
    }

    @Test
    void aNarrowPeakOrNotchIsDrawnAndARoleHasNoPort() {
        open(
                "r: {type: 'resonator', set: {radius: 0.9999, frequency: 1037}}, n: {type: 'biquad', set: {mode: 'bandreject', q: 100, frequency: 1037}}, a: {type: 'input'}, b: {type: 'input'}",
                "r: [0, 0], n: [200, 0], a: [400, 0], b: [600, 0]");
        await(() -> window.analyzer.curve("r") != null && window.analyzer.curve("n") != null);
        assertThat(Arrays.stream(window.analyzer.curve("r").magnitudeDb()[0])
                        .max()
                        .orElseThrow())
                .isCloseTo(0, within(1.0));
        assertThat(Arrays.stream(window.analyzer.curve("n").magnitudeDb()[0])
                        .min()
                        .orElseThrow())
                .isLessThan(-20);
        drag(
                outlet("r.out"),
                new Position(row("b.role").area().x() + 2, inlet("b.role").y()));
        assertThat(wires()).isEmpty();
    }
}
