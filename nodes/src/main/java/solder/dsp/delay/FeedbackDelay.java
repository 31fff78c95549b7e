package solder.dsp.delay;

import solder.node.Circuit;
import solder.node.DelayLine;
import solder.node.FastMath;
import solder.node.Formula;
import solder.node.Memory;
import solder.node.Signal;

/** A delay line that takes its input plus a share of its own output. */
public final class FeedbackDelay implements Memory, Formula.Of3, WholeBlocks {
    private final DelayLine line;

    private FeedbackDelay(double longestFrames) {
        line = new DelayLine(longestFrames);
    }

    /** The line's output. Under one sample of delay, the feedback still takes one. */
    public static Signal of(Circuit c, Signal input, Signal delayFrames, Signal feedback) {
        double longest = delayFrames.max();
        c.mayPause(longest);
        return c.remember(DelayLine.bytes(longest), () -> new FeedbackDelay(longest), input, delayFrames, feedback);
    }

    @Override
    public double at(double input, double delayFrames, double feedback) {
        double echo = line.interpolated(delayFrames < 1 ? 1 : delayFrames);
        double written = FastMath.mulAdd(feedback, echo, input);
        line.write(written);
        return delayFrames < 1 ? written + delayFrames * (echo - written) : echo;
    }

    @Override
    public void run(double[][] arguments, int stillArguments, double[] results, int frames, double[] scratch) {
        double[] input = arguments[0];
        double[] delayFrames = arguments[1];
        double[] feedback = arguments[2];
        for (int at = 0, end; at < frames; at = end) {
            if (!(delayFrames[at] > FEWEST_FRAMES)) {
                end = Math.min(frames, at + 2 * FEWEST_FRAMES);
                for (int i = at; i < end; i++) {
                    results[i] = at(input[i], delayFrames[i], feedback[i]);
                }
                continue;
            }
            end = line.interpolated(delayFrames, (stillArguments & 2) != 0, results, at, frames);
            if ((stillArguments & 4) != 0 && feedback[0] == 0) {
                line.write(input, at, end);
            } else {
                feedBack(input, results, feedback, scratch, at, end);
                line.write(scratch, at, end);
            }
        }
    }

    private static void feedBack(double[] input, double[] echo, double[] feedback, double[] sum, int from, int to) {
        for (int i = from; i < to; i++) {
            sum[i] = FastMath.mulAdd(feedback[i], echo[i], input[i]);
        }
    }

    @Override
    public boolean isSilent() {
        return line.isSilent();
    }

    @Override
    public void reset() {
        line.clear();
    }

    @Override
    public void inherit(Memory smaller) {
        line.copyFrom(((FeedbackDelay) smaller).line);
    }
}
