package solder.io.render;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleConsumer;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;
import javax.sound.midi.ShortMessage;
import org.jspecify.annotations.Nullable;
import solder.compile.NodeStates;
import solder.engine.Engine;
import solder.format.BundledPatches;
import solder.format.Bundles;
import solder.format.LoadedPatch;
import solder.graph.CompileTarget;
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

    private Render(LoadedPatch loaded, CompileTarget.SoundLoader sounds, RenderInput source, RenderOptions options) {
        this.options = options;
        this.source = source;
        patch = loaded.patch();
        engine = loaded.located(() -> new Engine(loaded.scope(), source.target(sounds)));
        in = source.allChannels();
        out = new float[engine.outputChannels()][CHUNK_FRAMES];
        lfe = options.sparesLfe() ? lfeBypass() : null;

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
        refuseToOverwrite(patch, input, options, output);
        DoubleConsumer orCancel = share -> {
            if (!progress.test(share)) {
                throw new CancellationException();
            }
        };
        try (RenderInput source = new RenderInput(patch.patch(), input, options)) {
            Render render = new Render(patch, sounds, source, options);
            source.prepare(patch.patch(), render.engine.network(), () -> orCancel.accept(0));
            List<String> written =
                    new RenderOutput(output, source, options, render.out.length).write(render::stream, orCancel);
            render.warnings.addAll(source.warnings());
            render.warnings.addAll(written);
            render.engine
                    .nodeStates()
                    .faults()
                    .forEach((node, count) -> render.warnings.add(
                            StandardStreams.outputName(output) + ": " + NodeStates.describeFault(node, count)));
            return render.warnings;
        }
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

    private void stream(FrameSink writer, DoubleConsumer progress) throws AudioFileException {
        boolean auto = options.tailSeconds() == RenderOptions.AUTO_TAIL;
        TailDetector tail = auto ? new TailDetector(writer, engine) : null;
        long latency = engine.network().latencyFrames();
        long extra = Math.round((auto ? Tail.LONGEST_SECONDS : options.tailSeconds()) * source.sampleRateHz);
        long bodyEnd = latency;
        while (position < bodyEnd + extra || bodyEnd == position + latency) {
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
            int end = within(bodyEnd + extra - start);
            writer.write(out, bodyFrom, (tail == null ? end : tailFrom) - bodyFrom);
            if (tail != null && !tail.write(out, tailFrom, end - tailFrom)) {
                return;
            }
        }
        if (auto) {
            warnings.add("The sound had not died away after " + Tail.LONGEST_SECONDS
                    + " s, so it is cut there. Give --tail a number of seconds.");
        }
    }

    private static int within(long frame) {
        return (int) Math.max(0, Math.min(CHUNK_FRAMES, frame));
    }

    /** Cuts the chunk into blocks, and again at each MIDI event, which therefore falls on its exact sample. */
    private void process() {
        for (int done = 0; done < CHUNK_FRAMES; ) {
            long unbroken = Math.min(sendDueEvents(), source.locate(engine, position));
            int frames = (int) Math.min(Math.min(options.blockFrames(), CHUNK_FRAMES - done), unbroken);
            engine.process(in, out, done, frames);
            done += frames;
            position += frames;
        }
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
