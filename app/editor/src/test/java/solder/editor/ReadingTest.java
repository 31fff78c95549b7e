package solder.editor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import javafx.geometry.Point2D;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import solder.editor.edit.Knobs;
import solder.editor.layout.Area;
import solder.editor.layout.Hit;
import solder.editor.layout.NodeBox;
import solder.editor.layout.WirePath;
import solder.format.BundledPatches;
import solder.patch.Patch;
import solder.patch.Port;
import solder.patch.Position;

/** What the window shows of a patch, beside its nodes. */
class ReadingTest extends WindowRig {
    @Test
    void aControlDrawnOnItsKnobIsTurnedThereAndCanBeDraggedOutAndPutBack() {
        open("phaser");
        Patch opened = patch();
        drag(knob("feed.gain2"), knob("feed.gain2").plus(0, -40));
        assertThat((Double) valueOf("intensity.value")).isGreaterThan(60);
        click(row("feed.gain2").valueArea().centre());
        enter("50");
        assertThat(patch()).isEqualTo(opened);

        Position tag = box("rate").area().centre();
        click(tag);
        assertThat(selection()).containsExactly("rate");
        drag(tag, tag.plus(1100, 0));
        assertThat(box("rate").isTag()).isFalse();
        choose(header("rate"), "Draw it on its knob");
        assertThat(patch()).isEqualTo(opened);
        choose(knob("lfo.rate"), "Unwire");
        assertThat(Hit.distance(box("rate").area().centre(), tag)).isBetween(100.0, 250.0);
    }

    @Test
    void aPinnedProbeCoversNoNode() throws IOException {
        open("reverb");
        for (WirePath path : get(() -> window.document.layout().wires().stream()
                .filter(each -> each.wire().from().node().matches("in|comb[12]"))
                .toList())) {
            run(() -> window.canvas.probes.pin(path.wire().from(), path.at(0.5)));
        }
        run(window.canvas::fit);
        settle();
        picture("probes");
        List<Area> nodes = get(() -> window.document.layout().boxes().stream()
                .map(box -> window.canvas.viewport.toView(box.area()))
                .toList());
        assertThat(get(window.canvas.probes::pinnedAreas))
                .hasSize(3)
                .allMatch(card -> card.width() > 0 && nodes.stream().noneMatch(card::overlaps));
    }

    @Test
    void aReverbsResponseIsSmoothedAndItsDecayIsTimed() throws IOException {
        open(
                "in: {type: 'input'}, f: {type: 'fdn', set: {decay: 3000, damping: 0}}, out: {type: 'output'}",
                "in: [0, 0], f: [300, 0], out: [600, 0]",
                "in.out>f.in",
                "f.out>out.in");
        awaitText("Smoothed");
        assertThat(window.analyzer.chain().plot().phaseDegrees()).isEmpty();
        picture("smoothed");
        click("Impulse");
        awaitText("Decay time");
        assertThat(window.analyzer.chain().decaySeconds()).isCloseTo(3, within(0.2));
        picture("impulse");
    }

    @Test
    void aFiltersResponseIsExactAndItsFiguresAreShort() throws IOException {
        openChain();
        awaitText("as it stands");
        assertThat(window.analyzer.chain().plot().phaseDegrees())
                .hasSameSizeAs(window.analyzer.chain().plot().hertz());
        click(header("f"));
        await(() -> nodes().anyMatch(node ->
                node instanceof TextField field && field.getText().equals("0.7071")));
        click("Nodes");
        click(header("f"));
        press(KeyCode.H);
        picture("search");
        await(() -> nodes().anyMatch(node ->
                node instanceof Label label && label.getStyleClass().contains("entry-help") && label.getHeight() > 24));
        enter("igh pass");
        assertThat(valueOf("highpass.mode")).isEqualTo("highpass");
        press(KeyCode.F1);
        awaitText("Knobs and curves");
        picture("sheet");
    }

    @Test
    void aControlThatIsDrivenFromOutsideShowsWhatIsHeardAndCannotBeTurned() {
        open(
                "in: {type: 'input'}, k: {type: 'control', set: {value: 3, max: 10}}, t: {type: 'tremolo'}, out: {type: 'output'}",
                "in: [0, 0], k: [0, 100], t: [300, 0], out: [600, 0]",
                "in.out>t.in",
                "k.out>t.rate",
                "t.out>out.in");
        doubleClick(header("t"));
        NodeBox rate = box("rate");
        await(() -> window.readings.valueAt(rate, rate.type().input("value")) == 3);
        Patch before = get(window.document::root);
        drag(knob("lfo.rate"), knob("lfo.rate").plus(0, -30));
        assertThat(get(window.document::root).subpatches().values().stream().map(inner -> inner.node("rate")))
                .allMatch(BundledPatches.find("tremolo").node("rate")::equals);
        assertThat(get(window.document::root).nodes().get("k"))
                .isEqualTo(before.nodes().get("k"));
        assertThat(get(() -> Knobs.isFree(window.document.layout(), new Port("lfo", "rate"))))
                .isFalse();
    }

    @Test
    void nodesAreTintedByTheirShareOfTheTime() throws IOException {
        open(
                "in: {type: 'input'}, g: {type: 'gain'}, f: {type: 'fdn'}, out: {type: 'output'}",
                "in: [0, 0], g: [200, 0], f: [400, 0], out: [600, 0]",
                "in.out>g.in",
                "g.out>f.in",
                "f.out>out.in");
        double plain = redOf("f");
        shortcut(KeyCode.DIGIT4);
        await(() -> window.canvas.costTint.costs() != null);
        settle();
        picture("costs");
        assertThat(redOf("f")).isGreaterThan(plain).isGreaterThan(redOf("g"));
        shortcut(KeyCode.DIGIT4);
        assertThat(redOf("f")).isEqualTo(plain);
    }

    private double redOf(String id) {
        Area area = box(id).area();
        return get(() -> {
            Point2D at = window.canvas.viewport.toView(new Position(area.right() - 12, area.bottom() - 8));
            return window.canvas
                    .snapshot(null, null)
                    .getPixelReader()
                    .getColor((int) at.getX(), (int) at.getY())
                    .getRed();
        });
    }
}
