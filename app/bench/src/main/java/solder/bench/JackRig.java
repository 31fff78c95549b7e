package solder.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;

/** A real-time JACK server with no sound card, whose monitor ports give what it plays. It waits for no client. */
public final class JackRig implements AutoCloseable {
    public static final int BUFFER_FRAMES = 128;

    private static final Path HERE = Path.of(".");

    private final Process server;

    JackRig() throws IOException, InterruptedException {
        server = new ProcessBuilder(
                        "jackd",
                        "--realtime",
                        "-d",
                        "dummy",
                        "--monitor",
                        "-r",
                        String.valueOf(Work.RATE_HZ),
                        "-p",
                        String.valueOf(BUFFER_FRAMES))
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        Tools.run(HERE, "jack_wait", "--wait", "--timeout", "30");
    }

    /** From JACK's own meter, through {@code play} and back. A loop of ports takes one block by itself. */
    void printRoundTrip() throws IOException, InterruptedException {
        Process solder = new ProcessBuilder(
                        "bin/solder", "play", "filter-lab", "--set", "filter=none", "--device", "jack")
                .start();
        Process meter = new ProcessBuilder("stdbuf", "-oL", "jack_iodelay").start();
        String printed;
        try {
            // It says that it plays once its ports are there.
            if (solder.errorReader(StandardCharsets.UTF_8).lines().noneMatch(line -> line.contains("Playing"))) {
                throw new IOException("solder play did not start");
            }
            Tools.run(HERE, "jack_connect", "jack_delay:out", "solder:in_1");
            Tools.run(HERE, "jack_connect", "solder:out_1", "jack_delay:in");
            Thread.sleep(4000);
            printed = new String(
                    meter.getInputStream().readNBytes(meter.getInputStream().available()), StandardCharsets.UTF_8);
        } finally {
            List.of(meter, solder).forEach(Process::destroy);
        }
        solder.waitFor();
        System.out.println(printed.lines()
                        .filter(line -> line.contains("total roundtrip"))
                        .reduce((first, last) -> last)
                        .orElseThrow()
                        .strip()
                + "\n");
    }

    @Override
    public void close() {
        server.destroy();
    }
}
