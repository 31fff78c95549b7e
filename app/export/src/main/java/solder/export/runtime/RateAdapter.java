package solder.export.runtime;

import java.util.Arrays;
import solder.dsp.resample.SincInterpolator;
import solder.run.Schedule;

/** Lets a patch run for a host whose sample rate it was not built for, by resampling on the way in and on the way out. */
final class RateAdapter {
    /** The most that the two rates may differ by. */
    static final double MOST_RATIO = 16;

    private static final int RING_FRAMES = 1 << 13;

    private final SincInterpolator interpolator = new SincInterpolator(38, 0.46, 9.2);
    private final float[][] hostInput;
    private final float[][] patchOutput;
    /** Frames of the patch for each of the host's. */
    double ratio = 1;

    /** In the host's frames. */
    int latencyFrames;

    private long hostFrames;
    private long patchFrames;

    RateAdapter(int inputChannels, int outputChannels) {
        hostInput = new float[inputChannels][RING_FRAMES];
        patchOutput = new float[outputChannels][RING_FRAMES];
    }

    void start(double patchFramesPerHostFrame) {
        ratio = patchFramesPerHostFrame;
        if (ratio != 1) {
            latencyFrames = (int) (2 * reachFrames(interpolator.filled()) + 2 / ratio) + 3;
        }
    }

    void reset() {
        hostFrames = 0;
        patchFrames = 0;
        for (int i = 0; ratio != 1 && i < hostInput.length + patchOutput.length; i++) {
            Arrays.fill(i < hostInput.length ? hostInput[i] : patchOutput[i - hostInput.length], 0);
        }
    }

    /** How many of the patch's frames come before this one of the host's next block. */
    int patchFrame(int hostFrame) {
        return ratio == 1 || hostFrames + hostFrame == 0
                ? hostFrame
                : (int) (Math.round((hostFrames + hostFrame) * ratio) - patchFrames);
    }

    private double reachFrames(SincInterpolator kernel) {
        return kernel.halfWidthFrames() * Math.max(1, 1 / ratio);
    }

    void process(ExportedPatch patch, int frames) {
        for (int channel = 0; channel < hostInput.length; channel++) {
            store(patch.in[channel], hostInput[channel], hostFrames, frames);
        }
        long ready = (long) Math.floor((hostFrames + frames - 1 - reachFrames(interpolator)) * ratio) + 1;
        while (patchFrames < ready) {
            int count = (int) Math.min(Schedule.BLOCK_FRAMES, ready - patchFrames);
            for (int channel = 0; channel < hostInput.length; channel++) {
                read(hostInput[channel], patchFrames, 1 / ratio, patch.in[channel], count);
            }
            patch.process(count);
            for (int channel = 0; channel < patchOutput.length; channel++) {
                store(patch.out[channel], patchOutput[channel], patchFrames, count);
            }
            patchFrames += count;
        }
        for (int channel = 0; channel < patchOutput.length; channel++) {
            read(patchOutput[channel], hostFrames - latencyFrames, ratio, patch.out[channel], frames);
        }
        hostFrames += frames;
    }

    private static void store(float[] block, float[] ring, long first, int frames) {
        for (int i = 0; i < frames; i++) {
            // The headroom keeps the interpolation finite.
            ring[(int) (first + i) & (RING_FRAMES - 1)] = Math.abs(block[i]) < Float.MAX_VALUE / 64 ? block[i] : 0;
        }
    }

    private void read(float[] ring, long first, double speed, float[] block, int frames) {
        for (int i = 0; i < frames; i++) {
            block[i] = (float) interpolator.read(ring, true, (first + i) * speed % RING_FRAMES, speed);
        }
    }
}
