package solder.io.slice;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import solder.io.file.error.AudioFileException;
import solder.io.file.pcm.AudioReader;

/** A recording's level in hops of 2 ms, which is all that slicing needs of it. An hour takes 22 MB. */
public final class LevelTrack {
    static final double HOP_SECONDS = 0.002;

    /** Offsets and rumble under this are no part of a sound's level. */
    private static final double RUMBLE_HZ = 15;

    private static final int BLOCK_FRAMES = 4096;

    /** The noise floor is the level under which this share of the recording's stretches of 50 ms lie. */
    private static final double FLOOR_SHARE = 0.05;

    private static final int FLOOR_HOPS = 25;

    final int hopFrames;

    /** For each hop: its greatest magnitude, its mean square, and its greatest step, in which treble shows. */
    float[] peaks = new float[1024];

    float[] powers = new float[1024];
    float[] steps = new float[1024];

    private final double leak;
    private final double[] lastIn;
    private final double[] lastOut;
    private long frames;

    public LevelTrack(int sampleRateHz, int channels) {
        hopFrames = (int) Math.max(1, Math.round(HOP_SECONDS * sampleRateHz));
        leak = Math.exp(-2 * Math.PI * RUMBLE_HZ / sampleRateHz);
        lastIn = new double[channels];
        lastOut = new double[channels];
    }

    /** Reads to the end. Tells {@code progress} the share done, or 0 if the length is unknown. */
    public static LevelTrack of(AudioReader reader, DoubleConsumer progress) throws AudioFileException {
        LevelTrack track = new LevelTrack(reader.sampleRateHz(), reader.channels());
        float[][] block = new float[reader.channels()][BLOCK_FRAMES];
        for (int got; (got = reader.read(block, 0, BLOCK_FRAMES)) > 0; ) {
            track.add(block, 0, got);
            progress.accept(reader.frames() <= 0 ? 0 : Math.min(1, (double) track.frames / reader.frames()));
        }
        return track;
    }

    public void add(float[][] block, int offset, int count) {
        for (int done = 0; done < count; ) {
            int hop = (int) (frames / hopFrames);
            int part = (int) Math.min(count - done, hopFrames - frames % hopFrames);
            if (hop == peaks.length) {
                peaks = Arrays.copyOf(peaks, 3 * hop / 2);
                powers = Arrays.copyOf(powers, peaks.length);
                steps = Arrays.copyOf(steps, peaks.length);
            }
            for (int channel = 0; channel < lastIn.length; channel++) {
                measure(block[channel], offset + done, part, channel, hop);
            }
            done += part;
            frames += part;
        }
    }

    private void measure(float[] samples, int from, int count, int channel, int hop) {
        double in = lastIn[channel];
        double out = Math.abs(lastOut[channel]) < 1e-12 ? 0 : lastOut[channel];
        double peak = peaks[hop];
        double step = steps[hop];
        double energy = 0;
        for (int i = from; i < from + count; i++) {
            double change = samples[i] - in;
            in = samples[i];
            out = leak * out + change;
            energy += out * out;
            peak = Math.abs(out) > peak ? Math.abs(out) : peak;
            step = Math.abs(change) > step ? Math.abs(change) : step;
        }
        lastIn[channel] = in;
        lastOut[channel] = out;
        peaks[hop] = (float) peak;
        steps[hop] = (float) step;
        powers[hop] += (float) (energy / hopFrames / lastIn.length);
    }

    public long frames() {
        return frames;
    }

    int hops() {
        return (int) ((frames + hopFrames - 1) / hopFrames);
    }

    /** The mean square of so many hops, as far as there are any. */
    double power(int first, int count) {
        int end = Math.min(hops(), first + count);
        double sum = 0;
        for (int hop = first; hop < end; hop++) {
            sum += powers[hop];
        }
        return sum / Math.max(1, end - first);
    }

    static double most(float[] levels, int first, int end) {
        double most = 0;
        for (int hop = Math.max(0, first); hop < end; hop++) {
            most = Math.max(most, levels[hop]);
        }
        return most;
    }

    /**
     * The noise floor's mean square. Digital silence counts only where there is little that could be noise, since a
     * noisy take may have been padded with it.
     */
    double noisePower() {
        double[] all = IntStream.range(0, Math.max(1, hops() / FLOOR_HOPS))
                .mapToDouble(part -> power(part * FLOOR_HOPS, FLOOR_HOPS))
                .sorted()
                .toArray();
        double[] heard = Arrays.stream(all).filter(power -> power > 1e-14).toArray();
        double floor = all[(int) (FLOOR_SHARE * all.length)];
        if (heard.length == 0) {
            return floor;
        }
        double lowest = heard[(int) (FLOOR_SHARE * heard.length)];
        boolean isSteady = heard[heard.length / 3] < 3 * lowest && heard[heard.length - 1] > 100 * lowest;
        return isSteady ? lowest : floor;
    }
}
