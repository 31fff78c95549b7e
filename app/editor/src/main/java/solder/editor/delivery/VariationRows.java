package solder.editor.delivery;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import solder.editor.look.Widgets;
import solder.io.render.Variations;
import solder.node.Input;
import solder.patch.PatchException;
import solder.text.InputValues;

/** How many takes to make, and the range of each knob that differs between them. */
final class VariationRows {

    private static final String TAKES_OF = "Takes of ";

    private record Row(String name, TextField low, TextField high) {}

    /**
     * The number of takes belongs to one patch, since a number that came from another would multiply its files unseen.
     *
     * @param patchName the patch's file or bundled name, under which it is kept between runs
     */
    record Count(@Nullable String patchName, String otherwise, Consumer<String> onUsed) {}

    final VBox view;
    private final FreeInputs free;
    private final FormFields fields;
    private final TextField count;
    private final TextField seed;
    private final RowList<Row> ranges;
    private final Count remembered;

    VariationRows(FreeInputs free, Count remembered, FormFields fields) {
        this.free = free;
        this.fields = fields;
        this.remembered = remembered;
        ranges = new RowList<>(fields::changed);
        count = fields.savedByName(fields.unremembered(
                "Takes",
                remembered.patchName == null
                        ? remembered.otherwise
                        : fields.memory.get(TAKES_OF + remembered.patchName, remembered.otherwise)));
        seed = fields.text("Seed", "1");
        MenuButton add = Widgets.chooser("Vary a knob", () -> free.menu(this::isUnused, this::vary));
        add.setText("Vary a knob");
        add.setDisable(free.isEmpty());
        HBox.setHgrow(add, Priority.ALWAYS);
        view = Widgets.styled(
                new VBox(FormFields.row(count, Widgets.prose("with seed"), seed, add), ranges.view), "ranges");
        fields.own(
                "Ranges",
                "",
                () -> ranges.text(row -> List.of(row.name, row.low.getText(), row.high.getText())),
                text -> ranges.refill(
                        text,
                        3,
                        parts -> free.presentName(parts.get(0))
                                .filter(this::isUnused)
                                .ifPresent(name -> addRow(name, parts.get(1), parts.get(2)))));
    }

    private boolean isUnused(String name) {
        return ranges.rows().stream().noneMatch(row -> row.name.equals(name));
    }

    /** Starts with a fifth of the knob's travel to each side of where it stands. */
    private void vary(String name) {
        Input input = free.input(name);
        if (input.isSignal()) {
            addRow(name, free.nudged(name, -0.2), free.nudged(name, 0.2));
        } else {
            addRow(
                    name,
                    input.options().get(0),
                    input.options().get(input.options().size() - 1));
        }
        if (count.getText().strip().equals("1")) {
            count.setText("8");
        }
        fields.changed();
    }

    private void addRow(String name, String low, String high) {
        Row row = new Row(name, fields.unremembered(name + " from", low), fields.unremembered(name + " to", high));
        Label unit = Widgets.styled(Widgets.prose(free.input(name).unit()), "unit");
        // The unit is that of a bare number, and would contradict one that has its own.
        unit.visibleProperty()
                .bind(Bindings.createBooleanBinding(
                        () -> Stream.of(row.low, row.high)
                                .anyMatch(end -> end.getText().strip().matches(".*\\d")),
                        row.low.textProperty(),
                        row.high.textProperty()));
        Label to = Widgets.prose("to");
        to.setMinWidth(Region.USE_PREF_SIZE);
        ranges.add(row, "Do not vary " + name, new Label(name), Widgets.spacer(), row.low, to, row.high, unit);
    }

    boolean hasTakesWithoutRanges() {
        return takes() > 0 && ranges.rows().isEmpty();
    }

    /** 0 for one plain file, and for what is no count. */
    int takes() {
        String typed = count.getText().strip();
        return InputValues.isNumeral(typed) && Integer.parseInt(typed) > 1 ? Integer.parseInt(typed) : 0;
    }

    /** Throws a {@link PatchException} that says what is wrong. */
    Variations variations(List<Variations.Each> each) {
        if (takes() > Variations.MOST
                || (takes() == 0 && !count.getText().strip().equals("1"))) {
            throw new PatchException("The number of takes must be from 1 to " + Variations.MOST + ".");
        }
        ranges.view.setOpacity(takes() == 0 ? 0.5 : 1);
        if (takes() == 0) {
            return new Variations(0, List.of(), 0, each);
        }
        if (!seed.getText().strip().matches("-?\\d{1,18}")) {
            throw new PatchException("The seed must be a whole number. Another one gives other takes.");
        }
        List<Variations.Spread> spreads = ranges.rows().stream()
                .map(row -> Variations.Spread.parse(row.name + "="
                        + row.low.getText().strip() + ".." + row.high.getText().strip()))
                .toList();
        // Trying one take checks every range.
        new Variations(1, spreads, 0).takes(free.scope);
        return new Variations(takes(), spreads, Long.parseLong(seed.getText().strip()), each);
    }

    void remember() {
        remembered.onUsed.accept(count.getText());
        if (remembered.patchName != null) {
            fields.memory.put(TAKES_OF + remembered.patchName, count.getText());
        }
    }
}
