package solder.io.match;

import java.util.Arrays;
import java.util.stream.IntStream;
import solder.dsp.space.FoldDown;

/** Plain measures of a sound. */
final class Samples {
    private Samples() {}

    /** The mean of the channels. */
    static float[] mixed(float[][] sound) {
        if (sound.length == 1) {
            return sound[0];
        }
        float[] mix = new float[sound[0].length];
        float gain = 1f / sound.length;
        for (float[] samples : sound) {
            for (int i = 0; i < mix.length; i++) {
                mix[i] += gain * samples[i];
            }
        }
        return mix;
    }

    /** The matrix by which more channels than two are heard. */
    static double[][] foldOf(int channels) {
        return FoldDown.of(channels, channels > 2 ? FoldDown.usualMask(channels) : 0, Math.min(2, channels));
    }

    /** In one or two channels. A wider sound is written over. */
    static float[][] folded(float[][] sound) {
        if (sound.length <= 2) {
            return sound;
        }
        FoldDown.apply(foldOf(sound.length), sound, 0, sound, sound[0].length);
        return Arrays.copyOf(sound, 2);
    }

    static double peak(float[] samples, int count) {
        double peak = 0;
        for (int i = 0; i < count; i++) {
            peak = Math.max(peak, Math.abs(samples[i]));
        }
        return peak;
    }

    /** The first frame that reaches this share of the peak. */
    static int onset(float[] samples, double share) {
        double level = share * peak(samples, samples.length);
        return IntStream.range(0, samples.length)
                .filter(i -> Math.abs(samples[i]) >= level)
                .findFirst()
                .orElse(0);
    }

    /** The mean square of some frames of all channels. It is never quite 0, so that it can be divided by. */
    static double power(float[][] sound, int from, int to) {
        int end = Math.min(to, sound[0].length);
        double sum = 0;
        for (float[] samples : sound) {
            for (int i = from; i < end; i++) {
                sum += (double) samples[i] * samples[i];
            }
        }
        return 1e-30 + sum / sound.length / Math.max(1, end - from);
    }

    static double power(float[]... sound) {
        return power(sound, 0, sound[0].length);
    }
}
