package solder.editor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import javafx.scene.Node;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import org.junit.jupiter.api.Test;
import solder.editor.audio.PlaybackSession;
import solder.io.remote.OscServer;

/** Triggers, by every means that the window has. */
class FiringTest extends WindowRig {

    private void openTriggers() {
        open(
                "kick: {type: 'trigger'}, snare: {type: 'trigger', set: {key: 's'}}, k: {type: 'gain', set: {gain: -20}}, out: {type: 'output'}",
                "",
                "kick.out>k.in",
                "k.out>out.in",
                "snare.out>out.in");
    }

    /** The samples that are not silent since Play: 0.1 for each kick and 1 for each snare. */
    private List<Long> tenths() {
        PlaybackSession playing = window.transport.session();
        List<Long> heard = new ArrayList<>();
        for (long frame = 0;
                playing != null && frame < playing.mixer().output(0).written();
                frame++) {
            float sample = playing.mixer().output(0).at(frame);
            if (sample != 0) {
                heard.add(Math.round(10.0 * sample));
            }
        }
        return heard;
    }

    private void hearHits(Long... expected) {
        eventually(() -> assertThat(tenths()).containsExactly(expected));
    }

    @Test
    void aTriggerIsFiredByItsButtonItsKeyALearntNoteAndOsc() throws IOException {
        openTriggers();
        click("Fire kick");
        hearHits(1L);
        press(KeyCode.S);
        hearHits(1L, 10L);
        press(KeyCode.DIGIT1);
        hearHits(1L, 10L, 1L);

        shortcut(KeyCode.P);
        click(spot("Fire snare", 0.5, 0.5), MouseButton.SECONDARY, 1);
        click("Learn a MIDI note");
        window.remoteInputs.midi(0x90, 38, 127);
        eventually(() -> assertThat(valueOf("snare.note")).isEqualTo(38.0));
        click("Stop");
        await(() -> window.transport.session() == null);

        try (DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            int port = freePort();
            run(() -> window.remoteInputs.listenForOsc(OscServer.LOOPBACK, port));
            byte[] message = "/snare\0\0,\0\0\0".getBytes(StandardCharsets.US_ASCII);
            socket.send(new DatagramPacket(message, message.length, InetAddress.getLoopbackAddress(), port));
        }
        hearHits(10L);
        window.remoteInputs.midi(0x90, 36, 127);
        hearHits(10L, 1L);

        click(spot("Fire snare", 0.5, 0.5), MouseButton.SECONDARY, 1);
        click("Forget note 38");
        assertThat(valueOf("snare.note")).isNull();
    }

    private static int freePort() throws IOException {
        try (DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    @Test
    void oneKeyFiresEveryTrigger() {
        open(
                "a: {type: 'trigger'}, b: {type: 'trigger'}, m: {type: 'mixer', set: {gain1: 0.1, gain2: 0.4}}, out: {type: 'output'}",
                "",
                "a.out>m.in1",
                "b.out>m.in2",
                "m.out>out.in");
        press(KeyCode.F5);
        eventually(() ->
                assertThat(tenths().stream().mapToLong(each -> each).sum()).isEqualTo(5));
    }

    @Test
    void withNoInputTheTransportFiresAndRepeats() {
        open("hit: {type: 'trigger'}, out: {type: 'output'}", "", "hit.out>out.in");
        assertThat(get(() -> nodes().map(Node::getAccessibleText).toList()))
                .doesNotContain("Source", "Source waveform");
        press(KeyCode.SPACE);
        hearHits(10L);
        click("Fire");
        hearHits(10L, 10L);
        click(spot("Time between repeats", 0.1, 0.5), MouseButton.PRIMARY, 1);
        click("Repeat");
        eventually(() -> assertThat(tenths()).hasSizeGreaterThan(6));
        click("Repeat");
        pause(150);
        int count = tenths().size();
        pause(400);
        assertThat(tenths()).hasSize(count);
        shortcut(KeyCode.N);
        spot("Source waveform", 0, 0);
    }

    @Test
    void aRenderFiresRingsOutAndWritesStems() throws IOException {
        open("weapon");
        shortcut(KeyCode.E);
        fill("Destination", folder.resolve("shot.wav").toString());
        click("Each layer alone too");
        awaitText("5 files: a mix and 4 stems");
        assertThat(textOf("Command")).contains("--stems").doesNotContain("--seconds");
        click("Render");
        awaitText("with stems");
        float[] mix = left(folder.resolve("shot.wav"));
        assertThat(left(folder.resolve("shot_body.wav"))).hasSameSizeAs(mix);
        assertThat(IntStream.range(0, 4800).anyMatch(i -> Math.abs(mix[i]) > 0.05))
                .isTrue();
        assertThat(mix[mix.length - 1]).isCloseTo(0, within(1e-3f));
        Files.delete(folder.resolve("shot.wav"));
        shortcut(KeyCode.E);
        fill("Destination", folder.resolve("shot.wav").toString());
        click("Render");
        awaitText("Replace 4 files?");
    }
}
