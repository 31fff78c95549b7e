package solder.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import solder.format.LoadedPatch;
import solder.graph.CompileTarget;
import solder.io.file.AudioFiles;
import solder.io.file.AudioWriter;
import solder.io.file.Container;
import solder.io.file.FileNames;
import solder.io.file.bytes.StandardStreams;
import solder.io.file.error.AudioFileException;
import solder.io.file.pcm.Depth;
import solder.io.remote.MidiFile;
import solder.io.render.BatchPlan;
import solder.io.render.Delivery;
import solder.io.render.Naming;
import solder.io.render.Render;
import solder.io.render.RenderOptions;
import solder.io.render.Variations;
import solder.io.source.Demo;
import solder.io.source.SoundFiles;

@Command(
        description = "Process audio files offline, as fast as possible.",
        footer = {
            "  solder render phaser guitar.flac -o phased.wav --set rate=2 --set depth=100",
            "  solder render phaser -o demo.wav",
            "  solder render reverb sounds/ -o wet/ --tail auto",
            "  solder render phaser hit.wav -o hits/ --variations 12 --vary rate=1..8 --normalize=-16LUFS",
            "  solder render engine -o loops/ --loop --seconds 4 --each rpm=1000,2000,4000 --name car_{rpm} --format ogg",
            "  solder render poly-synth --midi tune.mid -o tune.flac"
        })
final class RenderCommand extends Subcommand {

    @Parameters(
            index = "0",
            paramLabel = "PATCH",
            completionCandidates = CompletionCommand.PatchNames.class,
            description = "A patch file, a bundle, or the name of a bundled patch.")
    String patch = "";

