package solder.compile;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import solder.run.Buffer;

/** Gives a buffer to each op whose result leaves its stage, and uses it again once its last reader has run. */
final class BufferAllocator {
    private static final int NEVER = -1;

    private final int[] lastReader;
    private final Buffer[] bufferOf;
    private final List<List<Op>> endingAt = new ArrayList<>();
    private final Deque<Buffer> free = new ArrayDeque<>();
    private int made;
    /** As {@link #servedStages}. */
    private final int[] served;

    BufferAllocator(List<StageGrouping.Group> groups, List<Op> outputs, Collection<Op> metered, int opCount) {
        int[] stageOf = new int[opCount];
        Arrays.fill(stageOf, NEVER);
        lastReader = stageOf.clone();
        bufferOf = new Buffer[opCount];
        for (int stage = 0; stage < groups.size(); stage++) {
            endingAt.add(new ArrayList<>());
            for (Op op : groups.get(stage).ops) {
                stageOf[op.id] = stage;
            }
        }
        metered.forEach(op -> lastReader[op.id] = stageOf[op.id]);
        for (int stage = 0; stage < groups.size(); stage++) {
            for (Op op : groups.get(stage).ops) {
                for (Op argument : op.arguments) {
                    if (op.readsArguments() && !argument.steady && stageOf[argument.id] != stage) {
                        lastReader[argument.id] = stage;
                    }
                }
            }
        }
        outputs.forEach(op -> lastReader[op.id] = Integer.MAX_VALUE);
        served = new int[groups.size()];
        for (int stage = groups.size() - 1, reader = NEVER; stage >= 0; stage--) {
            StageGrouping.Group group = groups.get(stage);
            reader = group.hasState ? stage : onlyServes(group, reader, metered) ? reader : NEVER;
            served[stage] = reader == NEVER ? stage : reader;
        }
        // Those that serve a stage may be tried and then run, so none of them may reuse another's buffer.
        for (int id = 0; id < opCount; id++) {
            if (lastReader[id] != NEVER && lastReader[id] < served.length) {
                lastReader[id] = served[lastReader[id]];
            }
        }
    }

    private boolean onlyServes(StageGrouping.Group group, int reader, Collection<Op> metered) {
        for (Op op : group.ops) {
            if (lastReader[op.id] > reader || op.kind == Op.Kind.BLOCK_INPUT || metered.contains(op)) {
                return false;
            }
        }
        return true;
    }

    /** For each stage: the next that has state, if nothing after that needs it or any stage in between; or else itself. */
    int[] servedStages() {
        return served;
    }

    boolean isNeededBy(Op op) {
        return lastReader[op.id] != NEVER;
    }

    boolean isOutput(Op op) {
        return lastReader[op.id] == Integer.MAX_VALUE;
    }

    /** Call first when the op's stage is assembled. */
    Buffer of(Op op) {
        if (bufferOf[op.id] == null) {
            made += free.isEmpty() ? 1 : 0;
            bufferOf[op.id] = free.isEmpty() ? new Buffer() : free.pop();
            if (lastReader[op.id] != NEVER && lastReader[op.id] < endingAt.size()) {
                endingAt.get(lastReader[op.id]).add(op);
            }
        }
        return bufferOf[op.id];
    }

    /** A stage never writes a buffer that it reads, so that it can run a block again after a fault. */
    void releaseAfter(int stage) {
        endingAt.get(stage).forEach(op -> free.push(bufferOf[op.id]));
        endingAt.get(stage).clear();
    }

    int count() {
        return made;
    }
}
