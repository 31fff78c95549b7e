package solder.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import solder.catalog.Control;
import solder.catalog.Scope;
import solder.node.SettingException;

/**
 * A network that needs no compiler when a control moves, for export. A node whose choices follow controls is there once
 * for each option, behind a {@link Blend}. All other knobs are constants.
 *
 * @param knobKeys the {@link Feed.Knob#key} of each control, by its id
 */
public record SwitchableNetwork(Network network, Map<String, KnobKey> knobKeys, List<Selector> selectors) {

    /** Counts how many of the thresholds a control has reached. */
    public record Digit(String control, double[] thresholds) {}

    /** Says which variant of one node has all the weight. The first digit counts fastest. */
    public record Selector(List<Digit> digits, int[] variantOfCombination, List<KnobKey> weightKeys) {}

    /**
     * Builds every variant that the controls can select.
     *
     * @param controls the ids of the patch's own controls that stay adjustable
     */
    public static SwitchableNetwork of(Scope scope, CompileTarget target, Set<String> controls) {
        Map<String, KnobKey> knobKeys = new HashMap<>();
        List<Selector> selectors = new ArrayList<>();
        Network network = Network.of(scope, target, sorted -> {
            List<FlatNode> all = new ArrayList<>();
            Map<FlatNode, FlatNode> blends = new HashMap<>();
            for (FlatNode node : sorted) {
                node.hasKnobs = controls.contains(node.id);
                if (node.hasKnobs) {
                    knobKeys.put(node.id, node.knobKey(Control.VALUE));
                }
                Variants variants = new Variants(node, controls);
                if (variants.texts.size() == 1) {
                    all.add(node);
                } else {
                    FlatNode blend = blend(node, variants, target, all);
                    blends.put(node, blend);
                    selectors.add(new Selector(
                            variants.digits,
                            variants.ofCombination,
                            IntStream.range(0, variants.texts.size())
                                    .mapToObj(variant -> blend.knobKey(Blend.weight(variant)))
                                    .toList()));
                }
            }
            all.forEach(node -> node.links.replaceAll(link -> new FlatNode.Link(
                    blends.getOrDefault(link.source(), link.source()),
                    link.output(),
                    link.input(),
                    link.range(),
                    link.feedback())));
            return all;
        });
        return new SwitchableNetwork(network, knobKeys, selectors);
    }

    /** Adds the node's variants to {@code all}, and then their blend. */
    private static FlatNode blend(FlatNode node, Variants variants, CompileTarget target, List<FlatNode> all) {
        FlatNode blend = new FlatNode(node.id, new Blend(variants.texts.size(), node.type.outputs()), node.place);
        blend.channels = node.channels;
        blend.nest = node.nest;
        for (int index = 0; index < variants.texts.size(); index++) {
            FlatNode variant = node.withTexts(variants.texts.get(index));
            if (channelsOf(variant, target) != channelsOf(node, target)) {
                throw node.failure(
                        "a control changes its number of channels, which an export cannot follow. Set that choice on the node.");
            }
            all.add(variant);
            for (int output = 0; output < node.type.outputs().size(); output++) {
                blend.links.add(new FlatNode.Link(variant, output, Blend.result(index, output), null, false));
            }
        }
        all.add(blend);
        return blend;
    }

    private static int channelsOf(FlatNode node, CompileTarget target) {
        try {
            return Math.max(
                    ChannelCounts.widest(node.links),
                    node.type.channels(new NodeSettings(node.texts, node.sounds, node.sampleRateHz(target))));
        } catch (SettingException unusable) {
            throw node.failure(String.valueOf(unusable.getMessage()));
        }
    }
}
