package solder.editor.panel;

import static java.util.Objects.requireNonNull;

import atlantafx.base.controls.ToggleSwitch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.geometry.HPos;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.TextField;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import solder.catalog.ControlGroups;
import solder.catalog.StructuralNode;
import solder.editor.document.Document;
import solder.editor.edit.Knobs;
import solder.editor.edit.NodeEdits;
import solder.editor.edit.Wiring;
import solder.editor.gesture.InputActions;
import solder.editor.gesture.InputMenus;
import solder.editor.layout.NodeBox;
import solder.editor.layout.SignalFlow;
import solder.editor.look.Widgets;
import solder.editor.shell.Messages;
import solder.node.Input;
import solder.node.Range;
import solder.patch.PatchException;
import solder.patch.Port;
import solder.patch.Wire;
import solder.text.InputValues;
import solder.text.Quantities;

/** Fields for the selected node or wire, or with nothing selected, for the patch. All of it works from the keyboard. */
public final class Inspector extends VBox {
    private final Document document;
    private final InputActions inputActions;
    private final InputMenus inputMenus;
    private final Messages messages;
    private final DrivenKnobs driven;
    private final GridPane form = Widgets.styled(new GridPane(), "form");
    private final List<Runnable> refreshers = new ArrayList<>();
    private @Nullable Subject subject;

    /** What the fields are made for. While it stays equal, they are only refreshed. */
    private record Subject(
            Object patch,
            List<String> path,
            @Nullable WireEnds wire,
            @Nullable NodeShape node) {}

    private record WireEnds(Port from, Port to) {}

    private record NodeShape(String id, String type, List<Field> fields) {}

    private record Field(String name, Input.Kind kind, List<String> options) {}

    public Inspector(Document document, InputActions inputActions, InputMenus inputMenus, Messages messages) {
        this.document = document;
        this.inputActions = inputActions;
        this.inputMenus = inputMenus;
        this.messages = messages;
        getStyleClass().add("inspector");
        driven = new DrivenKnobs(document, messages);
        ColumnConstraints values = new ColumnConstraints(60, 60, Double.MAX_VALUE, Priority.ALWAYS, HPos.LEFT, true);
        form.getColumnConstraints().addAll(new ColumnConstraints(76), values);
        document.onChange(this::update);
    }

    /** Puts the focus in the first field after the name. */
    public void focus() {
        List<Node> fields = form.getChildren().stream()
                .filter(node -> !(node instanceof Label) && !node.isDisabled())
                .toList();
        fields.stream()
                .skip(Math.min(1, Math.max(0, fields.size() - 1)))
                .findFirst()
                .ifPresent(Node::requestFocus);
    }

    private void update() {
        String id = document.selectedNode();
        Wire wire = document.selectedWire();
        NodeBox box = id == null ? null : document.layout().box(id);
        Subject now = new Subject(
                document.identity(),
                document.path(),
                wire == null ? null : new WireEnds(wire.from(), wire.to()),
                box == null
                        ? null
                        : new NodeShape(
                                box.id(),
                                box.spec().type(),
                                box.type().inputs().stream()
                                        .map(input -> new Field(
                                                input.name(),
                                                input.kind(),
                                                input.kind() == Input.Kind.CHOICE
                                                        ? Knobs.declared(document.layout(), box.port(input))
                                                                .options()
                                                        : List.of()))
                                        .toList()));
        if (!now.equals(subject)) {
            subject = now;
            refreshers.clear();
            form.getChildren().clear();
            if (wire != null) {
                showWire(wire);
            } else if (box != null) {
                showNode(box);
            } else {
                showPatch();
            }
        }
        driven.update();
        List.copyOf(refreshers).forEach(Runnable::run);
    }

    private void head(String title, String help) {
        getChildren().setAll(Widgets.heading(title), driven, form);
        if (!help.isEmpty()) {
            getChildren().add(1, Widgets.prose(help));
        }
    }

    private void addRow(String label, Node field) {
        form.addRow(form.getRowCount(), Widgets.styled(new Label(label), "prose"), field);
    }

    /** A field may lose the focus, and so commit, after its subject has gone; that is then ignored. */
    private TextField addField(String label, Supplier<String> value, Consumer<String> commit) {
        Subject owner = subject;
        TextField field = Widgets.field(label, value.get(), text -> {
            if (Objects.equals(owner, subject)) {
                messages.attempt(() -> commit.accept(text));
                List.copyOf(refreshers).forEach(Runnable::run);
            }
        });
        refreshers.add(() -> Widgets.show(field, value.get()));
        addRow(label, field);
        return field;
    }

    private void showPatch() {
        head("About this patch", "");
        for (String key : List.of("name", "description", "author", "based-on", "licence")) {
            addField(
                    key.replace('-', ' '),
                    () -> document.patch().about(key),
                    text -> document.edit(document.patch()
                            .edit(draft -> draft.about.compute(key, (same, old) -> text.isBlank() ? null : text))));
        }
    }

    private void showNode(NodeBox box) {
        head(box.spec().type(), box.type().help());
        addField("name", box::id, name -> {
            document.edit(NodeEdits.rename(document.patch(), box.id(), name));
            document.select(List.of(name.strip()));
        });
        for (Input input : box.type().inputs()) {
            Port port = box.port(input);
            switch (input.kind()) {
                case KNOB -> addKnob(port, input);
                case CHOICE -> addChoice(port);
                case TEXT ->
                    addField(
                            input.name(),
                            () -> listed(port),
                            text -> document.edit(NodeEdits.setText(document.layout(), port, parsed(input, text))));
                case FILE -> addRow(input.name(), Widgets.button("Choose…", () -> inputActions.chooseFile(port)));
                case FILES -> addCount(port);
                case AUDIO -> {
                    // A merge of constants is how each channel gets a value of its own.
                    if (box.type() == StructuralNode.MERGE || box.spec().set().containsKey(input.name())) {
                        addKnob(port, input);
                    }
                }
            }
        }
    }

