package solder.editor.layout;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import solder.catalog.Subpatch;
import solder.node.Output;
import solder.node.Range;
import solder.patch.Port;
import solder.patch.Wire;
import solder.text.InputValues;

/** The one scaled wire that sweeps a knob, seen as the values that its source's lowest and highest points give. */
public record Modulation(Wire wire, Range range, boolean bipolar) {
    /** Sources are followed back no further, since this is asked for each knob in each frame. */
    private static final int MOST_ASKED = 16;

    public static @Nullable Modulation of(PatchLayout layout, Port knob) {
        List<Wire> wires = layout.wiresTo(knob);
        Range range = wires.size() == 1 && !MutedWires.isMuted(wires.get(0))
                ? wires.get(0).range()
                : null;
        Output.Swing swing = range == null
                ? Output.Swing.QUANTITY
                : swingOf(layout, wires.get(0).from());
        return range == null || swing == Output.Swing.QUANTITY
                ? null
                : new Modulation(wires.get(0), range, swing == Output.Swing.BIPOLAR);
    }

    /** What an output covers, as its node is set and fed. */
    public static Output.Swing swingOf(PatchLayout layout, Port source) {
        return swingOf(layout, source, new HashSet<>());
    }

    private static Output.Swing swingOf(PatchLayout layout, Port source, Set<Port> asked) {
        Output output = layout.output(source);
        if (output == null) {
            return Output.Swing.QUANTITY;
        }
        if (asked.size() > MOST_ASKED || !asked.add(source)) {
            return output.swing();
        }
        NodeBox box = layout.box(source.node());
        if (box.type() instanceof Subpatch subpatch) {
            Port inside = new Port(subpatch.behindOutput(source.name()), "in");
            PatchLayout contents = layout.inside(subpatch);
            List<Wire> wires = contents.wiresTo(inside);
            return wires.size() == 1 && wires.get(0).range() == null
                    ? swingOf(contents, wires.get(0).from(), asked)
                    : output.swing();
        }
        return box.type()
                .swing(
                        output,
                        choice -> choice.options().get((int)
                                InputValues.held(choice, box.spec().set().get(choice.name()))),
                        input -> {
                            List<Wire> wires = layout.wiresTo(box.port(input));
                            return wires.isEmpty()
                                    ? null
                                    : swingOf(layout, wires.get(0).from(), asked);
                        });
    }

    public double start() {
        return range.at(bipolar ? -1 : 0);
    }

    public double end() {
        return range.high();
    }
}
