package solder.run;

import java.util.List;
import solder.node.FastMath;
import solder.node.Formula;

/** The values that depend on knobs alone. They are computed when a knob moves, not at every sample. */
public final class SteadyValues {
    /** A slot that shows a knob, held within limits. */
    public record Reading(int slot, Knob knob, double min, double max) {}

    /** A slot computed from earlier ones. */
    public record Step(int slot, Formula formula, int[] arguments, FaultCounter owner) {}

    /** While a knob moves, what depends on it is computed this often and joined by straight lines. */
    static final int STEP_FRAMES = 64;

    /** The values at the end of the present step, and at its start. Steps do not depend on where blocks are cut. */
    final double[] now;

    final double[] before;
    final Knob[] knobs;

    /** Changes whenever the values may have. */
    int version;

    boolean moving;
    private boolean disturbed;
    private int stepFrames;
    private int stepFramesLeft;
    private final Reading[] readings;

    private final Step[] steps;
    private final double[] arguments = new double[StagePart.MOST_ARGUMENTS];

    /** @param constants every slot, with those that are constants filled in */
    public SteadyValues(double[] constants, List<Reading> readings, List<Step> steps) {
        now = constants;
        before = new double[constants.length];
        this.readings = readings.toArray(Reading[]::new);
        knobs = readings.stream().map(Reading::knob).distinct().toArray(Knob[]::new);
        this.steps = steps.toArray(Step[]::new);
        refresh(0, true);
    }

    public List<Step> steps() {
        return List.of(steps);
    }

    /** Call when a knob has been sent somewhere. */
    void disturb() {
        disturbed = true;
    }

    /** Call before a block. Returns how many of its frames may run at once. */
    int begin(int frames) {
        if (disturbed || (moving && stepFramesLeft == 0)) {
            beginStep();
        }
        return moving ? Math.min(frames, stepFramesLeft) : frames;
    }

    private void beginStep() {
        if (disturbed) {
            refresh(0, false);
        }
        disturbed = false;
        moving = false;
        stepFrames = STEP_FRAMES;
        for (Knob knob : knobs) {
            if (knob.framesLeft > 0) {
                moving = true;
                stepFrames = Math.min(stepFrames, knob.framesLeft);
            }
        }
        stepFramesLeft = stepFrames;
        refresh(stepFrames, false);
        version++;
    }

    void end(int frames) {
        if (moving) {
            stepFramesLeft -= frames;
            for (Knob knob : knobs) {
                knob.advance(frames);
            }
        }
    }

    /** The share of the step that is still to come, this many frames into the block. */
    double shareLeftAfter(double frames) {
        return Math.max(0, stepFramesLeft - frames) / stepFrames;
    }

    private void refresh(int framesAhead, boolean everything) {
        System.arraycopy(now, 0, before, 0, now.length);
        for (Reading reading : readings) {
            now[reading.slot] = FastMath.clamp(
                    FastMath.clamp(reading.knob.valueAfter(framesAhead), reading.min, reading.max),
                    -FaultCounter.LARGEST,
                    FaultCounter.LARGEST);
        }
        for (Step step : steps) {
            boolean stale = everything;
            for (int i = 0; i < step.arguments.length; i++) {
                arguments[i] = now[step.arguments[i]];
                stale |= arguments[i] != before[step.arguments[i]];
            }
            if (stale) {
                now[step.slot] = evaluate(step);
            }
        }
    }

    private double evaluate(Step step) {
        double value = StagePart.attempt(step.formula, arguments);
        if (FaultCounter.isSane(value)) {
            return value;
        }
        step.owner.fault();
        return 0;
    }
}
