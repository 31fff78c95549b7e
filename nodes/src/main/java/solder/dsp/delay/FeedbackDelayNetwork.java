package solder.dsp.delay;

import java.util.Arrays;
import solder.dsp.level.Silence;
import solder.node.BlockMemory;
import solder.node.FastMath;

/**
 * Eight delay lines that feed each other through a Hadamard matrix, in front of which pairs of lines turn slowly into
 * each other. Turning loses nothing, unlike a swept delay (Schlecht and Habets, 2015), so the decay is exact and can be
 * endless. After left and right its inputs are the knobs numbered below, which it reads every {@link #STEP_FRAMES}.
 */
public final class FeedbackDelayNetwork extends BlockMemory {
    public static final double LARGEST = 2;

    private static final int DECAY = 2;
    private static final int SIZE = 3;
    private static final int DAMPING = 4;
    private static final int LOW_DECAY = 5;
    private static final int MODULATION = 6;
    private static final int FREEZE = 7;

    static final int LINES = 8;
    private static final int STEP_FRAMES = 256;
    /** A change of size fades from one set of taps to the next over this many steps. */
    private static final int RESIZE_STEPS = 8;

    private static final double[] LINE_SECONDS = {0.0437, 0.0971, 0.0593, 0.1279, 0.0733, 0.1489, 0.0511, 0.1117};
    /**
     * How far along each line the left, and then the right, listens. Heard at their ends, where they are mixed, the
     * lines would repeat each other.
     */
    private static final double[] HEARD_AT = {
        0.11, 0.33, 0.29, 0.07, 0.63, 0.17, 0.41, 0.47, 0.57, 0.13, 0.09, 0.39, 0.27, 0.23, 0.79, 0.08
    };

    /** For the same reason each line gets its side of the input at a time of its own. */
    private static final double[] FED_AFTER_SECONDS = {0, 0.0007, 0.0059, 0.0029, 0.0019, 0.0071, 0.0097, 0.0043};

    private static final double[] TURNS_HZ = {1.93, -2.41, 2.87, -1.67};

    /** The all-passes of the left, and then of the right. */
    private static final double[][] DIFFUSER_SECONDS = {
        {0.00137, 0.00211, 0.00353, 0.00521, 0.00787, 0.01193}, {0.00151, 0.00239, 0.00367, 0.00563, 0.00823, 0.01129}
    };

    private static final int LONGEST_LINE = 5;

    private final int sampleRateHz;
    private final BlockDelay[] lines = new BlockDelay[LINES];
    private final Diffuser[] diffusers = new Diffuser[2];
    private final int[] lineFrames = new int[LINES];
    private final int[] formerFrames = new int[LINES];
    private final float[][] taps = new float[LINES][BLOCK_FRAMES];

    /** Where the run of each line is to be heard: in its ring, or among the taps while the size fades. */
    private final float[][] sources = new float[LINES][];

    private final int[] offsets = new int[LINES];
    private final float[][] diffused = new float[2][BLOCK_FRAMES];
    private final double[] faded = new double[BLOCK_FRAMES];
    private final int[] fedAfterFrames;
    private float[] scratch = new float[BLOCK_FRAMES];
    /** Each frame's place in its step, from 0 to 1, and the same for the frames of the present run. */
    private final float[] wholeRamp = new float[STEP_FRAMES];

    private final float[] ramp = new float[BLOCK_FRAMES];
    private final LineDamping damping;
    private final double[] turns = new double[LINES / 2];
    /** For each pair: its cosine and sine as this step begins, and as it ends. */
    private final double[][] rotations = new double[LINES / 2][4];
    /** The knobs for which the filters were designed. */
    private final double[] designedFor = new double[FREEZE + 1];

    private final Silence silence = new Silence(SILENT);
    private double inputGain;
    private double nextInputGain;
    private double size;
    /** What the shortest line is meant to lose on each pass, in nepers. */
    private double leastLoss;

    private int resizeStepsLeft;
    private int shortestFrames;
    private int intoStep;
    private boolean isEmpty = true;

    public FeedbackDelayNetwork(int sampleRateHz) {
        super(FREEZE + 1, 2);
        this.sampleRateHz = sampleRateHz;
        fedAfterFrames =
                Arrays.stream(FED_AFTER_SECONDS).mapToInt(this::framesOf).toArray();
        damping = new LineDamping(sampleRateHz);
        for (int i = 0; i < STEP_FRAMES; i++) {
            wholeRamp[i] = (float) i / STEP_FRAMES;
        }
        for (int line = 0; line < LINES; line++) {
            lines[line] = new BlockDelay(framesOf(LINE_SECONDS[line] * LARGEST) + BLOCK_FRAMES);
        }
        Arrays.setAll(
                diffusers,
                side -> new Diffuser(
                        Arrays.stream(DIFFUSER_SECONDS[side])
                                .mapToInt(this::framesOf)
                                .toArray(),
                        framesOf(0.01)));
    }

