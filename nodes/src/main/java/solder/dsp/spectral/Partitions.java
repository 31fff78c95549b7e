package solder.dsp.spectral;

import java.util.Arrays;
import solder.dsp.filter.Floats;
import solder.node.BlockMemory;

/**
 * Convolves with one stretch of a response, cut into equal partitions, by overlap-save. Small partitions are worked on
 * as soon as their input is in. Large ones begin a partition later in the response, which leaves them that long.
 */
final class Partitions {
    /** Work is done in steps of this many frames, or fewer for a smaller partition. */
    static final int STEP_FRAMES = 256;

    /**
     * A long response does not fit the cache. So each part of it, once fetched, is used for this many partitions of
     * the output, whose input is already in.
     */
    private static final int AHEAD = 4;

    /** The products of up to this many steps are done at once: memory is read faster in long runs. */
    private static final int TILE_STEPS = 4;

    final int frames;
    private final int count;
    private final int steps;
    private final int turn;
    private final RightAngleTransform transform;
    private final float[] work = new float[BlockMemory.BLOCK_FRAMES];

    /** Real and imaginary parts lie apart, and as floats, which is what lets the products vectorize. */
    private final float[][] response;

    /** The spectra of the latest inputs, in a ring. */
    private final float[][] history;

    /** The spectra of the coming outputs, in a ring. */
    private final float[][] sums;

    private final int ahead;
    private int due;
    private float[] playing;
    private float[] next;
    private int newest;

    /** @param turn differs between channels, so that their large transforms fall in different blocks */
    Partitions(int frames, int endFrame, int turn) {
        this.frames = frames;
        count = (endFrame - firstFrame(frames) + frames - 1) / frames;
        steps = Math.max(1, frames / STEP_FRAMES);
        this.turn = turn % Math.max(1, steps / 4);
        transform = new RightAngleTransform(frames);
        response = new float[2 * count][frames];
        history = new float[2 * count][frames];
        ahead = steps > 1 ? AHEAD : 1;
        sums = new float[2 * ahead][frames];
        playing = new float[frames];
        next = new float[frames];
    }

    /** Where in the response partitions of this size can begin. */
    static int firstFrame(int frames) {
        return frames > STEP_FRAMES ? 2 * frames : frames;
    }

    void prepare(ImpulseResponse impulse, int latencyFrames) {
        int length = impulse.frames();
        for (int part = 0; part < count; part++) {
            int start = firstFrame(frames) + part * frames - latencyFrames;
            Arrays.fill(response[2 * part + 1], 0);
            for (int i = 0; i < frames; i++) {
                response[2 * part][i] = start + i < length ? (float) impulse.at(start + i) : 0;
            }
            transform.forward(response[2 * part], response[2 * part + 1]);
        }
    }

    /** Adds the output from {@code time} on, which must not pass the end of a step. */
    void play(int time, float[] out, int from, int to) {
        float[] sound = work;
        float scale = 1f / frames;
        // Copied first, since the JIT vectorizes only a loop whose indices are alike.
        System.arraycopy(playing, time & (frames - 1), work, from, to - from);
        for (int i = from; i < to; i++) {
            out[i] += scale * sound[i];
        }
    }

    /** Does whatever is due now that the input is in up to {@code time}. */
    void advance(float[] ring, int time) {
        int into = time & (frames - 1);
        if (steps == 1 && into == 0) {
            take(ring, time);
            multiply(0, frames, true);
            finish(playing);
        } else if (steps > 1 && into % STEP_FRAMES == 0) {
            step(ring, time - into, into / STEP_FRAMES);
        }
    }

    /** While all is silent, only the turn of the sums goes on: it decides their rounding. */
    void skip(int time, int passedFrames) {
        int sinceFinish = (time - (3 * steps / 4 + turn) * STEP_FRAMES) & (frames - 1);
        due = (due + (sinceFinish + passedFrames) / frames) % ahead;
    }

    private void step(float[] ring, int inputEnd, int step) {
        if (step == 0) {
            float[] played = playing;
            playing = next;
            next = played;
        }
        int middle = step - steps / 4;
        if (step == turn) {
            take(ring, inputEnd);
        } else if (middle >= 0 && middle < steps / 2) {
            int span = Math.min(TILE_STEPS, steps / 2 / ahead);
            if (middle % span == 0) {
                multiply(2 * middle * STEP_FRAMES, 2 * (middle + span) * STEP_FRAMES, middle / span % ahead == due);
            }
        } else if (middle == steps / 2 + turn) {
            finish(next);
        }
    }

    private void take(float[] ring, int end) {
        newest = (newest == 0 ? count : newest) - 1;
        System.arraycopy(ring, (end - 2 * frames) & (ring.length - 1), history[2 * newest], 0, frames);
        System.arraycopy(ring, (end - frames) & (ring.length - 1), history[2 * newest + 1], 0, frames);
        transform.forward(history[2 * newest], history[2 * newest + 1]);
    }

    private void multiply(int from, int to, boolean looksAhead) {
        for (int part = 0; part < (looksAhead ? count : Math.min(count, ahead - 1)); part++) {
            float[] real = response[2 * part];
            float[] imaginary = response[2 * part + 1];
            for (int later = 0; later < (part < ahead - 1 ? 1 : ahead); later++) {
                int age = 2 * ((newest + part - later) % count);
                int sum = 2 * ((due + later) % ahead);
                addProducts(history[age], history[age + 1], real, imaginary, sums[sum], sums[sum + 1], from, to);
            }
        }
    }

    private static void addProducts(
            float[] aRe, float[] aIm, float[] bRe, float[] bIm, float[] sumRe, float[] sumIm, int from, int to) {
        for (int bin = from; bin < to; bin++) {
            float a = aRe[bin];
            float b = aIm[bin];
            float c = bRe[bin];
            float d = bIm[bin];
            sumRe[bin] = Floats.mulAdd(a, c, sumRe[bin]) - b * d;
            sumIm[bin] = Floats.mulAdd(b, c, Floats.mulAdd(a, d, sumIm[bin]));
        }
    }

    private void finish(float[] into) {
        float[] real = sums[2 * due];
        float[] imaginary = sums[2 * due + 1];
        due = (due + 1) % ahead;
        transform.inverse(real, imaginary);
        System.arraycopy(imaginary, 0, into, 0, frames);
        Arrays.fill(real, 0);
        Arrays.fill(imaginary, 0);
    }

    void reset() {
        for (float[] spectrum : history) {
            Arrays.fill(spectrum, 0);
        }
        for (float[] sum : sums) {
            Arrays.fill(sum, 0);
        }
        due = 0;
        newest = 0;
        Arrays.fill(playing, 0);
        Arrays.fill(next, 0);
    }
}
