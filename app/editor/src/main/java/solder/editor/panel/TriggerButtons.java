package solder.editor.panel;

import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicBoolean;
import javafx.scene.control.Button;
import javafx.scene.control.ContentDisplay;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.Label;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.FlowPane;
import solder.catalog.Trigger;
import solder.editor.document.Document;
import solder.editor.look.Widgets;
import solder.editor.shell.DocumentPlayback;
import solder.editor.shell.RemoteInputs;
import solder.patch.Patch;
import solder.patch.Port;
import solder.text.InputValues;

/** A button for each trigger of the outermost patch, which shows its key and learns its MIDI note. */
public final class TriggerButtons extends FlowPane {
    private record Shown(String id, String label, String key, String note) {}

    private final Document document;
    private final DocumentPlayback playback;
    private final RemoteInputs remoteInputs;
    private List<Shown> shown = List.of();

    public TriggerButtons(Document document, DocumentPlayback playback, RemoteInputs remoteInputs) {
        this.document = document;
        this.playback = playback;
        this.remoteInputs = remoteInputs;
        getStyleClass().add("triggers");
        Widgets.reveal(this, false);
        document.onChange(this::update);
    }

    private void update() {
        Patch root = document.root();
        List<Shown> now = Trigger.idsIn(root).stream()
                .map(id -> new Shown(
                        id,
                        Trigger.labelOf(root, id),
                        Trigger.keyOf(root, id),
                        InputValues.text(root.node(id).set().getOrDefault(Trigger.NOTE, ""))))
                .toList();
        if (!now.equals(shown)) {
            shown = now;
            getChildren().setAll(now.stream().map(this::button).toList());
            Widgets.reveal(this, !now.isEmpty());
        }
    }

    private Button button(Shown trigger) {
        Runnable fire = () -> playback.transport().fire(List.of(trigger.id), 1);
        // The pointer fires it on the way down, as a drum pad does; the keyboard and screen readers through its action.
        Button button = Widgets.styled(
                Widgets.named(Widgets.button(trigger.label, () -> {}), "Fire " + trigger.label), "trigger");
        button.addEventFilter(MouseEvent.MOUSE_PRESSED, press -> {
            if (press.getButton() == MouseButton.PRIMARY) {
                fire.run();
            }
        });
        AtomicBoolean isReleasing = new AtomicBoolean();
        button.addEventFilter(MouseEvent.MOUSE_RELEASED, release -> isReleasing.set(button.isArmed()));
        button.setOnAction(action -> {
            if (!isReleasing.getAndSet(false)) {
                fire.run();
            }
        });
        if (!trigger.key.isEmpty()) {
            button.setGraphic(Widgets.styled(new Label(trigger.key.toUpperCase(Locale.ROOT)), "key"));
            button.setContentDisplay(ContentDisplay.RIGHT);
        }
        ContextMenu menu = new ContextMenu(Widgets.item("Learn a MIDI note", () -> remoteInputs.learnNote(trigger.id)));
        if (!trigger.note.isBlank()) {
            menu.getItems()
                    .add(Widgets.item(
                            "Forget note " + trigger.note,
                            () -> document.editRoot(
                                    null, document.root().with(new Port(trigger.id, Trigger.NOTE), null))));
        }
        button.setContextMenu(menu);
        return button;
    }
}
