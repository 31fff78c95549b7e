package solder.compile;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import solder.catalog.Scope;
import solder.graph.CompileTarget;
import solder.graph.Network;
import solder.graph.SwitchableNetwork;
import solder.run.Knob;
import solder.run.Schedule;
import solder.run.Selector;

/**
 * A schedule whose controls, choices included, can take any value with nothing compiled again: for exports and searches.
 *
 * @param controls in the order in which they were named
 */
public record SwitchableSchedule(CompiledSchedule compiled, Network network, List<Knob> controls) {
    /**
     * Builds every variant that the controls can select.
     *
     * @param initial the first value of each control that stays adjustable, by its id; for a choice, the option's index
     * @param exported shapes its loops for a C compiler, and leaves {@link Schedule#prepare} to the caller
     */
    public static SwitchableSchedule of(
            Scope scope, CompileTarget target, Map<String, Double> initial, boolean exported) {
        SwitchableNetwork switchable = SwitchableNetwork.of(scope, target, initial.keySet());
        NodeStates states = new NodeStates(target.sampleRateHz());
        Map<String, Knob> controls = new LinkedHashMap<>();
        initial.forEach((id, value) -> controls.put(id, new Knob(value)));
        switchable.knobKeys().forEach((id, key) -> states.knobs.put(key, requireNonNull(controls.get(id))));
        for (SwitchableNetwork.Selector selector : switchable.selectors()) {
            new Selector(
                            selector.digits().stream()
                                    .map(digit -> controls.get(digit.control()))
                                    .toArray(Knob[]::new),
                            selector.digits().stream()
                                    .map(SwitchableNetwork.Digit::thresholds)
                                    .toArray(double[][]::new),
                            selector.variantOfCombination(),
                            selector.weightKeys().stream()
                                    .map(key -> states.knobs.computeIfAbsent(key, unseen -> new Knob(0)))
                                    .toArray(Knob[]::new))
                    .attach();
        }
        CompiledSchedule schedule = ScheduleCompiler.compileForGood(switchable.network(), target, states, exported);
        return new SwitchableSchedule(schedule, switchable.network(), List.copyOf(controls.values()));
    }
}
