package solder.compile;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Groups sorted units into stages. Stateless work goes into short loops that the JIT can vectorize. Recursions cannot
 * be, and mostly wait for their own last result, so several share one loop and the processor overlaps them.
 */
final class StageGrouping {
    /** Past this many ops, a shared loop ends. */
    private static final int ROOMY = 24;

    /** It also does once its state and steady values leave no registers for another filter. In C, a spill costs less than a loop. */
    private static final int MOST_HELD_VALUES = 9;

    /** No more than this many share a loop, unless they are one unit. */
    private static final int FULL = 48;
    /** The JIT does not vectorize a loop that is much longer. */
    private static final int LONGEST_VECTOR_LOOP = 9;

    /** The ops of one stage, in the order in which they run. */
    static final class Group {
        final List<Op> ops = new ArrayList<>();

        @Nullable
        Op guard;

        boolean hasState;
        boolean hasMemory;

        void add(LoopUnits.Unit unit) {
            ops.addAll(unit.ops);
            guard = unit.guard;
            hasState |= unit.hasState;
            hasMemory |= unit.hasMemory;
        }

        Op last() {
            return ops.get(ops.size() - 1);
        }
    }

    final List<Group> groups = new ArrayList<>();
    /** The nodes at which a shared loop began. */
    final Set<String> starts = new HashSet<>();

    private final Set<String> formerStarts;
    private final boolean exported;
    private Group open = new Group();
    private final Set<LoopUnits.Unit> inOpen = new HashSet<>();
    /** Stateless units that wait for the open loop. */
    private final Set<LoopUnits.Unit> deferred = new LinkedHashSet<>();

    /** @param formerStarts cutting where the running schedule does keeps an edit from changing every later kernel */
    StageGrouping(List<LoopUnits.Unit> units, Set<String> formerStarts, boolean exported) {
        this.formerStarts = formerStarts;
        this.exported = exported;
        for (LoopUnits.Unit unit : units) {
            if (unit.ops.size() == 1 && unit.last().kind == Op.Kind.BLOCK) {
                // Alone in its stage, it gets the whole block at once.
                close();
                open.add(unit);
                close();
            } else if (unit.hasState) {
                placeRecursion(unit);
            } else {
                placeStateless(unit);
            }
        }
        close();
    }

    private void placeRecursion(LoopUnits.Unit unit) {
        String node = unit.last().owner.node();
        if (!open.ops.isEmpty()) {
            int size = open.ops.size();
            boolean endsHere = !node.equals(open.last().owner.node())
                    && (open.hasMemory || unit.hasMemory || isFull(formerStarts.contains(node) ? 2 : 1));
            if (endsHere
                    || unit.guard != open.guard
                    || size >= ROOMY
                    || size + unit.ops.size() > FULL
                    || reads(unit, deferred)) {
                close();
            }
        }
        if (open.ops.isEmpty()) {
            starts.add(node);
        }
        open.add(unit);
        inOpen.add(unit);
    }

    /** Whether so many times what is in the open loop would fill it. */
    private boolean isFull(int times) {
        Set<Op> held = new HashSet<>();
        for (Op op : exported ? List.<Op>of() : open.ops) {
            for (Op argument : op.arguments) {
                if (argument.steady || argument.kind == Op.Kind.REGISTER) {
                    held.add(argument);
                }
            }
        }
        return times * open.ops.size() >= ROOMY || times * held.size() >= MOST_HELD_VALUES;
    }

    private void placeStateless(LoopUnits.Unit unit) {
        if (reads(unit, deferred)) {
            deferred.add(unit);
        } else if (!reads(unit, inOpen)) {
            emitStateless(unit);
        } else if (unit.last().light && open.ops.size() < FULL && !open.hasMemory && unit.guard == open.guard) {
            open.add(unit);
            inOpen.add(unit);
        } else {
            deferred.add(unit);
        }
    }

    private static boolean reads(LoopUnits.Unit unit, Set<LoopUnits.Unit> others) {
        for (LoopUnits.Unit source : unit.sources) {
            if (others.contains(source)) {
                return true;
            }
        }
        return false;
    }

    /** Only one node's ops share a vector loop, so that a formula with a branch slows no other. */
    private void emitStateless(LoopUnits.Unit unit) {
        Group last = groups.isEmpty() ? null : groups.get(groups.size() - 1);
        if (last == null
                || last.hasState
                || last.guard != unit.guard
                || last.last().owner != unit.last().owner
                || isStill(last.last()) != isStill(unit.last())
                || last.ops.size() >= LONGEST_VECTOR_LOOP) {
            last = new Group();
            groups.add(last);
        }
        last.add(unit);
    }

    /** Such as a knob on its way into a block memory. Kept apart from what moves, it sleeps. */
    private static boolean isStill(Op op) {
        for (Op argument : op.arguments) {
            if (!argument.steady) {
                return false;
            }
        }
        return true;
    }

    private void close() {
        if (!open.ops.isEmpty()) {
            groups.add(open);
            open = new Group();
        }
        deferred.forEach(this::emitStateless);
        deferred.clear();
        inOpen.clear();
    }
}
