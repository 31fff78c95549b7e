package solder.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.openjdk.jmh.runner.RunnerException;

/** The sampler beside FluidSynth at its best interpolation: the same looped, mono sound in each voice. */
final class FluidSynth {
    static final int VOICES = 128;

    private FluidSynth() {}

    static void race(Path folder) throws IOException, InterruptedException, RunnerException {
        Files.writeString(folder.resolve("fluid.c"), Tools.resource("fluid-host.c"));
        Files.write(folder.resolve("in.raw"), NativeHost.rawInput());
        Tools.run(folder, "gcc", "-O2", "fluid.c", "-o", "fluid", "-lfluidsynth", "-lm");
        Tools.head(
                "ns per frame (times Solder's)",
                "Solder",
                "FluidSynth, 7 points",
                "Solder, while an LFO bends the pitch");
        for (int centre : new int[] {-6, 6}) {
            double solder = Throughput.nanosPerFrame("sampler:" + centre, 4);
            List<String> printed = Tools.run(
                            folder, "./fluid", "in.raw", String.valueOf(VOICES), String.valueOf(centre))
                    .lines()
                    .toList();
            Tools.row(
                    VOICES + " voices of `sampler`, up to an octave " + (centre < 0 ? "down" : "up"),
                    solder,
                    PeerSuite.cell(
                            new Measured("", Double.parseDouble(printed.get(printed.size() - 1)), new float[0][]),
                            solder),
                    Throughput.nanosPerFrame("sampler:" + centre + ":bent", 3));
        }
    }
}
