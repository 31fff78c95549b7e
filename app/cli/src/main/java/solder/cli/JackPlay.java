package solder.cli;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import solder.io.device.CallbackDevice;
import solder.io.device.DeviceException;
import solder.io.device.jack.JackDevice;
import solder.io.file.error.AudioFileException;
import solder.io.play.BlockPlayer;
import solder.io.play.HostedPatch;
import solder.io.play.Recorder;
import solder.io.source.Source;
import solder.patch.Patch;
import solder.patch.PatchException;

/** {@code play} as a JACK client. It outlives the server. */
final class JackPlay implements HostedPatch.Listener {
    /** What the patch hears. */
    enum Input {
        /** A file, or a demo that was asked for. */
        SOURCE,
        /** The input ports once anything is connected to them, and until then the source. */
        PORTS_IF_CONNECTED,
        /** The input ports, connected to the sound card's. */
        PORTS
    }

    private final Performance performance;
    private final JackDevice jack;
    private final HostedPatch hosted;
    private final Input input;
    private Source source = Source.SILENCE;
    private int sourceRateHz;
    private @Nullable Recorder recorder;
    private @Nullable BlockPlayer player;
    private boolean hearsPorts;
    private boolean wasLost;
    private @Nullable AudioFileException failure;

    private JackPlay(Performance performance, JackDevice jack, Input input) {
        this.performance = performance;
        this.jack = jack;
        this.input = input;
        hosted = new HostedPatch(jack, false, this);
    }

    static void run(Performance performance, int inputChannels, Input input)
            throws AudioFileException, DeviceException, InterruptedException {
        try (JackDevice jack = new JackDevice(inputChannels, performance.bpm())) {
            JackPlay play = new JackPlay(performance, jack, input);
            try {
                play.run();
            } finally {
                play.hosted.close();
                play.endRecording();
                play.source.close();
            }
        }
    }

    private void run() throws AudioFileException, DeviceException, InterruptedException {
        LivePatch live = performance.patch();
        openSource();
        setPatch(live.loaded().patch());
        live.add(LivePatch.Player.of(hosted, next -> setPatch(next.patch())));
        if (input == Input.PORTS) {
            jack.hearCard();
        }
        while (!hasEnded()) {
            jack.supervise();
            openSource();
            hosted.supervise();
            if (failure != null) {
                throw failure;
            }
            hosted.followHost(hosted.patch(), this::setPatch);
            followServer();
            performance.rest(recorder);
        }
        if (jack.dropouts() > 0) {
            performance
                    .command()
                    .warn("JACK had " + jack.dropouts() + " dropout(s). Try a larger buffer in its settings.");
        }
        performance.reportOn(source, requireNonNull(player).mixer());
    }

    private boolean hasEnded() {
        return player != null
                && (player.framesLeft() == 0 || player.mixer().hasEnded(performance.tailFrames(player.engine())));
    }

    private void setPatch(Patch patch) {
        hosted.setPatch(patch, performance.patch().sounds(), input == Input.SOURCE ? source.channels() : 0);
    }

    private void openSource() throws AudioFileException, DeviceException {
        CallbackDevice.Format format = jack.format();
        if (format != null && format.sampleRateHz() != sourceRateHz && input != Input.PORTS) {
            source.close();
            source = performance.sources().open(format.sampleRateHz());
            sourceRateHz = format.sampleRateHz();
        }
    }

    private void followServer() {
        if (jack.isLost() != wasLost) {
            wasLost = jack.isLost();
            performance
                    .command()
                    .tell(
                            wasLost
                                    ? "The JACK server has gone. Waiting for it to come back."
                                    : "The JACK server is back.");
        }
        if (player != null && !hearsPorts && input == Input.PORTS_IF_CONNECTED && jack.isInputConnected()) {
            hearsPorts = true;
            player.mixer().setSource(player.input());
        }
    }

    @Override
    public void starting(BlockPlayer next) {
        int sampleRateHz = next.mixer().sampleRateHz();
        if (!hearsPorts && input != Input.PORTS) {
            next.mixer().startWith(source, false);
        }
        performance.cue(next.engine());
        next.limitTo(
                player == null || player.framesLeft() > Long.MAX_VALUE / 2
                        ? performance.mostFrames(sampleRateHz)
                        : player.framesLeft() * sampleRateHz / player.mixer().sampleRateHz());
        if (recorder != null) {
            endRecording();
            performance.command().warn("The recording has ended, since the rate or the channels changed.");
        }
        try {
            recorder = player == null ? performance.recorder(next.mixer()) : null;
        } catch (AudioFileException unwritable) {
            failure = unwritable;
        }
        player = next;
        performance.command().tell("Playing on JACK (" + next.describe() + "). Ctrl+C stops it.");
    }

    private void endRecording() {
        Optional.ofNullable(recorder).ifPresent(Recorder::close);
        recorder = null;
    }

    @Override
    public void compiled(@Nullable PatchException refusal) {
        if (refusal != null && player == null) {
            throw performance.patch().loaded().locate(refusal);
        }
        performance.patch().compiled(refusal);
    }
}