    public static long bytes(int sampleRateHz) {
        return (long) (Float.BYTES * (LARGEST * Arrays.stream(LINE_SECONDS).sum() + 0.25) * sampleRateHz);
    }

    private int framesOf(double seconds) {
        return (int) (seconds * sampleRateHz) | 1;
    }

    @Override
    protected void process(int from, int to) {
        for (int at = from; at < to; ) {
            if (isEmpty) {
                int first = at;
                while (at < to && Math.abs(in[0][at]) < SILENT && Math.abs(in[1][at]) < SILENT) {
                    at++;
                }
                keepTime(first, at);
                Arrays.fill(out[0], first, at, 0);
                Arrays.fill(out[1], first, at, 0);
                isEmpty = at == to;
                continue;
            }
            if (intoStep == 0) {
                beginStep(at);
            }
            int count = Math.min(Math.min(to - at, STEP_FRAMES - intoStep), shortestFrames);
            silence.hear(in[0], in[1], at, at + count);
            run(at, at + count);
            at += count;
            intoStep = (intoStep + count) % STEP_FRAMES;
            if (intoStep == 0) {
                emptyIfQuiet();
            }
        }
    }

    /** An empty room still turns, and follows its knobs. */
    private void keepTime(int from, int to) {
        for (int at = from + (STEP_FRAMES - intoStep) % STEP_FRAMES; at < to; at += STEP_FRAMES) {
            beginStep(at);
        }
        intoStep = (intoStep + to - from) % STEP_FRAMES;
    }

    private void beginStep(int frame) {
        boolean isFirst = size == 0;
        resizeStepsLeft = Math.max(0, resizeStepsLeft - 1);
        // Moving the taps loses sound, so a frozen room keeps its size.
        if (in[SIZE][frame] != size && resizeStepsLeft == 0 && (isFirst || in[FREEZE][frame] < 1)) {
            size = in[SIZE][frame];
            resizeStepsLeft = isFirst ? 0 : RESIZE_STEPS;
            designedFor[DECAY] = 0;
            for (int line = 0; line < LINES; line++) {
                formerFrames[line] = isFirst ? framesOf(LINE_SECONDS[line] * size) : lineFrames[line];
                lineFrames[line] = framesOf(LINE_SECONDS[line] * size);
            }
            shortestFrames = Math.min(lineFrames[0], formerFrames[0]);
        }
        inputGain = nextInputGain;
        boolean stale = false;
        for (int knob = DECAY; knob <= FREEZE; knob++) {
            stale |= designedFor[knob] != in[knob][frame];
            designedFor[knob] = in[knob][frame];
        }
        if (stale) {
            design();
        }
        inputGain = isFirst ? nextInputGain : inputGain;
        for (int pair = 0; pair < turns.length; pair++) {
            double[] rotation = rotations[pair];
            rotation[0] = isFirst ? 1 : rotation[2];
            rotation[1] = rotation[3];
            turns[pair] += designedFor[MODULATION] * TURNS_HZ[pair] * STEP_FRAMES / sampleRateHz;
            turns[pair] -= Math.floor(turns[pair]);
            rotation[2] = FastMath.sinCycles(turns[pair] + 0.25);
            rotation[3] = FastMath.sinCycles(turns[pair]);
        }
    }

    private void design() {
        double thaw = 1 - designedFor[FREEZE];
        double nepersPerFrame = thaw * Math.log(1000) / designedFor[DECAY];
        damping.design(nepersPerFrame, lineFrames, designedFor[DAMPING], designedFor[LOW_DECAY]);
        leastLoss = nepersPerFrame * lineFrames[0];
        diffusers[0].decayBy(nepersPerFrame);
        diffusers[1].decayBy(nepersPerFrame);
        // The tail of a long decay piles up, so less is let in.
        double kept = FastMath.exp(-2 * Math.log(1000) * 0.09 * size * sampleRateHz / designedFor[DECAY]);
        nextInputGain = thaw * 0.48 * Math.sqrt(1 - kept);
    }

