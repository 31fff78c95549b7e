package solder.editor;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.geometry.Point2D;
import javafx.scene.control.TextField;
import javafx.scene.image.Image;
import javafx.scene.image.PixelFormat;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import org.junit.jupiter.api.Test;
import solder.editor.edit.NodeEdits;
import solder.editor.layout.Area;
import solder.editor.layout.Frame;
import solder.editor.layout.FrameColour;
import solder.editor.layout.NodeBox;
import solder.editor.layout.NodeLook;
import solder.editor.look.TextStyle;
import solder.format.PatchFiles;
import solder.patch.Patch;
import solder.patch.Position;

class ArrangingTest extends WindowRig {
    private static final List<String> TYPED = List.of(
            "highpass",
            "compressor",
            "eq",
            "fuzz",
            "chorus",
            "delay",
            "pitch-shift",
            "ladder",
            "lookahead-limiter",
            "pan",
            "reverb",
            "gain");

    /** The window that a screen of 1600 by 900 gets, with all its panels. */
    private void shrink() {
        run(() -> {
            window.stage.setMinHeight(0);
            window.stage.setWidth(1600);
            window.stage.setHeight(860);
        });
        await(() -> window.stage.getScene().getHeight() <= 860);
        settle();
    }

    private void assertNothingOverlaps() {
        List<NodeBox> boxes = get(() -> window.document.layout().boxes().stream()
                .filter(box -> !box.isTag())
                .toList());
        assertThat(boxes)
                .allSatisfy(box -> assertThat(boxes)
                        .filteredOn(other -> other != box && other.area().overlaps(box.area()))
                        .isEmpty());
    }

    private void assertEveryNameIsReadable() {
        StringBuilder large = new StringBuilder();
        run(() -> {
            TextStyle.onDrawn((text, pixels) -> large.append(pixels >= 11 ? text : ""));
            window.canvas.repaint();
            TextStyle.onDrawn(null);
        });
        assertThat(large.toString()).contains(patch().nodes().keySet());
        assertThat(get(() ->
                        window.canvas.inView().holds(window.document.layout().extent())))
                .isTrue();
        assertNothingOverlaps();
    }

    @Test
    void twelveTypedNodesWrapIntoRowsAndCanBeRead() throws IOException {
        open("in: {type: 'input'}, out: {type: 'output'}", "in: [0, 0], out: [600, 0]", "in.out>out.in");
        shrink();
        click(header("in"));
        for (String word : TYPED) {
            // The first letter opens the search, and the rest would only make the test slow.
            press(KeyCode.A);
            run(() -> ((TextField) window.stage.getScene().getFocusOwner()).setText(word));
            press(KeyCode.ENTER);
        }
        assertThat(wires()).hasSize(13).contains("gain.out>out.in");
        picturesInBothThemes("typed-chain");
        assertEveryNameIsReadable();
        assertThat(get(window.canvas.viewport::showsDetail)).isTrue();
    }

    @Test
    void fortyNodesWithNoLayoutFitAndCanBeRead() throws IOException {
        List<String> nodes = new ArrayList<>(List.of(
                "all: {type: 'mixer'}",
                "compressor: {type: 'dynamics'}",
                "'room-reverb': {type: 'fdn'}",
                "out: {type: 'output'}"));
        List<String> wires = new ArrayList<>(
                List.of("all.out>compressor.in", "compressor.out>room-reverb.in", "room-reverb.out>out.in"));
        for (int i = 0; i < 11; i++) {
            nodes.add("footstep%d: {type: 'player'}, filter%d: {type: 'biquad'}, wobble%d: {type: 'lfo'}"
                    .formatted(i, i, i));
            wires.addAll(List.of(
                    "footstep%d.out>filter%d.in".formatted(i, i),
                    "wobble%d.out>filter%d.q".formatted(i, i),
                    "filter%d.out>mixer%d.in%d".formatted(i, i / 4, i % 4 + 1)));
        }
        for (int i = 0; i < 3; i++) {
            nodes.add("mixer%d: {type: 'mixer'}".formatted(i));
            wires.add("mixer%d.out>all.in%d".formatted(i, i + 1));
        }
        open(String.join(",", nodes), "", wires.toArray(String[]::new));
        shrink();
        assertThat(patch().nodes()).hasSize(40);
        picturesInBothThemes("forty");
        assertEveryNameIsReadable();
        Patch before = patch();
        drag(knob("footstep0.pitch"), knob("footstep0.pitch").plus(0, -60));
        assertThat(patch().nodes())
                .as("a knob that is not drawn cannot be turned")
                .isEqualTo(before.nodes());
        run(() -> window.document.edit(
                NodeEdits.move(before, before.nodes().keySet(), at -> new Position(at.x(), 3 * at.y()))));
        shortcut(KeyCode.L);
        assertEveryNameIsReadable();
    }

