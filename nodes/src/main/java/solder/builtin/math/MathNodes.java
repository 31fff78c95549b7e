package solder.builtin.math;

import java.util.List;
import solder.node.NodeType;

/** This family, in the order of the palette. */
public final class MathNodes {
    private MathNodes() {}

    public static List<NodeType> types() {
        return List.of(new Mixer(), new Layers(), new Multiply(), new Crossfade(), new Compare(), new Expression());
    }
}
