package solder.export;

import static org.assertj.core.api.Assertions.assertThat;
import static solder.export.ExportFormat.VST3;

import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import solder.catalog.Assignments;
import solder.engine.Engine;
import solder.format.BundledPatches;
import solder.graph.CompileTarget;
import solder.io.play.LinkedPatch;
import solder.node.Range;
import solder.patch.Patch;
import solder.testing.Rig;
import solder.testing.Signals;
import solder.testing.Sketch;

/** What a host can rely on from Link, whatever Solder does. */
class LinkTest extends LinkRig {
    private static final int FRAMES = 6000;
    private static final float[][] NOISE =
            IntStream.range(0, 4).mapToObj(seed -> Signals.noise(FRAMES, seed)).toArray(float[][]::new);
    private static final float[][] PAIR = {NOISE[0], NOISE[1]};
    private static final Buses WITH_SIDECHAIN = new Buses(2, 2, 2);
    private static final List<Object> BOUNCE = event(-1, "offline");

    private static float[][] late(float[][] channels, int frames) {
        return Arrays.stream(channels).map(channel -> late(channel, frames)).toArray(float[][]::new);
    }

    private static Patch level() {
        return new Sketch()
                .node("level", "control", "value", 1, "min", 0, "max", 4)
                .node("which", "control", "options", "lowpass, highpass")
                .node("times", "multiply")
                .wire("in", "times.in1")
                .wire("level", "times.in2")
                .wire("times", "out")
                .patch();
    }

