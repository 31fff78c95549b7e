package solder.builtin.routing;

import java.util.List;
import solder.node.NodeType;

/** This family, in the order of the palette. */
public final class RoutingNodes {
    private RoutingNodes() {}

    public static List<NodeType> types() {
        return List.of(new Pan(), new Surround(), MidSide.encoder(), MidSide.decoder(), new Maximum(), new Switch());
    }
}
