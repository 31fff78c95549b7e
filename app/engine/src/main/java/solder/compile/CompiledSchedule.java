package solder.compile;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import solder.graph.InstanceKey;
import solder.graph.KnobKey;
import solder.node.Memory;
import solder.run.Button;
import solder.run.Schedule;
import solder.run.Stage;
import solder.run.StateTransfer;

/** A schedule, what it takes over from the one before, and what the next compilation needs to know about it. */
public final class CompiledSchedule {
    final Plan plan;
    final Map<StateKey, List<StateTransfer.Slot>> registers;
    final Map<StateKey, MemoryAllocator.Held> memories;
    private final Set<InstanceKey> instancesWithMemory;
    private final Map<String, Button> buttons;
    private final List<Stage> stages;
    private final Schedule schedule;
    private final StateTransfer transfer;
    private final BufferSizing sizing;
    private final int bufferCount;

    CompiledSchedule(Assembly assembly, BufferSizing sizing) {
        this.sizing = sizing;
        plan = assembly.plan;
        registers = assembly.registers;
        memories = assembly.memories.held;
        instancesWithMemory = assembly.memories.users;
        buttons = assembly.buttons;
        stages = assembly.stages;
        schedule = assembly.schedule;
        transfer = assembly.transfer;
        bufferCount = assembly.bufferCount();
    }

    /** The same schedule as new, with state of its own. Nothing is compiled, and the kernels are shared. */
    public CompiledSchedule copy(NodeStates nodeStates, Map<KnobKey, Double> knobs) {
        return new CompiledSchedule(new Assembly(plan, nodeStates, knobs, Map.of(), Map.of(), true), sizing);
    }

    /** Null if that trigger leads nowhere. */
    public @Nullable Button button(String trigger) {
        return buttons.get(trigger);
    }

    /** With those of every voice, each before the stage that runs it. */
    public List<Stage> stages() {
        return stages;
    }

    public Schedule schedule() {
        return schedule;
    }

    public StateTransfer transfer() {
        return transfer;
    }

    public ScheduleSummary summary() {
        return new ScheduleSummary(
                plan.sections.stream()
                        .flatMap(section -> section.groups.stream())
                        .toList(),
                plan.steadyOps.size(),
                bufferCount);
    }

    /** The keys of the instances that have a {@link Memory}. */
    public Set<InstanceKey> instancesWithMemory() {
        return instancesWithMemory;
    }

    /** Whether its buffers are long enough once these knobs are turned. */
    public boolean hasRoomFor(Map<KnobKey, Double> turned, Map<KnobKey, Double> others) {
        return sizing.cover(turned.keySet(), key -> turned.getOrDefault(key, others.getOrDefault(key, 0.0)));
    }
}
