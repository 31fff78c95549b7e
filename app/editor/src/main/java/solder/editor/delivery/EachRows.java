package solder.editor.delivery;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import solder.editor.look.Widgets;
import solder.io.render.Variations;
import solder.node.SettingException;

/** Lists of values, or of presets, with one render for each. */
final class EachRows {
    private record Row(String name, TextField values) {}

    final VBox view;
    private final FreeInputs free;
    private final FormFields fields;
    private final RowList<Row> lists;

    EachRows(FreeInputs free, FormFields fields) {
        this.free = free;
        this.fields = fields;
        lists = new RowList<>(fields::changed);
        MenuButton add = Widgets.chooser("Add a list", this::menu);
        add.setText(hasPresets() ? "Add a list of values or presets" : "Add a list of values");
        add.setDisable(free.isEmpty() && !hasPresets());
        view = Widgets.styled(new VBox(add, lists.view), "ranges");
        fields.own(
                "Lists",
                "",
                () -> lists.text(row -> List.of(row.name, row.values.getText())),
                text -> lists.refill(
                        text,
                        2,
                        parts -> free.presentName(parts.get(0))
                                .or(() -> Optional.of(parts.get(0))
                                        .filter(name -> hasPresets() && name.equals(Variations.Each.PRESET)))
                                .filter(this::isUnused)
                                .ifPresent(name -> addRow(name, parts.get(1)))));
    }

    /** A control called preset takes the name. */
    private boolean hasPresets() {
        return !free.scope.patch().presets().isEmpty() && !free.scope.controls().containsKey(Variations.Each.PRESET);
    }

    private boolean isUnused(String name) {
        return lists.rows().stream().noneMatch(row -> row.name.equals(name));
    }

    private List<MenuItem> menu() {
        List<MenuItem> items = new ArrayList<>();
        if (hasPresets() && isUnused(Variations.Each.PRESET)) {
            items.add(Widgets.item(
                    "Presets", () -> begin(Variations.Each.PRESET, free.scope.patch().presets().keySet().stream())));
            items.add(new SeparatorMenuItem());
        }
        items.addAll(free.menu(
                this::isUnused,
                name -> begin(
                        name,
                        free.input(name).isSignal()
                                ? Stream.of(-0.2, 0.0, 0.2)
                                        .map(share -> free.nudged(name, share))
                                        .distinct()
                                : free.input(name).options().stream())));
        return items;
    }

    private void begin(String name, Stream<String> values) {
        addRow(name, values.collect(Collectors.joining(", ")));
        fields.changed();
    }

    private void addRow(String name, String values) {
        Row row = new Row(name, fields.wide("Each " + name, values));
        lists.add(row, "Remove the list of " + name, Widgets.styled(new Label(name), "key"), row.values);
    }

    boolean isEmpty() {
        return lists.rows().isEmpty();
    }

    /** How many renders the lists multiply out to. */
    long combinations() {
        return lists.rows().stream()
                .mapToLong(row -> row.values.getText().split(",", -1).length)
                .reduce(1, (product, count) -> Math.min(Integer.MAX_VALUE, product * count));
    }

    /** Throws a {@link SettingException} if a list has a hole. */
    List<Variations.Each> lists() {
        return lists.rows().stream()
                .map(row -> Variations.Each.parse(row.name + "=" + row.values.getText()))
                .toList();
    }
}
