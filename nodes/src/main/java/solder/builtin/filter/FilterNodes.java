package solder.builtin.filter;

import java.util.List;
import solder.node.NodeType;

/** This family, in the order of the palette. */
public final class FilterNodes {
    private FilterNodes() {}

    public static List<NodeType> types() {
        return List.of(
                new Biquad(),
                new Allpass(),
                new StateVariable(),
                new Ladder(),
                new Crossover(),
                new Resonator(),
                new Modal(),
                new RawBiquad(),
                new LimitedBiquad(),
                new DcBlocker());
    }
}
