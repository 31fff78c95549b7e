package solder.graph;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jgrapht.Graph;
import org.jgrapht.alg.connectivity.KosarajuStrongConnectivityInspector;
import org.jgrapht.graph.AbstractBaseGraph;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.DefaultGraphSpecificsStrategy;
import org.jgrapht.graph.DefaultGraphType;
import org.jgrapht.traverse.TopologicalOrderIterator;
import org.jspecify.annotations.Nullable;

/** JGraphT's loop finding and sorting, for anything that can name what it depends on. */
public final class Graphs {
    private Graphs() {}

    /** Hands each thing that {@code vertex} depends on to {@code sink}. */
    public interface Dependencies<V> {
        void of(V vertex, Consumer<V> sink);
    }

    /** The strongly connected components: each loop, and each other vertex by itself. */
    public static <V> List<Set<V>> components(Collection<V> vertices, Dependencies<V> dependencies) {
        // Gabow's is recursive in JGraphT, and overflows the stack on a long chain.
        return new KosarajuStrongConnectivityInspector<>(graph(vertices, dependencies)).stronglyConnectedSets();
    }

    /** Dependencies first, and otherwise by {@code tieBreak}. Null if there is a loop. */
    public static <V> @Nullable List<V> sorted(
            Collection<V> vertices, Dependencies<V> dependencies, Comparator<V> tieBreak) {
        Graph<V, DefaultEdge> graph = graph(vertices, dependencies);
        List<V> order = new ArrayList<>(vertices.size());
        try {
            new TopologicalOrderIterator<>(graph, tieBreak).forEachRemaining(order::add);
        } catch (org.jgrapht.traverse.NotDirectedAcyclicGraphException loop) {
            return null;
        }
        return order;
    }

    /** Dependencies first, and otherwise as they are. Null if there is a loop. */
    public static <V> @Nullable List<V> sorted(List<V> vertices, Dependencies<V> dependencies) {
        Map<V, Integer> rank = new HashMap<>();
        vertices.forEach(vertex -> rank.put(vertex, rank.size()));
        return sorted(vertices, dependencies, Comparator.comparing(rank::get));
    }

    private static <V> Graph<V, DefaultEdge> graph(Collection<V> vertices, Dependencies<V> dependencies) {
        Graph<V, DefaultEdge> graph = new Unindexed<>();
        vertices.forEach(graph::addVertex);
        for (V vertex : vertices) {
            dependencies.of(vertex, source -> graph.addEdge(source, vertex, new DefaultEdge()));
        }
        return graph;
    }

    /** Keeps no index of edges by their ends, which halves the time to build it. */
    private static final class Unindexed<V> extends AbstractBaseGraph<V, DefaultEdge> {
        Unindexed() {
            super(null, null, DefaultGraphType.directedPseudograph(), new DefaultGraphSpecificsStrategy<>());
        }
    }
}
