package solder.editor.delivery;

import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import org.jspecify.annotations.Nullable;
import solder.editor.look.Widgets;
import solder.io.render.Asset;
import solder.io.render.RenderOptions;

/** How a render ends: as a loop, or with a tail, and trimmed or not. */
final class EndingRows {
    private final SourceRows source;
    private final CheckBox loop;
    private final CheckBox trim;
    private final TextField tail;
    private final TextField trimBelow;
    private final Label tailUnit = Widgets.prose("");
    private final HBox trimLevel;

    EndingRows(SourceRows source, FormFields fields) {
        this.source = source;
        loop = fields.ownCheck("Seamless loop");
        trim = fields.check("Trim silence");
        tail = source.isEffect() ? fields.text("Tail", "auto") : fields.text("Tail after the length", "0");
        trimBelow = fields.text("Trim below", "");
        trimBelow.setPromptText("peak − 60");
        trimLevel = FormFields.row(Widgets.prose("below"), trimBelow, Widgets.prose("dB, or auto"));
    }

    void addTo(FormColumn column) {
        column.add("Loop", FormFields.row(loop))
                .add("Tail", FormFields.row(tail, tailUnit))
                .add("Trim", FormFields.row(trim, trimLevel));
    }

    /** Shows what applies to the present choices. */
    void arrange() {
        Widgets.reveal(tail, hasTail());
        tailUnit.setText(
                loops()
                        ? "Wraps round into the start"
                        : hasTail() ? "seconds, or auto to let it ring out" : "Until it has died away");
        trim.setDisable(loops());
        trimLevel.setVisible(trims());
    }

    private boolean hasTail() {
        return !loops() && !source.ringsOut();
    }

    boolean loops() {
        return loop.isSelected();
    }

    boolean trims() {
        return trim.isSelected() && !loops();
    }

    double tailSeconds() {
        return !hasTail() ? 0 : isAuto(tail) ? RenderOptions.AUTO_TAIL : RenderForm.seconds("The tail", tail.getText());
    }

    /** As {@link Asset#trimBelowDb}. */
    @Nullable
    Double trimBelowDb() {
        if (!trims() || trimBelow.getText().isBlank()) {
            return null;
        }
        return isAuto(trimBelow)
                ? Asset.NOISE_FLOOR
                : FormFields.number("The level to trim below", trimBelow.getText(), "dB", -200, 0);
    }

    private static boolean isAuto(TextField field) {
        return field.getText().strip().equalsIgnoreCase("auto");
    }
}
