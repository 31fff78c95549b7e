package solder.editor;

import static javafx.scene.input.KeyCode.*;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import javafx.application.Platform;
import javafx.geometry.Point2D;
import javafx.scene.Scene;
import javafx.scene.control.Label;
import javafx.scene.control.Labeled;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.scene.input.MouseButton;
import javafx.scene.input.TransferMode;
import javafx.stage.Stage;
import org.junit.jupiter.api.Test;
import solder.patch.Patch;
import solder.patch.Position;
import solder.patch.Wire;

class PatchingTest extends WindowRig {
    @Test
    void aChainBuiltWithTheMouseIsHeardUndoneSavedAndReopened() throws IOException {
        open(null);
        assertThat(get(window.stage::getTitle)).startsWith("phaser");
        shortcut(N);
        playFile(tone("tone.wav", 2, 0.5));
        click("Play");
        hear(0.5);

        click("Nodes");
        click("Search nodes");
        enter("vca");
        drag(header("multiply"), middleOf("in.out>out.in"));
        assertThat(wires()).containsExactlyInAnyOrder("in.out>multiply.in1", "multiply.out>out.in");
        Point2D knob = onScreen(knob("multiply.in2"));
        drag(knob, knob.add(0, 50), MouseButton.PRIMARY);
        hear(0.25);
        Patch halved = patch();

        drag(inlet("out.in"), inlet("out.in").plus(-40, 150));
        hear(0);
        shortcut(Z);
        hear(0.25);
        assertThat(patch()).isEqualTo(halved);

        Path file = folder.resolve("mine.solder");
        chosenFiles.add(file);
        shortcut(S);
        assertThat(get(window.stage::getTitle)).startsWith("mine.solder");
        open(null);
        assertThat(patch()).isEqualTo(halved);
    }

    @Test
    void quickAddKnowsSynonymsAndADroppedWireArrivesConnected() {
        openChain();
        doubleClick(new Position(500, 300));
        enter("apf");
        assertThat(patch().node("allpass").type()).isEqualTo("allpass");
        drag(outlet("g.out"), new Position(250, 260));
        enter("fft");
        assertThat(wires()).contains("g.out>peak-finder.in");
        shortcut(Z);
        assertThat(patch().nodes()).containsOnlyKeys("in", "f", "out", "g", "allpass");
        shiftShortcut(Z);
        assertThat(wires()).contains("g.out>peak-finder.in");
    }

    @Test
    void wiresAreDrawnFromEitherEndAndTheOneThatClosesALoopIsMarked() {
        openChain();
        drag(inlet("g.in"), outlet("f.out"));
        drag(outlet("g.out"), inlet("f.in"));
        assertThat(patch().wires())
                .filteredOn(Wire::feedback)
                .extracting(Wire::toString)
                .containsExactly("g.out -> f.in");
        click(middleOf("in.out>f.in"));
        press(DELETE);
        assertThat(wires()).containsExactlyInAnyOrder("f.out>out.in", "f.out>g.in", "g.out>f.in");
        drag(inlet("g.in"), inlet("out.in"));
        assertThat(wires()).containsExactlyInAnyOrder("f.out>out.in", "g.out>f.in");
    }

    @Test
    void deletingHealsTheChainAndOneKeyBypasses() {
        openChain();
        click(header("f"));
        press(DIGIT0);
        assertThat(patch().node("f").bypassed()).isTrue();
        press(DELETE);
        assertThat(wires()).containsExactly("in.out>out.in");
    }

    @Test
    void aBoxSelectsAndTheSelectionMovesAlignsAndDuplicatesInOneStepEach() {
        openChain();
        Patch before = patch();
        drag(new Position(-15, -15), new Position(200, 420));
        assertThat(selection()).containsExactlyInAnyOrder("in", "g");
        drag(header("in"), header("in").plus(30, 60));
        assertThat(patch().layout())
                .containsEntry("in", new Position(30, 60))
                .containsEntry("g", new Position(30, 440));
        shortcut(Z);
        assertThat(patch()).isEqualTo(before);
        click(header("g"));
        holding(SHIFT, () -> click(header("out")));
        shiftShortcut(L);
        assertThat(patch().layout().get("out")).isEqualTo(new Position(0, 0));
        shortcut(Z);
        shortcut(D);
        assertThat(selection()).containsExactlyInAnyOrder("g2", "out2");
    }

    @Test
    void escapeCancelsADrag() {
        openChain();
        Patch before = patch();
        drag(onScreen(header("f")), onScreen(header("f").plus(0, 200)), MouseButton.PRIMARY, () -> press(ESCAPE));
        assertThat(patch()).isEqualTo(before);
    }

    @Test
    void aFragmentTravelsAsTextThroughAChat() {
        openChain();
        drag(new Position(-15, -15), new Position(320, 30));
        shortcut(C);
        String text = get(() -> Clipboard.getSystemClipboard().getString());
        assertThat(text).contains("\"type\": \"biquad\"");
        run(() -> Clipboard.getSystemClipboard()
                .setContent(Map.of(DataFormat.PLAIN_TEXT, "try this:\n```json\n" + text + "```")));
        move(onScreen(new Position(250, 260)));
        shortcut(V);
        assertThat(wires()).contains("in2.out>f2.in");
    }

    @Test
    void nodesAreRenamedAndFoundAndNotesWritten() {
        openChain();
        doubleClick(header("f"));
        enter("out");
        awaitText("cannot be its name");
        shortcut(A);
        enter("tone");
        assertThat(wires()).containsExactly("in.out>tone.in", "tone.out>out.in");
        doubleClick(new Position(500, 300));
        enter("note");
        doubleClick(header("note"));
        enter("hi 0");
        assertThat(valueOf("note.text")).isEqualTo("hi 0");
        shortcut(F);
        enter("ton");
        assertThat(selection()).containsExactly("tone");
    }

