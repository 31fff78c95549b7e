package solder.export.schedule;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleConsumer;
import java.util.function.UnaryOperator;
import solder.catalog.InputRoles;
import solder.catalog.Scope;
import solder.catalog.Trigger;
import solder.export.ir.Program;
import solder.export.model.Parameter;
import solder.export.model.Translation;
import solder.export.model.Translator;
import solder.export.runtime.DemoEntries;
import solder.export.runtime.PatchEntries;
import solder.export.translate.Linker;
import solder.export.translate.Snapshot;
import solder.format.PatchFiles;
import solder.graph.CompileTarget;
import solder.graph.Network;
import solder.graph.Sound;
import solder.io.source.Demo;
import solder.io.source.SoundFiles;
import solder.node.SampledSound;

/** One body of code for a patch, with an image of memory for each sample rate and number of channels. */
public final class PatchTranslator implements Translator {
    private static final int DEMO_SPARE_BYTES = 64 << 20;

    @Override
    public Translation patch(
            String text,
            Path folder,
            List<Parameter> parameters,
            List<Integer> ratesHz,
            List<Integer> inputChannels,
            DoubleConsumer progress) {
        Scope scope = PatchFiles.parse(text, "the patch", folder).scope();
        Linker linker = new Linker(false);
        List<String> entries = linker.addEntries(PatchEntries.class);
        KernelProcedures kernels = new KernelProcedures(linker);
        Set<Class<?>> translated = new HashSet<>();
        List<String> sidechain = InputRoles.of(scope.patch()).sidechains();
        List<Snapshot> snapshots = new ArrayList<>();
        List<Translation.Setup> setups = new ArrayList<>();
        Network network = null;
        CompileTarget.SoundLoader files = keptAtTheirOwnRates(new SoundFiles().within(folder));
        for (int rateHz : ratesHz) {
            for (int channels : inputChannels) {
                progress.accept((double) setups.size() / (ratesHz.size() * inputChannels.size()));
                CompileTarget target = new CompileTarget(
                        rateHz,
                        channels,
                        0,
                        false,
                        files,
                        sidechain.stream()
                                .map(id -> new CompileTarget.SideInput(id, channels))
                                .toList());
                ScheduleExport export = new ScheduleExport(linker, kernels, translated, scope, target, parameters);
                network = export.network;
                snapshots.add(export.snapshot);
                setups.add(new Translation.Setup(
                        rateHz, channels, network.outputs().size()));
            }
        }
        boolean readsInput = requireNonNull(network).readsInput();
        return new Translation(
                linker.link(entries, snapshots, 0),
                setups,
                readsInput,
                readsInput && !sidechain.isEmpty(),
                network.takesMidi(),
                network.instances().stream()
                        .anyMatch(instance -> instance.type().takesMidi() && !(instance.type() instanceof Trigger)),
                network.needsTempo(ratesHz.get(0)),
                network.latency().varies());
    }

    /** So that each is read once for all images, while a copy at another rate goes with its image. */
    private static CompileTarget.SoundLoader keptAtTheirOwnRates(CompileTarget.SoundLoader files) {
        Map<String, SampledSound> originals = new ConcurrentHashMap<>();
        return path -> new Sound(
                path,
                rateHz -> rateHz == Sound.OWN_RATE
                        ? originals.computeIfAbsent(
                                path, first -> files.open(path).at(rateHz))
                        : files.open(path).at(rateHz));
    }

    @Override
    public Program demo(String name) {
        Linker linker = new Linker(true);
        Snapshot snapshot = linker.snapshot(UnaryOperator.identity());
        snapshot.finish(Demo.valueOf(name));
        return linker.link(linker.addEntries(DemoEntries.class), List.of(snapshot), DEMO_SPARE_BYTES);
    }
}
