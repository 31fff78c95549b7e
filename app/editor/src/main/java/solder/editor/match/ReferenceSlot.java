package solder.editor.match;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import javafx.css.PseudoClass;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.OverrunStyle;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import solder.editor.look.Theme;
import solder.editor.look.Widgets;

/** Where the reference is dropped, seen and heard. */
final class ReferenceSlot extends VBox {
    private static final PseudoClass EMPTY = PseudoClass.getPseudoClass("empty");
    /** A smaller difference of loudness is not worth a word. */
    private static final double HEARD_DB = 0.5;

    /** Two lines, so that no button moves from under the pointer when the note changes. */
    private static final double NOTE_PIXELS = 34;

    private final Comparing comparing;
    private final Button slot;
    private final Button clear;
    private final ToggleButton compare;
    private final SpectraView spectra;
    private final Label level = Widgets.prose("");

    ReferenceSlot(Comparing comparing, Supplier<Theme> currentTheme, Runnable choose, Runnable remove) {
        this.comparing = comparing;
        slot = Widgets.styled(Widgets.named(Widgets.button("", choose), "Reference slot"), "slot");
        slot.setMinWidth(0);
        slot.setMaxWidth(Double.MAX_VALUE);
        slot.setTextOverrun(OverrunStyle.CENTER_ELLIPSIS);
        slot.setGraphic(new FontIcon(Feather.TARGET));
        HBox.setHgrow(slot, Priority.ALWAYS);
        clear = Widgets.iconButton(Feather.X, "Remove the reference", remove);
        compare = Widgets.toggle(
                "Hear the reference (F6)",
                Feather.HEADPHONES,
                "Go between the reference and the patch",
                on -> comparing.toggle());
        compare.setMaxWidth(Double.MAX_VALUE);
        spectra = new SpectraView(comparing, currentTheme);
        level.setPrefHeight(NOTE_PIXELS);
        level.setAlignment(Pos.TOP_LEFT);
        getStyleClass().add("part");
        getChildren()
                .addAll(
                        Widgets.heading("Reference"),
                        Widgets.styled(new HBox(slot, clear), "line"),
                        spectra,
                        Widgets.styled(compare, "outlined"),
                        level);
    }

    void refresh() {
        Path file = comparing.file();
        slot.setText(file == null ? "Drop a sound here, or choose one" : String.valueOf(file.getFileName()));
        slot.pseudoClassStateChanged(EMPTY, file == null);
        List.of(clear, spectra, compare).forEach(part -> Widgets.reveal(part, file != null));
        compare.setSelected(comparing.hearsReference());
        level.setText(levelNote(comparing.reference(), comparing.patch()));
        spectra.repaint();
    }

    private String levelNote(@Nullable Measured reference, @Nullable Measured patch) {
        if (reference == null) {
            return "Compare the patch with it, or have Solder find the patch that sounds like it.";
        }
        if (patch == null && comparing.isRehearsing()) {
            return "Measuring the patch…";
        }
        if (patch == null || patch.isSilent()) {
            return "Played at its own level, since the patch has made no sound to measure.";
        }
        double gainDb = reference.gainDb(patch, comparing.loops());
        double shortDb = reference.wantedGainDb(patch, comparing.loops()) - gainDb;
        return shortDb > HEARD_DB
                ? String.format(Locale.ROOT, "%.1f dB quieter than the patch, or it would clip.", shortDb)
                : String.format(
                        Locale.ROOT,
                        "As loud as the patch: turned %s %.1f dB.",
                        gainDb < 0 ? "down" : "up",
                        Math.abs(gainDb));
    }
}
