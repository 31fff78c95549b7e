package solder.io.render;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleConsumer;
import java.util.function.DoublePredicate;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import solder.compile.NodeStates;
import solder.engine.Engine;
import solder.format.Bundles;
import solder.format.Drafts;
import solder.format.LoadedPatch;
import solder.graph.CompileTarget;
import solder.io.file.AudioWriter;
import solder.io.file.bytes.StandardStreams;
import solder.io.file.error.AudioFileException;
import solder.io.remote.MidiFile;
import solder.patch.Patch;
import solder.patch.PatchException;
import solder.run.Tail;

/** Streams one input through a patch into one file, which appears only when it is complete. */
public final class Render {
    private static final int CHUNK_FRAMES = RenderInput.CHUNK_FRAMES;

    private final RenderOptions options;
    private final RenderInput source;
    private final Engine engine;
    private final List<String> warnings = new ArrayList<>();
    private final Playthrough run;
    private double tailSeconds;

    /** Whether its length is that of the sound. */
    private boolean ringsOut;

    /** The frames before the tail, once they have been made. */
    private long bodyFrames;

    private @Nullable Seam seam;

    /** How long the file is. A stem is told beforehand. */
    private long writtenFrames;

    private long wantedFrames = -1;
    private RenderOutput.@Nullable Treatment treatment;

    private Render(LoadedPatch loaded, CompileTarget.SoundLoader sounds, RenderInput source, RenderOptions options) {
        this.options = options;
        this.source = source;
        engine = loaded.located(() -> new Engine(loaded.scope(), source.target(sounds)));
        run = new Playthrough(loaded.patch(), engine, source, options, options.sparesLfe() ? lfeBypass() : null);
        tailSeconds = options.tailSeconds();
    }

    private @Nullable LfeBypass lfeBypass() {
        int channels = source.main.length;
        LfeBypass bypass = LfeBypass.of(
                source.metadata().channelMaskFor(channels),
                channels,
                engine.network().latencyFrames(),
                CHUNK_FRAMES);
        if (bypass == null && channels > 2) {
            warnings.add("The input marks none of its " + channels + " channels as the LFE, so all are processed.");
        }
        if (bypass != null && engine.outputChannels() != channels) {
            throw new PatchException("The patch turns " + channels + " channels into " + engine.outputChannels()
                    + ", which leaves no place for the LFE. Leave out --spare-lfe.");
        }
        return bypass;
    }

    /**
     * Renders, and returns the warnings.
     *
     * @param progress is told the share done, and returns false to cancel
     * @throws CancellationException if it was cancelled, and then nothing is written
     */
    public static List<String> run(
            LoadedPatch patch,
            CompileTarget.SoundLoader sounds,
            @Nullable Path input,
            Path output,
            RenderOptions options,
            DoublePredicate progress)
            throws AudioFileException {
        List<Stem> stems = options.delivery().stems() ? Stem.of(patch.patch()) : List.of();
        if (!stems.isEmpty()
                && (AudioWriter.isStream(output)
                        || (input != null && (StandardStreams.isInput(input) || AudioWriter.isStream(input))))) {
            throw new AudioFileException(
                    "Stems are rendered one after another, so they cannot come from a pipe or go to one. Use files.");
        }
        refuseToOverwrite(patch, input, options, output);
        for (Stem stem : stems) {
            refuseToOverwrite(patch, input, options, stem.pathFor(output));
        }
        IntFunction<DoubleConsumer> orCancel = pass -> share -> {
            if (!progress.test((pass + share) / (1 + stems.size()))) {
                throw new CancellationException();
            }
        };
        Render mix = one(patch, sounds, input, output, options, null, orCancel.apply(0));
        for (int i = 0; i < stems.size(); i++) {
            Stem stem = stems.get(i);
            mix.warnings.addAll(one(
                            patch.with(stem.patch()),
                            sounds,
                            input,
                            stem.pathFor(output),
                            options,
                            mix,
                            orCancel.apply(1 + i))
                    .warnings);
        }
        return mix.warnings.stream().distinct().toList();
    }

    /** @param mix for a stem: the render whose length, cut and gain it takes */
    private static Render one(
            LoadedPatch patch,
            CompileTarget.SoundLoader sounds,
            @Nullable Path input,
            Path output,
            RenderOptions options,
            @Nullable Render mix,
            DoubleConsumer progress)
            throws AudioFileException {
        try (RenderInput source = new RenderInput(patch.patch(), input, options)) {
            Render render = new Render(patch, sounds, source, options);
            source.prepare(patch.patch(), render.engine.network(), render.settleOwnLength(), () -> progress.accept(0));
            Asset asset = options.delivery().asset();
            RenderOutput file = new RenderOutput(
                    output,
                    source,
                    options,
                    render.engine.network(),
                    new Template(patch, input, asset.fields()).tags(asset.tags()));
            if (mix != null) {
                render.wantedFrames = mix.writtenFrames;
                file.treatment = mix.treatment;
                render.seam = mix.seam;
            }
            List<String> written = file.write(asset.loops() ? render::loop : render::streamWhole, progress);
            render.treatment = file.treatment;
            render.warnings.addAll(source.warnings());
            render.warnings.addAll(written);
            render.engine
                    .nodeStates()
                    .faults()
                    .forEach((node, count) -> render.warnings.add(
                            StandardStreams.outputName(output) + ": " + NodeStates.describeFault(node, count)));
            return render;
        }
    }