    /** The node itself lists the sounds, and edits the list. */
    private void addCount(Port port) {
        Label count = new Label();
        refreshers.add(() -> count.setText(Quantities.counted(
                InputValues.paths(document.patch().node(port.node()).set().getOrDefault(port.name(), ""))
                        .size(),
                "sound")));
        addRow(port.name(), count);
    }

    private String listed(Port port) {
        String text = document.layout().box(port.node()).text(port.name());
        return port.name().equals("options") ? text.strip().replace("\n", ", ") : text;
    }

    private static @Nullable Object parsed(Input input, String text) {
        if (input.name().equals("options") && !text.isBlank()) {
            return Arrays.stream(text.split(",", -1)).map(String::strip).toList();
        }
        return text.isBlank()
                ? null
                : text.matches("-?\\d{1,15}(\\.\\d+)?") && !input.name().equals("text")
                        ? (Object) Double.parseDouble(text)
                        : text;
    }

    /** What was typed or dragged is shown whole, and what was computed, such as √½, to four digits. */
    static String spelt(double value, String unit) {
        return Quantities.whole(
                Quantities.rounded(value, 6) == value
                        ? value
                        : Quantities.rounded(value, Math.abs(value) < 10_000 ? 4 : 6),
                unit);
    }

    private void addKnob(Port port, Input knob) {
        Supplier<String> value = () -> !Knobs.isFree(document.layout(), port)
                ? "wired"
                : spelt(
                        Knobs.value(document.layout(), port),
                        Knobs.declared(document.layout(), port).unit());
        TextField field = addField(knob.name(), value, typed -> inputActions.type(port, typed));
        field.setTooltip(new Tooltip(knob.help()));
        refreshers.add(() -> field.setDisable(!Knobs.isFree(document.layout(), port)));
    }

    private void addSwitch(Port port, List<String> options, int on) {
        ToggleSwitch toggle = Widgets.named(new ToggleSwitch(), port.name());
        BooleanSupplier isOn = () -> Knobs.option(document.layout(), port).equals(options.get(on));
        toggle.selectedProperty().addListener((selected, was, is) -> {
            if (is != isOn.getAsBoolean()) {
                inputActions.turn(null, port, options.get(is ? on : 1 - on));
            }
        });
        refreshers.add(() -> {
            toggle.setDisable(!Knobs.isFree(document.layout(), port));
            toggle.setSelected(isOn.getAsBoolean());
        });
        addRow(port.name(), toggle);
    }

    private void addChoice(Port port) {
        List<String> options = Knobs.declared(document.layout(), port).options();
        int on = ControlGroups.onIndex(options);
        if (on >= 0) {
            addSwitch(port, options, on);
            return;
        }
        MenuButton chooser = Widgets.chooser(port.name(), () -> inputMenus.options(port));
        refreshers.add(() -> {
            chooser.setDisable(!Knobs.isFree(document.layout(), port));
            chooser.setText(chooser.isDisable() ? "wired" : Knobs.option(document.layout(), port));
        });
        addRow(port.name(), chooser);
    }

    private Wire wire() {
        return requireNonNull(document.selectedWire());
    }

    private Range range() {
        return Objects.requireNonNullElse(wire().range(), new Range(0, 1, false));
    }

    private void showWire(Wire shown) {
        head("Wire", shown.from() + " → " + shown.to());
        Input target = document.layout().input(shown.to());
        String unit = target == null ? "" : target.unit();
        addField(
                "0 becomes",
                () -> spelt(range().low(), unit),
                typed -> rescale(Quantities.parse(typed, unit), range().high(), range().exponential()));
        addField(
                "1 becomes",
                () -> spelt(range().high(), unit),
                typed -> rescale(range().low(), Quantities.parse(typed, unit), range().exponential()));
        addTick("equal ratios", () -> range().exponential(), on -> rescale(range().low(), range().high(), on));
        addTick("one sample late", () -> wire().feedback(), on -> {
            if (!on && SignalFlow.closesLoop(document.patch(), wire())) {
                throw new PatchException("This wire closes a loop, so it has to be one sample late.");
            }
            replace(wire().withFeedback(on));
        });
    }

    private void addTick(String label, BooleanSupplier state, Consumer<Boolean> set) {
        CheckBox tick = Widgets.named(new CheckBox(label), label);
        tick.setOnAction(event -> {
            messages.attempt(() -> set.accept(tick.isSelected()));
            update();
        });
        refreshers.add(() -> tick.setSelected(state.getAsBoolean()));
        form.add(tick, 0, form.getRowCount(), 2, 1);
    }

    private void rescale(double low, double high, boolean exponential) {
        if (exponential && !(low * high > 0)) {
            throw new PatchException(
                    "A range in equal ratios cannot touch or cross 0. Move its ends to one side of 0.");
        }
        replace(wire().withRange(low == 0 && high == 1 ? null : new Range(low, high, exponential)));
    }

    private void replace(Wire changed) {
        document.edit(Wiring.replace(document.patch(), wire(), changed));
    }
}
