package solder.dsp.filter;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import solder.node.BlockMemory;
import solder.node.FastMath;

/**
 * Resonances as turning, shrinking points. Retuning one changes neither its size nor its phase, so the bank is stable
 * and smooth under any modulation. Between tunings a point is known by its next two heights, which is half the work.
 * Its inputs are sound, strikes, pitch, decay, brightness and position.
 */
public final class ModeBank extends BlockMemory {
    private static final int SOUND = 0;
    private static final int STRIKE = 1;
    private static final int KNOBS = 2;

    /** Knobs are read this often, and at each strike. */
    private static final int TUNING_FRAMES = 32;

    private static final double HIGHEST_CYCLES = 0.49;
    /** Modes that have died away are cleared this often. */
    private static final int FLUSH_FRAMES = 8 * TUNING_FRAMES;

    private static final double NEPERS_IN_60_DB = Math.log(1000);

    private final double[] cycles;
    private final double[] nepers;
    private final double[] levels;
    private final double[] phases;
    private final double[] octaves;
    private final double[] turnX;
    private final double[] turnY;
    /** What the height after next takes from the next, from the present one and from the sound. */
    private final double[] nextGains;

    private final double[] nowGains;
    private final double[] soundGains;
    /** What a strike adds to each of the heights. */
    private final double[] strikeNow;

    private final double[] strikeNext;
    private final double[] now;
    private final double[] next;
    private final double[] tuned = new double[4];
    private int sinceFlush;
    private boolean rings;

    public ModeBank(List<Mode> modes, int sampleRateHz) {
        super(KNOBS + 4, 1);
        // Four run side by side, so that none waits for its own last result.
        int count = (modes.size() + 3) / 4 * 4;
        cycles = new double[count];
        nepers = new double[count];
        levels = new double[count];
        phases = new double[count];
        octaves = new double[count];
        turnX = new double[count];
        turnY = new double[count];
        nextGains = new double[count];
        nowGains = new double[count];
        soundGains = new double[count];
        strikeNow = new double[count];
        strikeNext = new double[count];
        now = new double[count];
        next = new double[count];
        double loudestHertz = loudestHertz(modes);
        for (int k = 0; k < modes.size(); k++) {
            Mode mode = modes.get(k);
            cycles[k] = mode.hertz() / sampleRateHz;
            nepers[k] = NEPERS_IN_60_DB
                    / sampleRateHz
                    / FastMath.clamp(mode.decaySeconds(), Mode.SHORTEST_SECONDS, Mode.LONGEST_SECONDS);
            levels[k] = mode.level();
            phases[k] = mode.phaseDegrees() / 360;
            octaves[k] = octavesOf(mode, loudestHertz);
        }
        reset();
    }

    /** What the knobs make of some modes, in their order. */
    public static List<Mode> heard(
            List<Mode> modes, double semitones, double decayPercent, double brightnessDb, double position) {
        double loudestHertz = loudestHertz(modes);
        return IntStream.range(0, modes.size())
                .mapToObj(k -> new Mode(
                        modes.get(k).hertz() * Math.pow(2, semitones / 12),
                        modes.get(k).decaySeconds() * decayPercent / 100,
                        modes.get(k).level() * gain(k, octavesOf(modes.get(k), loudestHertz), brightnessDb, position),
                        modes.get(k).phaseDegrees()))
                .toList();
    }

    private static double loudestHertz(List<Mode> modes) {
        return modes.stream()
                .max(Comparator.comparingDouble(mode -> mode.level() * mode.level() * mode.decaySeconds()))
                .map(Mode::hertz)
                .orElse(1.0);
    }

    private static double octavesOf(Mode mode, double loudestHertz) {
        return FastMath.clamp(Math.log(mode.hertz() / loudestHertz) / Math.log(2), -3, 3);
    }

    /** Along a free string or bar, mode k has k nodes. */
    private static double gain(int k, double octaves, double brightnessDb, double position) {
        return FastMath.fromDb(brightnessDb * octaves) * FastMath.sinCycles(0.25 + (k + 1) * position / 4);
    }

    @Override
    protected void process(int from, int to) {
        for (int start = from; start < to; ) {
            if (sinceFlush == 0) {
                flush();
            }
            double strike = in[STRIKE][start];
            if ((sinceFlush % TUNING_FRAMES == 0 || strike != 0) && isOutOfTune(start)) {
                tune(start);
            }
            for (int k = 0; strike != 0 && k < now.length; k++) {
                now[k] += strike * strikeNow[k];
                next[k] += strike * strikeNext[k];
            }
            int end = endOfRun(start, Math.min(to, start + FLUSH_FRAMES - sinceFlush));
            rings |= strike != 0;
            for (int i = start; i < end && !rings; i++) {
                rings = in[SOUND][i] != 0;
            }
            Arrays.fill(out[0], start, end, 0);
            for (int k = 0; rings && k < now.length; k += 4) {
                ring(k, start, end);
            }
            sinceFlush = (sinceFlush + end - start) % FLUSH_FRAMES;
            start = end;
        }
    }

