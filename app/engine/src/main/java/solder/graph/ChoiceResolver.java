package solder.graph;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import solder.catalog.Control;
import solder.catalog.StructuralNode;
import solder.node.FastMath;
import solder.node.Input;
import solder.node.Range;
import solder.text.InputValues;

/** Settles each choice that is unwired or driven by controls alone. The others are live: they follow their signal. */
public final class ChoiceResolver {
    /** A value known before the patch runs, and its name if it is a control's option. */
    private record Fixed(double value, @Nullable String option) {}

    private final Map<FlatNode, Fixed> fixed = new HashMap<>();

    private final Deque<FlatNode.Link> consulted = new ArrayDeque<>();

    private ChoiceResolver() {}

    /** Returns the knobs that had a say. */
    static Set<KnobKey> settle(List<FlatNode> sorted) {
        ChoiceResolver choices = new ChoiceResolver();
        sorted.forEach(choices::settle);
        Set<KnobKey> steering = new HashSet<>();
        while (!choices.consulted.isEmpty()) {
            FlatNode source = choices.consulted.pop().source();
            if (steering.add(source.knobKey(source.type.inputs().get(0).name()))) {
                choices.consulted.addAll(source.links);
            }
        }
        return steering;
    }

    /** The least signal value that selects an option other than the first: by value for numerals, else by index. */
    public static double threshold(Input choice, int index) {
        List<String> options = choice.options();
        double previous = -1;
        for (String option : options) {
            if (!InputValues.isNumeral(option) || Double.parseDouble(option) <= previous) {
                return index - 0.5;
            }
            previous = Double.parseDouble(option);
        }
        return (Double.parseDouble(options.get(index - 1)) + Double.parseDouble(options.get(index))) / 2;
    }

    private void settle(FlatNode node) {
        for (Input input : node.type.inputs()) {
            if (input.kind() == Input.Kind.CHOICE) {
                List<FlatNode.Link> links = node.linksTo(input);
                Fixed driven = links.isEmpty() ? null : sum(links);
                if (driven == null && !links.isEmpty()) {
                    node.liveChoices.add(input.name());
                } else {
                    consulted.addAll(links);
                }
                node.texts.put(
                        input.name(),
                        input.options().get(driven == null ? (int) node.value(input) : select(input, driven)));
            }
        }
        if ((node.type instanceof Control || node.type == StructuralNode.THROUGH) && node.liveChoices.isEmpty()) {
            Input input = node.type.inputs().get(0);
            String option = node.texts.get(input.name());
            Fixed value = option != null
                    ? new Fixed(input.options().indexOf(option), option)
                    : node.links.isEmpty() ? new Fixed(node.value(input), null) : sum(node.links);
            if (value != null) {
                fixed.put(node, new Fixed(FastMath.clamp(value.value, input.min(), input.max()), value.option));
            }
        }
    }

    private @Nullable Fixed sum(List<FlatNode.Link> links) {
        double sum = 0;
        String option = null;
        for (FlatNode.Link link : links) {
            Fixed source = link.feedback() ? null : fixed.get(link.source());
            if (source == null) {
                return null;
            }
            Range range = link.range();
            sum += range == null ? source.value : range.at(source.value);
            option = range == null && links.size() == 1 ? source.option : null;
        }
        return new Fixed(sum, option);
    }

    /** A control's option selects the option of the same name, if there is one. */
    private static int select(Input choice, Fixed driven) {
        if (driven.option != null) {
            int named = choice.options().indexOf(driven.option);
            return named >= 0 ? named : (int) Math.min(driven.value, choice.max());
        }
        int index = 0;
        while (index < choice.max() && driven.value >= threshold(choice, index + 1)) {
            index++;
        }
        return index;
    }
}
