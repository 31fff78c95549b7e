package solder.export;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.stream.Stream;
import solder.catalog.InputRoles;
import solder.catalog.Scope;
import solder.catalog.Trigger;
import solder.export.c.CNames;
import solder.export.c.CSource;
import solder.export.ir.Program;
import solder.export.model.ExportablePatch;
import solder.export.model.Parameter;
import solder.export.model.Translation;
import solder.export.page.WebPage;
import solder.export.plugin.CCompiler;
import solder.export.plugin.ParameterPlaces;
import solder.export.plugin.Platform;
import solder.export.plugin.PluginBundle;
import solder.export.plugin.PluginChannels;
import solder.export.plugin.PluginFolder;
import solder.format.AtomicFiles;
import solder.format.LoadedPatch;
import solder.format.PatchFiles;
import solder.format.PatchPages;
import solder.format.PatchWriter;
import solder.graph.CompileTarget;
import solder.graph.Network;
import solder.io.file.FileNames;
import solder.io.source.BundleContents;
import solder.io.source.Demo;
import solder.io.source.SoundFiles;
import solder.patch.PatchException;

/** Writes one export, which appears only when it is complete. */
public final class Export {
    public static final String UNTRIED_ON_MACOS =
            "Plug-ins for macOS are untried. Test this one in a host before you rely on it.";
    /** Each is exact. At any other, the nearest runs behind a resampler. */
    private static final List<Integer> RATES_HZ =
            List.of(8000, 16_000, 22_050, 24_000, 32_000, 44_100, 48_000, 64_000, 88_200, 96_000, 176_400, 192_000);

    /**
     * What the output's name does not say.
     *
     * @param inputChannels that a plug-in starts with, one of {@link PluginChannels#INPUT_COUNTS}
     * @param moreRatesHz to be exact at, besides the usual ones
     * @param installs whether a plug-in is also copied to the user's own plug-in folder
     *
     * @param picture draws the patch as SVG, for a page
     */
    public record Options(
            Platform platform,
            int inputChannels,
            List<Integer> moreRatesHz,
            boolean installs,
            Function<Scope, String> picture) {
        /** In stereo, for this system. */
        public static Options usual(boolean installs, Function<Scope, String> picture) {
            return new Options(Platform.here(), 2, List.of(), installs, picture);
        }
    }

    private final LoadedPatch loaded;
    private final DoublePredicate progress;
    private final List<String> warnings = new ArrayList<>();
    private double done;

    private Export(LoadedPatch loaded, DoublePredicate progress) {
        this.loaded = loaded;
        this.progress = progress;
    }

    /**
     * Returns the warnings.
     *
     * @param output its extension gives the {@link ExportFormat}
     * @param progress is told the share done, and returns false to cancel
     * @throws CancellationException if it was cancelled
     */
    public static List<String> run(LoadedPatch loaded, Path output, Options options, DoublePredicate progress) {
        Export export = new Export(loaded, progress);
        export.write(requireNonNull(ExportFormat.of(output)), output, options);
        return export.warnings;
    }

    /** Where {@link Options#installs} puts a plug-in. */
    public static Path installedPlace(Path plugin) {
        return new PluginFolder(plugin).installed().path();
    }

    /** For tests and benchmarks: at just these rates and widths, and with no tail measured. */
    public static ExportablePatch translate(LoadedPatch loaded, List<Integer> ratesHz, List<Integer> inputChannels) {
        return new Export(loaded, share -> true).translate("patch", ratesHz, inputChannels, false, 1);
    }

    private void advance(double share) {
        done = share;
        if (!progress.test(share)) {
            throw new CancellationException();
        }
    }

