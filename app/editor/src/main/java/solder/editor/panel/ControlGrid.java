package solder.editor.panel;

import atlantafx.base.controls.ToggleSwitch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.geometry.VPos;
import javafx.scene.Node;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.input.MouseButton;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import solder.catalog.Assignments;
import solder.catalog.Control;
import solder.catalog.ControlGroups;
import solder.editor.audio.ProbeReadings;
import solder.editor.document.Document;
import solder.editor.edit.Knobs;
import solder.editor.gesture.InputActions;
import solder.editor.gesture.InputMenus;
import solder.editor.look.Theme;
import solder.editor.look.Widgets;
import solder.editor.shell.Dialogs;
import solder.node.Input;
import solder.patch.NodeSpec;
import solder.patch.Patch;
import solder.patch.Port;

/** The controls of the patch on the canvas, under their headings: dials, menus and switches. */
public final class ControlGrid extends FlowPane {
    /** With dials this large the grid is a stage, on which groups stand side by side. */
    private static final double STAGE_DIAL = 100;

    private static final double STAGE_GAP = 20;
    private static final int MOST_IN_A_ROW = 6;

    private final Document document;
    private final ProbeReadings readings;
    private final InputActions inputActions;
    private final InputMenus inputMenus;
    private final Dialogs dialogs;
    private final Supplier<Theme> currentTheme;
    private final double dialSize;
    private final ControlArranger arranger;
    private final List<Runnable> refreshers = new ArrayList<>();
    private List<Map.Entry<String, NodeSpec>> declared = List.of();
    private Map<String, Object> shownValues = Map.of();
    private @Nullable Theme shownTheme;

    /** What a control that a wire drives is showing. */
    private record Driven(double value) {}

    public ControlGrid(
            Document document,
            ProbeReadings readings,
            InputActions inputActions,
            InputMenus inputMenus,
            Dialogs dialogs,
            Supplier<Theme> currentTheme,
            double dialSize) {
        this.document = document;
        this.readings = readings;
        this.inputActions = inputActions;
        this.inputMenus = inputMenus;
        this.dialogs = dialogs;
        this.currentTheme = currentTheme;
        this.dialSize = dialSize;
        arranger = new ControlArranger(document, dialogs);
        getStyleClass().add("control-grid");
        setMinWidth(0);
        setRowValignment(VPos.TOP);
        document.onChange(this::rebuild);
    }

    private void rebuild() {
        Patch patch = document.patch();
        List<Map.Entry<String, NodeSpec>> now = patch.idsOf(Control.TYPE).stream()
                .map(id -> Map.entry(id, patch.node(id).with(Control.VALUE, null)))
                .toList();
        if (!now.equals(declared)) {
            declared = now;
            shownTheme = null;
            refreshers.clear();
            getChildren()
                    .setAll(ControlGroups.of(patch).stream().map(this::group).toList());
        }
    }

    private Node group(ControlGroups.Group group) {
        VBox view = Widgets.styled(new VBox(), "control-group");
        Label heading = Widgets.styled(new Label(group.heading()), "group-heading");
        view.getChildren().add(withMenu(heading, () -> arranger.forHeading(group)));
        heading.setVisible(!group.heading().isEmpty());
        // Side by side, a group with no heading leaves room for one, so that the dials are level.
        heading.setManaged(heading.isVisible()
                || (dialSize >= STAGE_DIAL && ControlGroups.of(document.patch()).size() > 1));
        FlowPane dials = Widgets.styled(new FlowPane(), "dials");
        FlowPane choices = Widgets.styled(new FlowPane(), "choices");
        Map<String, Control> controls = document.layout().scope().controls();
        for (String id : group.ids()) {
            Control control = controls.get(id);
            if (control != null) {
                Port port = new Port(id, Control.VALUE);
                Input value = control.value();
                Node shown = value.isSignal() ? dial(port, control.label(id)) : choice(port, control.label(id), value);
                (value.isSignal() ? dials : choices)
                        .getChildren()
                        .add(withMenu(
                                shown,
                                () -> Stream.concat(
                                                inputMenus.forValue(port).stream(), arranger.forControl(id).stream())
                                        .toList()));
            }
        }
        Stream.of(dials, choices).filter(row -> !row.getChildren().isEmpty()).forEach(view.getChildren()::add);
        int across = Math.min(
                MOST_IN_A_ROW,
                Math.max(dials.getChildren().size(), choices.getChildren().size()));
        view.prefWidthProperty()
                .bind(Bindings.min(
                        widthProperty(), dialSize < STAGE_DIAL ? Double.MAX_VALUE : across * (dialSize + STAGE_GAP)));
        return view;
    }

    private Node withMenu(Node node, Supplier<List<MenuItem>> items) {
        node.setOnContextMenuRequested(request -> new ContextMenu(items.get().toArray(MenuItem[]::new))
                .show(getScene().getWindow(), request.getScreenX(), request.getScreenY()));
        return node;
    }

    private Node dial(Port port, String label) {
        Dial dial = new Dial(document, readings, inputActions, dialogs, currentTheme, port, label, dialSize);
        refreshers.add(dial::repaint);
        return dial;
    }

    private Node choice(Port port, String label, Input value) {
        Supplier<String> option = () -> readings.optionAt(document.layout().box(port.node()), value);
        int on = ControlGroups.onIndex(value.options());
        Node field;
        if (on < 0) {
            MenuButton chooser = Widgets.chooser(label, () -> inputMenus.options(port));
            refreshers.add(() -> chooser.setText(option.get()));
            field = chooser;
        } else {
            ToggleSwitch toggle = Widgets.named(new ToggleSwitch(), label);
            BooleanSupplier isOn = () -> option.get().equals(value.options().get(on));
            toggle.selectedProperty().addListener((selected, was, is) -> {
                if (is != isOn.getAsBoolean()) {
                    inputActions.turn(null, port, value.options().get(is ? on : 1 - on));
                }
            });
            refreshers.add(() -> toggle.setSelected(isOn.getAsBoolean()));
            field = toggle;
        }
        refreshers.add(() -> field.setDisable(!Knobs.isFree(document.layout(), port)));
        Label name = Widgets.prose(label);
        name.setOnMouseClicked(click -> {
            if (click.getButton() == MouseButton.PRIMARY) {
                document.select(List.of(port.node()));
            }
        });
        return Widgets.styled(new VBox(name, field), "choice");
    }

    /** Call on each frame. */
    public void refresh() {
        if (getScene() == null) {
            shownTheme = null;
            return;
        }
        Map<String, Object> values =
                new HashMap<>(Assignments.snapshot(document.layout().scope()));
        for (Map.Entry<String, NodeSpec> control : declared) {
            String id = control.getKey();
            if (!Knobs.isFree(document.layout(), new Port(id, Control.VALUE))) {
                values.put(id, new Driven(readings.value(new Port(id, "out"))));
            }
        }
        if (shownTheme != currentTheme.get() || !values.equals(shownValues)) {
            shownTheme = currentTheme.get();
            shownValues = values;
            refreshers.forEach(Runnable::run);
        }
    }
}
