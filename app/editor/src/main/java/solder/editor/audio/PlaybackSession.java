package solder.editor.audio;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import solder.editor.document.Preferences;
import solder.engine.BackgroundCompiler;
import solder.engine.Engine;
import solder.io.device.Capture;
import solder.io.device.ClockSink;
import solder.io.device.DeviceException;
import solder.io.device.LineSink;
import solder.io.device.Sink;
import solder.io.play.AudioThread;
import solder.io.play.OutputMixer;
import solder.io.play.OutputMonitor;
import solder.io.play.RecentOutput;
import solder.io.play.WarmUp;
import solder.io.source.BufferSource;
import solder.io.source.Source;
import solder.patch.PatchException;

/**
 * One run of the patch, from Play to Stop: an engine, its mixer, and the devices, which may come and go. It belongs
 * to the transport's thread. Others may use only its public methods, which give what never changes.
 */
public final class PlaybackSession {
    private static final long RETRY_NANOS = 1_000_000_000;

    final Engine engine;
    final OutputMixer mixer;
    final BackgroundCompiler compiler;
    private final OutputMonitor monitor;
    private Preferences.Audio settings;
    private AudioThread audio;
    private @Nullable Capture capture;
    private @Nullable DeviceTrouble outputTrouble;
    private @Nullable DeviceTrouble inputTrouble;
    private boolean wantsCapture;
    private long retriedNanos = System.nanoTime();
    private int earlierDropouts;

    /** Starts muted; {@code compiled} is told the outcome of each later edit. */
    PlaybackSession(
            Engine engine,
            List<BufferSource> sideSources,
            RecentOutput recent,
            boolean bypassed,
            Preferences.Audio settings,
            Consumer<@Nullable PatchException> compiled) {
        this.engine = engine;
        this.settings = settings;
        WarmUp.of(engine);
        mixer = new OutputMixer(engine, Source.SILENCE, sideSources, bypassed, true, 1);
        monitor = new OutputMonitor(mixer, recent);
        compiler = new BackgroundCompiler(engine, compiled);
        audio = start(Objects.requireNonNullElseGet(openOutput(), this::clock));
    }

    private int bufferFrames() {
        return settings.bufferFrames() > 0
                ? settings.bufferFrames()
                : LineSink.defaultBufferFrames(mixer.sampleRateHz());
    }

    private Sink clock() {
        return new ClockSink(mixer.sampleRateHz());
    }

    private @Nullable Sink openOutput() {
        try {
            Sink sink = LineSink.open(settings.output(), mixer.sampleRateHz(), bufferFrames());
            outputTrouble = null;
            return sink;
        } catch (DeviceException unusable) {
            outputTrouble = DeviceTrouble.unusable(
                    outputTrouble,
                    unusable.getMessage() + " Solder is silent until it can be used; editing and meters work.");
            return null;
        }
    }

    private AudioThread start(Sink sink) {
        return new AudioThread(mixer, sink, Long.MAX_VALUE, Long.MAX_VALUE);
    }

    private void switchTo(Supplier<Sink> next) {
        earlierDropouts += audio.sink().dropouts();
        audio.close();
        audio = start(next.get());
    }

    /** Moves to other devices or another buffer, at the same rate. The patch plays on from where it is. */
    void use(Preferences.Audio other) {
        settings = other;
        outputTrouble = null;
        switchTo(() -> Objects.requireNonNullElseGet(openOutput(), this::clock));
        closeCapture();
    }

    /** The live input, or silence while there is none. */
    Source openCapture() {
        wantsCapture = true;
        try {
            capture = capture != null ? capture : Capture.open(settings.input(), mixer.sampleRateHz(), bufferFrames());
            inputTrouble = null;
        } catch (DeviceException unusable) {
            inputTrouble = DeviceTrouble.unusable(inputTrouble, String.valueOf(unusable.getMessage()));
        }
        return Objects.requireNonNullElse(capture, Source.SILENCE);
    }

    void stopCapture() {
        wantsCapture = false;
        inputTrouble = null;
        closeCapture();
    }

    private void closeCapture() {
        Capture open = capture;
        capture = null;
        if (open != null) {
            earlierDropouts += open.dropouts();
            open.close();
        }
    }

    /** Notices a lost device, and tries again for one that is missing. Returns whether {@link #openCapture} is due. */
    boolean supervise() {
        if (audio.state() == AudioThread.State.LOST) {
            outputTrouble = DeviceTrouble.gone("output", audio.sink().name());
            switchTo(this::clock);
        }
        Capture open = capture;
        if (open != null && open.isLost()) {
            inputTrouble = DeviceTrouble.gone("input", open.name());
            closeCapture();
        }
        if (System.nanoTime() - retriedNanos < RETRY_NANOS) {
            return false;
        }
        Sink back = audio.sink() instanceof ClockSink ? openOutput() : null;
        if (back != null) {
            switchTo(() -> back);
        }
        retriedNanos = System.nanoTime();
        return wantsCapture && capture == null;
    }

    /** Why there is no sound, or nothing. */
    String trouble() {
        DeviceTrouble first = outputTrouble != null ? outputTrouble : inputTrouble;
        return first == null ? "" : first.message();
    }

    public OutputMixer mixer() {
        return mixer;
    }

    public OutputMonitor monitor() {
        return monitor;
    }

    public Engine engine() {
        return engine;
    }

    DeviceReadings devices() {
        return new DeviceReadings(engine, audio, capture, earlierDropouts);
    }

    /** Mutes, and gives that time to be heard: closing a line in mid-wave would click. */
    void close() {
        mixer.setMuted(true);
        LockSupport.parkNanos((long) (1e9 * (0.01 + (double) audio.sink().bufferFrames() / mixer.sampleRateHz())));
        compiler.close();
        audio.close();
        monitor.close();
        closeCapture();
    }
}
