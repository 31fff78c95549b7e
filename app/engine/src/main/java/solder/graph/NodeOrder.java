package solder.graph;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import solder.patch.PatchException;
import solder.patch.Problem;
import solder.text.Hints;

/** Sorts nodes so that each comes after its sources, feedback wires aside. Ties go by id, never by file order. */
final class NodeOrder {
    private NodeOrder() {}

    /** @throws PatchException naming the nodes of each loop that has no feedback wire */
    static List<FlatNode> sort(Collection<FlatNode> nodes) {
        List<FlatNode> order = Graphs.sorted(nodes, NodeOrder::sources, Comparator.comparing(node -> node.id));
        if (order != null) {
            return order;
        }
        List<Problem> loops = new ArrayList<>();
        for (Set<FlatNode> component : Graphs.components(nodes, NodeOrder::sources)) {
            List<FlatNode> members = component.stream()
                    .sorted(Comparator.comparing(node -> node.id))
                    .toList();
            FlatNode first = members.get(0);
            first.links.stream()
                    .filter(link -> !link.feedback() && component.contains(link.source()))
                    .findFirst()
                    .ifPresent(link -> loops.add(unmarkedLoop(members, link)));
        }
        throw new PatchException(loops);
    }

    private static Problem unmarkedLoop(List<FlatNode> members, FlatNode.Link link) {
        FlatNode first = members.get(0);
        String wire = link.source().id + "."
                + link.source().type.outputs().get(link.output()).name() + " -> " + first.id + "." + link.input();
        return new Problem(
                first.place,
                "There is a loop with no feedback wire, through: "
                        + Hints.list(members.stream().map(node -> node.id).toList())
                        + ". Add \"feedback\": true to the wire that closes it, such as " + Hints.plain(wire) + ".");
    }

    private static void sources(FlatNode node, Consumer<FlatNode> sink) {
        for (FlatNode.Link link : node.links) {
            if (!link.feedback()) {
                sink.accept(link.source());
            }
        }
    }
}
