package solder.dsp.filter;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import solder.node.BlockMemory;
import solder.node.FastMath;

/**
 * Resonances as turning, shrinking points. Retuning one changes neither its size nor its phase, so the bank is stable
 * and smooth under any modulation. Its inputs are sound, strikes, pitch, decay, brightness and position.
 */
public final class ModeBank extends BlockMemory {
    private static final int SOUND = 0;
    private static final int STRIKE = 1;
    private static final int KNOBS = 2;

    /** Knobs are read this often, and at each strike. */
    private static final int TUNING_FRAMES = 32;

    private static final double HIGHEST_CYCLES = 0.49;
    private static final double SILENT = 1e-12;
    private static final double NEPERS_IN_60_DB = Math.log(1000);

    private final double[] cycles;
    private final double[] nepers;
    private final double[] levels;
    private final double[] phases;
    private final double[] octaves;
    private final double[] turnX;
    private final double[] turnY;
    private final double[] strikeX;
    private final double[] strikeY;
    private final double[] soundGains;
    private final double[] x;
    private final double[] y;
    private final double[] tuned = new double[4];
    private int sinceTuning;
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
        strikeX = new double[count];
        strikeY = new double[count];
        soundGains = new double[count];
        x = new double[count];
        y = new double[count];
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
            if (sinceTuning == 0) {
                flush();
            }
            if (sinceTuning == 0 || in[STRIKE][start] != 0) {
                tune(start);
            }
            int end = start + 1;
            boolean isDriven = in[SOUND][start] != 0;
            for (int last = Math.min(to, start + TUNING_FRAMES - sinceTuning);
                    end < last && in[STRIKE][end] == 0;
                    end++) {
                isDriven |= in[SOUND][end] != 0;
            }
            Arrays.fill(out[0], start, end, 0);
            rings |= isDriven || in[STRIKE][start] != 0;
            for (int k = 0; rings && k < x.length; k += 4) {
                ring(k, start, end);
            }
            sinceTuning = (sinceTuning + end - start) % TUNING_FRAMES;
            start = end;
        }
    }

    /** The state is that of the next sample. */
    private void ring(int k, int start, int end) {
        double[] sound = in[SOUND];
        double[] sum = out[0];
        double strike = in[STRIKE][start];
        double x0 = x[k] + strike * strikeX[k];
        double x1 = x[k + 1] + strike * strikeX[k + 1];
        double x2 = x[k + 2] + strike * strikeX[k + 2];
        double x3 = x[k + 3] + strike * strikeX[k + 3];
        double y0 = y[k] + strike * strikeY[k];
        double y1 = y[k + 1] + strike * strikeY[k + 1];
        double y2 = y[k + 2] + strike * strikeY[k + 2];
        double y3 = y[k + 3] + strike * strikeY[k + 3];
        double c0 = turnX[k];
        double c1 = turnX[k + 1];
        double c2 = turnX[k + 2];
        double c3 = turnX[k + 3];
        double s0 = turnY[k];
        double s1 = turnY[k + 1];
        double s2 = turnY[k + 2];
        double s3 = turnY[k + 3];
        double g0 = soundGains[k];
        double g1 = soundGains[k + 1];
        double g2 = soundGains[k + 2];
        double g3 = soundGains[k + 3];
        for (int i = start; i < end; i++) {
            sum[i] += (y0 + y1) + (y2 + y3);
            double drive = sound[i];
            double next0 = FastMath.mulAdd(c0, x0, FastMath.mulAdd(g0, drive, -s0 * y0));
            y0 = FastMath.mulAdd(s0, x0, c0 * y0);
            x0 = next0;
            double next1 = FastMath.mulAdd(c1, x1, FastMath.mulAdd(g1, drive, -s1 * y1));
            y1 = FastMath.mulAdd(s1, x1, c1 * y1);
            x1 = next1;
            double next2 = FastMath.mulAdd(c2, x2, FastMath.mulAdd(g2, drive, -s2 * y2));
            y2 = FastMath.mulAdd(s2, x2, c2 * y2);
            x2 = next2;
            double next3 = FastMath.mulAdd(c3, x3, FastMath.mulAdd(g3, drive, -s3 * y3));
            y3 = FastMath.mulAdd(s3, x3, c3 * y3);
            x3 = next3;
        }
        x[k] = x0;
        x[k + 1] = x1;
        x[k + 2] = x2;
        x[k + 3] = x3;
        y[k] = y0;
        y[k + 1] = y1;
        y[k + 2] = y2;
        y[k + 3] = y3;
    }

    private void flush() {
        boolean any = false;
        for (int k = 0; rings && k < x.length; k++) {
            if (Math.abs(x[k]) + Math.abs(y[k]) < SILENT) {
                x[k] = 0;
                y[k] = 0;
            } else {
                any = true;
            }
        }
        rings = any;
    }

    private void tune(int frame) {
        boolean moved = false;
        for (int knob = 0; knob < tuned.length; knob++) {
            moved |= tuned[knob] != in[KNOBS + knob][frame];
            tuned[knob] = in[KNOBS + knob][frame];
        }
        if (!moved) {
            return;
        }
        double ratio = FastMath.exp(tuned[0] * (Math.log(2) / 12));
        for (int k = 0; k < x.length; k++) {
            double turn = cycles[k] * ratio;
            boolean isHeard = turn < HIGHEST_CYCLES;
            double radius = isHeard ? FastMath.exp(-nepers[k] * 100 / tuned[1]) : 0.99;
            turnX[k] = radius * FastMath.sinCycles(Math.min(turn, HIGHEST_CYCLES) + 0.25);
            turnY[k] = radius * FastMath.sinCycles(Math.min(turn, HIGHEST_CYCLES));
            double level = isHeard ? levels[k] * gain(k, octaves[k], tuned[2], tuned[3]) : 0;
            strikeX[k] = level * FastMath.sinCycles(phases[k] + 0.25);
            strikeY[k] = level * FastMath.sinCycles(phases[k]);
            // White noise then keeps a mode at its level times the noise's own, however long it rings.
            soundGains[k] = level * Math.sqrt(2 * Math.max(0, 1 - radius * radius));
        }
    }

    @Override
    public void reset() {
        Arrays.fill(x, 0);
        Arrays.fill(y, 0);
        Arrays.fill(tuned, Double.NaN);
        sinceTuning = 0;
        rings = false;
    }
}
