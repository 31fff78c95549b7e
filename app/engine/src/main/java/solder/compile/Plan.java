package solder.compile;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import solder.graph.CompileTarget;
import solder.graph.Graphs;
import solder.patch.Port;

/** All that the compiler decides about a schedule. Any number of schedules can be assembled from it, by any thread. */
final class Plan {
    final CompileTarget target;
    final Section root;
    final List<Op> hosts;
    final List<Op> outputs;
    final Map<Port, List<Op>> observed;
    final Op latency;
    final List<Op> steadyOps;
    private final int[] steadySlots;
    final List<MemoryAllocator.Request> requests;
    final int opCount;

    /** Counting every voice. */
    final long runningOps;

    /** The nodes at which a shared loop began. */
    final Set<String> stageStarts = new HashSet<>();

    final List<Section> sections;

    Plan(Lowering lowering, Set<String> formerStarts, boolean exported) {
        target = lowering.target;
        root = lowering.sections.root;
        outputs = lowering.outputs;
        observed = lowering.observed;
        latency = lowering.latency;
        opCount = lowering.ops.all.size();
        List<Op> live = lowering.live();
        runningOps =
                live.stream().mapToLong(op -> op.steady ? 1 : op.section.copies).sum();
        OpGraph.checkCount(runningOps);
        hosts = live.stream()
                .filter(op -> op.kind == Op.Kind.HOST && op.section == root)
                .toList();
        steadyOps = live.stream().filter(op -> op.steady).toList();
        steadySlots = new int[opCount];
        for (int slot = 0; slot < steadyOps.size(); slot++) {
            steadySlots[steadyOps.get(slot).id] = slot;
        }
        Set<Op> alive = live.stream()
                .filter(op -> op.request != null || op.inside != null)
                .collect(Collectors.toSet());
        requests = lowering.memories.requests.stream()
                .filter(request -> alive.contains(request.op))
                .toList();
        sections = lowering.sections.all().stream()
                .filter(section -> section == root || alive.contains(section.block))
                .toList();
        Map<Section, List<Op>> staged =
                live.stream().filter(Op::isStaged).collect(Collectors.groupingBy(op -> op.section));
        for (Section section : sections) {
            StageGrouping grouping = new StageGrouping(
                    LoopUnits.of(ordered(staged.getOrDefault(section, List.of())), outletsOf(section), opCount),
                    formerStarts,
                    exported);
            section.groups = LoopFusion.fuse(grouping.groups, opCount);
            section.groups = exported ? LoopFusion.joinAlike(section.groups) : section.groups;
            stageStarts.addAll(grouping.starts);
        }
    }

    /** A nest's block is made before some of its inputs. Here every argument but a register's comes first again. */
    private static List<Op> ordered(List<Op> staged) {
        if (staged.stream().allMatch(op -> op.inside == null)) {
            return staged;
        }
        return requireNonNull(Graphs.sorted(
                staged,
                (op, sink) -> Arrays.stream(op.kind == Op.Kind.REGISTER ? Op.NO_ARGUMENTS : op.arguments)
                        .filter(Op::isStaged)
                        .forEach(sink)));
    }

    List<Op> inletsOf(Section section) {
        return section == root ? hosts : section.inletOps();
    }

    List<Op> outletsOf(Section section) {
        return section == root ? outputs : section.outletOps();
    }

    int steadySlot(Op op) {
        return steadySlots[op.id];
    }
}
