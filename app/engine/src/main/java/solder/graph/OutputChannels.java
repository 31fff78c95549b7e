package solder.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import solder.catalog.StructuralNode;
import solder.dsp.space.FoldDown;
import solder.dsp.space.Placing;
import solder.dsp.space.Speakers;

/** Leads the channels that reach the output nodes to the host's: by way of their layout, if they have one. */
final class OutputChannels {
    /** Null where the channels mean whatever the input's do. */
    final @Nullable Speakers speakers;

    private final List<FlatNode> sinks;
    private final CompileTarget target;
    private final int given;

    /** What a surround node of the same width made. */
    private final @Nullable Speakers placed;

    OutputChannels(List<FlatNode> nodes, CompileTarget target) {
        this.target = target;
        sinks = nodes.stream()
                .filter(node -> node.type == StructuralNode.OUTPUT)
                .toList();
        given = sinks.stream().mapToInt(node -> node.channels).max().orElse(1);
        placed = firstLayout(nodes.stream().filter(node -> node.type instanceof Placing && node.channels == given));
        Speakers declared = firstLayout(sinks.stream());
        speakers = declared != null ? declared : placed;
    }

    private static @Nullable Speakers firstLayout(Stream<FlatNode> nodes) {
        return nodes.flatMap(node -> Stream.ofNullable(Speakers.named(node.texts.get(Placing.LAYOUT))))
                .findFirst()
                .orElse(null);
    }

    /** @param tap gives one channel of an output node */
    List<Feed> feeds(BiFunction<FlatNode, Integer, Feed> tap) {
        Speakers layout = speakers;
        int width = layout == null ? given : layout.channels();
        List<List<Feed>> channels = new ArrayList<>();
        for (int channel = 0; channel < width; channel++) {
            channels.add(new ArrayList<>());
        }
        for (FlatNode sink : sinks) {
            List<Feed> own = IntStream.range(0, layout == null ? width : sink.channels)
                    .mapToObj(channel -> tap.apply(sink, channel))
                    .toList();
            if (layout != null && own.size() != width) {
                own = mixed(
                        FoldDown.fitted(
                                own.size(),
                                own.size() == given ? placed : null,
                                FoldDown.usualMask(own.size()),
                                layout),
                        own);
            }
            for (int channel = 0; channel < width; channel++) {
                channels.get(channel).add(own.get(channel));
            }
        }
        int taken = target.outputChannels() == 0 ? width : target.outputChannels();
        boolean isInputs = width == target.inputChannels() && FoldDown.usualMask(width) != 0;
        if (taken <= 2 && width > 2 && (layout != null || isInputs)) {
            return mixed(
                    layout != null ? FoldDown.of(layout, taken) : FoldDown.of(width, FoldDown.usualMask(width), taken),
                    channels.stream().map(terms -> Feed.Sum.of(terms, 1)).toList());
        }
        return inTurn(channels, taken);
    }

    /** A host with more channels than the patch gets them again in turn; one with fewer gets their means. */
    private static List<Feed> inTurn(List<List<Feed>> channels, int taken) {
        List<Feed> outputs = new ArrayList<>();
        for (int host = 0; host < taken; host++) {
            List<Feed> terms = new ArrayList<>();
            int folded = 0;
            for (int channel = host % channels.size(); channel < channels.size(); channel += taken, folded++) {
                terms.addAll(channels.get(channel));
            }
            outputs.add(Feed.Sum.of(terms, 1.0 / folded));
        }
        return outputs;
    }

    private static List<Feed> mixed(double[][] matrix, List<Feed> channels) {
        return Arrays.stream(matrix)
                .map(gains -> Feed.Sum.of(
                        IntStream.range(0, gains.length)
                                .filter(from -> gains[from] != 0)
                                .mapToObj(from -> Feed.Sum.of(List.of(channels.get(from)), gains[from]))
                                .toList(),
                        1))
                .toList();
    }
}
