package solder.builtin.modulator;

import java.util.List;
import solder.node.NodeType;

/** This family, in the order of the palette. */
public final class ModulatorNodes {
    private ModulatorNodes() {}

    public static List<NodeType> types() {
        return List.of(
                new Lfo(),
                new RandomModulator(),
                new Curve(),
                new Adsr(),
                new Decay(),
                new Slew(),
                new SampleHold(),
                new Clock(),
                new Burst(),
                new Scatter(),
                new Sequencer(),
                new Tempo(),
                new HostTransport());
    }
}
