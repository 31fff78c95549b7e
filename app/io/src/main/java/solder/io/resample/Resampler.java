package solder.io.resample;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import solder.dsp.filter.Floats;

/**
 * A streaming windowed-sinc rate converter: {@link #write} input, {@link #read} what is ready, and {@link #finish} to
 * release the rest.
 *
 * <p>Output frame {@code n} is the signal at time {@code n / toHz}, so there is no delay to remove, and the result does
 * not depend on how either side is cut into chunks. It is flat to 0.45 of the lower rate; aliases and images are under
 * -100 dB. Unread input is held in memory, so read as you write.
 */
public final class Resampler {
    public static final int MIN_RATE_HZ = 1_000;
    public static final int MAX_RATE_HZ = 768_000;

    /** Given this many samples at a time, over all its channels, it works several times faster than frame by frame. */
    public static final int FAST_SAMPLES = 120 << 10;

    private static final int FEWEST_BATCHED_FRAMES = 4096;

    /** Of longer cycles, or under a longer filter, too few fit into that many. */
    private static final int LONGEST_BATCHED_FRAMES = 1000;

    private final int outputsPerCycle;
    private final int inputsPerCycle;
    private final SincTable table;
    private final float[][] history;
    private @Nullable CycleBatch batch;
    private int historyFrames;
    private int windowStart;
    private int phase;
    private long framesWritten;
    private long framesRead;
    private boolean finished;

    public Resampler(int channels, int fromHz, int toHz) {
        if (channels < 1 || Math.min(fromHz, toHz) < MIN_RATE_HZ || Math.max(fromHz, toHz) > MAX_RATE_HZ) {
            throw new IllegalArgumentException(
                    "Cannot resample " + channels + " channels from " + fromHz + " Hz to " + toHz + " Hz.");
        }
        int divisor = greatestCommonDivisor(fromHz, toHz);
        outputsPerCycle = toHz / divisor;
        inputsPerCycle = fromHz / divisor;
        table = new SincTable(outputsPerCycle, (double) toHz / fromHz);
        history = new float[channels][2 * table.taps()];
        historyFrames = table.tapsBeforeCentre();
    }

    /** {@code inputFrames * toHz / fromHz}, rounded to the nearest frame. */
    public static long outputFrames(long inputFrames, int fromHz, int toHz) {
        return inputFrames / fromHz * toHz + (inputFrames % fromHz * toHz + fromHz / 2) / fromHz;
    }

    public void write(float[][] planar, int offset, int frames) {
        if (finished) {
            throw new IllegalStateException("The input was already finished.");
        }
        makeRoom(frames);
        for (int channel = 0; channel < history.length; channel++) {
            System.arraycopy(planar[channel], offset, history[channel], historyFrames, frames);
        }
        historyFrames += frames;
        framesWritten += frames;
    }

    /** Marks the end of the input, which is taken to be followed by silence. */
    public void finish() {
        makeRoom(table.taps());
        for (float[] samples : history) {
            Arrays.fill(samples, historyFrames, historyFrames + table.taps(), 0);
        }
        historyFrames += table.taps();
        finished = true;
    }

    /** Returns the frames delivered: fewer than asked when more input is needed or the output is complete. */
    public int read(float[][] planar, int offset, int maxFrames) {
        long owed = outputFrames(framesWritten, inputsPerCycle, outputsPerCycle) - framesRead;
        int frames = readBatches(planar, offset, (int) Math.min(maxFrames, owed));
        while (frames < Math.min(maxFrames, owed) && windowStart + table.taps() <= historyFrames) {
            float[] coefficients = table.coefficients(phase);
            for (int channel = 0; channel < history.length; channel++) {
                planar[channel][offset + frames] = dotProduct(coefficients, history[channel], windowStart);
            }
            phase += inputsPerCycle;
            windowStart += phase / outputsPerCycle;
            phase %= outputsPerCycle;
            frames++;
        }
        framesRead += frames;
        return frames;
    }

    private int readBatches(float[][] planar, int offset, int maxFrames) {
        if (Math.max(inputsPerCycle, table.taps()) > LONGEST_BATCHED_FRAMES
                || Math.min(maxFrames, historyFrames - windowStart) < FEWEST_BATCHED_FRAMES) {
            return 0;
        }
        if (batch == null) {
            batch = new CycleBatch(table, inputsPerCycle, outputsPerCycle);
        }
        float[][] out = Arrays.copyOf(planar, history.length);
        for (int frames = 0; ; ) {
            int ready = Math.min(
                    (maxFrames - frames) / batch.outputsPerCycle,
                    (historyFrames - windowStart - table.taps()) / batch.inputsPerCycle);
            int cycles = CycleBatch.cyclesToTake(ready, history.length);
            if (cycles == 0) {
                return frames;
            }
            batch.resample(history, windowStart, phase, outputsPerCycle, cycles, out, offset + frames);
            windowStart += cycles * batch.inputsPerCycle;
            frames += cycles * batch.outputsPerCycle;
        }
    }

    /** Four sums, because each addition would otherwise wait for the one before. */
    private static float dotProduct(float[] coefficients, float[] samples, int start) {
        float a = 0;
        float b = 0;
        float c = 0;
        float d = 0;
        for (int tap = 0; tap < coefficients.length - 3; tap += 4) {
            a = Floats.mulAdd(coefficients[tap], samples[start + tap], a);
            b = Floats.mulAdd(coefficients[tap + 1], samples[start + tap + 1], b);
            c = Floats.mulAdd(coefficients[tap + 2], samples[start + tap + 2], c);
            d = Floats.mulAdd(coefficients[tap + 3], samples[start + tap + 3], d);
        }
        return (a + b) + (c + d);
    }

    private void makeRoom(int frames) {
        if (historyFrames + frames <= history[0].length) {
            return;
        }
        historyFrames -= windowStart;
        int needed = historyFrames + frames;
        for (int channel = 0; channel < history.length; channel++) {
            float[] old = history[channel];
            history[channel] = 2 * needed > old.length ? new float[3 * needed] : old;
            System.arraycopy(old, windowStart, history[channel], 0, historyFrames);
        }
        windowStart = 0;
    }

    private static int greatestCommonDivisor(int a, int b) {
        return b == 0 ? a : greatestCommonDivisor(b, a % b);
    }
}
