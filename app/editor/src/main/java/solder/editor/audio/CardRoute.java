package solder.editor.audio;

import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import solder.editor.document.Preferences;
import solder.engine.BackgroundCompiler;
import solder.engine.Engine;
import solder.graph.CompileTarget;
import solder.io.device.Capture;
import solder.io.device.ClockSink;
import solder.io.device.DeviceException;
import solder.io.device.LineSink;
import solder.io.device.Sink;
import solder.io.play.AudioThread;
import solder.io.play.OutputMixer;
import solder.io.source.Source;
import solder.patch.Patch;
import solder.patch.PatchException;

/** JavaSound's lines, which may come and go. While there is none, a clock keeps the meters running. */
final class CardRoute implements Route {
    private static final long RETRY_NANOS = 1_000_000_000;

    private final Engine engine;
    private final OutputMixer mixer;
    private final BackgroundCompiler compiler;
    private Preferences.Audio settings;
    private AudioThread audio;
    private @Nullable Capture capture;
    private @Nullable DeviceTrouble outputTrouble;
    private @Nullable DeviceTrouble inputTrouble;
    private boolean wantsCapture;
    private long retriedNanos = System.nanoTime();
    private int earlierDropouts;

    /** {@code compiled} is told the outcome of each edit. */
    CardRoute(
            Engine engine, OutputMixer mixer, Preferences.Audio settings, Consumer<@Nullable PatchException> compiled) {
        this.engine = engine;
        this.mixer = mixer;
        this.settings = settings;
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

    @Override
    public void submit(Patch patch, int inputChannels, CompileTarget.SoundLoader sounds) {
        compiler.submit(patch, inputChannels, sounds);
    }

    @Override
    public Source openCapture() {
        wantsCapture = true;
        try {
            capture = capture != null ? capture : Capture.open(settings.input(), mixer.sampleRateHz(), bufferFrames());
            inputTrouble = null;
        } catch (DeviceException unusable) {
            inputTrouble = DeviceTrouble.unusable(inputTrouble, String.valueOf(unusable.getMessage()));
        }
        return Objects.requireNonNullElse(capture, Source.SILENCE);
    }

    @Override
    public void stopCapture() {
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

    @Override
    public boolean supervise() {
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

    @Override
    public String trouble() {
        DeviceTrouble first = outputTrouble != null ? outputTrouble : inputTrouble;
        return first == null ? "" : first.message();
    }

    @Override
    public DeviceReadings devices() {
        Sink sink = audio.sink();
        Capture input = capture;
        int earlier = earlierDropouts;
        return new DeviceReadings(
                engine,
                () -> sink.name() + " · " + sink.describe(),
                () -> sink.bufferFrames() + (input == null ? 0 : input.lagFrames()),
                audio::load,
                () -> earlier + sink.dropouts() + (input == null ? 0 : input.dropouts()));
    }

    @Override
    public void close() {
        PlaybackSession.fadeOut(mixer, audio.sink().bufferFrames());
        compiler.close();
        audio.close();
        closeCapture();
    }
}