    @Test
    void foldingKeepsPortsAndSoundAndMakesRoomWhenItEnds() throws IOException {
        Path file = open(
                "in: {type: 'input'}, f: {type: 'biquad'}, g: {type: 'gain'}, q: {type: 'control', set: {value: 2}}",
                "in: [0, 0], f: [300, 0], g: [300, 210]",
                "in.out>f.in",
                "q.out>f.q");
        Patch before = patch();
        assertThat(box("f").rows())
                .extracting(row -> row.input().name())
                .containsExactly("in", "mode", "frequency", "q");
        click(box("f").footer().centre());
        assertThat(box("f").rows()).extracting(row -> row.input().name()).contains("gain", "form");
        assertNothingOverlaps();
        click(header("f"));
        shortcut(KeyCode.U);
        assertThat(box("f").area().height()).isLessThan(70);
        assertThat(box("q").isTag()).isTrue();
        drag(outlet("f.out"), inlet("g.in"));
        assertThat(wires()).contains("f.out>g.in");
        shortcut(KeyCode.Z);
        assertThat(patch().soundsLike(before)).isTrue();
        shortcut(KeyCode.S);
        eventually(() -> assertThat(
                        NodeLook.of(PatchFiles.open(file).patch().node("f")).fold())
                .isEqualTo(NodeLook.Fold.PORTS));
        assertThat(PatchFiles.open(file).warnings()).isEmpty();
        choose(header("f"), "Unfold");
        assertThat(box("f").displays()).isNotEmpty();
    }

    private Frame frame() {
        return get(() -> window.document.layout().frames().get(0));
    }

    @Test
    void aFrameHasATitleAndAColourAndMovesItsNodes() throws IOException {
        openChain();
        run(() -> window.document.select(List.of("in", "f")));
        shiftShortcut(KeyCode.U);
        enter("tone");
        Position title = frame().header().centre();
        choose(title, "Green");
        drag(title, title.plus(0, 40));
        assertThat(patch().layout())
                .containsEntry("in", new Position(0, 40))
                .containsEntry("f", new Position(300, 40))
                .containsEntry("out", new Position(760, 0));
        drag(header("g"), new Position(90, 152));
        assertThat(frame())
                .extracting(Frame::title, Frame::colour, Frame::members)
                .containsExactly("tone", FrameColour.GREEN, List.of("in", "f", "g"));
        click(new Position(700, 300));
        shortcut(KeyCode.L);
        assertThat(frame().area().overlaps(box("out").area())).isFalse();
        click(frame().header().centre());
        shortcut(KeyCode.D);
        picture("frames");
        assertThat(get(() -> window.document.layout().frames()))
                .extracting(Frame::title)
                .containsExactly("tone", "tone2");
        assertThat(get(() -> window.document.layout().frames().get(1).area()).overlaps(frame().area()))
                .isFalse();
        choose(frame().header().centre(), "Remove the frame");
        assertThat(frame().title()).isEqualTo("tone2");
        doubleClick(frame().header().centre());
        enter("b");
        click(header("g2"));
        choose(header("g2"), "Take out of the frame");
        assertThat(frame()).extracting(Frame::title, Frame::members).containsExactly("b", List.of("in2", "f2"));
    }

    @Test
    void nodesAreAlignedAndDistributedAndAGroupLandsBetweenItsNeighbours() {
        openChain();
        shortcut(KeyCode.A);
        shiftShortcut(KeyCode.T);
        assertThat(patch().layout().values()).extracting(Position::y).containsOnly(0.0);
        assertNothingOverlaps();
        choose(header("f"), "Align and distribute");
        click("Distribute across");
        assertThat(Stream.of("in", "g", "f", "out").map(id -> box(id).area().x()))
                .containsExactly(0.0, 253.0, 506.0, 759.0);
        run(() -> window.document.edit(
                NodeEdits.move(window.document.patch(), List.of("f", "g"), at -> at.plus(0, 300))));
        run(() -> window.document.select(List.of("f")));
        shortcut(KeyCode.G);
        assertThat(patch().layout()).containsEntry("group", new Position(380, 0));
        shortcut(KeyCode.A);
        shiftShortcut(KeyCode.L);
        assertThat(patch().layout().values()).extracting(Position::x).containsOnly(0.0);
        assertNothingOverlaps();
    }