    @Parameters(
            index = "1..*",
            paramLabel = "INPUT",
            description = "Audio files or folders, or - for standard input. With none, an effect gets a demo sound.")
    List<Path> inputs = new ArrayList<>();

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "OUT",
            order = 0,
            description =
                    "A .wav, .aiff, .flac, .ogg, .opus or .mp3 file, or - for standard output; for several inputs, a folder.")
    String output = "";

    @CommandLine.Mixin
    PatchOptions patchOptions = new PatchOptions();

    @CommandLine.Mixin
    DeliveryOptions deliveryOptions = new DeliveryOptions();

    @CommandLine.Mixin
    TailOption tail = new TailOption();

    @CommandLine.Mixin
    FileOptions files = new FileOptions();

    @Option(
            names = "--dither",
            order = 4,
            description = "Dither 16- or 24-bit output even when the depth is not reduced.")
    boolean dither;

    @Option(
            names = "--spare-lfe",
            order = 4,
            description = "Pass the channel that the input marks as its LFE round the patch, untouched.")
    boolean sparesLfe;

    @Option(
            names = "--seconds",
            paramLabel = "S",
            order = 5,
            description = "The length when there is no input; with one, the most to take of it.")
    @Nullable
    Double seconds;

    @Option(
            names = "--rate",
            paramLabel = "HZ",
            order = 6,
            description = "The sample rate (default: the input's, else 48000). An input is resampled to it.")
    @Nullable
    Integer rate;

    @Option(
            names = "--midi",
            paramLabel = "FILE",
            order = 8,
            description = "Play a MIDI file into the patch. The tail is then auto unless given.")
    @Nullable
    Path midi;

    @Option(
            names = "--demo",
            paramLabel = "NAME",
            order = 9,
            description = "The demo sound: pluck, drums, noise, sweep, tone, howl, voice or hiss.")
    @Nullable
    Demo demo;

    @Option(
            names = "--block",
            paramLabel = "N",
            order = 10,
            description = "Frames processed at a time. It changes the speed only.")
    int block = RenderOptions.DEFAULT_BLOCK_FRAMES;

    @Override
    public Integer call() throws AudioFileException, InterruptedException {
        Path out = FileNames.path(output);
        Delivery asked = deliveryOptions.delivery(this, files);
        Delivery delivery = patchOptions.preset == null
                ? asked
                : asked.with(asked.asset().withField("preset", patchOptions.preset));
        requireUsage(
                !deliveryOptions.loops || tail.typed == null,
                "A loop's tail wraps round into its start, so --loop cannot go with --tail.");
        Variations variations = deliveryOptions.variations(this);
        checkStreams(out, delivery);
        RenderOptions options =
                options(out, delivery, deliveryOptions.seed == null ? CompileTarget.Take.PLAIN : variations.first());
        LoadedPatch loaded = patchOptions.open(patch, this);
        CompileTarget.SoundLoader sounds = new SoundFiles().within(loaded.folder());
        PatchOptions.check(
                loaded,
                new CompileTarget(Objects.requireNonNullElse(rate, CompileTarget.DEFAULT_RATE_HZ), 1, 0, false, sounds),
                this);
        boolean toFolder = Files.isDirectory(StandardStreams.behindOutput(out))
                || output.endsWith("/")
                || variations.count() > 0
                || !variations.each().isEmpty()
                || files.template != null
                || inputs.size() > 1
                || inputs.stream().anyMatch(Files::isDirectory);
        Integer only = deliveryOptions.take;
        if (only != null && variations.count() == 0) {
            options = options.asTake(variations.take(only - 1), loaded);
        }
        if (toFolder) {
            BatchPlan plan = plan(out, loaded, options, variations);
            if (only != null && variations.count() > 0) {
                plan.keep(job -> job.take() % variations.count() == only - 1);
            }
            return new Batch(this, plan).run(loaded, sounds, options, variations);
        }
        Path input = inputs.isEmpty() ? null : inputs.get(0);
        Render.run(loaded, sounds, input, out, options, share -> true).forEach(this::warn);
        return 0;
    }

    private BatchPlan plan(Path out, LoadedPatch loaded, RenderOptions options, Variations variations)
            throws AudioFileException {
        boolean isNamed = variations.count() > 0 || !variations.each().isEmpty() || files.template != null;
        String several = variations.count() > 0
                ? "With --variations"
                : files.template != null ? "With --name" : isNamed ? "With --each" : "With several inputs";
        requireUsage(
                inputs.stream().noneMatch(StandardStreams::isDash),
                "Standard input has no name to give its output. Render it alone, and give -o a file.");
        requireUsage(
                !StandardStreams.isOutput(out),
                "Standard output takes one file. " + several + ", -o must name a folder.");
        requireUsage(
                !inputs.isEmpty() || isNamed,
                "With no input, -o must name a file, such as " + out.resolve("out.wav") + ".");
        requireUsage(
                Files.isDirectory(out) || !(Files.exists(out) || AudioWriter.supports(out, Depth.INT16)),
                several + ", -o must name a folder, not the file " + out + ".");
        Naming naming =
                Naming.of(files.template, loaded, variations, options.delivery().asset());
        String format = files.format();
        BatchPlan plan = inputs.isEmpty()
                ? new BatchPlan(
                        null,
                        out.resolve(FileNames.path(
                                BatchPlan.stemOf(loaded.origin()) + "." + Objects.requireNonNullElse(format, "wav"))),
                        naming)
                : new BatchPlan(inputs, out, format, options.depth(), naming);
        for (Path side : options.delivery().sideInputs().values()) {
            if (StandardStreams.isInput(side) || AudioWriter.isStream(side)) {
                requireUsage(
                        plan.jobs().size() <= 1,
                        "A pipe can be read only once. For several outputs, give --input a file.");
            } else {
                // It is reported once here, and not by every job.
                AudioFiles.open(side).close();
            }
        }
        return plan;
    }

    private void checkStreams(Path out, Delivery delivery) {
        long readers = Stream.of(inputs.stream(), Stream.ofNullable(midi), delivery.sideInputs().values().stream())
                .flatMap(paths -> paths)
                .filter(StandardStreams::isInput)
                .count();
        requireUsage(
                readers + (patch.equals(StandardStreams.DASH) ? 1 : 0) <= 1,
                "Standard input can be read only once. Give - in one place, and files in the others.");
        checkBinaryOutput(out);
    }

    private RenderOptions options(Path out, Delivery delivery, CompileTarget.Take take) throws AudioFileException {
        Depth depth = files.depth(this);
        String format = files.format();
        requireUsage(
                files.formats.size() < 2 || !AudioWriter.isStream(out),
                "A pipe takes one file. Give --format one kind.");
        checkSeconds("--seconds", seconds);
        checkRate(rate);
        checkRange("--block", block, 1, Integer.MAX_VALUE);
        Container container =
                format != null && AudioWriter.isStream(out) ? Container.valueOf(format.toUpperCase(Locale.ROOT)) : null;
        MidiFile notes =
                midi == null ? MidiFile.NONE : StandardStreams.isDash(midi) ? Pipes.readMidi() : MidiFile.read(midi);
        return new RenderOptions(
                seconds,
                tail.seconds(this, midi != null && seconds == null && inputs.isEmpty()),
                rate,
                depth,
                block,
                demo,
                notes,
                container,
                dither,
                sparesLfe,
                delivery,
                take);
    }
}
