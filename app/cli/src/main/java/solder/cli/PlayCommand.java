package solder.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import solder.engine.Engine;
import solder.format.FileWatch;
import solder.format.LoadedPatch;
import solder.format.PatchFiles;
import solder.graph.CompileTarget;
import solder.io.device.Capture;
import solder.io.device.DeviceException;
import solder.io.device.LineSink;
import solder.io.file.error.AudioFileException;
import solder.io.play.AudioThread;
import solder.io.play.OutputMixer;
import solder.io.play.Recorder;
import solder.io.play.WarmUp;
import solder.io.render.Cues;
import solder.io.render.RenderOptions;
import solder.io.source.BufferSource;
import solder.io.source.Demo;
import solder.io.source.FileStream;
import solder.io.source.SoundFiles;
import solder.io.source.Source;
import solder.patch.Patch;
import solder.text.Hints;

@Command(
        description = "Play a patch through the sound card, with no window. Ctrl+C stops it.",
        footer = {
            "  solder play phaser",
            "  solder play phaser guitar.flac --loop --preset Bubbles",
            "  solder play mine.solder --watch",
            "  solder play envelope-follower --live --buffer 512"
        })
final class PlayCommand extends Subcommand {
    private static final long POLL_MILLIS = 25;

    /** They all wait in the engine's list of events, which must keep room for others. */
    private static final int MOST_FIRES = 900;

