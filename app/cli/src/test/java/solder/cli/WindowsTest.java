package solder.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import solder.format.PatchFiles;

/** Solder on the Windows Java, under Wine, through solder.cmd in a checkout whose path has a space. */
@EnabledIfEnvironmentVariable(
        named = "SOLDER_WINDOWS_CHECKOUT",
        matches = ".+",
        disabledReason = "is run by bin/test-hosts")
class WindowsTest extends JarRig {
    private static final String AWKWARD = "Łódź 音 (1) & co";

    /** The words go through a variable, so that Wine does not quote them again. */
    private ProcessBuilder windows(String arguments) throws IOException {
        Files.writeString(
                folder.resolve("run.cmd"), "@call \"Z:%SOLDER_WINDOWS_CHECKOUT%\\bin\\solder.cmd\" %WORDS%\r\n");
        ProcessBuilder builder = command("wine", "cmd", "/c", "run.cmd");
        builder.environment().put("WORDS", arguments);
        builder.environment()
                .put("JAVA_HOME", "Z:" + System.getenv("SOLDER_WINDOWS_JAVA").replace('/', '\\'));
        return builder;
    }

    private Outcome succeed(String arguments) throws Exception {
        Outcome outcome = run(windows(arguments));
        assertThat(outcome.status()).as(outcome.err()).isZero();
        return outcome;
    }

    private void renderHere(String... words) {
        succeeds((Object[]) words);
    }

    @Test
    void awkwardNamesRenderWhatLinuxDoesAndReplaceNoOtherFile() throws Exception {
        Path awkward = Files.createDirectory(folder.resolve(AWKWARD));
        renderHere(
                "render",
                "wind",
                "--seconds",
                "1",
                "-o",
                awkward.resolve("ветер.wav").toString());
        renderHere(
                "render",
                "phaser",
                awkward.resolve("ветер.wav").toString(),
                "-o",
                folder.resolve("linux.wav").toString());
        Files.writeString(folder.resolve("a.wav"), "precious");

        succeed("render phaser \"" + AWKWARD + "\\ветер.wav\" -o 出.wav");
        succeed("render phaser \"" + AWKWARD + "\\*.wav\" -o all.wav");

        assertThat(folder.resolve("出.wav")).hasSameBinaryContentAs(folder.resolve("linux.wav"));
        assertThat(folder.resolve("all.wav")).hasSameBinaryContentAs(folder.resolve("linux.wav"));
        assertThat(folder.resolve("a.wav")).hasContent("precious");
        assertThat(run(windows("render nothing -o x.wav")).status()).isEqualTo(1);
    }

    @Test
    void aFileThatAnotherProgramHasOpenIsKeptAndOneThatItHasClosedIsReplaced() throws Exception {
        succeed("render wind --seconds 1 -o held.wav");
        succeed("bundle wind -o held.solderz");
        Files.writeString(folder.resolve("Hold.java"), """
                class Hold {
                    public static void main(String[] names) throws Exception {
                        try (var sound = new java.io.FileInputStream(names[0]); var patch = new java.io.FileInputStream(names[1])) {
                            System.out.print('!');
                            System.out.flush();
                            System.in.read();
                        }
                    }
                }""");
        Process holder = start(command(
                "wine",
                System.getenv("SOLDER_WINDOWS_JAVA") + "/bin/java.exe",
                "Hold.java",
                "held.wav",
                "held.solderz"));
        assertThat(holder.getInputStream().read()).isEqualTo('!');
        byte[] before = Files.readAllBytes(folder.resolve("held.wav"));

        assertThat(run(windows("render wind --seconds 2 -o held.wav")).err()).contains("another program has it open");
        assertThat(run(windows("bundle rain -o held.solderz")).err()).contains("another program has it open");

        assertThat(folder.resolve("held.wav")).hasBinaryContent(before);
        assertThat(folder.toFile().list()).noneMatch(name -> name.endsWith(".part"));
        holder.getOutputStream().close();
        holder.waitFor();
        succeed("render wind --seconds 2 -o held.wav");
        assertThat(folder.resolve("held.wav").toFile().length()).isGreaterThan(before.length);
    }

    @Test
    void anExportedPageOpensAgainAndItsCCompiles() throws Exception {
        succeed("export phaser -o \"페이저.html\"");
        succeed("export phaser -o phaser.c");

        assertThat(PatchFiles.open(folder.resolve("페이저.html")).patch().nodes()).containsKey("stage6");
        assertThat(run(command("gcc", "-Wall", "-Wextra", "-Werror", "-fsyntax-only", "phaser.c"))
                        .status())
                .isZero();
    }

    /** The tone is too quiet for 16 bits. */
    @Test
    void theEditorPlaysOnALineOfMoreThanSixteenBits() throws Exception {
        Files.writeString(folder.resolve("quiet.solder"), """
                {"nodes": {"tone": {"type": "oscillator", "set": {"level": 0.000004}}, "out": {"type": "output"}},
                 "wires": [{"from": "tone.out", "to": "out.in"}]}""");
        start(windows("quiet.solder")
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile()));
        run(command("xdotool", "search", "--sync", "--onlyvisible", "--name", "quiet.solder"));
        double peak = 0;
        for (int tries = 0; tries < 40 && peak == 0; tries++) {
            if (tries % 8 == 3) {
                run(command("xdotool", "mousemove", "700", "300", "click", "1", "sleep", "0.5", "key", "space"));
            }
            Process ear = start(command(
                    "parec", "--device=speakers.monitor", "--format=float32be", "--channels=1", "--latency-msec=20"));
            FloatBuffer heard =
                    ByteBuffer.wrap(ear.getInputStream().readNBytes(4 * 44_100)).asFloatBuffer();
            peak = IntStream.range(0, heard.limit())
                    .mapToDouble(heard::get)
                    .max()
                    .orElseThrow();
            ear.destroy();
        }
        run(command("wineserver", "--kill"));

        assertThat(peak).as(Files.readString(folder.resolve("log"))).isCloseTo(4e-6, within(1e-6));
    }

    /** Wine 8 has no local sockets. */
    @Test
    void linkAndJackWaitOrSayWhyNot() throws Exception {
        assertThat(run(windows("play phaser --device link --seconds 1")).err())
                .containsAnyOf("Waiting for a track", "no local sockets");
        assertThat(run(windows("play phaser --device jack --seconds 1")).err()).contains("JACK is not installed");
    }
}
