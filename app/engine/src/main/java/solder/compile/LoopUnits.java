package solder.compile;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import solder.graph.Blend;
import solder.graph.Graphs;

/** Gathers the ops that must share a sample loop into units, and sorts the units. */
final class LoopUnits {
    /** A loop with the registers that only it reads, a memory with its extra results, or any other op alone. */
    static final class Unit {
        final List<Op> ops = new ArrayList<>(1);
        final Set<Unit> sources = new LinkedHashSet<>();
        /** A weight: while it is 0, nothing needs this unit. */
        @Nullable
        Op guard;

        boolean hasState;
        boolean hasMemory;
        /** The last op stands for the unit: the first may be the register of a feedback wire from another node. */
        Op last() {
            return ops.get(ops.size() - 1);
        }

        int firstId() {
            return ops.get(0).id;
        }
    }

    private LoopUnits() {}

    /** Sources first, and otherwise in the order of making, which keeps a node's channels together. */
    static List<Unit> of(List<Op> staged, List<Op> outputs, int opCount) {
        Unit[] unitOf = new Unit[opCount];
        for (Collection<Op> ops : LoopFinder.loopsIn(staged, opCount)) {
            Unit loop = new Unit();
            ops.forEach(op -> unitOf[op.id] = loop);
        }
        attach(staged, unitOf);
        Set<Unit> units = new LinkedHashSet<>();
        for (Op op : staged) {
            Unit unit = unitOf[op.id];
            units.add(unit);
            unit.ops.add(op);
            unit.hasState |=
                    op.kind != Op.Kind.CALL && op.kind != Op.Kind.BLOCK_INPUT && op.kind != Op.Kind.BLOCK_OUTPUT;
            unit.hasMemory |= op.kind == Op.Kind.MEMORY || op.kind == Op.Kind.BLOCK;
            stagedArguments(op, argument -> {
                if (unitOf[argument.id] != unit) {
                    unit.sources.add(unitOf[argument.id]);
                }
            });
        }
        List<Unit> sorted = requireNonNull(Graphs.sorted(
                units, (unit, sink) -> unit.sources.forEach(sink), Comparator.comparingInt(Unit::firstId)));
        if (staged.stream().anyMatch(op -> op.formula == Blend.ADD_WEIGHTED)) {
            guard(sorted, unitOf, outputs);
        }
        return sorted;
    }

    /** A unit has a guard if all its readers have that guard, or blend it in by that weight. A phase always runs. */
    private static void guard(List<Unit> sorted, Unit[] unitOf, List<Op> outputs) {
        Set<Unit> read = new HashSet<>();
        outputs.stream().filter(Op::isStaged).forEach(op -> read.add(unitOf[op.id]));
        for (int i = sorted.size() - 1; i >= 0; i--) {
            Unit unit = sorted.get(i);
            unit.guard = unit.ops.stream().anyMatch(op -> op.lasting) ? null : unit.guard;
            for (Op op : unit.ops) {
                for (int place = 0; place < op.arguments.length; place++) {
                    Unit source = op.arguments[place].isStaged() ? unitOf[op.arguments[place].id] : unit;
                    Op needed = op.formula == Blend.ADD_WEIGHTED && place == 1 ? op.arguments[2] : unit.guard;
                    if (source != unit) {
                        source.guard = read.add(source) || source.guard == needed ? needed : null;
                    }
                }
            }
        }
    }

    /** Neither kind of attachment can make a new loop, since the op has no other reader, or no other source. */
    private static void attach(List<Op> staged, Unit[] unitOf) {
        Map<Op, List<Op>> readers = new HashMap<>();
        for (Op op : staged) {
            if (unitOf[op.id] == null && op.kind != Op.Kind.REGISTER) {
                unitOf[op.id] = op.kind == Op.Kind.EXTRA ? unitOf[op.arguments[0].id] : new Unit();
            }
            for (Op argument : op.arguments) {
                if (argument.kind == Op.Kind.REGISTER && unitOf[argument.id] == null) {
                    readers.computeIfAbsent(argument, register -> new ArrayList<>(2))
                            .add(op);
                }
            }
        }
        for (int i = staged.size() - 1; i >= 0; i--) {
            Op register = staged.get(i);
            if (unitOf[register.id] == null) {
                List<Op> all = readers.getOrDefault(register, List.of());
                Unit only = all.isEmpty() ? null : unitOf[all.get(0).id];
                unitOf[register.id] =
                        only != null && all.stream().allMatch(reader -> unitOf[reader.id] == only) ? only : new Unit();
            }
        }
    }

    private static void stagedArguments(Op op, Consumer<Op> sink) {
        for (Op argument : op.arguments) {
            if (argument.isStaged()) {
                sink.accept(argument);
            }
        }
    }
}
