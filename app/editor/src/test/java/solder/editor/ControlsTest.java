package solder.editor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import atlantafx.base.controls.ToggleSwitch;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import org.junit.jupiter.api.Test;
import solder.catalog.ControlGroups;
import solder.format.PatchFiles;
import solder.patch.Patch;
import solder.patch.Port;
import solder.patch.Wire;

/** Arranging the controls, and editing what they drive. */
class ControlsTest extends WindowRig {
    private void openMacros() throws IOException {
        open(Files.writeString(folder.resolve("macros.solder"), """
        {nodes: {in: {type: 'input'}, f: {type: 'biquad'}, d: {type: 'delay'}, out: {type: 'output'},
          size: {type: 'control', set: {value: 50, min: 0, max: 100, unit: '%'}},
          spare: {type: 'control', set: {value: 0, min: 0, max: 1}},
          hold: {type: 'control', set: {value: 'off', options: ['off', 'on']}}},
         wires: [{from: 'in.out', to: 'f.in'}, {from: 'f.out', to: 'd.in'}, {from: 'd.out', to: 'out.in'},
          {from: 'size.out', to: 'f.frequency', range: [100, 119]}, {from: 'size.out', to: 'd.time', range: [0, 40]}]}""").toString());
    }

    private void choose(String control, String... items) {
        click(spot(control, 0.5, 0.4), MouseButton.SECONDARY, 1);
        Stream.of(items).forEach(this::click);
    }

    @Test
    void controlsAreOrderedAndGroupedAndOnOrOffIsASwitch() throws IOException {
        openMacros();
        click(spot("hold", 0.15, 0.5), MouseButton.PRIMARY, 1);
        assertThat(valueOf("hold.value")).isEqualTo("on");
        shortcut(KeyCode.Z);
        await(() -> nodes().anyMatch(node -> node instanceof ToggleSwitch toggle && !toggle.isSelected()));

        run(() -> window.document.select(List.of("hold")));
        click(spot("value", 0.1, 0.5), MouseButton.PRIMARY, 1);
        assertThat(valueOf("hold.value")).isEqualTo("on");

        choose("spare", "Move earlier");
        assertThat(spot("spare", 0, 0).getX()).isLessThan(spot("size", 0, 0).getX());
        choose("spare", "Put under", "A new heading…");
        enter("tone");
        assertThat(spot("tone", 0, 0).getY())
                .isBetween(spot("size", 0, 0).getY(), spot("spare", 0, 0).getY());
        shortcut(KeyCode.P);
        assertThat(spot("tone", 0.5, 0).getX()).isCloseTo(spot("spare", 0.5, 0).getX(), within(2.0));
        choose("tone", "Rename…");
        enter("air");
        shortcut(KeyCode.S);
        Patch saved = PatchFiles.open(folder.resolve("macros.solder")).patch();
        assertThat(ControlGroups.of(saved))
                .containsExactly(
                        new ControlGroups.Group("", List.of("size", "hold")),
                        new ControlGroups.Group("air", List.of("spare")));
        assertThat(saved.idsOf("control"))
                .as("the order that plug-ins number them in")
                .containsExactly("size", "spare", "hold");
    }

    private List<String> shownOrder() {
        return ControlGroups.of(patch()).stream()
                .map(group -> group.heading() + group.ids())
                .toList();
    }

    @Test
    void headingsAreMovedJoinedLeftAndRemoved() throws IOException {
        openMacros();
        run(() -> window.document.edit(ControlGroups.arranged(
                window.document.patch(),
                List.of(
                        new ControlGroups.Group("", List.of("hold")),
                        new ControlGroups.Group("room", List.of("size")),
                        new ControlGroups.Group("air", List.of("spare"))))));
        choose("air", "Move up");
        assertThat(spot("air", 0, 0).getY()).isLessThan(spot("room", 0, 0).getY());
        choose("air", "Move down");
        assertThat(shownOrder()).containsExactly("[hold]", "room[size]", "air[spare]");
        choose("spare", "Put under", "No heading");
        choose("room", "Remove the heading");
        assertThat(shownOrder()).containsExactly("[hold, spare, size]");
        choose("spare", "Move later");
        assertThat(spot("size", 0, 0).getX()).isLessThan(spot("spare", 0, 0).getX());
    }

    @Test
    void aSelectedControlListsItsKnobsWithRangeAndCurve() throws IOException {
        openMacros();
        click(spot("size", 0.5, 0.7), MouseButton.PRIMARY, 1);
        assertThat(List.of(textOf("f.frequency from"), textOf("f.frequency to"), textOf("d.time to")))
                .containsExactly("100 Hz", "2 kHz", "4 s");
        click("f.frequency to");
        shortcut(KeyCode.A);
        enter("10k");
        click("Move f.frequency in equal ratios");
        Wire wire = get(() ->
                window.document.layout().wiresTo(new Port("f", "frequency")).get(0));
        assertThat(new double[] {wire.scale(0), wire.scale(50), wire.scale(100)})
                .containsExactly(new double[] {100, 1000, 10_000}, within(1e-3));
        click("Move d.time in equal ratios");
        awaitText("cannot touch or cross 0");
    }

    @Test
    void aChangedBundledPatchIsBasedOnItAndTheKnobsButtonShowsWhenItRecords() {
        open("hall");
        assertThat(textOf("author")).isEqualTo("Solder");
        click("Knobs");
        awaitText("Armed");
        wheel(spot("decay", 0.5, 0.4), 2);
        spot("Knobs", 0, 0);
        assertThat(List.of(textOf("author"), textOf("based on"))).containsExactly("", "Hall, by Solder");
        click("Knobs");
        shortcut(KeyCode.Z);
        shortcut(KeyCode.Z);
        assertThat(List.of(textOf("author"), textOf("based on"))).containsExactly("Solder", "");
    }
}
