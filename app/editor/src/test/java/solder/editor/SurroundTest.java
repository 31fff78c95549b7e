package solder.editor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import javafx.scene.AccessibleAttribute;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import solder.editor.edit.Knobs;
import solder.editor.layout.PannerPlot;
import solder.patch.Port;

/** The panner on the surround node, and the meters of an output with many channels. */
class SurroundTest extends WindowRig {
    private void openPanner(String moreNodes, String... wires) throws IOException {
        open(
                "in: {type: 'input'}, pan: {type: 'surround'}, out: {type: 'output'}" + moreNodes,
                "in: [0, 0], pan: [300, 0], out: [600, 0]",
                wires);
        playFile(tone("tone.wav", 5, 0.5));
    }

    private static String meters() {
        return get(() -> nodes().filter(node -> "Channel levels".equals(node.getAccessibleText()))
                .map(node -> String.valueOf(node.queryAccessibleAttribute(AccessibleAttribute.HELP)))
                .findFirst()
                .orElse("none"));
    }

    @Test
    void thePannerPlacesASoundAsOneUndoStepAndTheMetersFollow() throws IOException {
        openPanner("", "in.out>pan.in", "pan.out>out.in");
        click("Play");
        eventually(
                () -> assertThat(meters()).isEqualTo("L silent, R silent, C -6 dB, LFE silent, Ls silent, Rs silent"));
        PannerPlot plot = PannerPlot.of(box("pan"));
        drag(plot.place(0, 1), plot.place(110, 1.1));
        assertThat((Double) valueOf("pan.azimuth")).isCloseTo(110, within(2.0));
        eventually(() -> assertThat(meters()).contains("C silent", "Ls -6 dB"));
        drag(plot.place(110, 1), plot.place(-45, 0.6));
        assertThat((Double) valueOf("pan.azimuth")).isCloseTo(-45, within(3.0));
        assertThat((Double) valueOf("pan.spread")).isCloseTo(0.4, within(0.04));
        shortcut(KeyCode.Z);
        assertThat((Double) valueOf("pan.azimuth")).isCloseTo(110, within(2.0));
        assertThat(get(() -> Knobs.value(window.document.layout(), new Port("pan", "spread"))))
                .isZero();
    }

    @Test
    void aWiredAzimuthIsLeftAloneAndAStereoOutputHasNoMoreMeters() throws IOException {
        openPanner(", orbit: {type: 'lfo'}", "in.out>pan.in", "in.out>out.in", "orbit.out>pan.azimuth");
        PannerPlot plot = PannerPlot.of(box("pan"));
        drag(plot.place(0, 1), plot.place(90, 0.5));
        assertThat(valueOf("pan.azimuth")).isNull();
        assertThat((Double) valueOf("pan.spread")).isCloseTo(0.5, within(0.04));
        assertThat(meters()).isEqualTo("none");
    }
}
