package solder.builtin.filter;

import java.util.List;
import java.util.stream.Stream;
import solder.dsp.filter.StateVariableForm;
import solder.node.Circuit;
import solder.node.Display;
import solder.node.Family;
import solder.node.FastMath;
import solder.node.Input;
import solder.node.NodeType;
import solder.node.Output;
import solder.node.Register;
import solder.node.Signal;

/** Four trapezoidal one-poles. The loop is solved as if linear, and its input then saturates, which bounds it. */
final class Ladder extends NodeType {
    private static final int POLES = 4;
    /** The loop's input bends towards this level. */
    private static final double HEADROOM = 2;

    private final Input in =
            add(Input.audio("in", "The signal to filter. It is gently saturated as it nears full scale."));
    private final Input frequency = add(Input.filterFrequency("Cutoff."));
    private final Input resonance = add(
            Input.knob("resonance", "", 0, 1.2, 0.3, "It sings by itself above 1, and thins the bass as it rises."));
    private final Output out = add(Output.audio("out", "The filtered signal."));

    Ladder() {
        super(
                "ladder",
                Family.FILTER,
                "A 24 dB low-pass, stable under audio-rate modulation.",
                "moog",
                "vcf",
                "filter");
    }

    @Override
    public List<Display> displays() {
        return List.of(Display.RESPONSE);
    }

    @Override
    public void build(Circuit c) {
        Signal gain = c.apply(
                u -> FastMath.tanPiNumerator(u) / (FastMath.tanPiNumerator(u) + FastMath.tanPiDenominator(u)),
                c.cyclesPerFrame(frequency));
        List<Register> states = Stream.generate(c::register).limit(POLES).toList();
        Signal carried = c.apply(
                (g, s1, s2, s3, s4) -> (1 - g) * (((s1 * g + s2) * g + s3) * g + s4),
                gain,
                states.get(0),
                states.get(1),
                states.get(2),
                states.get(3));
        c.silentWith(carried, states.toArray(Signal[]::new));
        Signal x = c.read(in);
        Signal feedback = c.multiply(c.read(resonance), c.constant(POLES));
        Signal y = c.silentWith(c.apply(Ladder::loopInput, x, carried, gain, feedback), x, carried);
        for (Register state : states) {
            y = c.silentWith(c.apply((g, v, s) -> FastMath.mulAdd(g, v - s, s), gain, y, state), y, state);
            state.store(c.apply(StateVariableForm::nextState, y, state));
        }
        c.write(out, y);
    }

    private static double loopInput(double x, double carried, double gain, double feedback) {
        double squared = gain * gain;
        return HEADROOM * FastMath.tanh((x - feedback * carried) / (HEADROOM * (1 + feedback * squared * squared)));
    }
}
