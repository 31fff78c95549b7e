package solder.compile;

import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import solder.run.Handover;
import solder.run.Schedule;

/** A schedule, what it takes over from the one before, and what the next compilation needs to know about it. */
public final class Compiled {
    final Map<String, Handover.Slot> registers;
    final Map<String, Memories.Held> memories;
    final Set<String> stageStarts;
    private final Schedule schedule;
    private final Handover handover;
    private final Allowances allowances;
    private final Outline outline;

    Compiled(
            Schedule schedule,
            Handover handover,
            Map<String, Handover.Slot> registers,
            Map<String, Memories.Held> memories,
            Set<String> stageStarts,
            Allowances allowances,
            Outline outline) {
        this.allowances = allowances;
        this.schedule = schedule;
        this.handover = handover;
        this.registers = registers;
        this.memories = memories;
        this.stageStarts = stageStarts;
        this.outline = outline;
    }

    public Schedule schedule() {
        return schedule;
    }

    public Handover handover() {
        return handover;
    }

    public Outline outline() {
        return outline;
    }

    /** The keys of the instances that have a {@link Memory}. */
    public Set<String> instancesWithMemory() {
        return memories.values().stream().map(Memories.Held::instanceKey).collect(Collectors.toSet());
    }

    /** Whether its buffers are long enough for these knob values. */
    public boolean hasRoomFor(Map<String, Double> knobs) {
        return allowances.cover(knobs);
    }
}
