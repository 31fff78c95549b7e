package solder.editor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import javafx.scene.control.CheckBox;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import solder.editor.document.PatchTabs;
import solder.editor.document.Preferences;
import solder.io.source.Demo;
import solder.patch.Port;
import solder.testing.JackServer;
import solder.testing.Signals;

/** The editor on a DAW's tracks, and on JACK. */
class StudioTest extends WindowRig {
    private static final byte[] NEW = {};

    private void openLevel() {
        open(
                "in: {type: 'input'}, level: {type: 'control', set: {value: 2, min: 0, max: 4}}, times: {type: 'multiply'}, out: {type: 'output'}",
                "in: [0, 0], times: [300, 0], out: [760, 0]",
                "in.out>times.in1",
                "level.out>times.in2",
                "times.out>out.in");
    }

    private List<String> trackNames() {
        return get(() ->
                window.files.tabs.all().stream().map(PatchTabs.Tab::trackName).toList());
    }

    @Test
    void eachTrackPlaysThroughItsOwnTabAndItsProjectKeepsThePatch() throws IOException {
        openLevel();
        byte[] project;
        try (FakeTrack vocals = new FakeTrack(1, "Vocals", NEW)) {
            vocals.hear(0.5);
            awaitText("Vocals · 44.1 kHz, 1 channel, 256 frames");
            eventually(() -> assertThat(vocals.firstPosition).isEqualTo(0.5));

            click(header("times"));
            shortcut(KeyCode.T);
            enter("gain");

            run(() -> window.document.edit(window.document.patch().with(new Port("gain", "gain"), -6.0)));
            double inserted = Math.pow(10, -0.3);
            vocals.hear(0.5 * inserted);

            click("Bypass");
            vocals.hear(0.25);
            assertThat(vocals.play(FakeTrack.BOUNCE, -1))
                    .as("a bounce ignores the switch")
                    .isCloseTo((float) (0.5 * inserted), within(1e-4f));
            click("Bypass");

            try (FakeTrack steps = new FakeTrack(2, "Steps/2", NEW)) {
                steps.hear(0.25);
                steps.rename("Feet");
                eventually(() -> assertThat(trackNames()).containsExactly("Vocals", "Feet"));
                vocals.play(0, 1);
                vocals.hear(inserted);

                click("Tab test.solder");
                await(() -> Double.valueOf(4)
                        .equals(window.document.root().node("level").set().get("value")));
                shortcut(KeyCode.Z);
                assertThat(valueOf("gain.gain"))
                        .as("automation is no step to undo")
                        .isNotEqualTo(-6.0);
                shiftShortcut(KeyCode.Z);
                vocals.hear(inserted);
                eventually(() -> assertThat(new String(vocals.stored, StandardCharsets.ISO_8859_1))
                        .contains("\"gain\"", "\"value\": 4"));
                project = vocals.stored;

                click("DAW");
                click("Play this patch on a track…");
                enter("feet");
                steps.hear(inserted);
                assertThat(vocals.play(0, -1)).isNaN();
                assertThat(vocals.stored).isEqualTo(project);
                assertThat(trackNames()).containsExactly("Feet", "");

                click("DAW");
                click("Export as a plug-in…");
                awaitText("1 channel in");
                click("Plug-in system");
                click("Windows");
                await(() -> nodes().anyMatch(node ->
                        node instanceof CheckBox install && install.isSelected() && install.isDisabled()));
                click("Cancel");
            }
        }
        await(() -> !window.transport.isPlaying());

        System.setProperty("solder.home", folder.resolve("elsewhere").toString());
        open("tremolo");
        try (FakeTrack vocals = new FakeTrack(3, "Vocals", project);
                FakeTrack damaged = new FakeTrack(4, "Bass", Arrays.copyOf(project, 9))) {
            awaitText("The DAW's project holds a patch for \"Vocals\"");
            awaitText("for \"Bass\" is damaged");
            assertThat(vocals.play(0, -1)).isNaN();
            click("Open");
            vocals.hear(Math.pow(10, -0.3));
            assertThat(trackNames()).containsExactly("", "Vocals");
            assertThat(damaged.stored).hasSize(9);

            click("Tab tremolo");
            click("DAW");
            click("Play this patch on a track…");
            enter("vocals");
            assertThat(get(() -> window.files.tabs.all().get(1).isDirty()))
                    .as("now the only copy")
                    .isTrue();
        }
    }

    @Test
    void itWaitsForJackPlaysAtItsRateAndGoesBackToTheCard() throws IOException {
        open(
                "tone: {type: 'oscillator', set: {level: 0.5}}, out: {type: 'output'}",
                "tone: [0, 0], out: [400, 0]",
                "tone.out>out.in");
        run(() -> window.transport.setAudio(new Preferences.Audio("jack", "", 48_000, 0)));
        click("Play");
        awaitText("No JACK server is running");
        try (JackServer server = new JackServer(44_100)) {
            awaitText("JACK · 44.1 kHz, 2 channels, 128 frames");
            Path heard = folder.resolve("heard.wav");
            server.run("jack_rec", "-f", heard.toString(), "-d", "1", "-B", "96000", "solder:out_2");
            assertThat(Signals.peak(left(heard), 22_050, 44_100)).isCloseTo(0.5, within(0.01));

            click("Audio settings");
            click("Output");
            click("System default");
            hear(0.5);
            assertThat(server.run("jack_lsp", "solder")).isEmpty();
            assertThat(window.transport.sampleRateHz()).isEqualTo(48_000);
        }
    }

    @Test
    void theMetersShowTheFrontTabsTrackAndItsSoloReachesNoBounce() throws IOException {
        open("phaser");
        try (FakeTrack guitar = new FakeTrack(1, "Guitar", NEW)) {
            guitar.sound = Demo.PLUCK.synthesize(44_100)[0];
            eventually(() -> assertThat(guitar.play(0, -1)).isNotNaN());
            try (FakeTrack steps = new FakeTrack(2, "Footsteps", NEW)) {
                steps.hear(0.25);
                click(header("in"));
                press(KeyCode.F4);
                steps.hear(0);
                assertThat(steps.play(FakeTrack.BOUNCE, -1)).isEqualTo(0.25f);

                click("Tab phaser");
                steps.hear(0.25);
                AtomicBoolean plays = new AtomicBoolean(true);
                CompletableFuture<?> host = CompletableFuture.runAsync(() -> {
                    for (; plays.get(); pause(6)) {
                        guitar.play(0, -1);
                    }
                });
                await(() -> window.transport.trackName().equals("Guitar")
                        && window.transport.session() != null
                        && window.transport.session().monitor().shortTermLufs() > -40);
                shortcut(KeyCode.DIGIT1);
                picture("daw");
                plays.set(false);
                host.join();
            }
        }
    }
}
