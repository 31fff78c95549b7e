package solder.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** A real JACK server with no sound card, under the name that bin/lib/stage gives. */
public final class JackServer implements AutoCloseable {
    private final List<Process> processes = new ArrayList<>();

    public JackServer(int sampleRateHz) throws IOException {
        start(
                "jackd",
                "--no-realtime",
                "--sync",
                "-d",
                "dummy",
                "-P",
                "6",
                "-p",
                "128",
                "-r",
                String.valueOf(sampleRateHz));
        run("jack_wait", "--wait", "--timeout", "30");
    }

    /** It runs until the server is closed. */
    public Process start(String... command) throws IOException {
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        processes.add(process);
        return process;
    }

    /** Returns what it printed. */
    public String run(String... command) {
        try {
            Process process =
                    new ProcessBuilder(command).redirectErrorStream(true).start();
            return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException absent) {
            throw new UncheckedIOException(absent);
        }
    }

    /** With no word to its clients. */
    public void kill() {
        processes.get(0).destroyForcibly().onExit().join();
        close();
    }

    @Override
    public void close() {
        processes.stream().skip(1).forEach(Process::destroyForcibly);
        processes.get(0).destroy();
        processes.get(0).onExit().join();
    }
}
