package solder.editor.delivery;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.MenuButton;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import org.jspecify.annotations.Nullable;
import solder.editor.document.RememberedForm;
import solder.editor.look.Widgets;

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

    /** The file keeps the name that released versions gave it. */
    final RememberedForm memory = new RememberedForm("export-audio");

    private final List<Runnable> savers = new ArrayList<>();
    private final Runnable onChange;

    FormFields(Runnable onChange) {
        this.onChange = onChange;
    }

    <T> Choice<T> choice(String name, Consumer<Choice<T>> options) {
        return choice(name, name, options);
    }

    <T> Choice<T> choice(String name, String memoryKey, Consumer<Choice<T>> options) {
        Choice<T> choice = new Choice<>(name, onChange);
        options.accept(choice);
        choice.show(memory.get(memoryKey, ""));
        savers.add(() -> memory.put(memoryKey, choice.button.getText()));
        return choice;
    }

    TextField text(String name, String otherwise) {
        TextField field = unremembered(name, memory.get(name, otherwise));
        savers.add(() -> memory.put(name, field.getText()));
        return field;
    }

    TextField unremembered(String name, String text) {
        TextField field = Widgets.styled(Widgets.named(new TextField(text), name), "number");
        field.textProperty().addListener((property, before, now) -> onChange.run());
        return field;
    }

    CheckBox check(String name) {
        CheckBox box = Widgets.named(new CheckBox(name), name);
        box.setSelected(Boolean.parseBoolean(memory.get(name, "false")));
        box.setOnAction(event -> onChange.run());
        savers.add(() -> memory.put(name, box.isSelected()));
        return box;
    }

    void remember() {
        savers.forEach(Runnable::run);
        memory.store();
    }

    static HBox row(Node... parts) {
        return Widgets.styled(new HBox(parts), "row");
    }
}
