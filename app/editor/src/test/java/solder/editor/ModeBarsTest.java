package solder.editor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import solder.dsp.filter.Material;
import solder.dsp.filter.Mode;
import solder.editor.layout.ModePlot;
import solder.node.Input;
import solder.patch.Patch;
import solder.patch.Position;

class ModeBarsTest extends WindowRig {
    private static final List<Mode> WOOD = Mode.parse(Mode.write(Material.WOOD.modes));

    private void openWood(String... wires) {
        open(
                "m: {type: 'modal', set: {material: 'wood'}}, out: {type: 'output'},"
                        + "kind: {type: 'control', set: {options: ['bar', 'plate', 'glass', 'bell', 'drum', 'wood'], value: 'wood'}}",
                "m: [300, 0], out: [600, 0], kind: [0, 0]",
                wires);
    }

    private ModePlot plot() {
        return ModePlot.of(box("m"), "wood", Input::initial);
    }

    private List<Mode> modes() {
        return Mode.parse((String) valueOf("m.modes"));
    }

    @Test
    void draggingAMaterialsBarPastAnotherMovesItAloneInOneStep() {
        openWood("m.out>out.in");
        Patch before = patch();
        Mode wanted = new Mode(3000, 1, 0.05, 0);
        drag(plot().topOf(WOOD.get(0)), plot().topOf(wanted));
        assertThat(valueOf("m.material")).isEqualTo("own");
        assertThat(modes()).hasSameSizeAs(WOOD).containsAll(WOOD.subList(1, WOOD.size()));
        Mode moved = modes().get(1);
        assertThat(moved.hertz()).isCloseTo(3000, within(200.0));
        assertThat(moved.level()).isCloseTo(0.05, within(0.01));
        assertThat(moved.decaySeconds()).isEqualTo(WOOD.get(0).decaySeconds());
        shortcut(KeyCode.Z);
        assertThat(patch()).isEqualTo(before);
    }

    @Test
    void theBarsStandWhereTheKnobsPutThemAndAreDraggedThere() {
        open(
                "m: {type: 'modal', set: {material: 'own', modes: '500 2 0.2, 1000 1 0.1', pitch: 12, decay: 50, brightness: -6.0206}}",
                "m: [0, 0]");
        Position top = plot().topOf(new Mode(2000, 1, 0.05, 0));
        move(onScreen(top));
        awaitText("2 kHz, -26 dB, rings for 500 ms");
        drag(top, plot().topOf(new Mode(6000, 1, 0.025, 0)));
        assertThat(modes().get(1).hertz()).isCloseTo(3000, within(200.0));
        assertThat(modes().get(1).level()).isCloseTo(0.05, within(0.01));
    }

    @Test
    void theWheelAndAModifierChangeOnlyTheDecay() {
        openWood("m.out>out.in");
        Patch before = patch();
        Mode second = WOOD.get(1);
        Position top = plot().topOf(second);
        wheel(onScreen(top), 4);
        awaitText("1.76 kHz");
        eventually(() -> assertThat(modes().get(1).decaySeconds()).isCloseTo(2 * second.decaySeconds(), within(0.002)));
        shortcut(KeyCode.Z);
        assertThat(patch()).isEqualTo(before);

        holding(KeyCode.CONTROL, () -> drag(top, top.plus(10, 20)));
        assertThat(modes().get(1).decaySeconds()).isCloseTo(second.decaySeconds() / 2, within(0.005));
        assertThat(modes().get(1).hertz()).isEqualTo(second.hertz());
        assertThat(modes().get(1).level()).isEqualTo(second.level());
    }

    @Test
    void aControlThatChoosesTheMaterialIsTurnedWithIt() {
        openWood("m.out>out.in", "kind.out>m.material");
        Position top = plot().topOf(WOOD.get(0));
        drag(top, top.plus(10, 10));
        assertThat(valueOf("kind.value")).isEqualTo("own");
        assertThat(modes())
                .hasSameSizeAs(WOOD)
                .containsAll(WOOD.subList(1, WOOD.size()))
                .doesNotContain(WOOD.get(0));
        assertThat(get(() -> window.playback.problem().get())).isEmpty();
    }

    @Test
    void aControlThatDrivesMoreThanTheMaterialIsLeftAlone() {
        openWood("m.out>out.in", "kind.out>m.material", "kind.out>m.pitch");
        Patch before = patch();
        Position top = plot().topOf(WOOD.get(0));
        move(onScreen(top));
        awaitText("Unwire it");
        drag(top, top.plus(10, 10));
        assertThat(patch()).isEqualTo(before);
    }
}
