package solder.bench;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import solder.engine.Engine;
import solder.format.BundledPatches;

/** Solder's time for a frame, in blocks of 128, in a JVM of its own with no flags. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class Throughput {
    static final int SUBPATCH_VOICES = 32;
    /**
     * A {@link Work} or a bundled patch, perhaps followed by {@code :tail}; {@code chain:} or {@code loop:} and a number of
     * nodes; {@code sampler:}, a pitch and perhaps {@code :bent}; or {@code voices:} and how many of {@link #SUBPATCH_VOICES} sound.
     */
    @Param("PHASER")
    public String subject = "";

    private Engine engine;
    private float[][] in;
    private float[][] out;
    private int position;

    /** The fastest of a thousand runs of 2 ms. A shared machine only ever adds time, and seldom leaves a longer run alone. */
    static double nanosPerFrame(String subject, int warmUpSeconds) throws RunnerException {
        return new Runner(new OptionsBuilder()
                        .include(Throughput.class.getName())
                        .param("subject", subject)
                        .forks(1)
                        .warmupIterations(warmUpSeconds)
                        .warmupTime(TimeValue.seconds(1))
                        .measurementIterations(1000)
                        .measurementTime(TimeValue.milliseconds(2))
                        .verbosity(VerboseMode.SILENT)
                        .shouldFailOnError(true)
                        .build())
                .runSingle()
                .getPrimaryResult()
                .getStatistics()
                .getMin();
    }

    @Setup
    public void prepare() {
        String[] parts = subject.split(":", -1);
        engine = Work.engine(
                switch (parts[0]) {
                    case "chain", "loop" -> Graph.chain(Integer.parseInt(parts[1]), parts[0].equals("loop"));
                    case "sampler" ->
                        Graph.sampler(FluidSynth.VOICES, Integer.parseInt(parts[1]), subject.endsWith(":bent"));
                    case "voices" -> Graph.subpatchVoices(SUBPATCH_VOICES);
                    default ->
                        BundledPatches.names().contains(parts[0])
                                ? Graph.bundled(parts[0])
                                : Work.valueOf(parts[0]).patch();
                });
        int firings = parts[0].equals("sampler")
                ? FluidSynth.VOICES
                : parts[0].equals("voices") ? Integer.parseInt(parts[1]) : 0;
        for (int firing = 0; firing < firings; firing++) {
            engine.fireAt(2 * firing, "go", 1);
        }
        in = Work.input();
        out = new float[2][in[0].length];
        if (subject.endsWith(":tail")) {
            engine.process(in, out, 0, in[0].length);
            in = new float[2][in[0].length];
            for (int second = 0; second < 60; second++) {
                engine.process(in, out, 0, Work.RATE_HZ);
            }
        }
    }

    @Benchmark
    @OperationsPerInvocation(Work.BLOCK_FRAMES)
    public float[][] block() {
        engine.process(in, out, position, Work.BLOCK_FRAMES);
        position = (position + Work.BLOCK_FRAMES) % in[0].length;
        return out;
    }
}
