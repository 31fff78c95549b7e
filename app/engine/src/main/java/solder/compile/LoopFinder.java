package solder.compile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import solder.graph.Graphs;

/** Finds the ops that feed each other. Most loops are one filter's own few, for which building a graph would take longest. */
final class LoopFinder {
    private static final int OUTSIDE = -1;

    private final List<Collection<Op>> loops = new ArrayList<>();

    /** The ops that follow a register which reaches back past them. Only those can lie in a loop. */
    private final List<Op> suspects = new ArrayList<>();

    /** By an op's id: its place among the suspects. */
    private final int[] places;

    private LoopFinder(int opCount) {
        places = new int[opCount];
        Arrays.fill(places, OUTSIDE);
    }

    /** @param staged each after its arguments, unless it is a register */
    static List<Collection<Op>> loopsIn(List<Op> staged, int opCount) {
        LoopFinder finder = new LoopFinder(opCount);
        boolean[] passed = new boolean[opCount];
        boolean[] awaited = new boolean[opCount];
        int awaitedCount = 0;
        for (Op op : staged) {
            passed[op.id] = true;
            awaitedCount -= awaited[op.id] ? 1 : 0;
            boolean isSuspect = false;
            for (Op argument : op.arguments) {
                boolean isLater = argument.isStaged() && !passed[argument.id];
                awaitedCount += isLater && !awaited[argument.id] ? 1 : 0;
                awaited[argument.id] |= isLater;
                isSuspect |= isLater || finder.places[argument.id] != OUTSIDE;
            }
            if (isSuspect) {
                finder.places[op.id] = finder.suspects.size();
                finder.suspects.add(op);
            }
            if (awaitedCount == 0 && !finder.suspects.isEmpty()) {
                finder.sift();
            }
        }
        return finder.loops;
    }

    private void sift() {
        if (suspects.size() <= Long.SIZE) {
            siftFew();
        } else {
            Graphs.components(suspects, this::sourcesOf).stream()
                    .filter(ops -> ops.size() > 1)
                    .forEach(loops::add);
        }
        suspects.forEach(op -> places[op.id] = OUTSIDE);
        suspects.clear();
    }

    private void sourcesOf(Op op, Consumer<Op> sink) {
        for (Op argument : op.arguments) {
            if (places[argument.id] != OUTSIDE) {
                sink.accept(argument);
            }
        }
    }

    /** Each op gathers a bit for all that is upstream of it. Those of one loop have the same bits, their own among them. */
    private void siftFew() {
        long[] upstream = new long[suspects.size()];
        for (boolean grew = true; grew; ) {
            grew = false;
            for (int i = 0; i < upstream.length; i++) {
                long before = upstream[i];
                for (Op argument : suspects.get(i).arguments) {
                    int source = places[argument.id];
                    upstream[i] |= source == OUTSIDE ? 0 : 1L << source | upstream[source];
                }
                grew |= upstream[i] != before;
            }
        }
        long taken = 0;
        for (int i = 0; i < upstream.length; i++) {
            if (((upstream[i] & ~taken) >> i & 1) == 1) {
                List<Op> loop = new ArrayList<>();
                for (int j = i; j < upstream.length; j++) {
                    if (upstream[j] == upstream[i] && (upstream[j] >> j & 1) == 1) {
                        loop.add(suspects.get(j));
                        taken |= 1L << j;
                    }
                }
                if (loop.size() > 1) {
                    loops.add(loop);
                }
            }
        }
    }
}
