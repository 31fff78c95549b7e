package solder.editor.panel;

import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import solder.editor.audio.DeviceReadings;
import solder.editor.audio.Transport;
import solder.editor.look.Widgets;
import solder.editor.shell.DocumentPlayback;
import solder.editor.shell.FrameClock;
import solder.editor.shell.Messages;
import solder.editor.shell.RemoteInputs;
import solder.io.play.Recorder;
import solder.text.Quantities;

/** A message or a hint on the left; on the right the device, latency, load and dropouts, which opens their settings. */
public final class StatusBar extends HBox {
    private static final long FIGURES_EVERY_NANOS = 400_000_000;
    /** For how long a message keeps the pointer's hint from replacing it. */
    private static final long MESSAGE_NANOS = 4_000_000_000L;

    private static final String WELCOME = "Press Play, then turn the knobs.";

    private final Transport transport;
    private final RemoteInputs remoteInputs;
    private final Button device;
    private long figuresNanos;
    private long messageNanos = System.nanoTime() - MESSAGE_NANOS;

    public StatusBar(
            Transport transport,
            DocumentPlayback playback,
            Messages messages,
            FrameClock frames,
            RemoteInputs remoteInputs,
            Runnable openSettings) {
        this.transport = transport;
        this.remoteInputs = remoteInputs;
        getStyleClass().add("status");
        Label line = Widgets.styled(new Label(WELCOME), "prose");
        device = Widgets.styled(Widgets.named(Widgets.button("", openSettings), "Audio settings"), "tool");
        getChildren().addAll(line, Widgets.spacer(), device);
        messages.status().addListener((message, before, now) -> {
            messageNanos = System.nanoTime();
            line.setText(now);
        });
        messages.hint()
                .addListener((hint, before, now) ->
                        line.setText(System.nanoTime() - messageNanos < MESSAGE_NANOS ? line.getText() : now));
        playback.onTransport(() -> {
            if (transport.isPlaying() && line.getText().equals(WELCOME)) {
                line.setText("Double-click the canvas to add a node. F1 lists the keys.");
            }
            showFigures();
        });
        frames.onFrame(() -> {
            if (System.nanoTime() - figuresNanos > FIGURES_EVERY_NANOS) {
                showFigures();
            }
        });
    }

    private void showFigures() {
        figuresNanos = System.nanoTime();
        DeviceReadings playing = transport.devices();
        Recorder recorder = transport.recorder();
        device.setText(Stream.of(
                        recorder == null ? "" : String.format(Locale.ROOT, "recording %.0f s", recorder.seconds()),
                        remoteInputs.describeOsc(),
                        playing == null
                                ? "Audio settings"
                                : String.format(
                                        Locale.ROOT,
                                        "%s · latency %s · DSP %.0f %% · %s",
                                        playing.describe(),
                                        Quantities.brief(Math.rint(playing.latencyMillis()), "ms"),
                                        100 * playing.load(),
                                        Quantities.counted(playing.dropouts(), "dropout")))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(" · ")));
    }
}