    private void write(ExportFormat format, Path output, Options options) {
        if (!Files.isDirectory(PatchFiles.folderOf(output))) {
            throw new PatchException("Cannot write " + output + ": there is no such folder. Check the path.");
        }
        PluginFolder target = new PluginFolder(output);
        boolean installs = format.isPlugin() && options.installs();
        if (format.isPlugin()) {
            target.check();
        }
        if (installs) {
            target.installed().check();
        }
        CCompiler compiler = format.isPlugin() ? CCompiler.find(options.platform()) : null;

        List<Integer> ratesHz = Stream.concat(RATES_HZ.stream(), options.moreRatesHz().stream())
                .distinct()
                .toList();
        PluginChannels channels =
                format == ExportFormat.PAGE ? PluginChannels.STEREO : channels(options.inputChannels());
        ExportablePatch patch = translate(
                FileNames.stemOf(String.valueOf(output.getFileName())),
                ratesHz,
                channels.inputCounts(),
                true,
                format.isPlugin() ? 0.5 : 0.9);
        if (compiler == null) {
            AtomicFiles.Contents contents = format == ExportFormat.C ? source(patch, output) : page(patch, options);
            AtomicFiles.write(output, out -> {
                contents.writeTo(out);
                advance(1);
            });
            return;
        }
        if (options.platform() == Platform.MACOS) {
            warnings.add(UNTRIED_ON_MACOS);
        }
        // Projects know the installed one.
        ParameterPlaces places =
                (installs && target.installed().isOurs() ? target.installed() : target).places(warnings::add);
        PluginBundle bundle = new PluginBundle(patch, options.platform(), channels, places);
        // A compiler tells nothing of its progress.
        Runnable waiting = () -> advance(done + (1 - done) / 60);
        target.write(folder -> {
            if (format == ExportFormat.VST3) {
                bundle.writeVst3(folder, compiler, waiting);
            } else {
                bundle.writeLv2(folder, compiler, waiting);
            }
            advance(1);
        });
        if (installs) {
            target.install();
        }
    }

    private PluginChannels channels(int inputs) {
        CompileTarget target = new CompileTarget(
                CompileTarget.DEFAULT_RATE_HZ, inputs, 0, false, new SoundFiles().within(loaded.folder()));
        return new PluginChannels(
                inputs, loaded.located(() -> Network.of(loaded.scope(), target)).speakers());
    }

    private ExportablePatch translate(
            String name, List<Integer> ratesHz, List<Integer> inputChannels, boolean measuresTail, double share) {
        Scope scope = loaded.scope();
        List<Parameter> parameters = Parameters.of(scope);
        Optional.ofNullable(InputRoles.of(loaded.patch()).warning()).ifPresent(warnings::add);
        return loaded.located(() -> {
            Translation translation = Translators.isolated()
                    .patch(
                            PatchWriter.write(loaded.patch()),
                            loaded.folder(),
                            parameters,
                            ratesHz,
                            inputChannels,
                            part -> advance(share * part));
            double tailSeconds = measuresTail && translation.readsInput() && !translation.takesMidi()
                    ? TailLength.seconds(
                            scope, new SoundFiles().within(loaded.folder()), parameters, () -> advance(share))
                    : ExportablePatch.ENDLESS;
            return new ExportablePatch(
                    name,
                    loaded.patch().about(),
                    parameters,
                    Trigger.idsIn(loaded.patch()),
                    Parameters.presets(scope, parameters, warnings),
                    tailSeconds,
                    translation);
        });
    }

    private AtomicFiles.Contents source(ExportablePatch patch, Path output) {
        CNames names = CNames.of(output);
        if (!names.prefix().equals(names.plain())) {
            warnings.add(
                    "Its names begin with " + names.prefix() + "_, since " + names.plain()
                            + "_ would not tell it from other exports. For plainer ones, name the file with other Latin letters.");
        }
        return out -> CSource.write(out, patch, names, null);
    }

    private AtomicFiles.Contents page(ExportablePatch patch, Options options) {
        List<Path> sounds = BundleContents.sounds(loaded.patch(), loaded.folder());
        sounds.forEach(sound -> warnings.add("The page carries " + BundleContents.describe(sound) + "."));
        Demo demo = Demo.of(loaded.patch());
        Program demoCode =
                patch.translation().readsInput() ? Translators.isolated().demo(demo.name()) : null;
        return out -> WebPage.write(
                out,
                patch,
                loaded.scope(),
                demo.title(),
                demoCode,
                options.picture().apply(loaded.scope()),
                PatchPages.embed(loaded.patch(), loaded.folder()));
    }
}
