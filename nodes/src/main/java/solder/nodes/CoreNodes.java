package solder.nodes;

import java.util.List;
import solder.node.NodeLibrary;
import solder.node.NodeType;

/** The built-in node types, in the order in which the palette lists them. */
public final class CoreNodes implements NodeLibrary {
    @Override
    public List<NodeType> types() {
        return List.of(
                new Oscillator(),
                new Noise(),
                new FilePlayer(),
                new Lfo(),
                new Slew(),
                new Envelope(),
                new PeakFinder(),
                new Biquad(),
                new Allpass(),
                new Resonator(),
                new RawBiquad(),
                new LimitedBiquad(),
                new Delay(),
                new Gain(),
                new Limiter(),
                new Clip(),
                new Mixer(),
                new Multiply(),
                new Compare(),
                new Switch());
    }
}
