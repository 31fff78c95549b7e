package solder.editor.layout;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import solder.patch.Position;
import solder.patch.Wire;

/** The wires between blocks, leaving feedback aside. */
final class BlockGraph {
    /** A wire, with where it leaves and arrives as offsets from the blocks' corners. */
    record Link(Block from, Position outlet, Block to, Position inlet) {}

    final List<Block> blocks;
    final List<Link> links = new ArrayList<>();
    private final Map<Block, List<Block>> feeders = new HashMap<>();
    private final Map<Block, Set<Block>> fed = new HashMap<>();

    BlockGraph(PatchLayout layout, List<Block> blocks) {
        this.blocks = blocks;
        Map<String, Block> blockOf = new HashMap<>();
        blocks.forEach(block -> block.offsets().keySet().forEach(id -> blockOf.put(id, block)));
        for (Wire wire : layout.patch().wires()) {
            Block from = blockOf.get(wire.from().node());
            Block to = blockOf.get(wire.to().node());
            if (from != null && to != null && from != to && !wire.feedback()) {
                NodeBox source = layout.box(wire.from().node());
                NodeBox sink = layout.box(wire.to().node());
                links.add(new Link(
                        from,
                        within(from, source, source.outputPoint(wire.from().name())),
                        to,
                        within(to, sink, sink.inputPoint(wire.to().name()))));
            }
        }
        for (Link link : links.stream()
                .sorted(Comparator.comparingDouble(each -> each.inlet.y()))
                .toList()) {
            if (fed.computeIfAbsent(link.from, block -> new HashSet<>()).add(link.to)) {
                feeders.computeIfAbsent(link.to, block -> new ArrayList<>()).add(link.from);
            }
        }
    }

    private static Position within(Block block, NodeBox box, Position point) {
        return requireNonNull(block.offsets().get(box.id()))
                .plus(point.x() - box.area().x(), point.y() - box.area().y());
    }

    /** From its top input down. */
    List<Block> feedersOf(Block block) {
        return feeders.getOrDefault(block, List.of());
    }

    int fedCount(Block block) {
        return fed.getOrDefault(block, Set.of()).size();
    }

    boolean isOneChain() {
        return feeders.size() == blocks.size() - 1
                && blocks.stream().allMatch(block -> feedersOf(block).size() <= 1 && fedCount(block) <= 1);
    }

    /** Each block after all that feed it, and as soon after as can be. It does not recurse, since a chain may be long. */
    List<Block> inFlowOrder() {
        Set<Block> seen = new HashSet<>();
        List<Block> order = new ArrayList<>();
        Deque<Block> path = new ArrayDeque<>();
        for (Block end : blocks.stream()
                .sorted(Comparator.comparing(block -> fedCount(block) > 0))
                .toList()) {
            if (seen.add(end)) {
                path.push(end);
            }
            while (!path.isEmpty()) {
                feedersOf(path.element()).stream()
                        .filter(block -> !seen.contains(block))
                        .findFirst()
                        .ifPresentOrElse(
                                next -> {
                                    seen.add(next);
                                    path.push(next);
                                },
                                () -> order.add(path.pop()));
            }
        }
        return order;
    }
}
