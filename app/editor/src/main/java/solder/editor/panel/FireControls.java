package solder.editor.panel;

import java.util.function.DoubleSupplier;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import solder.editor.audio.Switches.Switch;
import solder.editor.audio.Transport;
import solder.editor.look.Widgets;
import solder.editor.shell.DocumentPlayback;
import solder.node.Range;
import solder.text.Quantities;

/** Fire and its repeat, which take the place of the source for a patch that has triggers and no input. */
final class FireControls extends HBox {
    private static final Range MILLIS = new Range(60, 8000, true);
    private static final double USUAL_MILLIS = 600;

    FireControls(DocumentPlayback playback) {
        Transport transport = playback.transport();
        getStyleClass().add("fire-controls");
        Button fire = Widgets.styled(Widgets.button("Fire", playback::fireAll), "trigger");
        fire.setGraphic(new FontIcon(Feather.ZAP));
        fire.setTooltip(new Tooltip("Fire every trigger (F5)"));

        Slider interval = Widgets.named(new Slider(0, 1, MILLIS.positionOf(USUAL_MILLIS)), "Time between repeats");
        interval.setBlockIncrement(0.05);
        DoubleSupplier millis = () -> Quantities.rounded(MILLIS.at(interval.getValue()), 2);
        Label reading = Widgets.styled(new Label(), "prose");
        ToggleButton repeat = Widgets.toggle("Repeat", Feather.REPEAT, "Fire again and again", on -> {
            transport.setRepeat(on ? millis.getAsDouble() : 0);
            if (on) {
                transport.play();
            }
        });
        Runnable showInterval = () -> reading.setText("every " + Quantities.brief(millis.getAsDouble(), "ms"));
        interval.valueProperty().addListener((value, before, now) -> {
            showInterval.run();
            if (transport.is(Switch.REPEAT)) {
                transport.setRepeat(millis.getAsDouble());
            }
        });
        showInterval.run();
        playback.onTransport(() -> repeat.setSelected(transport.is(Switch.REPEAT)));
        getChildren().addAll(fire, repeat, interval, reading);
    }
}
