package solder.builtin.analysis;

import java.util.List;
import solder.node.NodeType;

/** This family, in the order of the palette. */
public final class AnalysisNodes {
    private AnalysisNodes() {}

    public static List<NodeType> types() {
        return List.of(new Envelope(), new Onset(), new PitchTracker(), new PeakFinder(), new ToneLock());
    }
}
