package solder.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;

/** Runs the packaged jar as a process of its own. */
@Timeout(120)
abstract class JarRig extends CommandRig {
    static final Path JAR = Path.of("target/solder.jar").toAbsolutePath();

    private final List<Process> started = new ArrayList<>();

    static String tool(String name) {
        return Path.of(System.getProperty("java.home"), "bin", name).toString();
    }

    ProcessBuilder jar(Object... words) {
        return command(Stream.of(
                        List.of(tool("java"), "-Xmx96m", "-Dsolder.home=" + file("home"), "-jar", JAR), List.of(words))
                .flatMap(List::stream)
                .toArray());
    }

    ProcessBuilder command(Object... words) {
        return new ProcessBuilder(Arrays.stream(words).map(String::valueOf).toList()).directory(folder.toFile());
    }

    Process start(ProcessBuilder builder) throws IOException {
        started.add(builder.start());
        return started.get(started.size() - 1);
    }

    static Outcome finish(Process process) throws IOException, InterruptedException {
        String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        String err = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
        return new Outcome(process.waitFor(), out, err);
    }

    Outcome run(ProcessBuilder builder) throws IOException, InterruptedException {
        return finish(start(builder));
    }

    @AfterEach
    void endProcesses() {
        started.forEach(Process::destroyForcibly);
    }
}
