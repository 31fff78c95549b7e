package solder.editor.delivery;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.scene.control.Button;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import org.kordamp.ikonli.feather.Feather;
import solder.editor.document.RememberedForm;
import solder.editor.look.Widgets;
import solder.editor.shell.Messages;

/** Saves a form's settings under a name, and recalls them for any patch. */
final class NamedSettings {
    private static final String MEMORY = "render-settings";
    private static final String NAMES = "Names";
    private static final String SETTINGS_OF = "Settings of ";

    final HBox view;
    private final FormFields fields;
    private final Messages messages;
    private final TextField name = Widgets.named(new TextField(), "Name of the settings");
    private final Button save = Widgets.named(Widgets.button("Save", this::save), "Save the settings");
    private final Button delete = Widgets.iconButton(Feather.TRASH_2, "Delete the saved settings", this::delete);
    private final MenuButton recall = Widgets.chooser("Recall settings", this::menu);

    NamedSettings(FormFields fields, Messages messages) {
        this.fields = fields;
        this.messages = messages;
        name.setPromptText("A name for these settings");
        name.setPrefColumnCount(4);
        HBox.setHgrow(name, Priority.ALWAYS);
        name.textProperty().addListener((text, before, now) -> arrange());
        // Enter would otherwise go on to start the render.
        name.addEventFilter(KeyEvent.KEY_PRESSED, key -> {
            if (key.getCode() == KeyCode.ENTER) {
                save.fire();
                key.consume();
            }
        });
        recall.setText("Recall");
        recall.setMinWidth(Region.USE_PREF_SIZE);
        view = FormFields.row(recall, name, save, delete);
        arrange();
    }

    private String typed() {
        return name.getText().strip();
    }

    /** Read afresh each time, so as to keep what another window has saved. */
    private static List<String> names() {
        return new RememberedForm(MEMORY).get(NAMES, "").lines().toList();
    }

    private void arrange() {
        List<String> names = names();
        recall.setDisable(names.isEmpty());
        save.setDisable(typed().isEmpty());
        save.setText(names.contains(typed()) ? "Update" : "Save");
        Widgets.reveal(delete, names.contains(typed()));
    }

    private List<MenuItem> menu() {
        return names().stream()
                .map(saved -> Widgets.item(saved, () -> recall(saved)))
                .toList();
    }

    private void recall(String saved) {
        Map<String, String> values = new HashMap<>();
        for (String line :
                new RememberedForm(MEMORY).get(SETTINGS_OF + saved, "").lines().toList()) {
            String[] sides = line.split("=", 2);
            if (sides.length == 2) {
                values.merge(sides[0], sides[1], (above, below) -> above + "\n" + below);
            }
        }
        name.setText(saved);
        fields.restore(values);
    }

    /** A setting of several lines repeats its key on each. */
    private void save() {
        store(
                Stream.concat(names().stream(), Stream.of(typed())),
                fields.snapshot().entrySet().stream()
                        .flatMap(setting -> Stream.of(setting.getValue().split("\n", -1))
                                .map(line -> setting.getKey() + "=" + line))
                        .collect(Collectors.joining("\n")));
    }

    private void delete() {
        store(names().stream().filter(saved -> !saved.equals(typed())), "");
    }

    private void store(Stream<String> names, String settings) {
        RememberedForm memory = new RememberedForm(MEMORY);
        memory.put(NAMES, names.distinct().sorted(String.CASE_INSENSITIVE_ORDER).collect(Collectors.joining("\n")));
        memory.put(SETTINGS_OF + typed(), settings);
        messages.attempt(memory::store);
        arrange();
    }
}
