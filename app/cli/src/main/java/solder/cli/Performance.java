package solder.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import solder.engine.Engine;
import solder.io.device.Capture;
import solder.io.device.DeviceException;
import solder.io.file.error.AudioFileException;
import solder.io.play.AudioThread;
import solder.io.play.OutputMixer;
import solder.io.play.Recorder;
import solder.io.render.Cues;
import solder.io.render.RenderOptions;
import solder.io.source.FileStream;
import solder.io.source.Source;

/**
 * What {@code play} is to do, on whichever device.
 *
 * @param seconds null for no limit
 * @param tailSeconds or {@link RenderOptions#AUTO_TAIL}
 * @param tend looks for saves and faults
 */
record Performance(
        Subcommand command,
        LivePatch patch,
        Sources sources,
        List<Cues.Fire> fires,
        double bpm,
        @Nullable Double seconds,
        double tailSeconds,
        @Nullable Path record,
        Runnable tend) {
    private static final long POLL_MILLIS = 25;

    interface Sources {
        Source open(int sampleRateHz) throws AudioFileException, DeviceException;
    }

    /** Before its first block. */
    void cue(Engine engine) {
        engine.events().tempo(0, bpm, 0, true);
        fires.forEach(fire ->
                engine.fireAt((int) Math.round(fire.seconds() * engine.target().sampleRateHz()), fire.trigger(), 1));
    }

    long mostFrames(int sampleRateHz) {
        return seconds == null ? Long.MAX_VALUE : Math.round(seconds * sampleRateHz);
    }

    long tailFrames(Engine engine) {
        return tailSeconds == RenderOptions.AUTO_TAIL
                ? AudioThread.AUTO_TAIL
                : engine.network().latencyFrames()
                        + Math.round(tailSeconds * engine.target().sampleRateHz());
    }

    @Nullable
    Recorder recorder(OutputMixer mixer) throws AudioFileException {
        return record == null ? null : new Recorder(mixer, record);
    }

    /** One turn of the command's loop. */
    void rest(@Nullable Recorder recorder) throws AudioFileException, InterruptedException {
        if (recorder != null && recorder.trouble() != null) {
            throw new AudioFileException(requireNonNull(recorder.trouble()));
        }
        tend.run();
        Thread.sleep(POLL_MILLIS);
    }

    /** At the end. */
    void reportOn(Source source, OutputMixer mixer) throws AudioFileException {
        if (source.dropouts() > 0) {
            command.warn("The input ran dry " + source.dropouts() + " time(s). Try "
                    + (source instanceof Capture ? "a larger --buffer." : "a faster disk."));
        }
        if (mixer.clippedSamples() > 0) {
            command.warn(
                    mixer.clippedSamples() + " samples were over full scale and were clipped. Turn the patch down.");
        }
        if (source instanceof FileStream stream) {
            stream.warnings().forEach(command::warn);
            AudioFileException failure = stream.failure();
            if (failure != null) {
                throw failure;
            }
        }
    }
}
