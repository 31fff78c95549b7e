package solder.compile;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import solder.graph.Instance;
import solder.graph.KnobKey;
import solder.graph.Network;
import solder.patch.Port;
import solder.run.FaultCounter;
import solder.run.Knob;
import solder.run.Probe;
import solder.run.Timeline;
import solder.text.Hints;

/** The knobs, buttons, transport, meters and fault counts of a running patch, which outlive its schedules. */
public final class NodeStates {
    final Map<KnobKey, Knob> knobs = new HashMap<>();
    final Timeline timeline;
    private final Map<Port, List<Probe>> probes = new ConcurrentHashMap<>();
    private final Map<String, FaultCounter> faultCounters = new ConcurrentHashMap<>();

    public NodeStates(int sampleRateHz) {
        timeline = new Timeline(sampleRateHz);
    }
    /** A meter for each channel of an observed output; none if it is not observed. Any thread may ask. */
    public List<Probe> probes(Port output) {
        return probes.getOrDefault(output, List.of());
    }

    /** How often each node that has had a fault was reset. Any thread may ask. */
    public Map<String, Integer> faults() {
        Map<String, Integer> faults = new TreeMap<>();
        faultCounters.forEach((node, each) -> {
            if (each.faults() > 0) {
                faults.put(node, each.faults());
            }
        });
        return faults;
    }

    /** Forgets what a network lacks. */
    public void keepOnly(Network network) {
        knobs.keySet().retainAll(network.knobs().keySet());
        probes.keySet().retainAll(network.observed().keySet());
        faultCounters
                .keySet()
                .retainAll(network.instances().stream().map(Instance::node).collect(Collectors.toSet()));
    }

    /** Null if nothing that is heard depends on it. */
    public @Nullable Knob knob(KnobKey key) {
        return knobs.get(key);
    }

    List<Probe> probes(Port output, int channels) {
        List<Probe> known = probes(output);
        if (known.size() != channels) {
            List<Probe> former = known;
            known = IntStream.range(0, channels)
                    .mapToObj(i -> i < former.size() ? former.get(i) : new Probe())
                    .toList();
            probes.put(output, known);
        }
        return known;
    }

    FaultCounter faultsOf(Op op) {
        return faultCounters.computeIfAbsent(op.owner.node(), FaultCounter::new);
    }

    /** One of {@link #faults}, in words. */
    public static String describeFault(String node, int count) {
        return "Node " + Hints.quote(node) + " gave a value that is not finite, or failed, and was reset"
                + (count > 1 ? " " + count + " times" : "")
                + ". Check it for unstable coefficients, or a loop that gains.";
    }
}
