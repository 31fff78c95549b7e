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
import javax.sound.midi.ShortMessage;
import org.jspecify.annotations.Nullable;
import solder.compile.NodeStates;
import solder.engine.Engine;
import solder.format.BundledPatches;
import solder.format.Bundles;
import solder.format.LoadedPatch;
import solder.graph.CompileTarget;
import solder.io.file.AudioWriter;
import solder.io.file.bytes.StandardStreams;
import solder.io.file.error.AudioFileException;
import solder.io.remote.MidiFile;
import solder.io.remote.RemoteControl;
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
    private final float[][] in;
    private final float[][] out;
    private final @Nullable LfeBypass lfe;
    private Patch patch;
    private long position;
    private int nextEvent;
    private final List<Cues.Fire> fires;
    private int nextFire;
    private double tailSeconds;

    /** How long the file is. A stem is told beforehand. */
    private long writtenFrames;

    private long wantedFrames = -1;
    private RenderOutput.@Nullable Treatment treatment;

    private Render(LoadedPatch loaded, CompileTarget.SoundLoader sounds, RenderInput source, RenderOptions options) {
        this.options = options;
        this.source = source;
        patch = loaded.patch();
        engine = loaded.located(() -> new Engine(loaded.scope(), source.target(sounds)));
        in = source.allChannels();
        out = new float[engine.outputChannels()][CHUNK_FRAMES];
        lfe = options.sparesLfe() ? lfeBypass() : null;

        Cues cues = options.delivery().cues();
        fires = cues.firesFor(patch, options.midi() == MidiFile.NONE);
        tailSeconds = options.tailSeconds();
        engine.events().tempo(0, cues.bpm(), options.delivery().startSeconds() * cues.bpm() / 60, true);
        if (options.midi() != MidiFile.NONE) {
            // "All notes off", so that a patch does not play its demo while it waits for the first note.
            engine.midi(ShortMessage.CONTROL_CHANGE, 123, 0);
        }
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
        if (bypass != null && out.length != channels) {
            throw new PatchException("The patch turns " + channels + " channels into " + out.length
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
            RenderOutput file = new RenderOutput(output, source, options, render.out.length);
            if (mix != null) {
                render.wantedFrames = mix.writtenFrames;
                file.treatment = mix.treatment;
            }
            List<String> written = file.write(render::stream, progress);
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
        tailSeconds = tailSeconds == 0 ? RenderOptions.AUTO_TAIL : tailSeconds;
        return lastSeconds + 1.0 / source.sampleRateHz;
    }

    private boolean playsByItself() {
        Engine unfired = engine.copy();
        Tail heard = new Tail();
        while (heard.soundFrames() == 0
                && heard.frames() < source.sampleRateHz + engine.network().latencyFrames()) {
            unfired.process(in, out, 0, CHUNK_FRAMES);
            heard.hear(unfired.schedule(), out, 0, CHUNK_FRAMES);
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
        boolean overwrites = wouldOverwrite(patch.patch(), patch.folder(), input, output);
        for (Path side : options.delivery().sideInputs().values()) {
            overwrites |= wouldOverwrite(patch.patch(), patch.folder(), side, output);
        }
        if (overwrites) {
            throw new AudioFileException(StandardStreams.outputName(output)
                    + " is an input, and an input is never overwritten. Give the output another name.");
        }
    }

    private void stream(FrameSink sink, DoubleConsumer progress) throws AudioFileException {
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
                : position < bodyEnd + extra || bodyEnd == position + latency) {
            progress.accept(source.progress());
            bodyEnd += source.read();
            long start = position;
            if (lfe != null) {
                lfe.takeFrom(in);
            }
            process();
            if (lfe != null) {
                lfe.returnTo(out);
            }
            int bodyFrom = within(latency - start);
            int tailFrom = within(bodyEnd - start);
            int end = within((wantedFrames >= 0 ? latency + wantedFrames : bodyEnd + extra) - start);
            writer.write(out, bodyFrom, (tail == null ? end : tailFrom) - bodyFrom);
            if (tail != null && !tail.write(out, tailFrom, end - tailFrom)) {
                return;
            }
        }
        if (auto) {
            warnings.add("The sound had not died away after " + Tail.LONGEST_SECONDS
                    + " s, so it is cut there. Give --tail or --seconds a number of seconds.");
        }
    }

    private static int within(long frame) {
        return (int) Math.max(0, Math.min(CHUNK_FRAMES, frame));
    }

    /** Cuts the chunk into blocks, and again at each MIDI event and trigger, which therefore falls on its exact sample. */
    private void process() {
        for (int done = 0; done < CHUNK_FRAMES; ) {
            long unbroken = Math.min(Math.min(sendDueEvents(), fireDue()), source.locate(engine, position));
            int frames = (int) Math.min(Math.min(options.blockFrames(), CHUNK_FRAMES - done), unbroken);
            engine.process(in, out, done, frames);
            done += frames;
            position += frames;
        }
    }

    /** Returns the frames until the next. Those before the start are passed over. */
    private long fireDue() {
        for (; nextFire < fires.size(); nextFire++) {
            Cues.Fire fire = fires.get(nextFire);
            long wait = Math.round(fire.seconds() * source.sampleRateHz)
                    - position
                    - (options.delivery().cues().fires().isEmpty() ? 0 : source.startFrame);
            if (wait > 0) {
                return wait;
            }
            if (wait == 0) {
                engine.fireAt(0, fire.trigger(), 1);
            }
        }
        return Long.MAX_VALUE;
    }
    /** Returns the frames until the next event. */
    private long sendDueEvents() {
        List<MidiFile.Event> events = options.midi().events();
        for (; nextEvent < events.size(); nextEvent++) {
            MidiFile.Event event = events.get(nextEvent);
            long wait = Math.round(event.seconds() * source.sampleRateHz) - source.startFrame - position;
            if (wait > 0) {
                return wait;
            }
            engine.midi(event.status(), event.data1(), event.data2());
            Patch turned = RemoteControl.midi(patch, event.status(), event.data1(), event.data2());
            if (turned != patch) {
                patch = turned;
                engine.update(BundledPatches.scopeOf(turned));
            }
        }
        return Long.MAX_VALUE;
    }
}
