package solder.editor.audio;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import solder.catalog.StructuralNode;
import solder.catalog.Trigger;
import solder.patch.Patch;
import solder.patch.Wire;

/** What sets a patch sounding. */
public final class PatchInputs {
    private PatchInputs() {}

    /** Whether wires lead from an input node to an output. One that is left lying loose does not count. */
    public static boolean hearsSource(Patch root) {
        Map<String, List<Wire>> wiresInto = root.wires().stream()
                .collect(Collectors.groupingBy(wire -> wire.to().node()));
        Set<String> reached = new HashSet<>(root.idsOf(StructuralNode.OUTPUT.name()));
        Deque<String> waiting = new ArrayDeque<>(reached);
        while (!waiting.isEmpty()) {
            for (Wire wire : wiresInto.getOrDefault(waiting.pop(), List.of())) {
                if (reached.add(wire.from().node())) {
                    waiting.push(wire.from().node());
                }
            }
        }
        return root.idsOf(StructuralNode.INPUT.name()).stream().anyMatch(reached::contains);
    }

    /** Whether it has triggers, and no use for a source. */
    public static boolean isFired(Patch root) {
        return !Trigger.idsIn(root).isEmpty() && !hearsSource(root);
    }
}
