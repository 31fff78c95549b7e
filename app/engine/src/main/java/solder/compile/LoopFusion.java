package solder.compile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Moves a short vector loop into the first that reads it. A loop costs more to start than a sum or a product does to run. */
final class LoopFusion {
    /** With more ops or more arrays than this, the JIT might not vectorize it. */
    private static final int MOST_OPS = 6;

    private static final int MOST_ARRAYS = 5;

    private LoopFusion() {}

    static List<StageGrouping.Group> fuse(List<StageGrouping.Group> groups) {
        Map<Op, Integer> stageOf = new HashMap<>();
        List<TreeSet<Integer>> readers = new ArrayList<>();
        Map<Op, Integer> lastReaders = new HashMap<>();
        for (int stage = 0; stage < groups.size(); stage++) {
            readers.add(new TreeSet<>());
            for (Op op : groups.get(stage).ops) {
                stageOf.put(op, stage);
                for (Op argument : op.arguments) {
                    int source = stageOf.getOrDefault(argument, stage);
                    if (source != stage) {
                        readers.get(source).add(stage);
                        lastReaders.put(argument, stage);
                    }
                }
            }
        }
        List<StageGrouping.Group> kept = new ArrayList<>();
        for (int stage = 0; stage < groups.size(); stage++) {
            StageGrouping.Group group = groups.get(stage);
            Integer reader = readers.get(stage).higher(stage);
            if (reader != null && suit(group, groups.get(reader), reader, lastReaders)) {
                groups.get(reader).ops.addAll(0, group.ops);
                readers.get(reader).addAll(readers.get(stage));
            } else {
                kept.add(group);
            }
        }
        return kept;
    }

    private static boolean suit(
            StageGrouping.Group source, StageGrouping.Group reader, int stage, Map<Op, Integer> lastReaders) {
        if (source.hasState
                || reader.hasState
                || source.guard != reader.guard
                || source.ops.size() + reader.ops.size() > MOST_OPS) {
            return false;
        }
        // A formula with a branch would slow any other. And nothing checks what is stored for a block memory.
        if (!isLight(source)
                && (!isLight(reader) || reader.ops.stream().anyMatch(op -> op.kind == Op.Kind.BLOCK_INPUT))) {
            return false;
        }
        List<Op> both = new ArrayList<>(source.ops);
        both.addAll(reader.ops);
        Set<Op> arrays = new HashSet<>();
        for (Op op : both) {
            if (op.kind != Op.Kind.CALL || lastReaders.getOrDefault(op, op == reader.last() ? stage + 1 : 0) > stage) {
                arrays.add(op);
            }
            for (Op argument : op.arguments) {
                if (op.readsArguments() && !argument.steady && !both.contains(argument)) {
                    arrays.add(argument);
                }
            }
        }
        return arrays.size() <= MOST_ARRAYS;
    }

    private static boolean isLight(StageGrouping.Group group) {
        for (Op op : group.ops) {
            if (op.kind == Op.Kind.CALL && !op.light) {
                return false;
            }
        }
        return true;
    }
}
