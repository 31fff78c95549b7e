package solder.analysis;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import solder.engine.Engine;
import solder.graph.CompileTarget;
import solder.graph.Network;
import solder.node.Range;

/**
 * The small-signal response of a time-invariant network to the same sound on every input channel.
 *
 * @param magnitudeDb by output channel, then by frequency
 * @param phaseDegrees likewise, within ±180, with declared latency taken out
 * @param settled false if the impulse response was still ringing when it was cut
 */
public record Response(double[] hertz, double[][] magnitudeDb, double[][] phaseDegrees, boolean settled) {
    public static final double FLOOR_DB = -160;
    private static final float QUIET = 1f / 1024;
    /** Loud enough to reach a limiter that sits above full scale. */
    private static final float LOUD = 8;

    private static final int CHUNK_FRAMES = 1024;
    private static final double NEGLIGIBLE = 1e-7;

    /** Frequencies in equal ratios from 20 Hz to 20 kHz, or as near as the rate allows. */
    public static double[] audible(int points, int sampleRateHz) {
        Range span = new Range(20, Math.min(20_000, 0.499 * sampleRateHz), true);
        return IntStream.range(0, points)
                .mapToDouble(i -> span.at(i / (points - 1.0)))
                .toArray();
    }

    /** Measures the impulse response, for at most {@code mostFrames}, and transforms it at just these frequencies. */
    public static Response of(Network network, CompileTarget target, double[] hertz, int mostFrames) {
        return of(inTime(network, target, mostFrames), hertz);
    }

    /** Transforms an impulse response at just these frequencies. */
    public static Response of(ResponseInTime impulse, double[] hertz) {
        int channels = impulse.samples().length;
        Response response = new Response(
                hertz, new double[channels][hertz.length], new double[channels][hertz.length], impulse.settled());
        for (int channel = 0; channel < channels; channel++) {
            response.transform(
                    channel,
                    impulse.samples()[channel],
                    impulse.lengthFrames(),
                    impulse.latencyFrames(),
                    impulse.sampleRateHz());
        }
        return response;
    }

    /** Measures the impulse response, for at most {@code mostFrames}. */
    public static ResponseInTime inTime(Network network, CompileTarget target, int mostFrames) {
        Engine struck = new Engine(network, target);
        Engine idle = struck.copy();
        int channels = struck.outputChannels();
        double[][] impulse = new double[channels][CHUNK_FRAMES];
        double patienceFrames = struck.pauseFrames() + network.latencyFrames();
        float[] input = new float[CHUNK_FRAMES];
        input[0] = QUIET;
        double peak = 0;
        int length = 0;
        int frames = 0;
        for (; frames < mostFrames && frames <= length + patienceFrames + CHUNK_FRAMES / 2.0; frames += CHUNK_FRAMES) {
            double[][] chunk = difference(struck, input, idle);
            input[0] = 0;
            for (int channel = 0; channel < channels; channel++) {
                if (impulse[channel].length == frames) {
                    impulse[channel] = Arrays.copyOf(impulse[channel], 2 * frames);
                }
                for (int i = 0; i < CHUNK_FRAMES; i++) {
                    double sample = chunk[channel][i] / QUIET;
                    impulse[channel][frames + i] = sample;
                    peak = Math.max(peak, Math.abs(sample));
                    length = Math.abs(sample) > NEGLIGIBLE * peak ? Math.max(length, frames + i + 1) : length;
                }
            }
        }
        boolean settled = length < frames - CHUNK_FRAMES / 4
                && struck.nodeStates().faults().isEmpty();
        return new ResponseInTime(impulse, length, network.latencyFrames(), target.sampleRateHz(), settled);
    }

    /** Whether loud noise comes out as a larger copy of what quiet noise does. */
    public static boolean isLinear(Network network, CompileTarget target) {
        Engine[] engines =
                Stream.generate(new Engine(network, target)::copy).limit(4).toArray(Engine[]::new);
        SplittableRandom random = new SplittableRandom(0);
        double error = 0;
        double size = 0;
        for (int frames = 0;
                frames < 4 * CHUNK_FRAMES + network.latencyFrames() + Math.min(1 << 16, engines[0].pauseFrames());
                frames += CHUNK_FRAMES) {
            float[] quiet = new float[CHUNK_FRAMES];
            float[] loud = new float[CHUNK_FRAMES];
            for (int i = 0; i < CHUNK_FRAMES; i++) {
                quiet[i] = QUIET * random.nextFloat(-1, 1);
                loud[i] = quiet[i] * (LOUD / QUIET);
            }
            double[][] small = difference(engines[0], quiet, engines[1]);
            double[][] large = difference(engines[2], loud, engines[3]);
            for (int channel = 0; channel < small.length; channel++) {
                for (int i = 0; i < CHUNK_FRAMES; i++) {
                    error += Math.pow(large[channel][i] - small[channel][i] * (LOUD / QUIET), 2);
                    size += Math.pow(large[channel][i], 2);
                }
            }
        }
        return error <= 1e-5 * size;
    }

    /** What the input adds to what the network gives with none. */
    private static double[][] difference(Engine driven, float[] input, Engine idle) {
        float[][] with = new float[driven.outputChannels()][CHUNK_FRAMES];
        float[][] without = new float[with.length][CHUNK_FRAMES];
        driven.process(new float[][] {input}, with, 0, CHUNK_FRAMES);
        idle.process(new float[1][CHUNK_FRAMES], without, 0, CHUNK_FRAMES);
        double[][] difference = new double[with.length][CHUNK_FRAMES];
        for (int channel = 0; channel < with.length; channel++) {
            for (int i = 0; i < CHUNK_FRAMES; i++) {
                difference[channel][i] = (double) with[channel][i] - without[channel][i];
            }
        }
        return difference;
    }

    /** Horner's rule at all frequencies at once, which vectorizes. An FFT's bins would miss the bottom of a notch. */
    private void transform(int channel, double[] impulse, int length, int latencyFrames, int sampleRateHz) {
        double[] angles =
                Arrays.stream(hertz).map(hz -> 2 * Math.PI * hz / sampleRateHz).toArray();
        double[] cosines = Arrays.stream(angles).map(Math::cos).toArray();
        double[] sines = Arrays.stream(angles).map(Math::sin).toArray();
        double[] real = new double[hertz.length];
        double[] imaginary = new double[hertz.length];
        for (int frame = length - 1; frame >= 0; frame--) {
            hornerStep(real, imaginary, cosines, sines, impulse[frame]);
        }
        for (int k = 0; k < hertz.length; k++) {
            magnitudeDb[channel][k] = Math.max(FLOOR_DB, 20 * Math.log10(Math.hypot(real[k], imaginary[k])));
            phaseDegrees[channel][k] = Math.IEEEremainder(
                    Math.toDegrees(Math.atan2(imaginary[k], real[k]) + angles[k] * latencyFrames), 360);
        }
    }

    private static void hornerStep(double[] real, double[] imaginary, double[] cosines, double[] sines, double sample) {
        for (int k = 0; k < real.length; k++) {
            double a = real[k];
            double b = imaginary[k];
            real[k] = a * cosines[k] + b * sines[k] + sample;
            imaginary[k] = b * cosines[k] - a * sines[k];
        }
    }
}
