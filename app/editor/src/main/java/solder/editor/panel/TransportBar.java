package solder.editor.panel;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import solder.editor.audio.KnobRecorder;
import solder.editor.audio.PatchInputs;
import solder.editor.audio.Switches.Switch;
import solder.editor.audio.Transport;
import solder.editor.document.Document;
import solder.editor.document.SuggestedPaths;
import solder.editor.look.Theme;
import solder.editor.look.Widgets;
import solder.editor.shell.DocumentPlayback;
import solder.editor.shell.FileChoosers;
import solder.editor.shell.FrameClock;
import solder.editor.shell.Messages;

/** Play, the three ways to record, the sources, loop, bypass and the level. */
public final class TransportBar extends HBox {
    private static final PseudoClass WAITING = PseudoClass.getPseudoClass("waiting");

    public final SourceChoosers sources;
    public final KeepButton keep;
    private final KnobRecorder knobRecorder;
    private final FrameClock frames;
    private final Messages messages;
    private final Transport transport;
    private final Document document;
    private final DocumentPlayback playback;
    private final SuggestedPaths paths;
    private final FileChoosers choosers;

    public TransportBar(
            Document document,
            Messages messages,
            DocumentPlayback playback,
            SuggestedPaths paths,
            FileChoosers choosers,
            FrameClock frames,
            Supplier<Theme> currentTheme) {
        transport = playback.transport();
        this.frames = frames;
        this.messages = messages;
        this.document = document;
        this.playback = playback;
        sources = new SourceChoosers(document, playback, paths, choosers, messages);
        keep = new KeepButton(document, transport, messages);
        knobRecorder = new KnobRecorder(document, transport, messages.status()::set);
        this.paths = paths;
        this.choosers = choosers;
        getStyleClass().add("transport");
        Button play = Widgets.styled(Widgets.button("Play", this::togglePlay), "play");
        play.setTooltip(new Tooltip("Play or stop (Space)"));
        ToggleButton record =
                Widgets.styled(Widgets.toggle("", Feather.DISC, "Record the output", on -> toggleRecord()), "record");
        ToggleButton knobs = Widgets.styled(
                Widgets.toggle(
                        "Knobs", Feather.EDIT_3, "Record knobs as curves", on -> messages.attempt(this::toggleKnobs)),
                "record");
        ToggleButton equalLevel =
                toggle(playback, Switch.EQUAL_LEVEL, "Equal level", null, "Make the bypass as loud as the patch");
        ToggleButton loop = toggle(playback, Switch.LOOP, "", Feather.REPEAT, "Loop the source");
        ToggleButton monitor = toggle(playback, Switch.MONITOR, "Monitor", Feather.HEADPHONES, "Hear the live input");
        ToggleButton bypass = toggle(playback, Switch.BYPASS, "Bypass", null, "Hear the source without the patch");
        WaveformStrip waveform = new WaveformStrip(transport, frames, currentTheme);
        setHgrow(waveform, Priority.ALWAYS);
        FireControls firing = new FireControls(playback);
        setHgrow(firing, Priority.ALWAYS);
        HBox switches = group(loop, monitor, bypass, equalLevel);

        Label track = Widgets.styled(new Label("", new FontIcon(Feather.LINK)), "track");
        Region gap = Widgets.spacer();
        Runnable arrange = () -> {
            boolean isFired = PatchInputs.isFired(document.root());
            boolean isLinked = !transport.trackName().isEmpty();
            track.setText(transport.trackName());
            Widgets.reveal(firing, isFired);
            Widgets.reveal(play, !isLinked);
            Widgets.reveal(track, isLinked);
            Widgets.reveal(gap, isLinked && !isFired);
            Widgets.reveal(switches, !isFired);
            List.of(knobs, sources, waveform).forEach(part -> Widgets.reveal(part, !isFired && !isLinked));
            Widgets.reveal(loop, !isLinked && !transport.source().choice().isLive());
            Widgets.reveal(monitor, !isLinked && transport.source().choice().isLive());
        };
        document.onChange(arrange);
        getChildren()
                .addAll(
                        play,
                        track,
                        group(record, knobs, keep),
                        firing,
                        sources,
                        waveform,
                        gap,
                        switches,
                        new SpeakerMeters(document, playback.readings(), frames, currentTheme),
                        new LevelMeter(transport, frames, currentTheme),
                        new LoudnessLabel(transport, frames));
        frames.onFrame(() -> {
            knobRecorder.follow();
            knobs.setSelected(knobRecorder.isArmed());
            boolean waits = knobRecorder.isArmed() && !knobRecorder.isRecording();
            knobs.pseudoClassStateChanged(WAITING, waits);
            knobs.setText(waits ? "Armed" : "Knobs");
        });
        knobs.selectedProperty().addListener((selected, was, is) -> frames.requestFrame());
        playback.onTransport(() -> {
            play.setText(transport.isPlaying() ? "Stop" : "Play");
            play.setAccessibleText(play.getText());
            play.setGraphic(new FontIcon(transport.isPlaying() ? Feather.SQUARE : Feather.PLAY));
            record.setSelected(transport.recorder() != null);

            arrange.run();
        });
    }

    private static ToggleButton toggle(
            DocumentPlayback playback, Switch which, String text, @Nullable Ikon icon, String name) {
        ToggleButton toggle =
                Widgets.toggle(text, icon, name, on -> playback.transport().set(which, on));
        playback.onTransport(() -> toggle.setSelected(playback.transport().is(which)));
        return toggle;
    }

    private static HBox group(Node... buttons) {
        return Widgets.styled(new HBox(buttons), "button-group");
    }

    public void toggleKnobs() {
        knobRecorder.toggle();
        frames.requestFrame();
    }

    /** Turns a knob recording that is under way into its curves. */
    public void finishKnobs() {
        knobRecorder.finish();
    }

    public void togglePlay() {
        if (!transport.trackName().isEmpty()) {
            messages.status().set("This tab is on a track, so the DAW plays and stops it.");
        } else if (transport.isPlaying()) {
            transport.stop();
        } else if (PatchInputs.isFired(document.root())) {
            // Or Play would give silence.
            playback.fireAll();
        } else {
            transport.play();
        }
    }

    public void toggleRecord() {
        String name = "recording-"
                + LocalDateTime.now(ZoneId.systemDefault())
                        .format(DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss", Locale.ROOT))
                + ".wav";
        transport.record(
                transport.recorder() != null
                        ? null
                        : choosers.save("Record to", paths.workFolder().resolve(name), ".wav")
                                .orElse(null));
    }
}
