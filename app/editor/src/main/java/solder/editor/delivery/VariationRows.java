package solder.editor.delivery;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.scene.control.Label;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import solder.catalog.Assignments;
import solder.catalog.Control;
import solder.catalog.Scope;
import solder.editor.edit.Knobs;
import solder.editor.look.Widgets;
import solder.format.LoadedPatch;
import solder.io.render.BatchPlan;
import solder.io.render.Variations;
import solder.node.Input;
import solder.node.NodeType;
import solder.patch.PatchException;
import solder.patch.Port;
import solder.patch.Wire;
import solder.text.InputValues;
import solder.text.Quantities;

/** How many takes to make, and the range of each knob that differs between them. */
final class VariationRows {
    private static final int MOST_ROWS_SHOWN = 3;
    private static final double ROW_HEIGHT = 32;
    private static final String TAKES_OF = "Takes of ";

    private record Row(String name, TextField low, TextField high) {}

    /**
     * The number of takes belongs to one patch, since a number that came from another would multiply its files unseen.
     *
     * @param patchName the patch's file or bundled name, under which it is kept between runs
     */
    record Count(@Nullable String patchName, String otherwise, Consumer<String> onUsed) {}

    final VBox view;
    private final Scope scope;
    private final FormFields fields;
    private final Runnable onChange;
    private final TextField count;
    private final TextField seed;
    private final List<Row> rows = new ArrayList<>();
    private final VBox rowViews = Widgets.styled(new VBox(), "ranges");
    private final ScrollPane scroller = new ScrollPane(rowViews);
    /** The knobs and choices that no wire drives, by the names that {@code --vary} takes: the controls first. */
    private final Map<String, Input> free = new LinkedHashMap<>();

    private final String memoryKey;
    private final Count remembered;

    VariationRows(LoadedPatch patch, Count remembered, FormFields fields, Runnable onChange) {
        this.fields = fields;
        this.onChange = onChange;
        scope = patch.scope();
        findFreeInputs();
        this.remembered = remembered;
        count = fields.unremembered(
                "Takes",
                remembered.patchName == null
                        ? remembered.otherwise
                        : fields.memory.get(TAKES_OF + remembered.patchName, remembered.otherwise));
        seed = fields.text("Seed", "1");
        MenuButton add = Widgets.chooser("Vary a knob", this::unusedKnobs);
        add.setText("Vary a knob");
        add.setDisable(free.isEmpty());
        HBox.setHgrow(add, Priority.ALWAYS);
        scroller.setFitToWidth(true);
        view = Widgets.styled(
                new VBox(FormFields.row(count, Widgets.prose("with seed"), seed, add), scroller), "ranges");
        memoryKey = "Ranges of " + BatchPlan.stemOf(patch.origin());
        for (String line : fields.memory.get(memoryKey, "").lines().toList()) {
            String[] parts = line.split("\t", -1);
            if (parts.length == 3) {
                presentName(parts[0])
                        .filter(name -> rows.stream().noneMatch(row -> row.name.equals(name)))
                        .ifPresent(name -> addRow(name, parts[1], parts[2]));
            }
        }
        fitRows();
    }

    /** A knob that has since been made a control goes by the control's name. */
    private Optional<String> presentName(String former) {
        return free.containsKey(former)
                ? Optional.of(former)
                : scope.patch().wires().stream()
                        .filter(wire -> wire.range() == null
                                && former.equals(
                                        wire.to().node() + "." + wire.to().name()))
                        .map(wire -> wire.from().node())
                        .filter(free::containsKey)
                        .findFirst();
    }

    private void findFreeInputs() {
        Set<Port> wired = scope.patch().wires().stream().map(Wire::to).collect(Collectors.toSet());
        scope.controls().forEach((id, control) -> {
            if (!wired.contains(new Port(id, Control.VALUE))) {
                free.put(id, control.value());
            }
        });
        scope.patch().nodes().forEach((id, node) -> {
            NodeType type = scope.lenientTypeOf(node);
            if (type != null && !(type instanceof Control)) {
                for (Input input : type.inputs()) {
                    boolean turns = input.kind() == Input.Kind.KNOB || input.kind() == Input.Kind.CHOICE;
                    if (turns && !input.isSpare() && !wired.contains(new Port(id, input.name()))) {
                        free.put(id + "." + input.name(), input);
                    }
                }
            }
        });
    }

