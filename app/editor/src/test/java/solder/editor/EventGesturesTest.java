package solder.editor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import solder.editor.layout.SoundList;
import solder.patch.NodeSpec;
import solder.patch.Port;
import solder.patch.Position;
import solder.patch.Wire;

class EventGesturesTest extends WindowRig {
    private SoundList list(String id) {
        return get(() -> window.canvas.soundLists.of(window.document.layout().box(id)));
    }

    private void click(String id, SoundList.Part part, int place) {
        click(list(id).of(part, place).centre());
    }

    @Test
    void aDroppedFolderBecomesASamplerThatIsFiredHeardAndEdited() throws IOException {
        open("in: {type: 'input'}, out: {type: 'output'}", "in: [0, 0], out: [600, 0]", "in.out>out.in");
        tone("steps/a.wav", 3, 0.2);
        tone("steps/b.wav", 3, 0.4);
        Files.writeString(folder.resolve("steps/c.wav"), "not a sound");
        drop(folder.resolve("steps"), onScreen(new Position(300, 150)));
        eventually(() -> assertThat(wires()).containsExactly("fire.out>steps.trigger", "steps.out>out.in"));
        assertThat(patch().nodes()).doesNotContainKey("in");
        eventually(() -> assertThat(drawn()).contains("a", "b", "1 of 3 missing"));
        click("steps", SoundList.Part.MUTE, 1);
        click(box("fire").button().centre());
        hear(0.2);
        picture("sampler");
        shortcut(KeyCode.PERIOD);
        click("steps", SoundList.Part.NAME, 1);
        hear(0.4);
        drop(tone("more.wav", 1, 0.1), onScreen(header("steps")));
        eventually(() -> assertThat(box("steps").sounds()).hasSize(4));
        click("steps", SoundList.Part.WEIGHT, 3);
        enter("-1");
        awaitText("Use a weight from 0");
        shortcut(KeyCode.A);
        enter("3");
        click("steps", SoundList.Part.REMOVE, 0);
        choose(list("steps").area().centre(), "Remove the missing sounds");
        assertThat(patch().node("steps").set())
                .isEqualTo(Map.of(
                        "files",
                        List.of("steps/b.wav", "more.wav"),
                        "weights",
                        List.of(1.0, 3.0),
                        "muted",
                        List.of(0.0),
                        "order",
                        "random"));
    }

    @Test
    void aThousandSoundsScrollAndTheOneThatPlaysIsNamed() throws IOException {
        tone("last.wav", 5, 0.2);
        String files = IntStream.range(0, 999)
                .mapToObj(i -> "'solder:wood-" + (i % 8 + 1) + "'")
                .collect(Collectors.joining(","));
        open(
                "t: {type: 'trigger'}, s: {type: 'sampler', set: {order: 'select', select: 999, files: [" + files
                        + ", 'last.wav']}}, out: {type: 'output'}",
                "t: [0, 0], s: [220, 0], out: [500, 0]",
                "t.out>s.trigger",
                "s.out>out.in");
        assertThat(box("s").area().height()).isLessThan(420);
        click("s", SoundList.Part.NAME, 0);
        await(() -> window.transport.session() != null);
        assertThat(drawn()).contains("1000 sounds").doesNotContain("last");
        click(box("t").button().centre());
        eventually(() -> assertThat(drawn()).contains("last"));
        wheel(onScreen(list("s").area().centre()), -2);
        assertThat(list("s").first()).isEqualTo(6);
        drag(list("s").thumb().centre(), list("s").thumb().centre().plus(0, 150));
        assertThat(list("s").first()).isEqualTo(994);
    }

    @Test
    void layersHaveNamedStripsWithKnobsMuteAndSolo() throws IOException {
        open(
                "a: {type: 'oscillator', set: {level: 0.1}}, b: {type: 'oscillator', set: {level: 0.3}}, mix: {type: 'layers'}, out: {type: 'output'}",
                "a: [0, 0], b: [0, 180], mix: [240, 40], out: [600, 40]",
                "a.out>mix.in1",
                "mix.out>out.in");
        drag(outlet("b.out"), inlet("mix.in2"));
        assertThat(box("mix").strips()).hasSize(2);
        click(row("mix.name2").area().centre());
        enter("body");
        assertThat(drawn()).contains("body");
        click("Play");
        click(row("mix.solo2").area().centre());
        hear(0.3);
        picture("layers");
        click(row("mix.solo2").area().centre());
        click(row("mix.mute2").area().centre());
        hear(0.1);
        drag(knob("mix.gain1"), knob("mix.gain1").plus(0, 40));
        assertThat((Double) valueOf("mix.gain1")).isLessThan(-6);
    }

    @Test
    void aGroupTakesItsTriggerGetsVoicesAndWillNotLoseThem() throws IOException {
        open(
                "hit: {type: 'trigger'}, d: {type: 'decay'}, n: {type: 'oscillator'}, out: {type: 'output'}",
                "hit: [0, 0], d: [220, 0], n: [440, 0], out: [660, 0]",
                "hit.out>d.trigger",
                "d.out>n.level",
                "n.out>out.in");
        choose(knob("n.frequency"), "Randomize on each trigger");
        assertThat(wires()).contains("hit.out>random-frequency.trigger");
        Wire random = get(() ->
                window.document.layout().wiresTo(new Port("n", "frequency")).get(0));
        assertThat(random.scale(0.5)).isCloseTo(440, within(2.0));
        assertThat(random.scale(1)).isBetween(480.0, 880.0);
        shortcut(KeyCode.A);
        shortcut(KeyCode.G);
        assertThat(box("group").type().input("hit").isTrigger()).isTrue();
        choose(header("group"), "Voices");
        click("8 voices");
        choose(header("group"), "Oversampling");
        click("2×");
        assertThat(drawn()).contains("8 voices · 2× rate");
        picture("voices");
        shiftShortcut(KeyCode.G);
        awaitText("has voices");
        run(() -> window.document.edit(
                window.document.patch().edit(draft -> draft.nodes.put("group", new NodeSpec("group")))));
        shiftShortcut(KeyCode.G);
        assertThat(wires())
                .containsExactlyInAnyOrder(
                        "hit.out>d.trigger",
                        "d.out>n.level",
                        "n.out>out.in",
                        "hit.out>random-frequency.trigger",
                        "random-frequency.out>n.frequency");
    }

    @Test
    void soundsDroppedOnAPatchInUseGoToAPlayerOrANewSampler() throws IOException {
        open("t: {type: 'trigger'}, p: {type: 'player'}", "t: [0, 0], p: [600, 0]");
        Path sound = tone("one.wav", 1, 0.1);
        drop(sound, onScreen(header("p")));
        eventually(() -> assertThat(valueOf("p.file")).isEqualTo("one.wav"));
        drop(sound, onScreen(new Position(330, 20)));
        eventually(() -> assertThat(wires()).containsExactly("t.out>sampler.trigger"));
        chosenFiles.add(tone("two.wav", 1, 0.1));
        click("sampler", SoundList.Part.ADD, 0);
        eventually(() -> assertThat(box("sampler").sounds()).containsExactly("one.wav", "two.wav"));
    }
}
