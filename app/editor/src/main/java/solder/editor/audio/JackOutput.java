package solder.editor.audio;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import solder.editor.document.Preferences;
import solder.io.device.jack.JackDevice;
import solder.io.play.BlockPlayer;
import solder.io.play.HostedPatch;
import solder.io.play.OutputMixer;
import solder.run.Timeline;

/** JACK as the editor's output. The client outlives Stop, so that its connections do. For the transport's thread. */
final class JackOutput {
    private @Nullable JackDevice device;
    private @Nullable HostedPatch hosted;

    static boolean isChosenIn(Preferences.Audio settings) {
        return settings.output().equalsIgnoreCase(JackDevice.NAME);
    }

    /** The listener is told of each player, once there is a server. */
    void start(PatchWithSounds first, int inputChannels, HostedPatch.Listener listener) {
        device = device != null ? device : JackDevice.whenThereIsOne(OutputMixer.CHANNELS, Timeline.DEFAULT_BPM);
        hosted = new HostedPatch(device, true, listener);
        hosted.setPatch(first.patch(), first.sounds(), inputChannels);
        supervise();
    }

    /** Null while stopped. */
    @Nullable
    HostedPatch hosted() {
        return hosted;
    }

    void supervise() {
        Optional.ofNullable(hosted).ifPresent(HostedPatch::supervise);
    }

    /** Why there is no sound, or nothing. */
    String trouble() {
        return hosted == null || device == null || !device.isLost()
                ? ""
                : device.absence() + " Solder is silent until it can connect.";
    }

    /** Mutes, and gives that time to be heard. */
    void stop() {
        HostedPatch playing = hosted;
        BlockPlayer player = playing == null ? null : playing.player();
        if (playing != null && player != null) {
            PlaybackSession.fadeOut(player.mixer(), playing.device().bufferFrames());
        }
        Optional.ofNullable(playing).ifPresent(HostedPatch::close);
        hosted = null;
    }

    void close() {
        stop();
        Optional.ofNullable(device).ifPresent(JackDevice::close);
        device = null;
    }
}
