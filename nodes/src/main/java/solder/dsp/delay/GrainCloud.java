package solder.dsp.delay;

import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import solder.dsp.oscillator.Hash;
import solder.dsp.resample.SincInterpolator;
import solder.node.BlockMemory;
import solder.node.FastMath;

/**
 * Short, windowed pieces of a file or of the input's recent past, the same for every channel. After the channels its
 * inputs are the knobs numbered below, and its last output is where the latest grain began.
 */
public final class GrainCloud extends BlockMemory {
    /** A grain that would be one more waits its turn. */
    public static final int MOST_GRAINS = 16;

    public static final double PAST_SECONDS = 4;
    public static final double LONGEST_SECONDS = 1;
    public static final double FASTEST = 4;

    private static final int SIZE = 0;
    private static final int DENSITY = 1;
    private static final int POSITION = 2;
    private static final int SPREAD = 3;
    private static final int PITCH = 4;
    private static final int SCATTER = 5;
    private static final int WIDTH = 6;
    private static final int FREEZE = 7;
    private static final int SEED = 8;
    private static final int KNOBS = 9;

    /** What the interpolator may read to either side. */
    private static final int MARGIN_FRAMES = 64;
    /** Recording fades out before it freezes, and in again after, so that no grain meets a step. */
    private static final double SPLICE_SECONDS = 0.005;

    private static final class Grain {
        double position;
        double speed;
        double phase = 1;
        double step;
        double leftGain;
        double rightGain;
    }

    private final SincInterpolator interpolator = SincInterpolator.brief();
    private final Grain[] grains =
            Stream.generate(Grain::new).limit(MOST_GRAINS).toArray(Grain[]::new);
    private final double[] pair = new double[2];
    private final float[][] sound;
    private final boolean records;
    private final int channels;
    private final int sampleRateHz;
    private long seed;
    private long draws;
    private int written;
    private double recordGain = 1;
    private double untilNext;
    private double latestPosition;

    /** @param file null to record the input */
    public GrainCloud(float @Nullable [][] file, int channels, int sampleRateHz) {
        super(channels + KNOBS, channels + 1);
        this.channels = channels;

        this.sampleRateHz = sampleRateHz;
        records = file == null;
        sound = file == null ? new float[channels][recordedFrames(sampleRateHz)] : file;
    }

    /** The past, what the fastest grain needs ahead of it, and what is recorded while the slowest plays. */
    public static int recordedFrames(int sampleRateHz) {
        return (int) ((PAST_SECONDS + (FASTEST + 1) * LONGEST_SECONDS) * sampleRateHz) + 4 * MARGIN_FRAMES;
    }

    @Override
    protected void process(int from, int to) {
        seed = (long) in[channels + SEED][from];
        for (int frame = from; frame < to; frame++) {
            if (records) {
                record(frame);
            }
            if (untilNext <= 0) {
                begin(frame);
            }
            if (untilNext > 0) {
                untilNext -= grainsPerFrame(frame);
            }
            for (int channel = 0; channel < channels; channel++) {
                out[channel][frame] = 0;
            }
            for (Grain grain : grains) {
                if (grain.phase < 1) {
                    play(grain, frame);
                }
            }
            out[channels][frame] = latestPosition;
        }
    }

    private void record(int frame) {
        double step = 1 / (SPLICE_SECONDS * sampleRateHz);
        recordGain = FastMath.clamp(recordGain + (in[channels + FREEZE][frame] >= 0.5 ? -step : step), 0, 1);
        if (recordGain > 0) {
            for (int channel = 0; channel < channels; channel++) {
                double sample = in[channel][frame] * recordGain * recordGain * (3 - 2 * recordGain);
                sound[channel][written] = Math.abs(sample) < 1e-20 ? 0 : (float) sample;
            }
            written = written + 1 == sound[0].length ? 0 : written + 1;
        }
    }

    private double draw() {
        return Hash.bipolar(draws++, seed);
    }

    private void begin(int frame) {
        double spread = in[channels + SPREAD][frame];
        for (Grain grain : grains) {
            if (grain.phase >= 1 && sound[0].length > 0) {
                // Any spread loosens the timing too, or the grains would buzz at their own rate.
                untilNext += 1 + Math.min(0.9, 20 * spread) * draw();
                begin(grain, frame, spread);
                return;
            }
        }
    }

    /** Begun any faster, all the grains would start together, and so end together. */
    private double grainsPerFrame(int frame) {
        return Math.min(in[channels + DENSITY][frame], MOST_GRAINS / sizeFrames(frame));
    }

    private double sizeFrames(int frame) {
        return Math.max(2, in[channels + SIZE][frame]);
    }

    private void begin(Grain grain, int frame, double spread) {
        double frames = sizeFrames(frame);
        double semitones = in[channels + PITCH][frame] + in[channels + SCATTER][frame] * draw();
        grain.speed = Math.min(FASTEST, FastMath.expNear(semitones * (Math.log(2) / 12)));
        grain.phase = 0;
        latestPosition =
                0.5 + 0.5 * FastMath.triangle((2 * (in[channels + POSITION][frame] + spread * draw()) - 1) / 4);
        int length = sound[0].length;
        if (records) {
            // It starts far enough back not to reach the present, even if recording stops now.
            double start =
                    written - MARGIN_FRAMES - frames * grain.speed - latestPosition * PAST_SECONDS * sampleRateHz;
            grain.position = Math.floorMod((int) Math.floor(start), length);
        } else {
            // It must end within the file. It moves back for that, as far as the middle, and is then made shorter.
            double latest = Math.max(length - frames * grain.speed, length / 2.0);
            grain.position = Math.floor(Math.min(latestPosition * length, latest));
            frames = Math.min(frames, (length - grain.position) / grain.speed);
        }
        grain.step = 1 / frames;
        double overlap = frames * grainsPerFrame(frame);
        boolean inPhase = records && recordGain > 0 && spread == 0 && grain.speed == 1;
        double gain = 1 / Math.max(1, inPhase ? overlap / 2 : Math.sqrt(0.375 * overlap));
        double pan = in[channels + WIDTH][frame] * draw();
        grain.leftGain = gain * Math.sqrt(1 - pan);
        grain.rightGain = gain * Math.sqrt(1 + pan);
    }

    private void play(Grain grain, int frame) {
        double window = FastMath.sinCycles(grain.phase / 2);
        for (int channel = 0; channel < channels; channel += 2) {
            float[] left = sound[channel % sound.length];
            float[] right = sound[(channel + 1) % sound.length];
            if (grain.speed == 1) {
                pair[0] = left[(int) grain.position];
                pair[1] = right[(int) grain.position];
            } else {
                interpolator.readPair(left, right, records, grain.position, grain.speed, pair);
            }
            out[channel][frame] += window * window * pair[0] * grain.leftGain;
            if (channel + 1 < channels) {
                out[channel + 1][frame] += window * window * pair[1] * grain.rightGain;
            }
        }
        grain.phase += grain.step;
        grain.position += grain.speed;
        if (grain.position >= sound[0].length) {
            grain.position %= sound[0].length;
        }
    }

    @Override
    public void reset() {
        for (int channel = 0; channel < channels && records; channel++) {
            Arrays.fill(sound[channel], 0);
        }
        for (Grain grain : grains) {
            grain.phase = 1;
        }
        untilNext = 0;
        draws = 0;
        written = 0;
        recordGain = 1;
        latestPosition = 0;
    }
}