    @Test
    void theMapAppearsWhenThePatchOutgrowsTheViewAndNewNodesLandInViewOnNothing() throws IOException {
        openChain();
        assertThat(get(window.canvas.map::plate)).isNull();
        run(() -> window.canvas.zoom(2.5));
        settle();
        Area map = get(window.canvas.map::plate);
        click(get(() -> window.canvas.localToScreen(map.x() + 25, map.bottom() - 20)), MouseButton.PRIMARY, 1);
        assertThat(get(window.canvas::inView).overlaps(box("g").area())).isTrue();
        Point2D corner = get(() -> window.canvas.localToScreen(map.x() + 25, map.bottom() - 20));
        drag(corner, get(() -> window.canvas.localToScreen(map.right() - 20, map.y() + 20)), MouseButton.PRIMARY);
        assertThat(get(window.canvas::inView).overlaps(box("out").area())).isTrue();
        click(corner, MouseButton.PRIMARY, 1);
        picture("map");
        run(() -> window.document.select(List.of("in")));
        for (int copies = 0; copies < 2; copies++) {
            shortcut(KeyCode.D);
            assertThat(get(window.canvas::inView)
                            .holds(box(selection().iterator().next()).area()))
                    .isTrue();
            run(() -> window.document.select(List.of("in")));
        }
        assertNothingOverlaps();
    }

    @Test
    void aLayoutFromWhenNodesWereSmallerOpensWithNoOverlapAtAnyDepth() throws IOException {
        Path file = folder.resolve("old.solder");
        String inside =
                "nodes: {p: {type: 'player'}, g: {type: 'gain'}%s}, layout: {p: [0, 0], g: [0, 200], s: [300, 0]}";
        Files.writeString(
                file,
                "{" + inside.formatted(", s: {type: 'sub'}") + ", subpatches: {sub: {" + inside.formatted("") + "}}}");
        open(file.toString());
        assertNothingOverlaps();
        assertThat(get(window.document::isDirty)).isFalse();
        run(() -> window.document.enter("s"));
        assertNothingOverlaps();
    }

    private int[] pixels() {
        Image shot = window.canvas.snapshot(null, null);
        int[] pixels = new int[(int) (shot.getWidth() * shot.getHeight())];
        shot.getPixelReader()
                .getPixels(
                        0,
                        0,
                        (int) shot.getWidth(),
                        (int) shot.getHeight(),
                        PixelFormat.getIntArgbInstance(),
                        pixels,
                        0,
                        (int) shot.getWidth());
        return pixels;
    }

    @Test
    void draggingAmongManyNodesPaintsOnlyWhatMovesAndLeavesNoTrace() {
        open(
                IntStream.range(0, 100)
                        .mapToObj(i -> "n" + i + ": {type: 'gain'}")
                        .collect(Collectors.joining(",")),
                IntStream.range(0, 100)
                        .mapToObj(i -> "n%d: [%d, %d]".formatted(i, i % 10 * 210, i / 10 * 250))
                        .collect(Collectors.joining(",")),
                IntStream.range(1, 100)
                        .mapToObj(i -> "n" + (i - 1) + ".out>n" + i + ".in")
                        .toArray(String[]::new));
        run(() -> {
            window.canvas.zoom(0.7 / window.canvas.viewport.zoom());
            window.canvas.centreOn(window.document.layout().box("n55").area().centre());
        });
        await(() -> window.readings.engine() != null);
        settle();
        Point2D to = onScreen(header("n55").plus(10, 50));
        drag(onScreen(header("n55")), to, MouseButton.PRIMARY, () -> {
            List<String> texts = new CopyOnWriteArrayList<>();
            run(() -> TextStyle.onDrawn((text, pixels) -> texts.add(text)));
            move(to.add(0, -21));
            run(() -> TextStyle.onDrawn(null));
            assertThat(texts).contains("n55").doesNotContain("n43", "n47");
            int[] patched = get(this::pixels);
            run(window.canvas::repaint);
            int[] whole = get(this::pixels);
            assertThat(IntStream.range(0, whole.length)
                            .filter(i -> Math.abs((whole[i] >> 8 & 255) - (patched[i] >> 8 & 255)) > 12)
                            .count())
                    .isZero();
        });
    }
}
