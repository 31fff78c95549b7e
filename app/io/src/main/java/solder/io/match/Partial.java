package solder.io.match;

import java.util.Arrays;
import solder.dsp.filter.Mode;
import solder.node.FastMath;

/** A dying sine: cosine·cos(ωn) + sine·sin(ωn), times e^(−σn), with n in frames since the strike. */
final class Partial {
    /** The sound is brought down to the partial's frequency and summed in runs this long, where it is cheap to try others. */
    private static final int RUN_FRAMES = 32;

    private static final int SEARCH_STEPS = 60;

    double omega;
    double sigma;
    double cosine;
    double sine;

    Partial(double omega, double sigma) {
        this.omega = omega;
        this.sigma = sigma;
    }

    Partial scaled(double gain, double extraSigma) {
        Partial other = new Partial(omega, sigma + extraSigma);
        other.cosine = gain * cosine;
        other.sine = gain * sine;
        return other;
    }

    private int end(int frames) {
        return (int) Math.min(frames, 12 / sigma);
    }

    void addTo(float[] sound, double gain) {
        double radius = Math.exp(-sigma);
        double pull = 2 * radius * Math.cos(omega);
        double drag = radius * radius;
        double now = gain * cosine;
        double next = gain * radius * (cosine * Math.cos(omega) + sine * Math.sin(omega));
        for (int i = 0, end = end(sound.length); i < end; i++) {
            sound[i] += (float) now;
            double after = pull * next - drag * now;
            now = next;
            next = after;
        }
    }

    /** Moves it to where it takes the most out of {@code sound} from {@code first} on, with σ between the two limits. Returns that energy. */
    double fit(float[] sound, int first, double leastSigma, double mostSigma) {
        int runs = Math.max(1, (end(sound.length - first) + RUN_FRAMES * 256) / RUN_FRAMES);
        runs = Math.min(runs, (sound.length - first) / RUN_FRAMES);
        double[] x = new double[runs];
        double[] y = new double[runs];
        bringDown(sound, first, x, y);
        double detuning = 0;
        double best = captured(x, y, 0, sigma);
        double reach = 1;
        for (int step = 0; step < SEARCH_STEPS && reach > 0.002; step++) {
            double width = Math.max(sigma, 2.0 / (runs * RUN_FRAMES));
            double before = best;
            for (int move = 0; move < 4; move++) {
                double sign = 1 - 2 * (move % 2);
                double otherDetuning = FastMath.clamp(
                        detuning + (move < 2 ? sign * reach * width / 2 : 0), -0.3 / RUN_FRAMES, 0.3 / RUN_FRAMES);
                double otherSigma =
                        FastMath.clamp(sigma + (move < 2 ? 0 : sign * reach * width / 2), leastSigma, mostSigma);
                double energy = captured(x, y, otherDetuning, otherSigma);
                if (energy > best) {
                    best = energy;
                    detuning = otherDetuning;
                    sigma = otherSigma;
                }
            }
            reach *= best > before ? 1 : 0.4;
        }
        omega = FastMath.clamp(omega + detuning, 1e-3, 3);
        return weigh(sound, first);
    }

    private void bringDown(float[] sound, int first, double[] x, double[] y) {
        double[] cosines = new double[RUN_FRAMES];
        double[] sines = new double[RUN_FRAMES];
        Arrays.setAll(cosines, i -> Math.cos(omega * i));
        Arrays.setAll(sines, i -> -Math.sin(omega * i));
        for (int run = 0; run < x.length; run++) {
            double real = 0;
            double imaginary = 0;
            for (int i = 0; i < RUN_FRAMES; i++) {
                double sample = sound[first + run * RUN_FRAMES + i];
                real += sample * cosines[i];
                imaginary += sample * sines[i];
            }
            double cycles = -omega * run * RUN_FRAMES / (2 * Math.PI);
            double c = FastMath.sinCycles(cycles + 0.25);
            double s = FastMath.sinCycles(cycles);
            x[run] = real * c - imaginary * s;
            y[run] = real * s + imaginary * c;
        }
    }

    private static double captured(double[] x, double[] y, double detuning, double sigma) {
        double radius = Math.exp(-sigma * RUN_FRAMES);
        double c = radius * Math.cos(detuning * RUN_FRAMES);
        double s = -radius * Math.sin(detuning * RUN_FRAMES);
        double real = 0;
        double imaginary = 0;
        for (int run = (int) Math.min(x.length, 12 / (sigma * RUN_FRAMES) + 1) - 1; run >= 0; run--) {
            double turned = real * c - imaginary * s + x[run];
            imaginary = real * s + imaginary * c + y[run];
            real = turned;
        }
        return (real * real + imaginary * imaginary) * (1 - radius * radius) / (1 - Math.pow(radius, 2.0 * x.length));
    }

    /** Sets the two weights by least squares, and returns the energy that they account for. */
    private double weigh(float[] sound, int first) {
        double radius = Math.exp(-sigma);
        double turnX = radius * Math.cos(omega);
        double turnY = radius * Math.sin(omega);
        double c = Math.exp(-sigma * first) * Math.cos(omega * first);
        double s = Math.exp(-sigma * first) * Math.sin(omega * first);
        double cc = 0;
        double ss = 0;
        double cs = 0;
        double onCosine = 0;
        double onSine = 0;
        for (int i = first, end = end(sound.length); i < end; i++) {
            cc += c * c;
            ss += s * s;
            cs += c * s;
            onCosine += c * sound[i];
            onSine += s * sound[i];
            double turned = c * turnX - s * turnY;
            s = c * turnY + s * turnX;
            c = turned;
        }
        double determinant = cc * ss - cs * cs + 1e-30;
        cosine = (onCosine * ss - onSine * cs) / determinant;
        sine = (onSine * cc - onCosine * cs) / determinant;
        return cosine * onCosine + sine * onSine;
    }

    double level() {
        return Math.hypot(cosine, sine);
    }

    Mode asMode(int sampleRateHz) {
        return new Mode(
                omega * sampleRateHz / (2 * Math.PI),
                Math.log(1000) / sigma / sampleRateHz,
                level(),
                Math.toDegrees(Math.atan2(cosine, sine)));
    }
}
