package solder.editor.delivery;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.MenuButton;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import org.jspecify.annotations.Nullable;
import solder.editor.document.RememberedForm;
import solder.editor.look.Widgets;
import solder.format.AppFolders;
import solder.node.SettingException;
import solder.patch.PatchException;
import solder.text.Hints;
import solder.text.Quantities;

/** Makes the fields of a form. Each starts as it was last left, and reports every change. */
final class FormFields {
    /** One of a few named values. */
    static final class Choice<T> {
        final MenuButton button;
        private final List<Map.Entry<String, Optional<T>>> options = new ArrayList<>();

        private Choice(String name, Runnable onChange) {
            button = Widgets.chooser(
                    name,
                    () -> options.stream()
                            .map(option -> Widgets.item(option.getKey(), () -> {
                                show(option.getKey());
                                onChange.run();
                            }))
                            .toList());
        }

        Choice<T> add(String label, @Nullable T value) {
            options.add(Map.entry(label, Optional.ofNullable(value)));
            return this;
        }

        void showValue(T value) {
            options.stream()
                    .filter(option -> option.getValue().equals(Optional.of(value)))
                    .findFirst()
                    .ifPresent(option -> button.setText(option.getKey()));
        }
        /** An unknown label gives the first option. */
        void show(String label) {
            button.setText(
                    options.stream().anyMatch(option -> option.getKey().equals(label))
                            ? label
                            : options.get(0).getKey());
        }

        @Nullable
        T value() {
            return options.stream()
                    .filter(option -> option.getKey().equals(button.getText()))
                    .findFirst()
                    .flatMap(Map.Entry::getValue)
                    .orElse(null);
        }
    }

    /** {@code memoryKey} is null for a setting that its owner remembers, or that is not remembered. */
    private record Setting(@Nullable String memoryKey, Supplier<String> read, Consumer<String> write) {}

    final RememberedForm memory;

    private final Map<String, Setting> settings = new LinkedHashMap<>();
    private final String owner;
    private final Runnable onChange;
    private boolean reports;

    /** @param owner the patch or recording for which {@link #own} settings are remembered */
    FormFields(String memoryName, String owner, Runnable onChange) {
        memory = new RememberedForm(memoryName);
        this.owner = owner;
        this.onChange = onChange;
    }

    /** Call once the form is whole. Changes are reported from then on. */
    void start() {
        reports = true;
        changed();
    }

    void changed() {
        if (reports) {
            onChange.run();
        }
    }

    private void keep(String key, String memoryKey, String otherwise, Supplier<String> read, Consumer<String> write) {
        write.accept(memory.get(memoryKey, otherwise));
        settings.put(key, new Setting(memoryKey, read, write));
    }

    /** A setting that would be wrong for another patch or recording, such as a title. */
    void own(String key, String otherwise, Supplier<String> read, Consumer<String> write) {
        keep(key, key + " of " + owner, otherwise, read, write);
    }

    /** Makes a field part of the {@link #snapshot}. */
    TextField savedByName(TextField field) {
        settings.put(field.getAccessibleText(), new Setting(null, field::getText, field::setText));
        return field;
    }

    Map<String, String> snapshot() {
        Map<String, String> values = new LinkedHashMap<>();
        settings.forEach((key, setting) -> values.put(key, setting.read.get()));
        return values;
    }

    /** A setting that is not among the values stays as it is. */
    void restore(Map<String, String> values) {
        reports = false;
        settings.forEach((key, setting) -> Optional.ofNullable(values.get(key)).ifPresent(setting.write));
        start();
    }

    <T> Choice<T> choice(String name, Consumer<Choice<T>> options) {
        return choice(name, name, options);
    }

    <T> Choice<T> choice(String name, String memoryKey, Consumer<Choice<T>> options) {
        Choice<T> choice = new Choice<>(name, this::changed);
        options.accept(choice);
        keep(name, memoryKey, "", choice.button::getText, choice::show);
        return choice;
    }

    TextField text(String name, String otherwise) {
        TextField field = unremembered(name, "");
        keep(name, name, otherwise, field::getText, field::setText);
        return field;
    }

    TextField unremembered(String name, String text) {
        TextField field = Widgets.styled(Widgets.named(new TextField(text), name), "number");
        field.textProperty().addListener((property, before, now) -> changed());
        return field;
    }

    /** For words and paths: it takes what room its row has. */
    TextField wide(String name, String text) {
        TextField field = unremembered(name, text);
        field.getStyleClass().remove("number");
        field.setPrefColumnCount(4);
        HBox.setHgrow(field, Priority.ALWAYS);
        return field;
    }

    CheckBox check(String name) {
        return check(name, name);
    }

    CheckBox ownCheck(String name) {
        return check(name, name + " of " + owner);
    }

    private CheckBox check(String name, String memoryKey) {
        CheckBox box = Widgets.named(new CheckBox(name), name);
        box.setMinWidth(Region.USE_PREF_SIZE);
        box.setOnAction(event -> changed());
        keep(
                name,
                memoryKey,
                "false",
                () -> String.valueOf(box.isSelected()),
                text -> box.setSelected(Boolean.parseBoolean(text)));
        return box;
    }

    void remember() {
        for (Setting setting : settings.values()) {
            if (setting.memoryKey != null) {
                memory.put(setting.memoryKey, setting.read.get());
            }
        }
        memory.store();
    }

    /** Reads a typed number, or throws a {@link PatchException} that begins with {@code what}. */
    static double number(String what, String typed, String unit, double least, double most) {
        String mend = what + " must be a number from " + Quantities.exact(least) + " to "
                + (Quantities.exact(most) + " " + unit).strip();
        try {
            double number = Quantities.parse(typed, unit);
            if (number >= least && number <= most) {
                return number;
            }
        } catch (SettingException noNumber) {
            // The range says what is wanted.
        }
        throw new PatchException(mend + ", not " + Hints.quote(typed.strip()) + ".");
    }

    /** A typed path, in which {@code ~/} is the home folder. Nothing if it is empty or cannot be a path. */
    static Optional<Path> path(String text) {
        String typed = text.strip();
        try {
            Path path = typed.startsWith("~/") ? AppFolders.home().resolve(typed.substring(2)) : Path.of(typed);
            return typed.isEmpty() ? Optional.empty() : Optional.of(path.toAbsolutePath());
        } catch (InvalidPathException unspellable) {
            return Optional.empty();
        }
    }

    static HBox row(Node... parts) {
        return Widgets.styled(new HBox(parts), "row");
    }
}
