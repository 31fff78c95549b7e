package solder.editor.panel;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.TextField;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import solder.editor.audio.Transport;
import solder.editor.document.Preferences;
import solder.editor.look.Widgets;
import solder.editor.shell.Dialogs;
import solder.editor.shell.Messages;
import solder.editor.shell.RemoteInputs;
import solder.io.device.Devices;
import solder.io.device.Direction;
import solder.io.device.jack.JackDevice;
import solder.io.remote.OscServer;
import solder.text.InputValues;
import solder.text.Quantities;
import solder.thread.DaemonThreads;

/** The dialog for devices, rate, buffer and OSC. Each change applies at once, even while playing, and is remembered. */
public final class AudioSettings {
    private static final String DEFAULT = "System default";
    private static final List<Integer> RATES_HZ = List.of(22_050, 44_100, 48_000, 88_200, 96_000, 192_000);
    private static final List<Integer> BUFFERS = List.of(0, 128, 256, 512, 1024, 2048, 4096, 8192);

    private final Transport transport;
    private final Preferences preferences;
    private final Dialogs dialogs;
    private final Messages messages;
    private final GridPane form = Widgets.styled(new GridPane(), "form");

    private AudioSettings(Transport transport, Preferences preferences, Dialogs dialogs, Messages messages) {
        this.transport = transport;
        this.preferences = preferences;
        this.dialogs = dialogs;
        this.messages = messages;
    }

    /** Lists the devices in the background, since a driver may be slow to answer. */
    public static void show(
            Transport transport,
            Preferences preferences,
            Dialogs dialogs,
            Messages messages,
            RemoteInputs remoteInputs) {
        DaemonThreads.start("solder-devices", () -> {
            List<String> outputs = Stream.concat(
                            Devices.names(Direction.OUTPUT).stream(),
                            Stream.of(JackDevice.NAME).filter(jack -> JackDevice.isRunning()))
                    .toList();
            List<String> inputs = Devices.names(Direction.INPUT);
            Platform.runLater(() ->
                    new AudioSettings(transport, preferences, dialogs, messages).show(outputs, inputs, remoteInputs));
        });
    }

    private Preferences.Audio now() {
        return preferences.audio();
    }

    private void show(List<String> outputs, List<String> inputs, RemoteInputs remoteInputs) {
        form.getColumnConstraints().addAll(new ColumnConstraints(110), new ColumnConstraints(300));
        Function<String, String> device =
                name -> name.isEmpty() ? DEFAULT : name.equals(JackDevice.NAME) ? "JACK" : name;
        add(
                "Output",
                withDefault(outputs),
                now().output(),
                device,
                name -> new Preferences.Audio(name, now().input(), now().sampleRateHz(), now().bufferFrames()));
        add(
                "Input",
                withDefault(inputs),
                now().input(),
                device,
                name -> new Preferences.Audio(now().output(), name, now().sampleRateHz(), now().bufferFrames()));
        add(
                "Sample rate",
                RATES_HZ,
                now().sampleRateHz(),
                hertz -> Quantities.whole(hertz, "Hz"),
                hertz -> new Preferences.Audio(now().output(), now().input(), hertz, now().bufferFrames()));
        add(
                "Buffer",
                BUFFERS,
                now().bufferFrames(),
                frames -> frames == 0 ? "About 20 ms" : frames + " frames",
                frames -> new Preferences.Audio(now().output(), now().input(), now().sampleRateHz(), frames));
        dimUnusedChoices();
        int port = preferences.oscPort();
        TextField osc = Widgets.field("OSC port", port == 0 ? "" : String.valueOf(port), typed -> {
            int chosen =
                    InputValues.isNumeral(typed.strip()) ? Integer.parseInt(typed.strip()) : typed.isBlank() ? 0 : -1;
            if (chosen < 0 || chosen > 65_535) {
                messages.showError("An OSC port is a number up to 65535. Leave it empty to turn OSC off.");
            } else {
                preferences.setOscPort(chosen);
                remoteInputs.listenForOsc(OscServer.LOOPBACK, chosen);
            }
        });
        osc.setPromptText("Off. A port listens on this computer only.");
        form.addRow(form.getRowCount(), new Label("OSC port"), osc);
        dialogs.ask("Audio settings", form, new Dialogs.Answer("Done", () -> {}));
    }

    /** JACK has its own input, rate and buffer. */
    private void dimUnusedChoices() {
        form.getChildren().stream()
                .filter(part -> part instanceof MenuButton && GridPane.getRowIndex(part) > 0)
                .forEach(chooser -> chooser.setDisable(now().output().equals(JackDevice.NAME)));
    }

    private static List<String> withDefault(List<String> names) {
        return Stream.concat(Stream.of(""), names.stream()).toList();
    }

    private <T> void add(
            String label, List<T> options, T current, Function<T, String> text, Function<T, Preferences.Audio> with) {
        MenuButton[] chooser = new MenuButton[1];
        chooser[0] = Widgets.chooser(
                label,
                () -> options.stream()
                        .map(option -> Widgets.item(text.apply(option), () -> {
                            Preferences.Audio chosen = with.apply(option);
                            chooser[0].setText(text.apply(option));
                            preferences.setAudio(chosen);
                            transport.setAudio(chosen);
                            dimUnusedChoices();
                        }))
                        .toList());
        chooser[0].setText(text.apply(current));
        form.addRow(form.getRowCount(), new Label(label), chooser[0]);
    }
}