    @Parameters(
            index = "0",
            paramLabel = "PATCH",
            completionCandidates = CompletionCommand.PatchNames.class,
            description = "A patch file, a bundle, or the name of a bundled patch.")
    String patch = "";

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "INPUT",
            description = "An audio file. With none, an effect gets a demo sound, looped.")
    @Nullable
    Path input;

    @CommandLine.Mixin
    PatchOptions patchOptions = new PatchOptions();

    @Option(
            names = "--seconds",
            paramLabel = "S",
            order = 3,
            description = "Stop after this long, or at the end of the file.")
    @Nullable
    Double seconds;

    @CommandLine.Mixin
    TailOption tail = new TailOption();

    @CommandLine.Mixin
    CueOptions cueOptions = new CueOptions();

    @Option(names = "--loop", order = 4, description = "Repeat the file.")
    boolean loop;

    @Option(
            names = "--live",
            order = 5,
            description = "Process the capture device. Wear headphones: speakers will feed back.")
    boolean live;

    @Option(names = "--watch", order = 6, description = "Fade to the patch file again whenever it is saved.")
    boolean watch;

    @Option(names = "--device", paramLabel = "NAME", order = 7, description = "The output device, or part of its name.")
    String device = "";

    @Option(names = "--input-device", paramLabel = "NAME", order = 8, description = "The capture device for --live.")
    String inputDevice = "";

    @Option(
            names = "--buffer",
            paramLabel = "FRAMES",
            order = 9,
            description = "The device's buffer (default: about 20 ms).")
    @Nullable
    Integer buffer;

    @Option(
            names = "--rate",
            paramLabel = "HZ",
            order = 10,
            description = "The sample rate (default: 48000). A file is resampled to it.")
    int rate = CompileTarget.DEFAULT_RATE_HZ;

    @Option(
            names = "--record",
            paramLabel = "FILE",
            order = 11,
            description = "Also write what is played to a new WAV file.")
    @Nullable
    Path record;

    @Option(
            names = "--demo",
            paramLabel = "NAME",
            order = 12,
            description = "The demo sound: pluck, drums, noise, sweep, tone, howl, voice or hiss.")
    @Nullable
    Demo demo;

    @CommandLine.Mixin
    OscOptions osc = new OscOptions();

    /** Whether it ends with the sound of its last trigger. */
    private boolean ringsOut;

    @Override
    public Integer call() throws AudioFileException, DeviceException, InterruptedException {
        checkSeconds("--seconds", seconds);
        checkRate(rate);
        tail.seconds(this, false);
        checkRange("--buffer", buffer, 16, 1 << 20);
        osc.check(this);
        requireUsage(!live || input == null, "--live takes the place of an input file. Give one or the other.");
        Path file = PatchFiles.locate(patch);
        FileWatch changes = watch && file != null ? new FileWatch(file) : null;
        LoadedPatch loaded = patchOptions.open(patch, this);
        requireUsage(
                !watch || file != null,
                "--watch needs a patch file. Make one with: solder patches " + patch + " > mine.solder");
        CompileTarget.SoundLoader sounds = new SoundFiles().within(loaded.folder());
        boolean listens = PatchOptions.check(loaded, target(1, sounds), this).readsInput();
        Cues cues = cueOptions.cues(this);
        List<Cues.Fire> fires = cues.firesFor(loaded.patch(), osc.port == null);
        long lastFireFrame =
                fires.isEmpty() ? 0 : Math.round(fires.get(fires.size() - 1).seconds() * rate);
        requireUsage(
                fires.size() <= MOST_FIRES && lastFireFrame < Integer.MAX_VALUE,
                "play takes up to " + MOST_FIRES + " times for --fire, within " + Integer.MAX_VALUE / rate
                        + " s. Render more, or send them by OSC.");
        ringsOut = !cues.fires().isEmpty()
                && !listens
                && !live
                && !watch
                && input == null
                && seconds == null
                && osc.port == null;

        try (Source source = ringsOut ? Source.silence(lastFireFrame + 1) : source(loaded.patch(), listens || watch)) {
            Engine engine = loaded.located(() -> new Engine(loaded.scope(), target(source.channels(), sounds)));
            WarmUp.of(engine);
            engine.events().tempo(0, cues.bpm(), 0, true);
            fires.forEach(fire -> engine.fireAt((int) Math.round(fire.seconds() * rate), fire.trigger(), 1));
            try (LivePatch playing = new LivePatch(this, loaded, engine, osc)) {
                play(new OutputMixer(engine, source, false, false), source, playing, changes);
            }
            return reportOn(source);
        } catch (DeviceException unusable) {
            throw new DeviceException(unusable.getMessage() + " 'solder render' needs no device.");
        }
    }

    private CompileTarget target(int inputChannels, CompileTarget.SoundLoader sounds) {
        return new CompileTarget(rate, inputChannels, OutputMixer.CHANNELS, false, sounds);
    }

    private int bufferFrames() {
        return Objects.requireNonNullElse(buffer, LineSink.defaultBufferFrames(rate));
    }

    private Source source(Patch opened, boolean listens) throws AudioFileException, DeviceException {
        if (live) {
            return Capture.open(inputDevice, rate, bufferFrames());
        }
        if (input != null) {
            return new FileStream(input, rate, loop);
        }
        return listens
                ? new BufferSource(
                        Objects.requireNonNullElse(demo, Demo.of(opened)).synthesize(rate), true)
                : Source.SILENCE;
    }

    private void play(OutputMixer mixer, Source source, LivePatch playing, @Nullable FileWatch changes)
            throws AudioFileException, DeviceException, InterruptedException {
        long mostFrames = seconds == null ? Long.MAX_VALUE : Math.round(seconds * rate);
        double tailSeconds = tail.seconds(this, ringsOut);
        long tailFrames = tailSeconds == RenderOptions.AUTO_TAIL
                ? AudioThread.AUTO_TAIL
                : playing.latencyFrames() + Math.round(tailSeconds * rate);
        try (LineSink sink = LineSink.open(device, rate, bufferFrames());
                Recorder recorder = record == null ? null : new Recorder(mixer, record);
                AudioThread audio = new AudioThread(mixer, sink, mostFrames, tailFrames)) {
            tell("Playing on " + Hints.quote(sink.name()) + " (" + sink.describe() + "). Ctrl+C stops it.");
            for (AudioThread.State state = audio.state(); state != AudioThread.State.FINISHED; state = audio.state()) {
                if (state == AudioThread.State.LOST) {
                    throw lost("output", sink.name());
                }
                if (source instanceof Capture capture && capture.isLost()) {
                    throw lost("input", capture.name());
                }
                if (recorder != null && recorder.trouble() != null) {
                    throw new AudioFileException(requireNonNull(recorder.trouble()));
                }
                if (changes != null && changes.hasChanged()) {
                    playing.reload(() -> patchOptions.open(patch, this));
                }
                playing.reportFaults();
                Thread.sleep(POLL_MILLIS);
            }
            if (sink.dropouts() > 0) {
                warn("The device ran dry " + sink.dropouts() + " time(s). Try a larger --buffer.");
            }
            if (source.dropouts() > 0) {
                warn("The input ran dry " + source.dropouts() + " time(s). Try "
                        + (live ? "a larger --buffer." : "a faster disk."));
            }
            if (mixer.clippedSamples() > 0) {
                warn(mixer.clippedSamples() + " samples were over full scale and were clipped. Turn the patch down.");
            }
        }
    }

    private static DeviceException lost(String direction, String name) {
        return new DeviceException("The " + direction + " device " + Hints.quote(name)
                + " has gone. Plug it in again, or choose another.");
    }

    private int reportOn(Source source) throws AudioFileException {
        if (source instanceof FileStream stream) {
            stream.warnings().forEach(this::warn);
            AudioFileException failure = stream.failure();
            if (failure != null) {
                throw failure;
            }
        }
        return 0;
    }
}
