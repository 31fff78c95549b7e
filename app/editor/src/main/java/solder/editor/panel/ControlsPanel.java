package solder.editor.panel;

import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import solder.catalog.Control;
import solder.editor.document.Document;
import solder.editor.look.Widgets;
import solder.editor.shell.FrameClock;
import solder.patch.Patch;

/** The patch's name, presets, triggers and controls. At a large size it is the whole performing view. */
public final class ControlsPanel extends VBox {
    public ControlsPanel(
            Document document, FrameClock frames, PresetActions presets, TriggerButtons triggers, ControlGrid grid) {
        getStyleClass().add("controls");
        Label title = Widgets.styled(new Label(), "patch-title");
        Label description = Widgets.prose("");
        PresetBar presetBar = new PresetBar(document, frames, presets);
        getChildren().addAll(title, description, presetBar, triggers, grid);
        document.onChange(() -> {
            Patch patch = document.patch();
            boolean hasControls = !patch.idsOf(Control.TYPE).isEmpty();
            title.setText(patch.about("name").isEmpty() ? "Controls" : patch.about("name"));
            description.setText(
                    !hasControls && patch.about("description").isEmpty()
                            ? "No controls yet. Right-click a knob on the canvas to make it one, for performing and presets."
                            : patch.about("description"));
            Widgets.reveal(presetBar, hasControls || !patch.presets().isEmpty());
            Widgets.reveal(description, !description.getText().isEmpty());
        });
    }
}
