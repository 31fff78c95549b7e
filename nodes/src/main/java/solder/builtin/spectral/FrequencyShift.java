package solder.builtin.spectral;

import java.util.List;
import java.util.Map;
import solder.dsp.filter.Quadrature;
import solder.dsp.oscillator.Phase;
import solder.node.Circuit;
import solder.node.Display;
import solder.node.Family;
import solder.node.FastMath;
import solder.node.Input;
import solder.node.NodeType;
import solder.node.Output;
import solder.node.Signal;

final class FrequencyShift extends NodeType {
    private final Input in = add(Input.audio("in", "The signal."));
    private final Input shift = add(Input.knob(
                    "shift",
                    "Hz",
                    -192_000,
                    192_000,
                    0,
                    "Added to every frequency. What passes 0, or half the rate, comes back.")
            .travel(-1000, 1000)
            .belowNyquist());
    private final Output out = add(Output.audio("out", "The shifted signal, no longer harmonic."));

    FrequencyShift() {
        super(
                "frequency-shift",
                Family.SPECTRAL,
                "Adds the same number of hertz to every frequency.",
                "bode",
                "sideband",
                "hilbert",
                "metallic");
    }

    @Override
    public Map<String, Object> settingsWhenAdded() {
        return Map.of(shift.name(), 150.0);
    }

    @Override
    public List<Display> displays() {
        return List.of(Display.SPECTRUM);
    }

    @Override
    public void build(Circuit c) {
        Quadrature pair = Quadrature.of(c, c.read(in));
        Signal phase = Phase.homing(c, c.cyclesPerFrame(shift));
        Signal cosine = c.apply(FastMath::sinCycles, c.add(phase, c.constant(0.25)));
        Signal sine = c.apply(FastMath::sinCycles, phase);
        c.write(
                out,
                c.apply((lead, lag, cos, sin) -> lead * cos - lag * sin, pair.leading(), pair.lagging(), cosine, sine));
    }
}