    private List<MenuItem> unusedKnobs() {
        List<MenuItem> items = new ArrayList<>();
        Map<String, Menu> byNode = new LinkedHashMap<>();
        free.forEach((name, input) -> {
            if (rows.stream().noneMatch(row -> row.name.equals(name))) {
                Port port = Assignments.find(scope, name).port();
                if (port.node().equals(name)) {
                    items.add(Widgets.item(name, () -> vary(name, port, input)));
                } else {
                    Menu menu = byNode.computeIfAbsent(port.node(), node -> new Menu(node));
                    menu.setMnemonicParsing(false);
                    menu.getItems().add(Widgets.item(port.name(), () -> vary(name, port, input)));
                }
            }
        });
        if (!items.isEmpty() && !byNode.isEmpty()) {
            items.add(new SeparatorMenuItem());
        }
        items.addAll(byNode.values());
        return items;
    }

    /** Starts with a fifth of the knob's travel to each side of where it stands. */
    private void vary(String name, Port port, Input input) {
        if (input.isSignal()) {
            double value = InputValues.held(
                    input, scope.patch().node(port.node()).set().get(port.name()));
            addRow(
                    name,
                    Quantities.whole(Knobs.nudged(input, value, -0.2, false), input.unit()),
                    Quantities.whole(Knobs.nudged(input, value, 0.2, false), input.unit()));
        } else {
            addRow(
                    name,
                    input.options().get(0),
                    input.options().get(input.options().size() - 1));
        }
        if (count.getText().strip().equals("1")) {
            count.setText("8");
        }
        onChange.run();
    }

    private void addRow(String name, String low, String high) {
        Row row = new Row(name, fields.unremembered(name + " from", low), fields.unremembered(name + " to", high));
        Label unit = Widgets.styled(Widgets.prose(requireNonNull(free.get(name)).unit()), "unit");
        // The unit is that of a bare number, and would contradict one that has its own.
        unit.visibleProperty()
                .bind(Bindings.createBooleanBinding(
                        () -> Stream.of(row.low, row.high)
                                .anyMatch(end -> end.getText().strip().matches(".*\\d")),
                        row.low.textProperty(),
                        row.high.textProperty()));
        HBox shown = FormFields.row(new Label(name), Widgets.spacer(), row.low, Widgets.prose("to"), row.high, unit);
        shown.getChildren().add(Widgets.iconButton(Feather.X, "Do not vary " + name, () -> {
            rows.remove(row);
            rowViews.getChildren().remove(shown);
            fitRows();
            onChange.run();
        }));

        rows.add(row);
        rowViews.getChildren().add(shown);
        fitRows();
    }

    private void fitRows() {
        Widgets.reveal(scroller, !rows.isEmpty());
        scroller.setPrefViewportHeight(ROW_HEIGHT * Math.min(MOST_ROWS_SHOWN, rows.size()));
        scroller.setVbarPolicy(
                rows.size() > MOST_ROWS_SHOWN ? ScrollPane.ScrollBarPolicy.ALWAYS : ScrollPane.ScrollBarPolicy.NEVER);
    }

    boolean hasTakesWithoutRanges() {
        return takes() > 0 && rows.isEmpty();
    }

    /** 0 for one plain file, and for what is no count. */
    int takes() {
        String typed = count.getText().strip();
        return InputValues.isNumeral(typed) && Integer.parseInt(typed) > 1 ? Integer.parseInt(typed) : 0;
    }

    /** Throws a {@link PatchException} that says what is wrong. */
    Variations variations() {
        if (takes() > Variations.MOST
                || (takes() == 0 && !count.getText().strip().equals("1"))) {
            throw new PatchException("The number of takes must be from 1 to " + Variations.MOST + ".");
        }
        rowViews.setOpacity(takes() == 0 ? 0.5 : 1);
        if (takes() == 0) {
            return Variations.NONE;
        }
        if (!seed.getText().strip().matches("-?\\d{1,18}")) {
            throw new PatchException("The seed must be a whole number. Another one gives other takes.");
        }
        List<Variations.Spread> spreads = rows.stream()
                .map(row -> Variations.Spread.parse(row.name + "="
                        + row.low.getText().strip() + ".." + row.high.getText().strip()))
                .toList();
        // Trying one take checks every range.
        new Variations(1, spreads, 0).takes(scope);
        return new Variations(takes(), spreads, Long.parseLong(seed.getText().strip()));
    }

    void remember() {
        remembered.onUsed.accept(count.getText());
        if (remembered.patchName != null) {
            fields.memory.put(TAKES_OF + remembered.patchName, count.getText());
        }
        fields.memory.put(
                memoryKey,
                rows.stream()
                        .map(row -> String.join("\t", row.name, row.low.getText(), row.high.getText()))
                        .collect(Collectors.joining("\n")));
    }
}
