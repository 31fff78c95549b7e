package solder.editor.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import solder.catalog.Control;
import solder.node.Display;
import solder.node.Input;
import solder.node.NodeType;
import solder.patch.NodeSpec;
import solder.text.InputValues;

/**
 * Which of a node's inputs have a row.
 *
 * @param foldedAway how many more would have one if it showed all
 */
record ShownInputs(List<Input> inputs, int foldedAway) {
    /**
     * What the patch round a node decides of its rows.
     *
     * @param wired the names of its inputs that have wires
     * @param tagged those of them that a control with no position drives
     * @param hidesSettings true for a port of the patch whose settings matter only once they are made, in the panel
     */
    record Context(Set<String> wired, Set<String> tagged, Set<String> wiredOutputs, boolean hidesSettings) {}

    static ShownInputs of(NodeSpec spec, NodeType type, NodeLook.Fold fold, Context context) {
        List<Input> all = candidates(spec, type, context);
        List<Input> usual = all.stream()
                .filter(input -> fold == NodeLook.Fold.PORTS
                        ? (input.kind() == Input.Kind.AUDIO && !input.isRare())
                                || (context.wired.contains(input.name()) && !context.tagged.contains(input.name()))
                        : context.wired.contains(input.name()) || isUsual(spec, type, input, context))
                .toList();
        return new ShownInputs(fold == NodeLook.Fold.ALL ? all : usual, all.size() - usual.size());
    }

    /** Of a run of spare inputs, those in use count, and the next one. */
    private static List<Input> candidates(NodeSpec spec, NodeType type, Context context) {
        List<Input> shown = new ArrayList<>();
        boolean lastAudioUsed = false;
        for (Input input : type.inputs()) {
            boolean used = context.wired.contains(input.name()) || spec.set().containsKey(input.name());
            if (hasRow(type, input)
                    && (used
                            || ((!input.isSpare() || lastAudioUsed)
                                    && (input.kind() == Input.Kind.AUDIO || !context.hidesSettings)))) {
                shown.add(input);
            }
            lastAudioUsed = input.kind() == Input.Kind.AUDIO ? used : lastAudioUsed;
        }
        return shown;
    }

    private static boolean hasRow(NodeType type, Input input) {
        return !input.isLearnt()
                && (input.takesWires() || !(type instanceof Control))
                && !(type.displays().contains(Display.SOUNDS) && SoundList.INPUTS.contains(input.name()))
                && !(type.displays().contains(Display.MODES) && input.name().equals(ModePlot.INPUT))
                && !(type.displays().contains(Display.SHAPE) && input.name().equals(ShapePlot.INPUT));
    }

    private static boolean isUsual(NodeSpec spec, NodeType type, Input input, Context context) {
        Object value = spec.set().get(input.name());
        if (input.isRare()) {
            return value != null
                    && !value.equals(type.settingsWhenAdded().get(input.name()))
                    && (!input.takesWires() || InputValues.held(input, value) != input.initial());
        }
        // A wired choice may change as the patch plays, and rows must not come and go with it.
        return input.kind() == Input.Kind.AUDIO
                || input.isActive(choice -> choice.options()
                        .get((int) InputValues.held(choice, spec.set().get(choice.name()))))
                || type.inputs().stream()
                        .anyMatch(choice -> choice.kind() == Input.Kind.CHOICE
                                && context.wired.contains(choice.name())
                                && choice.options().stream()
                                        .anyMatch(option -> input.isActive(asked -> asked == choice ? option : "")));
    }
}
