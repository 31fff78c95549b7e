package solder.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.DatagramSocket;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.jar.JarFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import solder.format.PatchWriter;
import solder.io.source.SoundFiles;
import solder.patch.NodeSpec;
import solder.patch.Patch;
import solder.patch.Port;
import solder.patch.Wire;

@EnabledIfEnvironmentVariable(
        named = "SOLDER_STAGE",
        matches = ".+",
        disabledReason = "needs the virtual sound card that bin/test starts")
class PlayIT extends JarRig {
    private static final String TONE =
            "{nodes: {level: {type: 'control', set: {value: 0.5}}, osc: {type: 'oscillator', set: {frequency: 1000}}, o: {type: 'output'}},"
                    + " wires: [{from: 'level.out', to: 'osc.level'}, {from: 'osc.out', to: 'o.in'}]}";

    private InputStream ear;

    @BeforeEach
    void listen() throws IOException {
        ear = start(command(
                        "parec",
                        "--device=speakers.monitor",
                        "--format=float32le",
                        "--channels=1",
                        "--rate=48000",
                        "--latency-msec=20"))
                .getInputStream();
    }

    /** Listens until a tenth of a second of the card's output is a 1 kHz tone of this amplitude. */
    private void hear(double amplitude) throws IOException {
        double heard = -1;
        for (int tenths = 0; tenths < 300 && Math.abs(heard - amplitude) > 0.005; tenths++) {
            FloatBuffer samples = ByteBuffer.wrap(ear.readNBytes(4 * 4800))
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asFloatBuffer();
            heard = Math.hypot(
                            IntStream.range(0, 4800)
                                    .mapToDouble(i -> samples.get(i) * Math.sin(Math.PI * i / 24))
                                    .sum(),
                            IntStream.range(0, 4800)
                                    .mapToDouble(i -> samples.get(i) * Math.cos(Math.PI * i / 24))
                                    .sum())
                    / 2400;
        }
        assertThat(heard).isCloseTo(amplitude, within(0.005));
    }

    @Test
    void aFileAtAnotherRatePlaysAtItsOwnPitchAndThenEnds() throws IOException, InterruptedException {
        Process player = start(jar(
                "play", "phaser", tone("tone.flac", 66_000), "--set", "depth=0", "--buffer", 4096, "--device", "DEF"));
        hear(0.5);
        assertThat(finish(player).status()).isZero();
    }

    @Test
    void aSavedFileAndOscAreHeardAndABrokenSaveIsNot() throws IOException, InterruptedException {
        int port;
        try (DatagramSocket free = new DatagramSocket()) {
            port = free.getLocalPort();
        }
        Process player = start(jar("play", text("p.solder", TONE), "--watch", "--osc", port, "--buffer", 4096));
        hear(0.5);
        text("p.solder", TONE.replace("oscillator", "oscilator"));
        BufferedReader messages = player.errorReader(StandardCharsets.UTF_8);
        assertThat(messages.lines().limit(3).collect(Collectors.joining())).contains("\"oscillator\"", "plays on");
        ear.skipNBytes(ear.available() / 4 * 4L);
        hear(0.5);
        text("p.solder", TONE.replace("0.5", "0.25"));
        hear(0.25);
        run(command("oscsend", "127.0.0.1", port, "/level", "f", 0.75));
        hear(0.75);
        run(command("oscsend", "127.0.0.1", port, "/level", "s", "-20 dB"));
        hear(0.1);
    }

    @Test
    void liveInputIsProcessed() throws IOException {
        start(command("paplay", "--device=microphone", tone("voice.wav", 30 * 44_100)));
        start(jar("play", effect("gain", "gain: -6.0206"), "--live", "--buffer", 4096));
        hear(0.25);
    }

    @Test
    void theThreadsThatCarrySoundRunInRealTimeWhereTheUserMayAskForIt() throws IOException, InterruptedException {
        assumeTrue(Runtime.getRuntime().availableProcessors() > 1
                && run(command("chrt", "--rr", 5, "true")).status() == 0);
        Process player = start(jar("play", text("p.solder", TONE), "--buffer", 4096));
        hear(0.5);
        List<String> raised = List.of();
        for (int tries = 0; tries < 100 && !raised.contains("solder-audio"); tries++) {
            Thread.sleep(50);
            raised = realTimeThreads(player);
        }
        assertThat(raised).contains("solder-audio", "threaded-ml");
    }

