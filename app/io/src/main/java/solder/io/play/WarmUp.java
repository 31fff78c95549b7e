package solder.io.play;

import java.util.SplittableRandom;
import solder.engine.Engine;
import solder.io.device.Sink;
import solder.io.source.BufferSource;
import solder.patch.MemoryBudget;

/** Gets a patch's code compiled by the JIT before a device is waiting for it. */
public final class WarmUp {
    private static final int BLOCKS = 600;
    private static final long MOST_NANOS = 400_000_000;

    private WarmUp() {}

    /** Runs a copy of the engine on noise. The copy shares its kernels, and none of its state. */
    public static void of(Engine engine) {
        try {
            run(new OutputMixer(engine.copy(), new BufferSource(noise(), true), false, false), engine.outputChannels());
        } catch (MemoryBudget.Exceeded noRoomForACopy) {
            // The patch itself fits, and warms up as it plays.
        }
    }

    private static void run(OutputMixer copy, int channels) {
        float[][] out = new float[channels][Sink.MOST_FRAMES];
        long began = System.nanoTime();
        for (int block = 0; block < BLOCKS && System.nanoTime() - began < MOST_NANOS; block++) {
            copy.render(out, Sink.MOST_FRAMES);
        }
    }

    private static float[][] noise() {
        SplittableRandom random = new SplittableRandom(0);
        float[][] noise = new float[1][4096];
        for (int i = 0; i < noise[0].length; i++) {
            noise[0][i] = random.nextFloat(-1, 1);
        }
        return noise;
    }
}