    @ParameterizedTest
    @CsvSource({"VST3,100", "LV2,1000"})
    void aBounceIsARenderOneBlockLateAndStartsAfreshOnActivation(ExportFormat format, int blockFrames)
            throws Exception {
        startSolder(new Sketch()
                .node("side", "input")
                .node("limit", "lookahead-limiter", "lookahead", "5")
                .node("echo", "comb")
                .chain("in", "echo", "limit", "out")
                .wire("side", "out", new Range(0, 3, false), false)
                .patch());
        Engine engine = new Engine(
                loaded.scope(),
                new CompileTarget(48_000, 2, 2, false, Rig.SOUNDS, List.of(new CompileTarget.SideInput("side", 2))));
        float[][] wanted = late(Rig.run(engine, 256, NOISE), blockFrames);
        float[][] twice = Arrays.stream(NOISE)
                .map(channel -> Signals.of(2 * FRAMES, i -> channel[i % FRAMES]))
                .toArray(float[][]::new);

        Played played = playLink(format, WITH_SIDECHAIN, blockFrames, events(BOUNCE, event(FRAMES, "restart")), twice);

        assertThat(played.latencyFrames()).isEqualTo(blockFrames + 240);
        assertThat(Signals.peak(wanted[0], 0, FRAMES)).as("beyond full scale").isGreaterThan(2);
        for (int start : List.of(0, FRAMES)) {
            assertSame(
                    Arrays.stream(played.channels())
                            .map(channel -> Arrays.copyOfRange(channel, start, start + FRAMES))
                            .toArray(float[][]::new),
                    wanted);
        }
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(names = {"VST3", "LV2"})
    void notesAndTheTempoArriveOnTheirFrames(ExportFormat format) throws Exception {
        startSolder(new Sketch()
                .node("song", "transport")
                .node("hit", "trigger")
                .hear("song.beat", "hit")
                .patch());

        float[][] heard = playLink(
                        format,
                        WITH_SIDECHAIN,
                        512,
                        events(BOUNCE, List.of(0, "tempo", 90, 8, 0), midi(777, 0x90, 60, 127)),
                        NOISE)
                .channels();

        assertSame(new float[][] {heard[0]}, new float[][] {late(Signals.of(FRAMES, i -> 8 + i * 1.5 / 48_000), 512)});
        assertThat(Signals.peak(heard[1], 0, 777 + 512)).isZero();
        assertThat(heard[1][777 + 512]).isEqualTo(1);
    }

    @Test
    void aBounceFollowsAutomationOfKnobsChoicesAndDelaysThatMustGrow() throws Exception {
        startSolder(new Sketch()
                .node("level", "control", "value", 1, "min", 0, "max", 4)
                .node("mode", "control", "options", "lowpass, highpass")
                .node("time", "control", "value", 1, "min", 1, "max", 201)
                .node("filter", "biquad")
                .node("echo", "delay")
                .wire("mode", "filter.mode")
                .wire("time", "echo.time")
                .wire("in", "filter")
                .wire("in", "echo")
                .hear("level", "filter", "echo")
                .patch());
        float[][] set = Rig.run(engine(48_000, Map.of("mode", "highpass", "time", 101.0), 1), 256, NOISE[0]);

        float[][] heard = playLink(
                        VST3,
                        new Buses(1, 0, 3),
                        2000,
                        events(
                                BOUNCE,
                                List.of(
                                        0, "set", 0, 0.5, 0, 0, "set", 1, 1, 0, 0, "set", 2, 0.5, 0, 1999, "corner", 0,
                                        0.5, 0, 3999, "corner", 0, 1, 0)),
                        Arrays.copyOf(NOISE[0], FRAMES + 2000))
                .channels();

        float[] line = Signals.of(FRAMES, i -> 2 + 2 * Math.max(0, Math.min(1, (i - 1999) / 2000.0)));
        assertSame(
                Arrays.stream(heard)
                        .map(channel -> Arrays.copyOfRange(channel, 2000, FRAMES + 2000))
                        .toArray(float[][]::new),
                new float[][] {line, set[1], set[2]});
    }

    @ParameterizedTest
    @EnumSource(names = {"VST3", "LV2"})
    void theProjectKeepsThePatchWithItsLastEditAndItsSlots(ExportFormat format) throws Exception {
        startSolder(level());
        Future<?> editing = meanwhile(() -> {
            LinkedPatch first = linked.get(0);
            Patch turned = Assignments.set(first.loaded().scope(), "level", 3.0);
            first.setPatch(first.loaded().with(turned.edit(draft -> draft.about.put("name", "é <mine>"))));
            await(() -> first.stored() != null && first.stored().text().contains("<mine>"));
            Thread.sleep(500);
        });
        Played saved = playLink(
                format, WITH_SIDECHAIN, 500, events(BOUNCE, event(500, "until", 0), event(1000, "write")), NOISE);
        editing.get();
        stopSolder();
        startSolder(null);

        Played reopened = playLink(format, WITH_SIDECHAIN, 500, events(event(-1, "load"), BOUNCE), NOISE);

        assertSame(
                reopened.channels(),
                late(
                        new float[][] {
                            Signals.of(FRAMES, i -> 3 * NOISE[0][i]), Signals.of(FRAMES, i -> 3 * NOISE[1][i])
                        },
                        500));
        assertThat(linked.get(1).loaded().patch().about("name")).isEqualTo("é <mine>");
        if (format == VST3) {
            assertThat(linked.get(0).track().name()).isEqualTo("Voç🎤");
            assertThat(saved.printed())
                    .contains("4096|1 level|3|", "4097|2 which|lowpass|", "4098|Control 3|0|", "4094|Status|Linked|");
        }
    }

    @Test
    void inRealTimeItIsWetWhileSolderIsInTimeAndThenDryWithNoStep() throws Exception {
        startSolder(Assignments.set(BundledPatches.scopeOf(level()), "level", 4.0));
        float[] steady = Signals.of(5000, i -> 0.25);
        Future<?> steps = meanwhile(
                () -> await(() -> !linked.isEmpty() && linked.get(0).hosted().player() != null),
                () -> {
                    await(() -> linked.get(0).hosted().player().framesLeft() <= Long.MAX_VALUE - 1000);
                    Thread.sleep(100);
                },
                this::stopSolder);

        float[] heard = playLink(
                        VST3,
                        Buses.MONO,
                        1000,
                        events(event(0, "until", 0), event(1000, "until", 1), event(2000, "until", 2)),
                        steady)
                .channels()[0];

        steps.get();
        assertThat(Arrays.copyOfRange(heard, 0, 1000)).containsOnly(0);
        assertThat(Arrays.copyOfRange(heard, 1000, 1700)).containsOnly(1);
        assertThat(Arrays.copyOfRange(heard, 3200, 5000)).containsOnly(0.25f);
        assertThat(IntStream.range(1001, 5000)
                        .mapToDouble(i -> Math.abs(heard[i] - heard[i - 1]))
                        .max()
                        .orElseThrow())
                .isLessThan(0.01);
    }

    @Test
    void aBounceWithNoSolderIsDryAndSaysSoEverywhere() throws Exception {
        Played played = playLink(VST3, Buses.STEREO, 256, BOUNCE, PAIR);

        assertThat(played.channels()).isDeepEqualTo(late(PAIR, 256));
        assertThat(played.printed()).contains("4094|Status|LAST BOUNCE WENT DRY|");
        assertThat(folder.resolve("errors")).content().contains("a bounce went dry");
        startSolder(level());
        await(() -> !warnings.isEmpty());
        assertThat(warnings).singleElement().asString().contains("A bounce went dry on \"Voç🎤\"");
    }

    /** Each reply would be right for the first block, but for one field. */
    @ParameterizedTest
    @CsvSource({
        "0, 256, 2, 0, 0.5, true",
        "0, 256, 2, 0, NaN, false",
        "0, 256, 2, 0, 1e9, false",
        "0, 256, 9, 0, 0.5, false",
        "0, -1, 2, 0, 0.5, false",
        "-256, 256, 2, 0, 0.5, false",
        "9000, 256, 2, 0, 0.5, false",
        "0, 256, 2, 9999999, 0.5, false"
    })
    void aMalformedReplyIsNeverHeard(
            long position, int frames, int channels, long latencyFrames, float sample, boolean isHeard)
            throws Exception {
        Files.createDirectory(
                meetingPlace(), PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
        SocketChannel[] lines = new SocketChannel[2];
        try (ServerSocketChannel impostor = ServerSocketChannel.open(StandardProtocolFamily.UNIX)
                .bind(UnixDomainSocketAddress.of(meetingPlace().resolve("socket")))) {
            Future<?> steps = meanwhile(
                    () -> {
                        lines[0] = impostor.accept();
                        lines[1] = impostor.accept();
                        // The greeting, and the empty block of an idle host.
                        for (ByteBuffer asked = ByteBuffer.allocate(24 + 56); asked.hasRemaining(); ) {
                            lines[1].read(asked);
                        }
                    },
                    () -> {
                        ByteBuffer reply = ByteBuffer.allocate(2 * 24 + 2 * 256 * 4)
                                .order(ByteOrder.LITTLE_ENDIAN)
                                .position(24);
                        reply.putLong(position).putInt(frames).putInt(channels).putLong(latencyFrames);
                        while (reply.hasRemaining()) {
                            reply.putFloat(sample);
                        }
                        lines[1].write(reply.flip());
                    });

            Played played =
                    playLink(VST3, Buses.STEREO, 256, events(event(0, "until", 0), event(256, "until", 1)), PAIR);

            steps.get();
            assertThat(played.latencyFrames()).isEqualTo(256);
            assertThat(played.channels()[1][300]).isEqualTo(isHeard ? sample : PAIR[1][300 - 256]);
        } finally {
            for (SocketChannel line : lines) {
                line.close();
            }
        }
    }
}
