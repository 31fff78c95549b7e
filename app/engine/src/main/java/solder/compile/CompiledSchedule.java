package solder.compile;

import java.util.Map;
import java.util.Set;
import solder.graph.InstanceKey;
import solder.graph.KnobKey;
import solder.node.Memory;
import solder.run.Schedule;
import solder.run.StateTransfer;

/** A schedule, what it takes over from the one before, and what the next compilation needs to know about it. */
public final class CompiledSchedule {
    final Map<StateKey, StateTransfer.Slot> registers;
    final Map<StateKey, MemoryAllocator.Held> memories;
    final Set<String> stageStarts;
    private final Set<InstanceKey> instancesWithMemory;
    private final Schedule schedule;
    private final StateTransfer transfer;
    private final BufferSizing sizing;
    private final ScheduleSummary summary;

    CompiledSchedule(
            Schedule schedule,
            StateTransfer transfer,
            Map<StateKey, StateTransfer.Slot> registers,
            MemoryAllocator memories,
            Set<String> stageStarts,
            BufferSizing sizing,
            ScheduleSummary summary) {
        this.sizing = sizing;
        this.schedule = schedule;
        this.transfer = transfer;
        this.registers = registers;
        this.memories = memories.held;
        instancesWithMemory = memories.users;
        this.stageStarts = stageStarts;
        this.summary = summary;
    }

    public Schedule schedule() {
        return schedule;
    }

    public StateTransfer transfer() {
        return transfer;
    }

    public ScheduleSummary summary() {
        return summary;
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
