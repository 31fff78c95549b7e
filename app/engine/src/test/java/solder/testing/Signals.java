package solder.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Test signals, and measurements of them at 48 kHz. */
public final class Signals {
    private Signals() {}

    public static float[] of(int frames, IntToDoubleFunction sample) {
        float[] signal = new float[frames];
        for (int i = 0; i < frames; i++) {
            signal[i] = (float) sample.applyAsDouble(i);
        }
        return signal;
    }

    public static float[] silence(int frames) {
        return new float[frames];
    }

    public static float[] impulse(int frames) {
        return of(frames, i -> i == 0 ? 1 : 0);
    }

    public static float[] sine(int frames, double hertz, double amplitude) {
        return of(frames, i -> amplitude * Math.sin(2 * Math.PI * hertz * i / Rig.RATE_HZ));
    }

    public static float[] noise(int frames, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return of(frames, i -> random.nextDouble(-1, 1));
    }

    public static double db(double amplitude) {
        return 20 * Math.log10(amplitude + 1e-30);
    }

    public static double rms(float[] signal, int from, int to) {
        return Math.sqrt(IntStream.range(from, to)
                .mapToDouble(i -> (double) signal[i] * signal[i])
                .average()
                .orElseThrow());
    }

    public static double peak(float[] signal, int from, int to) {
        return IntStream.range(from, to)
                .mapToDouble(i -> Math.abs(signal[i]))
                .max()
                .orElseThrow();
    }

    /** The size of the difference, in dB against the wanted signal, which must not be silence. */
    public static double errorDb(float[] got, float[] wanted) {
        assertThat(got).hasSameSizeAs(wanted);
        assertThat(peak(wanted, 0, wanted.length))
                .as("the peak of what is wanted")
                .isGreaterThan(1e-9);
        return db(rms(of(got.length, i -> (double) got[i] - wanted[i]), 0, got.length)
                / (rms(wanted, 0, wanted.length) + 1e-12));
    }

    /** The magnitude of an impulse response at one frequency. */
    public static double gainAt(float[] response, double hertz) {
        double real = 0;
        double imaginary = 0;
        for (int i = 0; i < response.length; i++) {
            double angle = 2 * Math.PI * hertz * i / Rig.RATE_HZ;
            real += response[i] * Math.cos(angle);
            imaginary += response[i] * Math.sin(angle);
        }
        return Math.hypot(real, imaginary);
    }

    /** The amplitude of one tone in part of a signal, under a Hann window. */
    public static double toneAt(float[] signal, int from, int to, double hertz) {
        int frames = to - from;
        return 2 * gainAt(of(frames, i -> signal[from + i] * (1 - Math.cos(2 * Math.PI * i / frames))), hertz) / frames;
    }

    /** The largest departure from a steady sine of this frequency: a step shows at its own size, a fade hardly. */
    public static double largestStep(float[] signal, double hertz) {
        double twiceCosine = 2 * Math.cos(2 * Math.PI * hertz / Rig.RATE_HZ);
        return IntStream.range(2, signal.length)
                .mapToDouble(i -> Math.abs(signal[i] - twiceCosine * signal[i - 1] + signal[i - 2]))
                .max()
                .orElseThrow();
    }
}
