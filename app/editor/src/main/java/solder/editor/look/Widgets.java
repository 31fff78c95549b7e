package solder.editor.look;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.javafx.FontIcon;

/** Labels and buttons in the editor's style. Whatever has no words of its own gets an accessible name. */
public final class Widgets {
    private Widgets() {}

    public static <T extends Node> T styled(T node, String... styleClasses) {
        node.getStyleClass().addAll(styleClasses);
        return node;
    }

    /** Gives a node the name by which screen readers know it. */
    public static <T extends Node> T named(T node, String name) {
        node.setAccessibleText(name);
        return node;
    }

    public static Label heading(String text) {
        return styled(new Label(text), "heading");
    }

    /** Wrapped text in a quiet colour. */
    public static Label prose(String text) {
        Label label = styled(new Label(text), "prose");
        label.setWrapText(true);
        label.setMinHeight(Region.USE_PREF_SIZE);
        return label;
    }

    public static Button button(String text, Runnable action) {
        Button button = named(new Button(text), text);
        button.setMnemonicParsing(false);
        button.setMinWidth(Region.USE_PREF_SIZE);
        button.setOnAction(event -> action.run());
        return button;
    }

    public static Button iconButton(Ikon icon, String name, Runnable action) {
        return described(button("", action), icon, name);
    }

    /** A button that stays down. Its state is set from outside; {@code action} gets the state that was asked for. */
    public static ToggleButton toggle(String text, @Nullable Ikon icon, String name, Consumer<Boolean> action) {
        ToggleButton toggle = described(new ToggleButton(text), icon, name);
        toggle.setMinWidth(Region.USE_PREF_SIZE);
        toggle.setOnAction(event -> action.accept(toggle.isSelected()));
        return toggle;
    }

    private static <T extends ButtonBase> T described(T button, @Nullable Ikon icon, String name) {
        button.setGraphic(icon == null ? null : new FontIcon(icon));
        button.setTooltip(new Tooltip(name));
        return styled(named(button, name), "tool");
    }

    /** A field that hands over its text on Enter, or on losing the focus, if the user changed it. */
    public static TextField field(String name, String text, Consumer<String> commit) {
        TextField field = named(new TextField(text), name);
        field.setUserData(text);
        Runnable hand = () -> {
            if (!field.getText().equals(field.getUserData())) {
                field.setUserData(field.getText());
                commit.accept(field.getText());
            }
        };
        field.setOnAction(event -> hand.run());
        field.focusedProperty().addListener((focus, had, has) -> hand.run());
        return field;
    }

    /** Shows a new value in a {@link #field}, unless the user is typing there. */
    public static void show(TextField field, String text) {
        if (field.getText().equals(field.getUserData()) && !field.getText().equals(text)) {
            field.setUserData(text);
            field.setText(text);
        }
    }

    /** A button with a menu that is made each time it opens. */
    public static MenuButton chooser(String name, Supplier<List<MenuItem>> items) {
        MenuButton button = styled(named(new MenuButton(), name), "chooser");
        button.setMnemonicParsing(false);
        button.setMaxWidth(Double.MAX_VALUE);
        button.getItems().add(new MenuItem());
        button.setOnShowing(event -> button.getItems().setAll(items.get()));
        return button;
    }

    /** Users' text is shown as it is: an underscore marks no mnemonic. */
    public static MenuItem item(String text, Runnable action) {
        MenuItem item = new MenuItem(text);
        item.setMnemonicParsing(false);
        item.setOnAction(event -> action.run());
        return item;
    }

    public static Region spacer() {
        Region spacer = new Region();
        HBox.setHgrow(spacer, Priority.ALWAYS);
        return spacer;
    }

    /** Shows a node, or hides it and gives up its room. */
    public static void reveal(Node node, boolean shown) {
        node.setVisible(shown);
        node.setManaged(shown);
    }
}
