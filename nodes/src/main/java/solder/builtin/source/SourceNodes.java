package solder.builtin.source;

import java.util.List;
import solder.node.NodeType;

/** This family, in the order of the palette. */
public final class SourceNodes {
    private SourceNodes() {}

    public static List<NodeType> types() {
        return List.of(new Oscillator(), new Noise(), new Player(), new Sampler(), new Notes());
    }
}
