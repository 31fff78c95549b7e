package solder.io.device.jack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import solder.io.play.HostedPatch;
import solder.node.Range;
import solder.run.SampleRing;
import solder.testing.JackServer;
import solder.testing.Rig;
import solder.testing.Sketch;

/** Against a real server, with a second client to listen. */
@EnabledIfEnvironmentVariable(
        named = "SOLDER_STAGE",
        matches = ".+",
        disabledReason = "needs the JACK that bin/test installs")
class JackDeviceTest {
    private JackServer server;
    private JackDevice jack;
    private HostedPatch hosted;

    @BeforeEach
    void start() throws Exception {
        assertThatThrownBy(() -> new JackDevice(2, 120)).hasMessageContaining("No JACK server is running");
        server = new JackServer(48_000);
        jack = new JackDevice(2, 120);
        hosted = new HostedPatch(jack, false, failure -> assertThat(failure).isNull());
    }

    @AfterEach
    void stop() {
        hosted.close();
        jack.close();
        server.close();
    }

    private void await(BooleanSupplier condition) {
        for (int tries = 0; !condition.getAsBoolean(); tries++) {
            assertThat(tries).as("tries").isLessThan(6000);
            hosted.supervise();
            LockSupport.parkNanos(10_000_000);
        }
    }

    private void play(Sketch sketch) {
        hosted.setPatch(sketch.patch(), Rig.SOUNDS, 0);
        await(() -> hosted.player() != null);
    }

    private float last(int channel) {
        SampleRing ring = hosted.player().mixer().output(channel);
        return ring.at(ring.written() - 1);
    }

    private static Sketch steady(double... values) {
        Sketch sketch = new Sketch();
        IntStream.range(0, values.length).forEach(i -> sketch.node("k" + i, "control", "value", values[i]));
        return sketch.hear(
                IntStream.range(0, values.length).mapToObj(i -> "k" + i).toArray(String[]::new));
    }

    @Test
    void itsPortsFollowThePatchAndItOutlivesABufferChangeAndTheServer() throws Exception {
        play(steady(0.1, 0.2));
        assertThat(server.run("jack_lsp", "-c", "solder:out"))
                .containsSubsequence("out_1", "playback_1", "out_2", "playback_2")
                .doesNotContain("out_3");

        hosted.setPatch(steady(0.1, 0.2, 0.3, 0.4).patch(), Rig.SOUNDS, 0);
        await(() -> hosted.player().engine().outputChannels() == 4);
        try (JackDevice listener = new JackDevice(2, 120)) {
            AtomicReference<String> heard = new AtomicReference<>("");
            listener.fit(false, 2);
            listener.setCallback(block -> {
                heard.set(block.in[0][block.frames - 1] + " " + block.in[1][0] + " " + listener.bufferFrames());
                return false;
            });
            server.run("jack_connect", "solder:out_4", "solder-01:in_1");
            server.run("jack_connect", "solder:out_1", "solder-01:in_2");
            await(() -> heard.get().equals("0.4 0.1 128"));
            server.run("jack_bufsize", "1024");
            await(() -> heard.get().equals("0.4 0.1 1024"));
        }

        server.kill();
        await(jack::isLost);
        server = new JackServer(44_100);
        await(() -> hosted.player().mixer().sampleRateHz() == 44_100 && last(0) > 0);
        assertThat(server.run("jack_lsp", "-c", "solder:")).contains("solder:out_4", "playback_4", "solder:midi_in");
    }

    @Test
    void notesFallOnTheirFramesTheTransportIsFollowedAndNothingIsAllocated() throws Exception {
        play(new Sketch()
                .node("hit", "trigger")
                .node("song", "transport")
                .node("scaled", "multiply", "in2", 0.001)
                .wire("song.bpm", "scaled.in1")
                .hear("hit", "scaled"));
        server.start("jack_midiseq", "notes", "5003", "0", "60", "100");
        await(() -> server.run("jack_connect", "notes:out", "solder:midi_in").isEmpty());
        SampleRing hits = hosted.player().mixer().output(0);
        long first = hits.written();
        await(() -> hits.written() > first + 50_000);
        long[] frames = LongStream.range(first, first + 50_000)
                .filter(i -> hits.at(i) > 0 && hits.at(i - 1) == 0)
                .toArray();
        assertThat(LongStream.range(1, frames.length)
                        .map(i -> frames[(int) i] - frames[(int) i - 1])
                        .filter(gap -> gap == 5003)
                        .count())
                .isGreaterThan(5);

        Process master = server.start("jack_transport");
        master.getOutputStream().write("tempo 93\nmaster\nplay\n".getBytes(StandardCharsets.UTF_8));
        master.getOutputStream().flush();
        await(() -> Math.abs(last(1) - 0.093) < 1e-6);

        assertThat(Rig.bytesAllocatedBy("solder-jack", () -> {
                    long until = hits.written() + 12_000;
                    await(() -> hits.written() > until);
                }))
                .isZero();
    }

    @Test
    void aSidechainHasPortsOfItsOwnAndHearsTheInputUntilTheyAreConnected() throws Exception {
        play(new Sketch().node("side", "input").wire("in", "out").wire("side", "out", new Range(0, 0.5, false), false));
        try (JackDevice feeder = new JackDevice(1, 120)) {
            feeder.fit(false, 2);
            feeder.setCallback(block -> {
                Arrays.fill(block.out[0], 0.5f);
                Arrays.fill(block.out[1], 0.125f);
                return true;
            });
            server.run("jack_connect", "solder-01:out_1", "solder:in_2");
            await(() -> last(1) == 0.75f);
            server.run("jack_connect", "solder-01:out_2", "solder:in_4");
            await(() -> last(1) == 0.5625f);
            assertThat(last(0)).isZero();
        }
    }
}
