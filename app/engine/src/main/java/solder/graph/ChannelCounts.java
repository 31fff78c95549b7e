package solder.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import solder.catalog.StructuralNode;
import solder.dsp.space.Placing;
import solder.node.Input;
import solder.node.SettingException;
import solder.patch.Limits;
import solder.patch.PatchException;

/** Finds how many channels each node has. Widths only grow, so going round loops until they rest terminates. */
final class ChannelCounts {
    private ChannelCounts() {}

    static void settle(List<FlatNode> sorted, CompileTarget target) {
        Map<FlatNode, List<FlatNode>> consumers = new HashMap<>();
        for (FlatNode node : sorted) {
            node.links.forEach(link -> consumers
                    .computeIfAbsent(link.source(), source -> new ArrayList<>())
                    .add(node));
            try {
                node.channels = node.type == StructuralNode.INPUT
                        ? target.channelsOf(node.id)
                        : node.type.channels(new NodeSettings(node.texts, node.sounds, node.sampleRateHz(target)));
            } catch (SettingException unusable) {
                throw node.failure(String.valueOf(unusable.getMessage()));
            }
        }
        Set<FlatNode> pending = new LinkedHashSet<>(sorted);
        while (!pending.isEmpty()) {
            FlatNode node = pending.iterator().next();
            pending.remove(node);
            int channels = node.type == StructuralNode.MERGE
                    ? merged(node).stream()
                            .mapToInt(input -> widest(node.linksTo(input)))
                            .sum()
                    : node.type instanceof Placing ? node.channels : Math.max(node.channels, widest(node.links));
            if (channels > Limits.CHANNELS) {
                throw node.failure("it would have more than the limit of " + Limits.CHANNELS
                        + " channels. Put a mono or a split before it, above all if it is in a loop.");
            }
            if (channels != node.channels) {
                node.channels = channels;
                pending.addAll(consumers.getOrDefault(node, List.of()));
            }
        }
        checkSize(sorted);
    }

    private static void checkSize(List<FlatNode> nodes) {
        long instances = nodes.stream().mapToLong(node -> node.channels).sum();
        long wires = nodes.stream()
                .mapToLong(node -> (long) node.channels * node.links.size())
                .sum();
        if (instances > Limits.NODES || wires > Limits.WIRES) {
            throw new PatchException("Counting every channel, the patch has " + instances + " nodes and " + wires
                    + " wires; the limits are " + Limits.NODES + " and " + Limits.WIRES
                    + ". Use fewer nodes or channels.");
        }
    }

    static int widest(List<FlatNode.Link> links) {
        int widest = 1;
        for (FlatNode.Link link : links) {
            widest = Math.max(widest, link.source().outputChannels());
        }
        return widest;
    }

    /** A merge's first two inputs, and the others up to the last one in use. */
    static List<Input> merged(FlatNode merge) {
        List<Input> inputs = merge.type.inputs();
        int count = inputs.size();
        while (inputs.get(count - 1).isSpare()
                && merge.linksTo(inputs.get(count - 1)).isEmpty()
                && !merge.values.containsKey(inputs.get(count - 1).name())) {
            count--;
        }
        return inputs.subList(0, count);
    }
}
