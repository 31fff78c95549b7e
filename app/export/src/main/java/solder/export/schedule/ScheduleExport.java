package solder.export.schedule;

import static java.util.Objects.requireNonNull;

import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import solder.catalog.Scope;
import solder.catalog.Trigger;
import solder.compile.SwitchableSchedule;
import solder.export.model.Parameter;
import solder.export.runtime.ExportedPatch;
import solder.export.translate.Linker;
import solder.export.translate.Snapshot;
import solder.export.translate.Untranslatable;
import solder.graph.CompileTarget;
import solder.graph.Instance;
import solder.graph.Network;
import solder.node.Formula;
import solder.patch.PatchException;
import solder.run.Button;
import solder.run.Instruction;
import solder.run.Schedule;
import solder.run.StagePart;
import solder.text.Hints;

/** Compiles a patch for one sample rate and number of channels, and takes the snapshot from which it starts. */
final class ScheduleExport {
    private final Linker linker;
    private final KernelProcedures kernels;
    private final Set<Class<?>> translated;
    private final IdentityHashMap<Object, Object> standIns = new IdentityHashMap<>();
    final Network network;
    final Snapshot snapshot;

    /** @param translated the classes of formulas that are known to translate */
    ScheduleExport(
            Linker linker,
            KernelProcedures kernels,
            Set<Class<?>> translated,
            Scope scope,
            CompileTarget plain,
            List<Parameter> parameters) {
        this.linker = linker;
        this.kernels = kernels;
        this.translated = translated;
        EmbeddedSounds sounds = new EmbeddedSounds(plain.sounds());
        CompileTarget target =
                new CompileTarget(plain.sampleRateHz(), plain.inputChannels(), 0, false, sounds, plain.sideInputs());
        Map<String, Double> initial = new LinkedHashMap<>();
        parameters.forEach(parameter -> initial.put(parameter.id(), parameter.initial()));
        SwitchableSchedule compiled = SwitchableSchedule.of(scope, target, initial, true);
        network = compiled.network();
        snapshot =
                linker.snapshot(object -> standIns.containsKey(object) ? standIns.get(object) : sounds.standIn(object));

        Schedule schedule = compiled.compiled().schedule();
        compiled.compiled().stages().forEach(stage -> stage.parts().forEach(part -> admit(part.contents())));
        schedule.steadySteps()
                .forEach(step -> admit(
                        step.formula(), step.arguments().length, step.owner().node()));
        List<ExportedPatch.Control> controls = IntStream.range(0, parameters.size())
                .mapToObj(i -> new ExportedPatch.Control(
                        compiled.controls().get(i),
                        parameters.get(i).min(),
                        parameters.get(i).max(),
                        parameters.get(i).exponential()))
                .toList();
        snapshot.finish(new ExportedPatch(
                schedule,
                network.speakers(),
                target.inputChannels(),
                target.sideInputs().size(),
                controls,
                // A trigger that leads nowhere still has its number.
                Trigger.idsIn(scope.patch()).stream()
                        .map(id ->
                                Objects.requireNonNullElse(compiled.compiled().button(id), new Button(Button.NO_NOTE)))
                        .toList(),
                sounds.setUps));
    }

    private void admit(StagePart.Contents part) {
        for (int i = 0; i < part.program().length; i++) {
            Instruction instruction = part.program()[i];
            if (instruction.formula() != null) {
                admit(requireNonNull(instruction.formula()), instruction.arity(), part.owners()[i].node());
            }
        }
        KernelProcedures.Written written = kernels.of(part.program());
        standIns.put(part.kernel(), written.kernel());
        standIns.put(part.program(), written.program());
    }

    /** Translates all that a formula can run now, while it is known whose it is. */
    private void admit(Formula formula, int arguments, String node) {
        try {
            snapshot.add(formula);
            if (translated.add(formula.getClass())) {
                kernels.formula(formula, arguments);
            }

            linker.close();
        } catch (Untranslatable refused) {
            Instance owner = network.instances().stream()
                    .filter(instance -> instance.node().equals(node))
                    .findFirst()
                    .orElseThrow(() -> refused);
            throw new PatchException(
                    owner.place(),
                    "Node " + Hints.quote(node) + " cannot be exported: the code of its type, "
                            + Hints.quote(owner.type().name()) + ", " + refused.getMessage()
                            + ". Replace the node, or tell its author.");
        }
    }
}
