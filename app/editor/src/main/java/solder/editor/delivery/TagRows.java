package solder.editor.delivery;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import solder.editor.look.Widgets;
import solder.io.render.Asset;
import solder.node.SettingException;

/** The tags of the files, each a key and a template. */
final class TagRows {
    private static final List<String> USUAL =
            List.of("title", "description", "artist", "copyright", "keywords", "category");

    private record Row(TextField key, TextField text) {}

    final VBox view;
    private final FormFields fields;
    private final RowList<Row> tags;

    TagRows(FormFields fields) {
        this.fields = fields;
        tags = new RowList<>(fields::changed);
        MenuButton add = Widgets.chooser("Add a tag", this::menu);
        add.setText("Add a tag");
        view = Widgets.styled(new VBox(add, tags.view), "ranges");
        fields.own(
                "Tags",
                "",
                () -> tags.text(row -> List.of(row.key.getText(), row.text.getText())),
                text -> tags.refill(text, 2, parts -> addRow(parts.get(0), parts.get(1))));
    }

    private List<MenuItem> menu() {
        return Stream.concat(
                        USUAL.stream()
                                .filter(key -> tags.rows().stream()
                                        .noneMatch(
                                                row -> row.key.getText().strip().equalsIgnoreCase(key)))
                                .map(key -> Widgets.item(
                                        key, () -> addRow(key, "").text.requestFocus())),
                        Stream.of(Widgets.item(
                                "Another…", () -> addRow("", "").key.requestFocus())))
                .toList();
    }

    private Row addRow(String key, String text) {
        Row row = new Row(Widgets.styled(fields.unremembered("Key of a tag", key), "key"), fields.wide("Tag", text));
        row.text.accessibleTextProperty().bind(row.key.textProperty().map(typed -> "Tag " + typed));
        tags.add(row, "Remove the tag", row.key, row.text);
        return row;
    }

    /** Without those that have no text. Throws a {@link SettingException} if a key is unfit. */
    Map<String, String> templates() {
        Map<String, String> templates = new LinkedHashMap<>();
        tags.rows().stream()
                .filter(row -> !row.text.getText().isBlank())
                // An equals sign would move part of the key into the text, so it is made to be refused.
                .map(row -> Asset.parseTag(row.key.getText().replace('=', '?') + "=" + row.text.getText()))
                .forEach(tag -> templates.merge(tag.getKey(), tag.getValue(), (one, other) -> one + "; " + other));
        return templates;
    }
}
