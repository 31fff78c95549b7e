package solder.builtin.modulator;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import solder.dsp.oscillator.Hash;
import solder.dsp.oscillator.Phase;
import solder.dsp.oscillator.Triggers;
import solder.node.Circuit;
import solder.node.Family;
import solder.node.FastMath;
import solder.node.Input;
import solder.node.NodeType;
import solder.node.Output;
import solder.node.Register;
import solder.node.Signal;

final class RandomModulator extends NodeType {
    private final Input rate = add(Input.knob("rate", "Hz", 0, 192_000, 2, "New values a second.")
            .logTravel(0.05, 50)
            .belowNyquist());
    private final Input smoothness =
            add(Input.knob("smoothness", "", 0, 1, 1, "The share of each step that it takes to get there: 0 jumps."));
    private final Input drift = add(Input.knob("drift", "", 0, 1, 0, "How near each value stays to the one before."));
    private final Input trigger =
            add(Input.trigger("trigger", "When wired, it jumps to a new value at each trigger, and not at its rate."));
    private final Output out =
            add(Output.unipolar("out", "The same in every run, and different for every node and channel."));

    RandomModulator() {
        super(
                "random",
                Family.MODULATOR,
                "A random modulator: stepped, smooth or drifting.",
                "drift",
                "wander",
                "chaos",
                "jitter");
    }

    @Override
    public Output.Swing swing(
            Output output, Function<Input, String> optionOf, Function<Input, Output.@Nullable Swing> fedWith) {
        return Output.Swing.CENTRED;
    }

    @Override
    public void build(Circuit c) {
        boolean isTriggered = Triggers.isWired(c.read(trigger));
        Signal phase = isTriggered ? c.constant(1) : Phase.running(c, c.cyclesPerFrame(rate));
        Register steps = c.register("steps");
        Signal begins = isTriggered
                ? Triggers.of(c, trigger)
                : c.apply((now, before, taken) -> now < before || taken == 0 ? 1 : 0, phase, c.previous(phase), steps);
        Signal draw = c.apply(Hash::of, steps.store(c.add(steps, begins)), c.voiceSeed());
        Register lastGoal = c.register("goal");
        Signal origin = c.apply(
                (taken, goal, first) -> taken == 0 ? first : goal,
                steps,
                lastGoal,
                c.apply(Hash::of, c.constant(0), c.voiceSeed()));
        Signal goal = lastGoal.store(c.apply(
                (isNew, from, by, near) -> isNew > 0 ? reflected(from + by * Math.pow(0.05, near) * 2) : from,
                begins,
                origin,
                draw,
                c.read(drift)));
        Register lastStart = c.register("start");
        Signal start =
                lastStart.store(c.apply((isNew, from, old) -> isNew > 0 ? from : old, begins, origin, lastStart));
        c.write(out, c.bounded(0, 1, c.apply(RandomModulator::between, start, goal, phase, c.read(smoothness))));
    }

    /** Folds back into −1..1. A step of up to 2 either way then lands anywhere with equal chance. */
    private static double reflected(double value) {
        return FastMath.triangle(value / 4);
    }

    private static double between(double start, double goal, double phase, double smoothness) {
        double share = phase >= smoothness ? 1 : phase / smoothness;
        return 0.5 + 0.5 * (start + (goal - start) * share * share * (3 - 2 * share));
    }
}