    /** The seconds before the tail, where nothing else gives a length. A patch that only sounds when it is fired rings out. */
    private double settleOwnLength() {
        List<Cues.Fire> fires = run.fires;
        if (fires.isEmpty()
                || source.hasFile()
                || options.seconds() != null
                || engine.network().readsInput()) {
            return RenderInput.DEFAULT_SECONDS;
        }
        double lastSeconds = Math.max(
                0, fires.get(fires.size() - 1).seconds() - options.delivery().startSeconds());
        if (playsByItself()) {
            return lastSeconds + RenderInput.DEFAULT_SECONDS;
        }
        ringsOut = true;
        tailSeconds = tailSeconds == 0 ? RenderOptions.AUTO_TAIL : tailSeconds;
        return lastSeconds + 1.0 / source.sampleRateHz;
    }

    private boolean playsByItself() {
        Engine unfired = engine.copy();
        Tail heard = new Tail();
        while (heard.soundFrames() == 0
                && heard.frames() < source.sampleRateHz + engine.network().latencyFrames()) {
            unfired.process(run.in, run.out, 0, CHUNK_FRAMES);
            heard.hear(unfired.schedule(), run.out, 0, CHUNK_FRAMES);
        }
        return heard.soundFrames() > 0;
    }

    /** Whether the output is the input, or one of the patch's own sounds. */
    public static boolean wouldOverwrite(Patch patch, Path folder, @Nullable Path input, Path output) {
        Path written = StandardStreams.behindOutput(output);
        // One socket or terminal may rightly be both standard input and standard output.
        return Files.isRegularFile(written)
                && Stream.concat(
                                Stream.ofNullable(input).map(StandardStreams::behindInput),
                                Bundles.contents(patch, folder).values().stream())
                        .anyMatch(used -> BatchPlan.isSameFile(used, written));
    }

    private static void refuseToOverwrite(LoadedPatch patch, @Nullable Path input, RenderOptions options, Path output)
            throws AudioFileException {
        for (Path file : options.delivery().asset().filesFor(output)) {
            boolean overwrites = wouldOverwrite(patch.patch(), patch.folder(), input, file);
            for (Path side : options.delivery().sideInputs().values()) {
                overwrites |= wouldOverwrite(patch.patch(), patch.folder(), side, file);
            }
            if (overwrites) {
                throw new AudioFileException(StandardStreams.outputName(file)
                        + " is an input, and an input is never overwritten. Give the output another name.");
            }
        }
    }

    /** What is played into a silent patch rings out, and wraps round. Anything else is repeated until it has settled. */
    private void loop(FrameSink sink, DoubleConsumer progress) throws AudioFileException {
        try (Spool made = new Spool(Drafts.systemFolder(), engine.outputChannels())) {
            if (engine.network().readsInput()
                    || !run.isPlayed()
                    || (options.midi() == MidiFile.NONE && playsByItself())) {
                seam = new Repetition(run, source).make(made, seam, progress);
                seam.close(made, sink);
                return;
            }
            tailSeconds = RenderOptions.AUTO_TAIL;
            if (!stream(made, progress) && seam == null) {
                seam = Repetition.seamOfEndless(
                        made,
                        ringsOut ? Math.round(RenderInput.DEFAULT_SECONDS * source.sampleRateHz) : bodyFrames,
                        source.sampleRateHz);
            }
            if (seam != null) {
                seam.close(made, sink);
            } else {
                Seam.wrap(made, ringsOut ? made.frames() : bodyFrames, sink);
            }
        }
    }

    private void streamWhole(FrameSink sink, DoubleConsumer progress) throws AudioFileException {
        if (!stream(sink, progress)) {
            warnings.add("The sound had not died away after " + Tail.LONGEST_SECONDS
                    + " s, so it is cut there. Give --tail or --seconds a number of seconds.");
        }
    }

    /** Returns false if it waited in vain for the sound to die away. */
    private boolean stream(FrameSink sink, DoubleConsumer progress) throws AudioFileException {
        float[][] out = run.out;
        FrameSink writer = (block, offset, frames) -> {
            writtenFrames += frames;
            sink.write(block, offset, frames);
        };
        boolean auto = wantedFrames < 0 && tailSeconds == RenderOptions.AUTO_TAIL;
        TailDetector tail = auto ? new TailDetector(writer, engine) : null;
        long latency = engine.network().latencyFrames();
        long extra = Math.round((auto ? Tail.LONGEST_SECONDS : tailSeconds) * source.sampleRateHz);
        long bodyEnd = latency;
        while (wantedFrames >= 0
                ? writtenFrames < wantedFrames
                : run.position < bodyEnd + extra || bodyEnd == run.position + latency) {
            progress.accept(source.progress());
            bodyEnd += source.read();
            bodyFrames = bodyEnd - latency;
            long start = run.position;
            run.process(CHUNK_FRAMES);
            int bodyFrom = within(latency - start);
            int tailFrom = within(bodyEnd - start);
            int end = within((wantedFrames >= 0 ? latency + wantedFrames : bodyEnd + extra) - start);
            writer.write(out, bodyFrom, (tail == null ? end : tailFrom) - bodyFrom);
            if (tail != null && !tail.write(out, tailFrom, end - tailFrom)) {
                return true;
            }
        }
        return !auto;
    }

    private static int within(long frame) {
        return (int) Math.max(0, Math.min(CHUNK_FRAMES, frame));
    }
}