    private void run(int from, int to) {
        int count = to - from;
        System.arraycopy(wholeRamp, intoStep, ramp, from, count);
        for (int line = 0; line < LINES; line++) {
            read(line, 1, 0, from, to);
        }
        damping.absorb(taps, 0, from, to);
        damping.absorb(taps, 4, from, to);
        for (int side = 0; side < 2; side++) {

            admit(in[side], diffusers[side], from, to);
        }
        for (int pair = 0; pair < LINES / 2; pair++) {
            rotate(pair, from, to);
        }
        LineMixing.mixFours(taps[0], taps[2], taps[4], taps[6], from, to);
        LineMixing.mixFours(taps[1], taps[3], taps[5], taps[7], from, to);
        for (int pair = 0; pair < LINES / 2; pair++) {
            for (int side = 0; side < 2; side++) {
                diffusers[side].read(fedAfterFrames[2 * pair + side], diffused[side], from, to);
            }
            LineMixing.mixAndFeed(
                    taps[2 * pair],
                    taps[2 * pair + 1],
                    diffused[pair % 2],
                    diffused[1 - pair % 2],
                    pair == 3 ? -1 : 1,
                    from,
                    to);
        }
        for (int line = 0; line < LINES; line++) {
            // Each is written to another line than it was read from.
            lines[(3 * line + 2) % LINES].write(taps[line], from, count);
        }
        for (int side = 0; side < 2; side++) {
            for (int line = 0; line < LINES; line++) {
                find(line, HEARD_AT[side * LINES + line], count, from, to);
            }
            LineMixing.listen(sources, offsets, scratch, out[side], from, to);
        }
    }

    private void find(int line, double share, int writtenFrames, int from, int to) {
        if (resizeStepsLeft == 0) {
            sources[line] = lines[line].ring;
            offsets[line] = lines[line].placeOf((int) (share * lineFrames[line]) + writtenFrames) - from;
        } else {
            read(line, share, writtenFrames, from, to);
            sources[line] = taps[line];
            offsets[line] = 0;
        }
    }

    private void read(int line, double share, int writtenFrames, int from, int to) {
        lines[line].read((int) (share * lineFrames[line]) + writtenFrames, taps[line], from, to - from);
        if (resizeStepsLeft > 0) {
            lines[line].read((int) (share * formerFrames[line]) + writtenFrames, scratch, from, to - from);
            fade(taps[line], from, to);
        }
    }

    private void fade(float[] tap, int from, int to) {
        for (int i = from; i < to; i++) {
            tap[i] += (resizeStepsLeft - ramp[i]) / RESIZE_STEPS * (scratch[i] - tap[i]);
        }
    }

    private void admit(double[] sound, Diffuser diffuser, int from, int to) {
        if (nextInputGain == inputGain) {
            diffuser.write(sound, inputGain, scratch, from, to);
            return;
        }
        for (int i = from; i < to; i++) {
            faded[i] = sound[i] * (inputGain + (nextInputGain - inputGain) * ramp[i]);
        }
        diffuser.write(faded, 1, scratch, from, to);
    }

    private void rotate(int pair, int from, int to) {
        float[] a = taps[2 * pair];
        float[] b = taps[2 * pair + 1];
        double aGain = damping.gains[2 * pair];
        double bGain = damping.gains[2 * pair + 1];
        double[] rotation = rotations[pair];
        double cosine = rotation[0];
        double sine = rotation[1];
        double cosineChange = rotation[2] - cosine;
        double sineChange = rotation[3] - sine;
        double squaredChord = cosineChange * cosineChange + sineChange * sineChange;
        // Lengthening the chord leaves this loss on each pass, which will do only where the decay dwarfs it.
        double leak = squaredChord * (7e-5 + 0.012 * squaredChord);
        if (leak >= 0.01 * leastLoss) {
            LineMixing.rotateExactly(a, b, rotation, aGain, bGain, ramp, from, to);
        } else {
            // A chord of the circle is a little short of it, by this much on average.
            double longer = 1 + squaredChord / 12.01;
            LineMixing.rotate(a, b, scratch, rotation, longer * aGain, longer * bGain, ramp, from, to);
            taps[2 * pair] = scratch;
            scratch = a;
        }
    }

    /** Forgets a tail that has died away. */
    private void emptyIfQuiet() {
        boolean quiet = silence.hasLasted(STEP_FRAMES) && diffusers[0].isQuiet() && diffusers[1].isQuiet();
        for (int line = 0; quiet && line < LINES; line++) {
            quiet = lines[(LONGEST_LINE + line) % LINES].isQuiet();
        }
        if (quiet) {
            empty();
        }
    }

    private void empty() {
        for (BlockDelay line : lines) {
            line.clear();
        }
        diffusers[0].clear();
        diffusers[1].clear();
        damping.clear();
        isEmpty = true;
    }

    @Override
    public boolean isSilent() {
        return isEmpty;
    }

    @Override
    public void skip(int frames) {
        keepTime(0, frames);
    }

    @Override
    public void reset() {
        empty();
        silence.reset();
        Arrays.fill(turns, 0);
        Arrays.fill(designedFor, 0);
        inputGain = 0;
        nextInputGain = 0;
        size = 0;
        leastLoss = 0;
        resizeStepsLeft = 0;
        intoStep = 0;
    }
}
