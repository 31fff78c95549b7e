package solder.editor.audio;

import org.jspecify.annotations.Nullable;
import solder.engine.Engine;
import solder.io.device.Capture;
import solder.io.play.AudioThread;

/** The devices that are open at one moment, and their figures, which any thread may read. */
public final class DeviceReadings {
    private final Engine engine;
    private final AudioThread audio;
    private final @Nullable Capture capture;
    private final int earlierDropouts;

    DeviceReadings(Engine engine, AudioThread audio, @Nullable Capture capture, int earlierDropouts) {
        this.engine = engine;
        this.audio = audio;
        this.capture = capture;
        this.earlierDropouts = earlierDropouts;
    }

    public String describe() {
        return audio.sink().name() + " · " + audio.sink().describe();
    }

    /** What Solder adds from input to output: its buffers and the patch's own latency. The driver adds more. */
    public double latencyMillis() {
        return 1000.0
                * (audio.sink().bufferFrames()
                        + engine.network().latencyFrames()
                        + (capture == null ? 0 : capture.lagFrames()))
                / engine.target().sampleRateHz();
    }

    public double load() {
        return audio.load();
    }

    /** Since Play, on these devices and those before them. */
    public int dropouts() {
        return earlierDropouts + audio.sink().dropouts() + (capture == null ? 0 : capture.dropouts());
    }
}
