package solder.editor.panel;

import java.util.List;
import java.util.Map;
import javafx.application.Platform;
import javafx.scene.control.Button;
import javafx.scene.control.Tooltip;
import javafx.scene.input.DataFormat;
import javafx.scene.input.Dragboard;
import javafx.scene.input.TransferMode;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import solder.editor.audio.KeptSounds;
import solder.editor.audio.Transport;
import solder.editor.document.Document;
import solder.editor.look.Widgets;
import solder.editor.shell.Messages;
import solder.thread.DaemonThreads;

/** Saves the last two minutes of output when clicked, and gives them as a file when dragged. */
public final class KeepButton extends Button {
    /** A held key repeats, and the menu passes on a press twice. Neither may make more files. */
    private static final long REPEAT_NANOS = 700_000_000;

    private final Document document;
    private final Transport transport;
    private final Messages messages;
    private long askedNanos = System.nanoTime() - REPEAT_NANOS;

    KeepButton(Document document, Transport transport, Messages messages) {
        super("Keep", new FontIcon(Feather.DOWNLOAD));
        this.document = document;
        this.transport = transport;
        this.messages = messages;
        Widgets.styled(Widgets.named(this, "Keep"), "tool");
        setMinWidth(USE_PREF_SIZE);
        setTooltip(new Tooltip("Save the last two minutes that were played (F9), or drag them out as a file"));
        setOnAction(click -> keep());
        setOnDragDetected(drag -> messages.attempt(this::dragOut));
    }

    public void keep() {
        boolean repeats = System.nanoTime() - askedNanos < REPEAT_NANOS;
        askedNanos = System.nanoTime();
        if (repeats) {
            return;
        }
        String name = document.origin().name();
        DaemonThreads.start(
                "solder-keep",
                () -> messages.attempt(() -> {
                    KeptSounds.Kept kept = transport.keep(name);
                    Platform.runLater(() -> tell(kept));
                }));
    }

    /** The file is written before the drag starts, since another program may open it as soon as it is offered. */
    private void dragOut() {
        disarm();
        KeptSounds.Kept kept = transport.keep(document.origin().name());
        tell(kept);
        Dragboard board = startDragAndDrop(TransferMode.COPY);
        board.setDragView(snapshot(null, null));
        board.setContent(Map.of(DataFormat.FILES, List.of(kept.file().toFile())));
    }

    private void tell(KeptSounds.Kept kept) {
        messages.status().set("Kept the last " + Math.max(1, Math.round(kept.seconds())) + " s as " + kept.file());
    }
}
