package solder.dsp.delay;

import java.util.Arrays;
import java.util.stream.IntStream;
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

    private static final int LINES = 8;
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

    private static final double LOW_HZ = 200;
    private static final double HIGH_HZ = 6000;

    private final int sampleRateHz;
    private final BlockDelay[] lines = new BlockDelay[LINES];
    private final Diffuser[] diffusers = new Diffuser[2];
    private final int[] lineFrames = new int[LINES];
    private final int[] formerFrames = new int[LINES];
    private final double[][] taps = new double[LINES][BLOCK_FRAMES];
    private final double[][] diffused = new double[2][BLOCK_FRAMES];
    private final double[] scratch = new double[BLOCK_FRAMES];
    /** Each frame's place in its step, from 0 to 1, and the same for the frames of the present run. */
    private final double[] wholeRamp = IntStream.range(0, STEP_FRAMES)
            .mapToDouble(i -> (double) i / STEP_FRAMES)
            .toArray();

    private final double[] ramp = new double[BLOCK_FRAMES];
    private final double[] gains = new double[LINES];
    private final double[] lowGains = new double[LINES];
    private final double[] poles = new double[LINES];
    private final double[] lows = new double[LINES];
    private final double[] dulled = new double[LINES];
    private final double[] turns = new double[LINES / 2];
    /** For each pair: its cosine and sine as this step begins, and as it ends. */
    private final double[][] rotations = new double[LINES / 2][4];
    /** The knobs for which the filters were designed. */
    private final double[] designedFor = new double[FREEZE + 1];

    private final double lowShare;
    private double inputGain;
    private double nextInputGain;
    private double size;
    /** What the shortest line is meant to lose on each pass, in nepers. */
    private double leastLoss;

    private int resizeStepsLeft;
    private int shortestFrames;
    private int intoStep;

    public FeedbackDelayNetwork(int sampleRateHz) {
        super(FREEZE + 1, 2);
        this.sampleRateHz = sampleRateHz;
        lowShare = 1 - Math.exp(-2 * Math.PI * LOW_HZ / sampleRateHz);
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
        return (long) (Double.BYTES * (LARGEST * Arrays.stream(LINE_SECONDS).sum() + 0.25) * sampleRateHz);
    }

    private int framesOf(double seconds) {
        return (int) (seconds * sampleRateHz) | 1;
    }

    @Override
    protected void process(int from, int to) {
        for (int at = from; at < to; ) {
            if (intoStep == 0) {
                beginStep(at);
            }
            int count = Math.min(Math.min(to - at, STEP_FRAMES - intoStep), shortestFrames);
            run(at, at + count);
            at += count;
            intoStep = (intoStep + count) % STEP_FRAMES;
        }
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
        for (int line = 0; line < LINES; line++) {
            lows[line] = Math.abs(lows[line]) < 1e-100 ? 0 : lows[line];
            dulled[line] = Math.abs(dulled[line]) < 1e-100 ? 0 : dulled[line];
        }
    }

    /** Each line loses in proportion to its length, so all die together. The decay is exact at 1 kHz. */
    private void design() {
        double thaw = 1 - designedFor[FREEZE];
        double nepersPerFrame = thaw * Math.log(1000) / designedFor[DECAY];
        double high = squaredSine(Math.min(HIGH_HZ, 0.4 * sampleRateHz));
        double middle = squaredSine(Math.min(1000, 0.07 * sampleRateHz));
        double speedUp = 1 / (1 - 0.95 * designedFor[DAMPING]) - 1;
        for (int line = 0; line < LINES; line++) {
            double loss = nepersPerFrame * lineFrames[line];
            // A one-pole low-pass loses 1 + slope·sin²(πf/fs) in power. It may take no more at 1 kHz than half of all.
            double slope = Math.min(
                            FastMath.exp(Math.min(20, 2 * loss * speedUp)) - 1,
                            (FastMath.exp(Math.min(20, loss)) - 1) * high / middle)
                    / high;
            poles[line] = slope / (slope + 2 + 2 * Math.sqrt(slope + 1));
            double low = FastMath.exp(-loss / designedFor[LOW_DECAY]);
            double atMiddle = FastMath.exp(-loss) * Math.sqrt(1 + slope * middle);
            double leak = 1 / (1 + Math.pow(1000 / LOW_HZ, 2));
            double mid = Math.min(1, Math.sqrt(Math.max(0, atMiddle * atMiddle - leak * low * low) / (1 - leak)));
            gains[line] = mid * (1 - poles[line]) / Math.sqrt(LINES);
            lowGains[line] = (low - mid) * (1 - poles[line]) / Math.sqrt(LINES);
        }
        leastLoss = nepersPerFrame * lineFrames[0];
        diffusers[0].decayBy(nepersPerFrame);
        diffusers[1].decayBy(nepersPerFrame);
        // The tail of a long decay piles up, so less is let in.
        double kept = FastMath.exp(-2 * Math.log(1000) * 0.09 * size * sampleRateHz / designedFor[DECAY]);
        nextInputGain = thaw * 0.48 * Math.sqrt(1 - kept);
    }

    private double squaredSine(double hertz) {
        return Math.pow(FastMath.sinCycles(hertz / (2.0 * sampleRateHz)), 2);
    }

    private void run(int from, int to) {
        int count = to - from;
        System.arraycopy(wholeRamp, intoStep, ramp, from, count);
        for (int line = 0; line < LINES; line++) {
            read(line, 1, 0, taps[line], from, to);
        }
        for (int side = 0; side < 2; side++) {

            admit(in[side], diffused[side], from, to);
            diffusers[side].write(diffused[side], from, to);
        }
        for (int pair = 0; pair < LINES / 2; pair++) {
            absorb(2 * pair, from, to);
            rotate(taps[2 * pair], taps[2 * pair + 1], rotations[pair], from, to);
        }
        mixFours(taps[0], taps[2], taps[4], taps[6], from, to);
        mixFours(taps[1], taps[3], taps[5], taps[7], from, to);
        for (int pair = 0; pair < LINES / 2; pair++) {
            for (int side = 0; side < 2; side++) {
                diffusers[side].read(framesOf(FED_AFTER_SECONDS[2 * pair + side]), diffused[side], from, to);
            }
            mixAndFeed(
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
                read(line, HEARD_AT[side * LINES + line], count, taps[line], from, to);
            }
            listen(out[side], from, to);
        }
    }

    private void read(int line, double share, int writtenFrames, double[] into, int from, int to) {
        lines[line].read((int) (share * lineFrames[line]) + writtenFrames, into, from, to - from);
        if (resizeStepsLeft > 0) {
            lines[line].read((int) (share * formerFrames[line]) + writtenFrames, scratch, from, to - from);
            fade(into, from, to);
        }
    }

    private void fade(double[] tap, int from, int to) {
        for (int i = from; i < to; i++) {
            tap[i] += (resizeStepsLeft - ramp[i]) / RESIZE_STEPS * (scratch[i] - tap[i]);
        }
    }

    private void listen(double[] heard, int from, int to) {
        double[] a = taps[0];
        double[] b = taps[1];
        double[] c = taps[2];
        double[] d = taps[3];
        double[] e = taps[4];
        double[] f = taps[5];
        double[] g = taps[6];
        double[] h = taps[7];
        for (int i = from; i < to; i++) {
            heard[i] = (a[i] - b[i]) + (c[i] - d[i]);
        }
        for (int i = from; i < to; i++) {
            heard[i] += (e[i] + f[i]) - (g[i] + h[i]);
        }
    }

    /** The offset keeps a dying tail out of the slow, denormal numbers. It is far below the smallest float. */
    private void admit(double[] sound, double[] into, int from, int to) {
        double gain = inputGain;
        double change = nextInputGain - inputGain;
        double[] along = ramp;
        for (int i = from; i < to; i++) {
            into[i] = sound[i] * (gain + change * along[i]) + 1e-80;
        }
    }

    /** Two lines at once, so that the processor overlaps their recursions. */
    private void absorb(int first, int from, int to) {
        double[] a = taps[first];
        double[] b = taps[first + 1];
        double share = lowShare;
        double rest = 1 - share;
        double aGain = gains[first];
        double bGain = gains[first + 1];
        double aLowGain = lowGains[first];
        double bLowGain = lowGains[first + 1];
        double aPole = poles[first];
        double bPole = poles[first + 1];
        double aLow = lows[first];
        double bLow = lows[first + 1];
        double aDull = dulled[first];
        double bDull = dulled[first + 1];
        for (int i = from; i < to; i++) {
            aLow = FastMath.mulAdd(rest, aLow, share * a[i]);
            bLow = FastMath.mulAdd(rest, bLow, share * b[i]);
            aDull = FastMath.mulAdd(aPole, aDull, FastMath.mulAdd(aLowGain, aLow, aGain * a[i]));
            bDull = FastMath.mulAdd(bPole, bDull, FastMath.mulAdd(bLowGain, bLow, bGain * b[i]));
            a[i] = aDull;
            b[i] = bDull;
        }
        lows[first] = aLow;
        lows[first + 1] = bLow;
        dulled[first] = aDull;
        dulled[first + 1] = bDull;
    }

    private void rotate(double[] a, double[] b, double[] rotation, int from, int to) {
        double cosine = rotation[0];
        double sine = rotation[1];
        double cosineChange = rotation[2] - cosine;
        double sineChange = rotation[3] - sine;
        double squaredChord = cosineChange * cosineChange + sineChange * sineChange;
        // Lengthening the chord leaves this loss on each pass, which will do only where the decay dwarfs it.
        double leak = squaredChord * (7e-5 + 0.012 * squaredChord);
        if (leak >= 0.01 * leastLoss) {
            rotateExactly(a, b, rotation, from, to);
            return;
        }
        // A chord of the circle is a little short of it, by this much on average.
        double longer = 1 + squaredChord / 12.01;
        rotate(a, b, longer * cosine, longer * sine, longer * cosineChange, longer * sineChange, from, to);
    }

    private void rotateExactly(double[] a, double[] b, double[] rotation, int from, int to) {
        double cosine = rotation[0];
        double sine = rotation[1];
        double cosineChange = rotation[2] - cosine;
        double sineChange = rotation[3] - sine;
        double[] along = ramp;
        for (int i = from; i < to; i++) {
            double c = cosine + cosineChange * along[i];
            double s = sine + sineChange * along[i];
            double scale = 1 / Math.sqrt(c * c + s * s);
            double x = scale * a[i];
            double y = scale * b[i];
            a[i] = c * x - s * y;
            b[i] = s * x + c * y;
        }
    }

    private void rotate(
            double[] a,
            double[] b,
            double cosine,
            double sine,
            double cosineChange,
            double sineChange,
            int from,
            int to) {
        double[] along = ramp;
        for (int i = from; i < to; i++) {
            double c = cosine + cosineChange * along[i];
            double s = sine + sineChange * along[i];
            double x = a[i];
            double y = b[i];
            a[i] = c * x - s * y;
            b[i] = s * x + c * y;
        }
    }

    private static void mixFours(double[] a, double[] b, double[] c, double[] d, int from, int to) {
        for (int i = from; i < to; i++) {
            double sum = a[i] + b[i];
            double difference = a[i] - b[i];
            double otherSum = c[i] + d[i];
            double otherDifference = c[i] - d[i];
            a[i] = sum + otherSum;
            b[i] = difference + otherDifference;
            c[i] = sum - otherSum;
            d[i] = difference - otherDifference;
        }
    }

    private static void mixAndFeed(
            double[] a, double[] b, double[] one, double[] other, double sign, int from, int to) {
        for (int i = from; i < to; i++) {
            double x = a[i];
            double y = b[i];
            a[i] = x + y + sign * one[i];
            b[i] = x - y + other[i];
        }
    }

    @Override
    public void reset() {
        for (BlockDelay line : lines) {
            line.clear();
        }
        diffusers[0].clear();
        diffusers[1].clear();
        Arrays.fill(lows, 0);
        Arrays.fill(dulled, 0);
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
