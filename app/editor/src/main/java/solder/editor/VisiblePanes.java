package solder.editor;

import java.util.function.BiConsumer;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.Node;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;
import org.kordamp.ikonli.feather.Feather;
import solder.editor.look.Widgets;

/** Which parts of the window are on show. */
final class VisiblePanes {
    final BooleanProperty sidebar = new SimpleBooleanProperty();
    final BooleanProperty analyzer = new SimpleBooleanProperty(true);
    final BooleanProperty controls = new SimpleBooleanProperty(true);

    final BooleanProperty match = new SimpleBooleanProperty();
    /** Large controls in place of the canvas. */
    final BooleanProperty perform = new SimpleBooleanProperty();

    void onChange(Runnable listener) {
        Stream.of(sidebar, analyzer, controls, match, perform)
                .forEach(shown -> shown.addListener((flag, was, is) -> listener.run()));
    }

    Node switches() {
        HBox switches = Widgets.styled(new HBox(), "switches");
        BiConsumer<ToggleButton, BooleanProperty> add = (toggle, flag) -> {
            toggle.selectedProperty().bindBidirectional(flag);
            switches.getChildren().add(toggle);
        };
        add.accept(Widgets.toggle("Browse", Feather.SIDEBAR, "Show patches and nodes", on -> {}), sidebar);
        add.accept(Widgets.toggle("Analyzer", Feather.ACTIVITY, "Show the analyzer", on -> {}), analyzer);
        add.accept(Widgets.toggle("Match", Feather.TARGET, "Show the reference and Match", on -> {}), match);
        add.accept(Widgets.toggle("Controls", Feather.SLIDERS, "Show the controls", on -> {}), controls);
        add.accept(Widgets.toggle("Perform", Feather.MAXIMIZE, "Show only the controls", on -> {}), perform);
        return switches;
    }
}