    @Test
    void theViewPansZoomsAndFitsAndLayoutUntangles() {
        open(
                "in: {type: 'input'}, f: {type: 'biquad'}, out: {type: 'output'}",
                "in: [400, 0], f: [390, 10], out: [0, 300]",
                "in.out>f.in",
                "f.out>out.in");
        Position empty = new Position(100, 100);
        Point2D was = onScreen(empty);
        drag(was, was.add(80, 40), MouseButton.SECONDARY);
        assertThat(onScreen(empty).distance(was.add(80, 40))).isLessThan(0.01);
        wheel(onScreen(empty), 3);
        assertThat(get(window.canvas.viewport::zoom)).isGreaterThan(1.4);
        assertThat(onScreen(empty).distance(was.add(80, 40))).isLessThan(2);
        shortcut(DIGIT0);
        assertThat(onScreen(empty)).isEqualTo(was);
        shortcut(L);
        eventually(() -> assertThat(List.of(
                        box("in").area().right(),
                        box("f").area().x(),
                        box("f").area().right(),
                        box("out").area().x()))
                .isSorted());
    }

    @Test
    void aWholePatchIsBuiltFromTheKeyboard() {
        open("phaser");
        shortcut(N);
        shortcut(A);
        press(DELETE);
        enter("osc");
        enter("gain");
        shortcut(I);
        enter("-6 db");
        press(ESCAPE);
        enter("output");
        press(ESCAPE);
        enter("lfo");
        shortcut(J);
        enter("lfo.out");
        enter("osc freq");
        assertThat(wires())
                .containsExactlyInAnyOrder(
                        "oscillator.out>gain.in", "gain.out>output.in", "lfo.out>oscillator.frequency");
        press(SPACE);
        hear(0.501);
        shortcut(PERIOD);
        hear(0);
        shortcut(F);
        enter("gain");
        press(RIGHT);
        Position before = patch().layout().get("output");
        press(SHIFT, DOWN);
        assertThat(patch().layout().get("output")).isEqualTo(before.plus(0, 10));
        shiftShortcut(W);
        enter("gain");
        press(DELETE);
        assertThat(wires()).hasSize(2);
    }

    @Test
    void aSelectionIsGroupedEnteredSavedToTheLibraryAndUngrouped() {
        openChain();
        click(header("f"));
        shortcut(G);
        assertThat(wires()).containsExactlyInAnyOrder("in.out>group.in", "group.out>out.in");
        doubleClick(header("group"));
        choose(knob("f.frequency"), "Make it a control of the patch");
        click("Leave the subpatch");
        wheel(onScreen(knob("group.frequency")), 2);
        assertThat(valueOf("group.frequency")).isEqualTo(1410.0);
        choose(header("group"), "Save to my library");
        shiftShortcut(G);
        assertThat(wires()).containsExactlyInAnyOrder("in.out>f.in", "f.out>out.in", "frequency.out>f.frequency");
        assertThat(valueOf("frequency.value")).isEqualTo(1410.0);
        shortcut(N);
        enter("group");
        assertThat(box("group").type().input("frequency")).isNotNull();
    }

    @Test
    void aPaletteEntryASoundAndAPatchCanBeDropped() throws IOException {
        Path patchFile = openChain();
        click("Nodes");
        drag(
                spot("oscillator", 0.5, 0.5),
                onScreen(new Position(550, 300)),
                MouseButton.PRIMARY,
                () -> move(onScreen(new Position(552, 300))));
        eventually(() -> assertThat(patch().nodes()).containsKey("oscillator"));
        shortcut(Z);
        Path sound = tone("dropped.wav", 1, 0.5);
        dropFromOutside(
                sound, () -> sound.equals(window.transport.source().choice().file()));
        dropFromOutside(
                Files.copy(patchFile, folder.resolve("other.solder")),
                () -> window.stage.getTitle().startsWith("other.solder"));
    }

    /** Another program, with one file in the corner of the screen to drag from. */
    static final class Desktop {
        private Desktop() {}

        public static void main(String[] arguments) {
            Platform.startup(() -> {
                Label icon = new Label();
                icon.setPrefSize(60, 200);
                icon.setOnDragDetected(drag -> icon.startDragAndDrop(TransferMode.COPY)
                        .setContent(Map.of(DataFormat.FILES, List.of(new File(arguments[0])))));
                Stage stage = new Stage();
                stage.setScene(new Scene(icon));
                stage.setX(0);
                stage.setY(0);
                stage.show();
                System.out.println();
            });
        }
    }

    private void dropFromOutside(Path file, BooleanSupplier arrived) throws IOException {
        Process desktop = startJava(Desktop.class, file);
        try {
            assertThat(desktop.getInputStream().read()).isPositive();
            eventually(() -> {
                drag(
                        new Point2D(10, 60),
                        new Point2D(50, 60),
                        MouseButton.PRIMARY,
                        () -> IntStream.range(0, 6).forEach(step -> move(onScreen(new Position(550 + step, 300)))));
                pause(500);
                assertThat(get(arrived::getAsBoolean)).isTrue();
            });
        } finally {
            desktop.destroyForcibly();
        }
    }

    @Test
    void everyControlHasAnAccessibleNameAndTheSheetListsTheKeys() {
        open("phaser");
        click(header("lfo"));
        assertThat(get(() -> nodes().filter(node -> node.isFocusTraversable()
                                && !(node instanceof Labeled labeled
                                        && !labeled.getText().isEmpty()))
                        .filter(node -> node.getAccessibleText() == null)
                        .toList()))
                .isEmpty();
        press(F1);
        awaitText("Ctrl+Shift+G");
    }
}
