package solder.compile;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import solder.text.Hints;

/** A schedule's make-up, for people to read. */
public final class ScheduleSummary {
    private final List<StageGrouping.Group> groups;
    private final Set<StageGrouping.Group> batched;
    private final int steadyValues;
    private final int buffers;

    ScheduleSummary(List<StageGrouping.Group> groups, Set<StageGrouping.Group> batched, int steadyValues, int buffers) {
        this.batched = batched;
        this.groups = groups;
        this.steadyValues = steadyValues;
        this.buffers = buffers;
    }

    /** A line for each stage, in the order in which they run. */
    public List<String> lines() {
        List<String> lines = new ArrayList<>();
        lines.add(groups.size() + " stages over " + buffers + " buffers; " + steadyValues
                + " more values are computed only when a knob moves.");
        lines.add("stage  runs as           steps  nodes [channels]");
        for (StageGrouping.Group group : groups) {
            String how = !group.hasState
                    ? "vector loop"
                    : (group.ops.size() == 1 && group.last().kind == Op.Kind.BLOCK) || batched.contains(group)
                            ? "whole block"
                            : closesFeedback(group) ? "feedback loop" : "sample loop";
            lines.add(String.format(
                    Locale.ROOT, "%5d  %-16s %6d  %s", lines.size() - 1, how, group.ops.size(), members(group)));
        }
        return lines;
    }

    private static boolean closesFeedback(StageGrouping.Group group) {
        Set<Op> members = new HashSet<>(group.ops);
        return group.ops.stream().anyMatch(op -> op.name.startsWith("feedback") && members.contains(op.arguments[0]));
    }

    private static String members(StageGrouping.Group group) {
        Map<String, Set<Integer>> channels = new LinkedHashMap<>();
        for (Op op : group.ops) {
            if (!op.name.startsWith("feedback") || group.ops.size() == 1) {
                channels.computeIfAbsent(op.owner.node(), node -> new TreeSet<>())
                        .add(op.owner.channel() + 1);
            }
        }
        return channels.entrySet().stream()
                .map(node -> Hints.plain(node.getKey()) + " " + node.getValue())
                .collect(Collectors.joining(", "));
    }
}
