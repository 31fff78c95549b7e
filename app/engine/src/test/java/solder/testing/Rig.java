package solder.testing;

import java.lang.management.ManagementFactory;
import solder.catalog.Assignments;
import solder.engine.Engine;
import solder.format.BundledPatches;
import solder.graph.CompileTarget;
import solder.graph.Sound;
import solder.node.SampledSound;
import solder.patch.Patch;

/** Runs patches offline. */
public final class Rig {
    public static final int RATE_HZ = 48_000;
    /** The file "ramp" holds 0.01, 0.02, ... 1; "quad" has four channels; any other name is 3000 samples of decaying noise. */
    public static final CompileTarget.SoundLoader SOUNDS = path -> new Sound(
            path,
            rate -> new SampledSound(
                    switch (path) {
                        case "ramp" -> new float[][] {Signals.of(100, i -> (i + 1) / 100.0)};
                        case "quad" -> new float[][] {{1}, {0, 0.5f}, {0, 0, 0.25f}, {0, 0, 0, 0.125f}};
                        default -> new float[][] {decayingNoise()};
                    },
                    RATE_HZ));

    private Rig() {}

    private static float[] decayingNoise() {
        float[] noise = Signals.noise(3000, 7);
        return Signals.of(noise.length, i -> 0.1 * noise[i] * Math.exp(-i / 1000.0));
    }

    public static Engine engine(Patch patch, int rateHz, int inputChannels) {
        return new Engine(BundledPatches.scopeOf(patch), new CompileTarget(rateHz, inputChannels, 0, false, SOUNDS));
    }

    public static float[][] run(Patch patch, int rateHz, float[]... input) {
        return run(engine(patch, rateHz, input.length), Integer.MAX_VALUE, input);
    }

    public static float[][] run(Engine engine, int blockFrames, float[]... input) {
        int frames = input[0].length;
        float[][] output = new float[engine.outputChannels()][frames];
        for (long done = 0; done < frames; done += blockFrames) {
            engine.process(input, output, (int) done, (int) Math.min(blockFrames, frames - done));
        }
        return output;
    }

    /** A bundled patch, with controls set. */
    public static Patch effect(String name, Object... settings) {
        Patch patch = BundledPatches.find(name);
        for (int i = 0; i < settings.length; i += 2) {
            patch = Assignments.set(BundledPatches.scopeOf(patch), (String) settings[i], settings[i + 1]);
        }
        return patch;
    }

    /**
     * The fewest bytes that the thread allocates in one of a few runs. The JVM itself allocates now and then, as it
     * links a call or leaves compiled code; what the code allocates shows in every run.
     */
    public static long bytesAllocated(Runnable prepare, Runnable work) {
        return bytesAllocated(Thread.currentThread(), prepare, work);
    }

    /** The same for the thread of this name, which the work keeps busy. */
    public static long bytesAllocatedBy(String threadName, Runnable work) {
        Thread thread = Thread.getAllStackTraces().keySet().stream()
                .filter(each -> each.getName().equals(threadName))
                .findFirst()
                .orElseThrow();
        return bytesAllocated(thread, () -> {}, work);
    }

    private static long bytesAllocated(Thread thread, Runnable prepare, Runnable work) {
        var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        long fewest = Long.MAX_VALUE;
        for (int run = 0; run < 4 && fewest > 0; run++) {
            prepare.run();
            long before = threads.getThreadAllocatedBytes(thread.getId());
            work.run();
            fewest = Math.min(fewest, threads.getThreadAllocatedBytes(thread.getId()) - before);
        }
        return fewest;
    }

    /** An engine for which every file holds these channels. */
    public static Engine engine(Patch patch, int rateHz, int inputChannels, SampledSound file) {
        return new Engine(
                BundledPatches.scopeOf(patch),
                new CompileTarget(rateHz, inputChannels, 0, false, path -> new Sound(path, rate -> file)));
    }
}
