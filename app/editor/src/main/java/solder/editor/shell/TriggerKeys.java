package solder.editor.shell;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import javafx.scene.control.TextInputControl;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.stage.Stage;
import solder.catalog.Trigger;
import solder.editor.audio.Transport;
import solder.editor.document.Document;
import solder.patch.Patch;

/** Fires each trigger by its key, wherever the focus is but for a text field or a dialog. */
public final class TriggerKeys {
    private final Document document;
    private final Transport transport;
    private final Dialogs dialogs;
    /** A held key repeats, and should fire once. */
    private final Set<KeyCode> held = EnumSet.noneOf(KeyCode.class);

    public TriggerKeys(Document document, Transport transport, Dialogs dialogs) {
        this.document = document;
        this.transport = transport;
        this.dialogs = dialogs;
    }

    public void listenTo(Stage stage) {
        stage.addEventFilter(KeyEvent.KEY_PRESSED, key -> {
            // By the key too, since some layouts have their digits under Shift.
            List<String> triggers = triggersOf(
                    key,
                    key.getText(),
                    key.getCode().isDigitKey() ? key.getCode().getName().replace("Numpad ", "") : "");
            if (!triggers.isEmpty()) {
                key.consume();
                if (held.add(key.getCode())) {
                    transport.fire(triggers, 1);
                }
            }
        });
        // Or the canvas would take the letter for the start of a node's name.
        stage.addEventFilter(KeyEvent.KEY_TYPED, key -> {
            if (!triggersOf(key, key.getCharacter(), "").isEmpty()) {
                key.consume();
            }
        });
        stage.addEventFilter(KeyEvent.KEY_RELEASED, key -> held.remove(key.getCode()));
        stage.focusedProperty().addListener((focus, had, has) -> held.clear());
    }

    private List<String> triggersOf(KeyEvent key, String character, String digit) {
        if (dialogs.isOpen()
                || key.isShortcutDown()
                || key.isAltDown()
                || key.getTarget() instanceof TextInputControl) {
            return List.of();
        }
        Patch root = document.root();
        return Trigger.idsIn(root).stream()
                .filter(id -> {
                    String own = Trigger.keyOf(root, id);
                    return !own.isEmpty() && (own.equalsIgnoreCase(character) || own.equals(digit));
                })
                .toList();
    }
}
