package solder.node;

import java.util.List;

/** A set of node types, found through {@link java.util.ServiceLoader}: this is how a jar adds its own. */
public interface NodeLibrary {
    List<NodeType> types();
}
