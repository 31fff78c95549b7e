package solder.compile;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Moves a short vector loop into the first that reads it. A loop costs more to start than a sum or a product does to run. */
final class LoopFusion {
    /** With more ops or more arrays than this, the JIT might not vectorize it. */
    private static final int MOST_OPS = 6;

    private static final int MOST_ARRAYS = 5;

    /** A C compiler vectorizes a loop of any length, but runs out of registers. */
    private static final int MOST_JOINED_OPS = 20;

    private LoopFusion() {}

    /** For exports: joins neighbouring vector loops that call the same formulas, such as those of a node's channels. */
    static List<StageGrouping.Group> joinAlike(List<StageGrouping.Group> groups) {
        List<StageGrouping.Group> kept = new ArrayList<>();
        for (StageGrouping.Group group : groups) {
            StageGrouping.Group last = kept.isEmpty() ? null : kept.get(kept.size() - 1);
            if (last != null
                    && isPlain(last)
                    && isPlain(group)
                    && last.guard == group.guard
                    && last.ops.size() + group.ops.size() <= MOST_JOINED_OPS
                    && heavyFormulas(last).equals(heavyFormulas(group))) {
                last.ops.addAll(group.ops);
            } else {
                kept.add(group);
            }
        }
        return kept;
    }

    private static boolean isPlain(StageGrouping.Group group) {
        return group.ops.stream().allMatch(op -> op.kind == Op.Kind.CALL);
    }

    private static Set<Class<?>> heavyFormulas(StageGrouping.Group group) {
        return group.ops.stream()
                .filter(op -> !op.light)
                .map(op -> requireNonNull(op.formula).getClass())
                .collect(Collectors.toSet());
    }

    static List<StageGrouping.Group> fuse(List<StageGrouping.Group> groups, int opCount) {
        // Both by an op's id. Only the ops of vector loops are noted.
        int[] stageOf = new int[opCount];
        int[] lastReaders = new int[opCount];
        Arrays.fill(stageOf, -1);
        List<TreeSet<Integer>> readers = new ArrayList<>();
        for (int stage = 0; stage < groups.size(); stage++) {
            StageGrouping.Group group = groups.get(stage);
            readers.add(new TreeSet<>());
            for (Op op : group.ops) {
                stageOf[op.id] = group.hasState ? -1 : stage;
                for (Op argument : op.arguments) {
                    int source = stageOf[argument.id];
                    if (source >= 0 && source != stage) {
                        readers.get(source).add(stage);
                        lastReaders[argument.id] = stage;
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

    private static boolean suit(StageGrouping.Group source, StageGrouping.Group reader, int stage, int[] lastReaders) {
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
            if (op.kind != Op.Kind.CALL || op == reader.last() || lastReaders[op.id] > stage) {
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
