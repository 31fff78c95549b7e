package solder.dsp.oscillator;

import solder.node.Circuit;
import solder.node.Input;
import solder.node.Signal;

/** What counts as a trigger: a signal rising above 0. */
public final class Triggers {
    private Triggers() {}

    /** 1 at the sample of each trigger, else 0. */
    public static Signal of(Circuit c, Input input) {
        Signal signal = c.read(input);
        return c.apply((now, before) -> now > 0 && before <= 0 ? 1 : 0, signal, c.previous(signal));
    }

    /** The velocity at the sample of each trigger, else 0. */
    public static Signal velocityOf(Circuit c, Input input) {
        Signal signal = c.read(input);
        return isWired(signal)
                ? c.apply((now, before) -> now > 0 && before <= 0 ? now : 0, signal, c.previous(signal))
                : signal;
    }

    public static boolean isWired(Signal signal) {
        return signal.min() != 0 || signal.max() != 0;
    }
}
