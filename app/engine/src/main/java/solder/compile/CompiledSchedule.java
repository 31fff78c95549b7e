package solder.compile;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import solder.catalog.Subpatch;
import solder.graph.Instance;
import solder.graph.InstanceKey;
import solder.graph.KnobKey;
import solder.node.Input;
import solder.node.Memory;
import solder.patch.Port;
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
    private final Set<StageGrouping.Group> batched;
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
        batched = assembly.batched;
        bufferCount = assembly.bufferCount();
    }

    /** The same schedule as new, with state of its own. Nothing is compiled, and the kernels are shared. */
    public CompiledSchedule copy(NodeStates nodeStates, Map<KnobKey, Double> knobs) {
        return new CompiledSchedule(new Assembly(plan, nodeStates, knobs, Map.of(), Map.of(), true), sizing);
    }

    /**
     * What nodes have learnt since they were made, by the input that keeps it. For a node in a subpatch that is an input of
     * the subpatch. Any thread may ask.
     */
    public Map<Port, String> learnt() {
        Map<Port, Map<Integer, String>> words = new HashMap<>();
        for (MemoryAllocator.Held held : memories.values()) {
            Instance owner = held.owner();
            Input input = Instance.learntInput(owner.type());
            String word = input == null ? null : held.copies().get(0).learnt();
            String[] path = owner.node().split("/", -1);
            if (input != null && word != null && path.length <= 2) {
                Port port = new Port(path[0], path.length == 1 ? input.name() : Subpatch.learntName(path[1], input));
                words.computeIfAbsent(port, first -> new TreeMap<>()).put(owner.channel(), word);
            }
        }
        Map<Port, String> learnt = new HashMap<>();
        words.forEach((port, channels) -> learnt.put(port, String.join(" ", channels.values())));
        return learnt;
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
                batched,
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
