package solder.editor.audio;

import org.jspecify.annotations.Nullable;
import solder.graph.CompileTarget;
import solder.io.play.OutputMixer;
import solder.io.play.Recorder;
import solder.io.source.Source;

/**
 * A snapshot of what the transport's thread holds.
 *
 * @param session null while stopped, as {@code devices} is
 * @param trouble why there is no sound, or nothing
 */
record TransportState(
        int sampleRateHz,
        int inputChannels,
        InputSource source,
        SideSources sides,
        @Nullable PlaybackSession session,
        @Nullable DeviceReadings devices,
        @Nullable Recorder recorder,
        String trouble,
        @Nullable Source auditioned) {
    CompileTarget target(CompileTarget.SoundLoader sounds) {
        return new CompileTarget(sampleRateHz, inputChannels, OutputMixer.CHANNELS, true, sounds, sides.inputs());
    }
}
