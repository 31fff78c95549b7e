package solder.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import solder.format.FileWatch;
import solder.format.LoadedPatch;
import solder.format.PatchFiles;
import solder.graph.CompileTarget;
import solder.io.device.Capture;
import solder.io.device.DeviceException;
import solder.io.device.LineSink;
import solder.io.device.jack.JackDevice;
import solder.io.device.link.LinkServer;
import solder.io.file.error.AudioFileException;
import solder.io.play.BlockPlayer;
import solder.io.play.OutputMixer;
import solder.io.render.Cues;
import solder.io.source.BufferSource;
import solder.io.source.Demo;
import solder.io.source.FileStream;
import solder.io.source.SoundFiles;
import solder.io.source.Source;
import solder.patch.Limits;
import solder.patch.Patch;

@Command(
        description = "Play a patch through the sound card, with no window. Ctrl+C stops it.",
        footer = {
            "  solder play phaser",
            "  solder play phaser guitar.flac --loop --preset Bubbles",
            "  solder play mine.solder --watch",
            "  solder play envelope-follower --live --buffer 512",
            "  solder play mine.solder --watch --device link"
        })
final class PlayCommand extends Subcommand {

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

    @Option(
            names = "--device",
            paramLabel = "NAME",
            order = 7,
            description = "The output device, or part of its name; jack; or link, for a DAW's tracks.")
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

    @Option(
            names = "--channels",
            paramLabel = "N",
            order = 13,
            description = "How many input ports JACK gets (default: 2).")
    int channels = OutputMixer.CHANNELS;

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
        checkRange("--channels", channels, 1, Limits.CHANNELS / BlockPlayer.MOST_SIDECHAINS);
        boolean isJack = device.equalsIgnoreCase(JackDevice.NAME);
        boolean isLink = device.equalsIgnoreCase(LinkServer.NAME);
        Path file = PatchFiles.locate(patch);
        FileWatch changes = watch && file != null ? new FileWatch(file) : null;
        LoadedPatch loaded = patchOptions.open(patch, this);
        requireUsage(
                !watch || file != null,
                "--watch needs a patch file. Make one with: solder patches " + patch + " > mine.solder");
        CompileTarget.SoundLoader sounds = new SoundFiles().within(loaded.folder());
        boolean listens = PatchOptions.check(
                        loaded, new CompileTarget(rate, 1, OutputMixer.CHANNELS, false, sounds), this)
                .readsInput();
        Cues cues = cueOptions.cues(this);
        List<Cues.Fire> fires = cues.firesFor(loaded.patch(), osc.port == null);
        double lastFireSeconds =
                fires.isEmpty() ? 0 : fires.get(fires.size() - 1).seconds();
        requireUsage(
                !isLink
                        || (input == null
                                && demo == null
                                && record == null
                                && cues.fires().isEmpty()),
                "With --device link the DAW plays, fires and records. Leave out the input, --demo, --fire and --record.");
        requireUsage(
                fires.size() <= MOST_FIRES && lastFireSeconds * rate < Integer.MAX_VALUE,
                "play takes up to " + MOST_FIRES + " times for --fire, within " + Integer.MAX_VALUE / rate
                        + " s. Render more, or send them by OSC.");
        ringsOut = !cues.fires().isEmpty()
                && !listens
                && !live
                && !watch
                && input == null
                && seconds == null
                && osc.port == null;

        try (LivePatch playing = new LivePatch(this, loaded, sounds, osc, !isJack && !isLink)) {
            Performance performance = new Performance(
                    this,
                    playing,
                    rateHz -> ringsOut
                            ? Source.silence(Math.round(lastFireSeconds * rateHz) + 1)
                            : source(loaded.patch(), listens || watch, rateHz),
                    fires,
                    cues.bpm(),
                    seconds,
                    tail.seconds(this, ringsOut),
                    record,
                    () -> {
                        if (changes != null && changes.hasChanged()) {
                            playing.reload(() -> patchOptions.open(patch, this));
                        }
                        playing.reportFaults();
                    });
            if (isLink) {
                LinkPlay.run(performance);
            } else if (isJack) {
                JackPlay.run(
                        performance,
                        channels,
                        live
                                ? JackPlay.Input.PORTS
                                : input == null && demo == null && !ringsOut
                                        ? JackPlay.Input.PORTS_IF_CONNECTED
                                        : JackPlay.Input.SOURCE);
            } else {
                CardPlay.run(performance, device, rate, bufferFrames());
            }
            return 0;
        } catch (DeviceException unusable) {
            throw new DeviceException(unusable.getMessage() + " 'solder render' needs no device.");
        }
    }

    private int bufferFrames() {
        return Objects.requireNonNullElse(buffer, LineSink.defaultBufferFrames(rate));
    }

    private Source source(Patch opened, boolean listens, int rateHz) throws AudioFileException, DeviceException {
        if (live) {
            return Capture.open(inputDevice, rateHz, bufferFrames());
        }
        if (input != null) {
            return new FileStream(input, rateHz, loop);
        }
        return listens
                ? new BufferSource(
                        Objects.requireNonNullElse(demo, Demo.of(opened)).synthesize(rateHz), true)
                : Source.SILENCE;
    }
}
