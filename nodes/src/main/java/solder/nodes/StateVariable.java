package solder.nodes;

import solder.node.Circuit;
import solder.node.Family;
import solder.node.FastMath;
import solder.node.Input;
import solder.node.NodeType;
import solder.node.Output;
import solder.node.Register;
import solder.node.Signal;

/** Two trapezoidal integrators in a loop that is solved without delay, so no sweep, however fast, adds energy. */
final class StateVariable extends NodeType {
    private final Input in = add(Input.audio("in", "The signal to filter."));
    private final Input mode = add(Input.choice(
            "mode", "The response, the same as the biquad's.", "lowpass", "highpass", "bandpass", "bandreject"));
    private final Input frequency = add(Input.filterFrequency("Cutoff or centre."));
    private final Input q =
            add(Input.knob("q", "", 0.01, 100, Math.sqrt(0.5), "Resonance.").logTravel(0.1, 30));
    private final Output out = add(Output.audio("out", "The filtered signal."));

    StateVariable() {
        super(
                "svf",
                Family.FILTER,
                "A state-variable filter, stable under audio-rate modulation.",
                "state variable",
                "vcf",
                "filter",
                "wah");
    }

    @Override
    public void build(Circuit c) {
        Signal x = c.read(in);
        Signal g = c.apply(FastMath::tanPi, c.cyclesPerFrame(frequency));
        Signal damping = c.apply(resonance -> 1 / resonance, c.read(q));
        Signal scale = c.apply((w, k) -> 1 / (1 + w * (w + k)), g, damping);
        Register first = c.register();
        Register second = c.register();
        Signal band = c.apply((a, w, v, s1, s2) -> a * FastMath.mulAdd(w, v - s2, s1), scale, g, x, first, second);
        Signal low = c.multiplyAdd(g, band, second);
        first.store(c.apply(StateVariable::nextState, band, first));
        second.store(c.apply(StateVariable::nextState, low, second));
        c.write(
                out,
                switch (c.text(mode)) {
                    case "lowpass" -> low;
                    case "bandpass" -> c.multiply(damping, band);
                    case "highpass" -> c.apply((v, k, b, l) -> v - k * b - l, x, damping, band, low);
                    default -> c.apply((v, k, b) -> v - k * b, x, damping, band);
                });
    }

    /** A trapezoidal integrator's state, from its output. */
    static double nextState(double output, double state) {
        return 2 * output - state;
    }
}