    @Test
    void aPatchThatIsTooHeavyOutlivesTheRealTimeLimit() throws IOException, InterruptedException {
        assumeTrue(Runtime.getRuntime().availableProcessors() > 1
                && run(command("chrt", "--rr", 5, "true")).status() == 0);
        Path patch = text("p.solder", TONE);
        ProcessBuilder limited = jar("play", patch, "--watch", "--rate", 192_000, "--buffer", 16_384);
        Process player =
                start(command(Stream.concat(Stream.of("prlimit", "--rttime=200000"), limited.command().stream())
                        .toArray()));
        while (!realTimeThreads(player).contains("solder-audio")) {
            Thread.sleep(50);
        }

        Patch.Draft chain = new Patch.Draft();
        chain.nodes.put("n0", new NodeSpec("oscillator"));
        for (int i = 1; i <= 1000; i++) {
            chain.nodes.put("n" + i, new NodeSpec(i < 1000 ? "ladder" : "output"));
            chain.wires.add(new Wire(new Port("n" + (i - 1), "out"), new Port("n" + i, "in")));
        }
        Files.writeString(patch, PatchWriter.write(chain.done()));
        while (player.isAlive() && realTimeThreads(player).contains("solder-audio")) {
            Thread.sleep(50);
        }

        assertThat(player.waitFor(500, TimeUnit.MILLISECONDS)).as("has ended").isFalse();
    }

    private static List<String> realTimeThreads(Process process) throws IOException {
        List<String> names = new ArrayList<>();
        for (File thread : new File("/proc/" + process.pid() + "/task").listFiles()) {
            try {
                String[] stat =
                        Files.readString(thread.toPath().resolve("stat")).split("[()]", -1);
                // Field 41 is the policy, and 2 is SCHED_RR.
                if (stat[stat.length - 1].split(" ", -1)[39].equals("2")) {
                    names.add(stat[1]);
                }
            } catch (NoSuchFileException hasEnded) {
                // The JIT's threads come and go.
            }
        }
        return names;
    }

    @Test
    void aRecordingSurvivesACrash() throws IOException, InterruptedException {
        Process player = start(jar("play", text("p.solder", TONE), "--record", "take.wav"));
        while (file("take.wav").toFile().length() < 8 * 48_000) {
            Thread.sleep(20);
        }
        player.destroyForcibly().waitFor();
        try (AudioInputStream foreignReading =
                AudioSystem.getAudioInputStream(file("take.wav").toFile())) {
            assertThat(foreignReading.getFrameLength()).isGreaterThan(36_000);
        } catch (UnsupportedAudioFileException unreadable) {
            throw new AssertionError(unreadable);
        }
        assertThat(read(file("take.wav"))[0][30_012]).isCloseTo(0.5f, within(1e-6f));
    }

    @Test
    void aDeviceThatGoesOrIsNotThereEndsPlayWithAMessage() throws IOException, InterruptedException {
        Process player = start(jar("play", text("p.solder", TONE), "--buffer", 4096));
        hear(0.5);
        Path unplugged = Files.createFile(Path.of(System.getenv("SOLDER_STAGE"), "unplugged"));
        try {
            run(command("pactl", "exit"));
            Outcome lost = finish(player);
            assertThat(lost.status()).isEqualTo(1);
            assertThat(lost.err()).contains("device \"default", "has gone");
            assertThat(run(jar("play", "phaser", "--device", "default")).err())
                    .hasLineCount(1)
                    .contains("render");
        } finally {
            Files.delete(unplugged);
            while (run(command("pactl", "info")).status() != 0) {
                Thread.sleep(50);
            }
        }
    }

    @Test
    void eachStallIsCountedAsADropout() throws IOException, InterruptedException {
        Process player = start(jar("play", text("p.solder", TONE), "--buffer", 4096, "--seconds", 6));
        for (int stall = 0; stall < 4; stall++) {
            ear.skipNBytes(ear.available() / 4 * 4L);
            hear(0.5);
            hear(0.5);
            run(command("kill", "-STOP", player.pid()));
            hear(0);
            run(command("kill", "-CONT", player.pid()));
        }
        Matcher count =
                Pattern.compile("ran dry (\\d+) time").matcher(finish(player).err());
        assertThat(count.find()).isTrue();
        assertThat(Integer.parseInt(count.group(1))).isGreaterThanOrEqualTo(4);
    }

