package solder.editor.delivery;

import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import solder.editor.look.Widgets;
import solder.io.slice.Slicer;
import solder.patch.PatchException;
import solder.text.Quantities;

/** The settings by which slices are found. */
final class SlicerRows {
    private final FormFields.Choice<Boolean> atAttacks;
    private final TextField below;
    private final TextField gap;
    private final TextField sensitivity;
    private final HBox sensitivityRow;

    SlicerRows(FormFields fields) {
        atAttacks = fields.choice(
                "Cut at", options -> options.add("Silences", false).add("Attacks", true));
        below = fields.unremembered("Silence below", "");
        fields.own("Silence below", "auto", below::getText, below::setText);
        gap = fields.text("Shortest silence", Quantities.exact(Slicer.USUAL.gapSeconds()));
        sensitivity = fields.text("Sensitivity", Quantities.exact(Slicer.USUAL.sensitivity()));
        sensitivityRow = FormFields.row(new Label("Sensitivity"), sensitivity, Widgets.prose("0 to 1"));
        sensitivityRow.setMinWidth(Region.USE_PREF_SIZE);
        HBox.setHgrow(atAttacks.button, Priority.ALWAYS);
    }

    void addTo(FormColumn column) {
        column.add("Cut at", FormFields.row(atAttacks.button, sensitivityRow))
                .add("Silence", FormFields.row(below, Widgets.prose("dB, or auto to find the noise floor")))
                .add("Gap", FormFields.row(gap, Widgets.prose("seconds of silence part two sounds")));
    }

    private boolean cutsAtAttacks() {
        return Boolean.TRUE.equals(atAttacks.value());
    }

    void arrange() {
        Widgets.reveal(sensitivityRow, cutsAtAttacks());
    }

    /** Throws a {@link PatchException} that says what is wrong. */
    Slicer slicer() {
        return new Slicer(
                cutsAtAttacks(),
                below.getText().strip().matches("(?i)auto|")
                        ? null
                        : FormFields.number("The level of silence", below.getText(), "dB", -200, 0),
                FormFields.number("The gap", gap.getText(), "s", 0.01, 60),
                cutsAtAttacks()
                        ? FormFields.number("The sensitivity", sensitivity.getText(), "", 0, 1)
                        : Slicer.USUAL.sensitivity());
    }
}
