package solder.cli;

import org.jspecify.annotations.Nullable;
import solder.engine.BackgroundCompiler;
import solder.engine.Engine;
import solder.format.LoadedPatch;
import solder.graph.CompileTarget;
import solder.io.device.Capture;
import solder.io.device.DeviceException;
import solder.io.device.LineSink;
import solder.io.device.Sink;
import solder.io.file.error.AudioFileException;
import solder.io.play.AudioThread;
import solder.io.play.OutputMixer;
import solder.io.play.Recorder;
import solder.io.play.WarmUp;
import solder.io.source.Source;
import solder.text.Hints;

/** {@code play} through a JavaSound line. */
final class CardPlay {
    private CardPlay() {}

    static void run(Performance performance, String device, int sampleRateHz, int bufferFrames)
            throws AudioFileException, DeviceException, InterruptedException {
        LivePatch live = performance.patch();
        LoadedPatch loaded = live.loaded();
        try (Source source = performance.sources().open(sampleRateHz)) {
            CompileTarget target =
                    new CompileTarget(sampleRateHz, source.channels(), OutputMixer.CHANNELS, false, live.sounds());
            Engine engine = loaded.located(() -> new Engine(loaded.scope(), target));
            WarmUp.of(engine);
            performance.cue(engine);
            OutputMixer mixer = new OutputMixer(engine, source, false, false);
            try (BackgroundCompiler compiler = new BackgroundCompiler(engine, live::compiled)) {
                live.add(new LivePatch.Player(
                        () -> live.loaded().patch(),
                        next -> compiler.submit(next.patch(), source.channels(), live.sounds()),
                        () -> engine));
                try (LineSink sink = LineSink.open(device, sampleRateHz, bufferFrames);
                        Recorder recorder = performance.recorder(mixer);
                        AudioThread audio = new AudioThread(
                                mixer, sink, performance.mostFrames(sampleRateHz), performance.tailFrames(engine))) {
                    follow(performance, audio, source, recorder);
                }
            }
            performance.reportOn(source, mixer);
        }
    }

    private static void follow(Performance performance, AudioThread audio, Source source, @Nullable Recorder recorder)
            throws AudioFileException, DeviceException, InterruptedException {
        Sink sink = audio.sink();
        performance
                .command()
                .tell("Playing on " + Hints.quote(sink.name()) + " (" + sink.describe() + "). Ctrl+C stops it.");
        for (AudioThread.State state = audio.state(); state != AudioThread.State.FINISHED; state = audio.state()) {
            if (state == AudioThread.State.LOST) {
                throw lost("output", sink.name());
            }
            if (source instanceof Capture capture && capture.isLost()) {
                throw lost("input", capture.name());
            }
            performance.rest(recorder);
        }
        if (sink.dropouts() > 0) {
            performance.command().warn("The device ran dry " + sink.dropouts() + " time(s). Try a larger --buffer.");
        }
    }

    private static DeviceException lost(String direction, String name) {
        return new DeviceException("The " + direction + " device " + Hints.quote(name)
                + " has gone. Plug it in again, or choose another.");
    }
}
