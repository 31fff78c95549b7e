package solder.dsp.level;

import solder.node.Circuit;
import solder.node.FastMath;
import solder.node.Register;
import solder.node.Signal;

/** One-pole smoothing with separate speeds up and down. */
public final class Ballistics {
    private Ballistics() {}

    /** The pole that leaves {@code remaining} of a step after {@code frames}; 0 for no time at all. */
    public static Signal pole(Circuit c, Signal frames, double remaining) {
        return c.apply(
                (n, logarithm) -> n > 0 ? FastMath.exp(logarithm / n) : 0, frames, c.constant(Math.log(remaining)));
    }

    /** Follows {@code target}, from 0. */
    public static Signal follow(Circuit c, Signal target, Signal risingPole, Signal fallingPole) {
        Register value = c.register();
        return value.store(c.apply(Ballistics::step, value, target, risingPole, fallingPole));
    }

    public static double step(double value, double target, double risingPole, double fallingPole) {
        double pole = target > value ? risingPole : fallingPole;
        // In this order only one operation lies between one value and the next.
        return FastMath.mulAdd(pole, value, FastMath.mulAdd(-pole, target, target));
    }
}
