package solder.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

class JarIT extends JarRig {
    @Test
    void theJarRunsAloneWithoutAWarningAndStreamsMoreThanItsHeap() throws IOException, InterruptedException {
        assertThat(run(jar("--version")).out()).startsWith("Solder 1.");
        assertThat(run(jar("render", "first-order", "--seconds", 300, "--bits", "32f", "-o", "long.wav")))
                .isEqualTo(new Outcome(0, "", ""));
        assertThat(Files.size(file("long.wav"))).isGreaterThan(100 << 20);
        assertThat(run(jar("render", "phaser", "long.wav", "--bits", 16, "-o", "out.wav")))
                .isEqualTo(new Outcome(0, "", ""));
    }

    @Test
    @EnabledOnOs(value = OS.LINUX, disabledReason = "only there is the display optional")
    void withNoDisplayTheEditorSaysSoInALine() throws IOException, InterruptedException {
        ProcessBuilder editor = jar("phaser");
        editor.environment().remove("DISPLAY");
        Outcome outcome = run(editor);
        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.err()).hasLineCount(1).contains("display", "render");
    }

    @Test
    @EnabledOnOs(
            value = {OS.LINUX, OS.MAC},
            disabledReason = "Windows ends a process without letting it tidy up")
    void anInterruptedBatchLeavesNoHalfFile() throws IOException, InterruptedException {
        tone("in/a.wav", 100);
        tone("in/b.wav", 100);
        Process batch = start(jar("render", "reverb", "in", "-o", "out", "--tail", 100_000));
        while (!Files.isDirectory(file("out")) || file("out").toFile().list().length == 0) {
            Thread.sleep(10);
        }
        batch.destroy();
        batch.waitFor();
        assertThat(file("out")).isEmptyDirectory();
    }
}
