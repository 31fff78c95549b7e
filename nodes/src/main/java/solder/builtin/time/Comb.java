package solder.builtin.time;

import solder.dsp.delay.WholeBlocks;
import solder.node.Circuit;
import solder.node.DelayLine;
import solder.node.Family;
import solder.node.FastMath;
import solder.node.Formula;
import solder.node.Input;
import solder.node.Memory;
import solder.node.NodeType;
import solder.node.Output;
import solder.node.Signal;

final class Comb extends NodeType {
    /** At this rate the damping is the loop's pole. At any other it loses as much at {@link #MATCHED_HZ}. */
    private static final double DAMPING_RATE_HZ = 48_000;

    private static final double MATCHED_HZ = 4000;

    private final Input in = add(Input.audio("in", "The signal."));
    private final Input time = add(Input.knob("time", "ms", 0, 30_000, 30, "Time round the loop.")
            .logTravel(0.1, 200)
            .sizesMemory());
    private final Input decay =
            add(Input.knob("decay", "ms", 1, 600_000, 1500, "RT60: the time in which low frequencies fall by 60 dB.")
                    .logTravel(20, 20_000));
    private final Input damping = add(Input.knob("damping", "", 0, 0.99, 0.2, "How much sooner high frequencies die."));
    private final Output out = add(Output.audio("out", "The echoes, without the input."));

    Comb() {
        super("comb", Family.TIME, "A damped feedback comb, set by how long it rings.", "reverb", "resonance", "rt60");
    }

    @Override
    public void build(Circuit c) {
        Signal frames = c.frames(time);
        double longest = frames.max();
        Signal pole = c.apply(Comb::pole, c.read(damping), c.constant(steepening(c.sampleRateHz())));
        Signal feedback = c.apply(
                (loop, ring) -> FastMath.exp(Math.log(0.001) * Math.max(1, loop) / ring), frames, c.frames(decay));
        c.mayPause(longest);
        c.write(out, c.remember(DelayLine.bytes(longest), () -> new Loop(longest), c.read(in), frames, feedback, pole));
    }

    private static double steepening(int sampleRateHz) {
        double matchedHz = Math.min(MATCHED_HZ, sampleRateHz / 4.0);
        return Math.pow(
                Math.sin(Math.PI * matchedHz / DAMPING_RATE_HZ) / Math.sin(Math.PI * matchedHz / sampleRateHz), 2);
    }

    /** A one-pole's loss is 1 + 4·sin²(πf/fs)·p/(1 − p)² in power. This keeps that product as it is at 48 kHz. */
    private static double pole(double damping, double steepening) {
        double slope = steepening * damping / ((1 - damping) * (1 - damping));
        return 2 * slope / (2 * slope + 1 + Math.sqrt(4 * slope + 1));
    }

    private static final class Loop implements Memory, Formula.Of4, WholeBlocks {
        private final DelayLine line;
        private double dulled;

        Loop(double longestFrames) {
            line = new DelayLine(longestFrames);
        }

        @Override
        public double at(double input, double delayFrames, double feedback, double pole) {
            double echo = line.interpolated(delayFrames < 1 ? 1 : delayFrames);
            dulled = dull(dulled, echo, pole);
            line.write(FastMath.mulAdd(feedback, dulled, input));
            return echo;
        }

        /** The offset keeps a dying tail out of the slow, denormal numbers. The line stores it as 0. */
        private static double dull(double last, double echo, double pole) {
            return FastMath.mulAdd(pole, last, FastMath.mulAdd(1 - pole, echo, 1e-100));
        }

        @Override
        public void run(double[][] arguments, int stillArguments, double[] results, int frames, double[] scratch) {
            double[] delayFrames = arguments[1];
            for (int at = 0, end; at < frames; at = end) {
                if (delayFrames[at] > FEWEST_FRAMES) {
                    end = line.interpolated(delayFrames, (stillArguments & 2) != 0, results, at, frames);
                    feedBack(arguments[0], results, arguments[2], arguments[3], scratch, at, end);
                    line.write(scratch, at, end);
                } else {
                    end = Math.min(frames, at + 2 * FEWEST_FRAMES);
                    for (int i = at; i < end; i++) {
                        results[i] = at(arguments[0][i], delayFrames[i], arguments[2][i], arguments[3][i]);
                    }
                }
            }
        }

        private void feedBack(
                double[] input, double[] echo, double[] feedback, double[] pole, double[] sum, int from, int to) {
            double last = dulled;
            for (int i = from; i < to; i++) {
                last = dull(last, echo[i], pole[i]);
                sum[i] = FastMath.mulAdd(feedback[i], last, input[i]);
            }
            dulled = last;
        }

        @Override
        public boolean isSilent() {
            return line.isSilent() && Math.abs(dulled) < 1e-90;
        }

        @Override
        public void reset() {
            line.clear();
            dulled = 0;
        }

        @Override
        public void inherit(Memory smaller) {
            line.copyFrom(((Loop) smaller).line);
            dulled = ((Loop) smaller).dulled;
        }
    }
}