    /** Playback goes through a socket that is not there at first, while capture keeps the card listed. */
    @Test
    void anOutputThatWasBusyWhenFirstListedOpensOnceItIsFree() throws IOException, InterruptedException {
        text(
                "alsa.conf",
                "pcm.!default { type asym capture.pcm.type pulse playback.pcm { type pulse server \"unix:"
                        + file("late") + "\" } }\nctl.!default.type pulse\n");
        text("Late.java", """
import java.nio.file.*;
import solder.io.device.*;

class Late {
    public static void main(String[] socket) throws Exception {
        System.out.println("before " + Devices.names(Direction.OUTPUT).size());
        Files.createSymbolicLink(Path.of("late"), Path.of(socket[0]));
        LineSink.open("", 48_000, 4096).close();
        System.out.println("opened");
    }
}
""");
        String opens;
        try (JarFile jar = new JarFile(JAR.toFile())) {
            opens = jar.getManifest().getMainAttributes().getValue("Add-Opens");
        }
        ProcessBuilder late = command(
                tool("java"),
                "--add-opens=" + opens + "=ALL-UNNAMED",
                "-cp",
                JAR,
                "Late.java",
                System.getenv("SOLDER_STAGE") + "/pulse.socket");
        late.environment().put("ALSA_CONFIG_PATH", file("alsa.conf").toString());

        assertThat(run(late).out().lines()).containsExactly("before 0", "opened");
    }

    @Test
    void throughJackAFilePlaysAtTheServersRateAndThenEnds() throws IOException, InterruptedException {
        Outcome alone = run(jar("play", "phaser", "--device", "jack"));
        assertThat(alone.status()).isEqualTo(1);
        assertThat(alone.err()).contains("No JACK server is running");

        Process server = start(command("jackd", "--no-realtime", "--sync", "-d", "dummy", "-r", 96_000)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD));
        run(command("jack_wait", "--wait", "--timeout", 30));
        Outcome played = run(jar(
                "play",
                effect("gain", "gain: 0"),
                tone("tone.wav", 22_050),
                "--device",
                "jack",
                "--tail",
                0,
                "--record",
                "heard.wav"));
        server.destroy();
        server.waitFor();

        assertThat(played.status()).as(played.err()).isZero();
        float[] heard = SoundFiles.read(file("heard.wav"), 96_000).sound()[1];
        assertThat(IntStream.range(1000, 47_000)
                        .mapToDouble(i -> Math.abs(heard[i] - 0.5 * Math.sin(Math.PI * i / 48)))
                        .max()
                        .orElseThrow())
                .isLessThan(0.001);
    }

    /** The plug-in's side is in words of four bytes: a greeting, no name, and what its project holds. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void onATrackItFillsAnEmptyProjectAndReplacesNoOtherPatch(boolean holdsAnother)
            throws IOException, InterruptedException {
        Process player = start(jar("play", "tremolo", "--device", "link", "--seconds", 2));
        assertThat(player.errorReader(StandardCharsets.UTF_8).readLine()).contains("Waiting for a track");
        UnixDomainSocketAddress socket = UnixDomainSocketAddress.of(Path.of(System.getenv("SOLDER_LINK"), "socket"));
        try (SocketChannel messages = SocketChannel.open(socket);
                SocketChannel blocks = SocketChannel.open(socket)) {
            ByteBuffer words = ByteBuffer.allocate(68).order(ByteOrder.LITTLE_ENDIAN);
            words.asIntBuffer().put(new int[] {
                0x4b4e4c53, 1, 7, 0, 1, 1, 0x4b4e4c53, 1, 7, 0, 1, 0, 1, 0, 2, holdsAnother ? 4 : 0, 99
            });
            blocks.write(words.limit(24));
            messages.write(words.limit(holdsAnother ? 68 : 64));

            String said = new String(Channels.newInputStream(messages).readAllBytes(), StandardCharsets.ISO_8859_1);

            assertThat(said).contains("depth");
            assertThat(said.contains("\"wires\"")).isNotEqualTo(holdsAnother);
        }
        assertThat(player.waitFor()).isZero();
    }
}