    /** The next strike or tuning. */
    private int endOfRun(int start, int last) {
        int end = start + TUNING_FRAMES - sinceFlush % TUNING_FRAMES;
        while (end < last && !isOutOfTune(end)) {
            end += TUNING_FRAMES;
        }
        end = Math.min(end, last);
        double[] strikes = in[STRIKE];
        for (int i = start + 1; i < end; i++) {
            if (strikes[i] != 0) {
                return i;
            }
        }
        return end;
    }

    private void ring(int k, int start, int end) {
        double[] sound = in[SOUND];
        double[] sum = out[0];
        double now0 = now[k];
        double next0 = next[k];
        double now1 = now[k + 1];
        double next1 = next[k + 1];
        double now2 = now[k + 2];
        double next2 = next[k + 2];
        double now3 = now[k + 3];
        double next3 = next[k + 3];
        double a0 = nextGains[k];
        double b0 = nowGains[k];
        double g0 = soundGains[k];
        double a1 = nextGains[k + 1];
        double b1 = nowGains[k + 1];
        double g1 = soundGains[k + 1];
        double a2 = nextGains[k + 2];
        double b2 = nowGains[k + 2];
        double g2 = soundGains[k + 2];
        double a3 = nextGains[k + 3];
        double b3 = nowGains[k + 3];
        double g3 = soundGains[k + 3];
        for (int i = start; i < end; i++) {
            sum[i] += (now0 + now1) + (now2 + now3);
            double drive = sound[i];
            double later0 = FastMath.mulAdd(a0, next0, FastMath.mulAdd(b0, now0, g0 * drive));
            now0 = next0;
            next0 = later0;
            double later1 = FastMath.mulAdd(a1, next1, FastMath.mulAdd(b1, now1, g1 * drive));
            now1 = next1;
            next1 = later1;
            double later2 = FastMath.mulAdd(a2, next2, FastMath.mulAdd(b2, now2, g2 * drive));
            now2 = next2;
            next2 = later2;
            double later3 = FastMath.mulAdd(a3, next3, FastMath.mulAdd(b3, now3, g3 * drive));
            now3 = next3;
            next3 = later3;
        }
        now[k] = now0;
        next[k] = next0;
        now[k + 1] = now1;
        next[k + 1] = next1;
        now[k + 2] = now2;
        next[k + 2] = next2;
        now[k + 3] = now3;
        next[k + 3] = next3;
    }

    private void flush() {
        boolean any = false;
        for (int k = 0; rings && k < now.length; k++) {
            if (Math.abs(now[k]) < SILENT && Math.abs(across(k)) < SILENT) {
                now[k] = 0;
                next[k] = 0;
            } else {
                any = true;
            }
        }
        rings = any;
    }

    /** A point's other coordinate. */
    private double across(int k) {
        return turnY[k] > 0 ? (next[k] - turnX[k] * now[k]) / turnY[k] : 0;
    }

    private boolean isOutOfTune(int frame) {
        for (int knob = 0; knob < tuned.length; knob++) {
            if (tuned[knob] != in[KNOBS + knob][frame]) {
                return true;
            }
        }
        return false;
    }

    private void tune(int frame) {
        for (int knob = 0; knob < tuned.length; knob++) {
            tuned[knob] = in[KNOBS + knob][frame];
        }
        double ratio = FastMath.exp(tuned[0] * (Math.log(2) / 12));
        for (int k = 0; k < now.length; k++) {
            double x = across(k);
            double turn = cycles[k] * ratio;
            boolean isHeard = turn < HIGHEST_CYCLES;
            double radius = isHeard ? FastMath.exp(-nepers[k] * 100 / tuned[1]) : 0.99;
            turnX[k] = radius * FastMath.sinCycles(Math.min(turn, HIGHEST_CYCLES) + 0.25);
            turnY[k] = radius * FastMath.sinCycles(Math.min(turn, HIGHEST_CYCLES));
            next[k] = turnY[k] * x + turnX[k] * now[k];
            nextGains[k] = 2 * turnX[k];
            nowGains[k] = -(turnX[k] * turnX[k] + turnY[k] * turnY[k]);
            double level = isHeard ? levels[k] * gain(k, octaves[k], tuned[2], tuned[3]) : 0;
            strikeNow[k] = level * FastMath.sinCycles(phases[k]);
            strikeNext[k] = turnY[k] * level * FastMath.sinCycles(phases[k] + 0.25) + turnX[k] * strikeNow[k];
            // White noise then keeps a mode at its level times the noise's own, however long it rings.
            soundGains[k] = turnY[k] * level * Math.sqrt(2 * Math.max(0, 1 - radius * radius));
        }
    }

    @Override
    public void reset() {
        Arrays.fill(now, 0);
        Arrays.fill(next, 0);
        Arrays.fill(tuned, Double.NaN);
        sinceFlush = 0;
        rings = false;
    }
}
