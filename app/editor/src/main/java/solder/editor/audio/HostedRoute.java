package solder.editor.audio;

import solder.graph.CompileTarget;
import solder.io.device.CallbackDevice;
import solder.io.play.BlockPlayer;
import solder.io.play.HostedPatch;
import solder.io.source.Source;
import solder.patch.Patch;

/** JACK, or a DAW's track. */
record HostedRoute(HostedPatch hosted, BlockPlayer player) implements Route {
    /** A track gets its edits from its own tab, in front or not. */
    @Override
    public void submit(Patch patch, int inputChannels, CompileTarget.SoundLoader sounds) {
        if (!hosted.device().isTrack()) {
            hosted.setPatch(patch, sounds, inputChannels);
        }
    }

    @Override
    public Source openCapture() {
        hosted.device().hearCard();
        return player.input();
    }

    @Override
    public void stopCapture() {}

    @Override
    public boolean supervise() {
        return false;
    }

    @Override
    public String trouble() {
        return "";
    }

    @Override
    public DeviceReadings devices() {
        CallbackDevice device = hosted.device();
        return new DeviceReadings(
                player.engine(),
                () -> device.name() + " · " + player.describe(),
                device::bufferFrames,
                player::load,
                device::dropouts);
    }

    /** The track plays on, as it would be bounced. */
    @Override
    public void close() {
        player.mixer().setBypassed(false);
        player.mixer().setCue(null);
    }
}
