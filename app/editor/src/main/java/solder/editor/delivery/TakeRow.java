package solder.editor.delivery;

import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import javafx.geometry.Pos;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.Tooltip;
import javafx.scene.input.MouseButton;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import solder.editor.layout.Area;
import solder.editor.look.Drawing;
import solder.editor.look.PaintedRegion;
import solder.editor.look.TextStyle;
import solder.editor.look.Theme;
import solder.editor.look.Widgets;

/** One line of a {@link TakeList}: a waveform, a name, values, and what can be done with the take. */
final class TakeRow extends ListCell<TakeList.Entry> {
    static final double HEIGHT = 52;

    private final TakeList list;
    private final Supplier<Theme> currentTheme;
    private final Outline outline = new Outline();
    private final Label name = Widgets.styled(new Label(), "total");
    private final Label values = Widgets.styled(new Label(), "prose");
    private final Button seam = tool("Seam", Feather.REPEAT, TakeList::hearSeam);
    private final Button again = tool("Again", Feather.REFRESH_CW, TakeList::drawAgain);
    private final Button load = tool("Load", Feather.SLIDERS, TakeList::load);
    private final Button copy = tool("", Feather.COPY, TakeList::copyCommand);
    private final HBox row;

    TakeRow(TakeList list, Supplier<Theme> currentTheme) {
        this.list = list;
        this.currentTheme = currentTheme;
        VBox words = new VBox(2, name, values);
        words.setAlignment(Pos.CENTER_LEFT);
        words.setMinWidth(0);
        words.setPrefWidth(0);
        HBox.setHgrow(words, Priority.ALWAYS);
        outline.setMinWidth(TakeList.COLUMNS);
        values.setTooltip(new Tooltip());
        values.getTooltip().textProperty().bind(values.textProperty());
        row = FormFields.row(outline, words, seam, again, load, copy);
        // Without a width of its own, it keeps to the list's.
        setPrefWidth(0);
        setOnMouseClicked(click -> {
            if (getItem() != null && click.getButton() == MouseButton.PRIMARY) {
                list.hear(getItem());
            }
        });
    }

    private Button tool(String text, Feather icon, BiConsumer<TakeList, TakeList.Entry> action) {
        Button button = Widgets.iconButton(icon, text, () -> action.accept(list, getItem()));
        button.setText(text);
        return button;
    }

    private static void offer(Button button, boolean shown, String name) {
        Widgets.reveal(Widgets.named(button, name), shown);
        button.getTooltip().setText(name);
    }

    @Override
    protected void updateItem(TakeList.@Nullable Entry entry, boolean empty) {
        super.updateItem(entry, empty);
        setGraphic(entry == null ? null : row);
        if (entry != null) {
            list.measure(entry);
            show(entry);
        }
    }

    void show(TakeList.Entry entry) {
        RenderedTake made = entry.made;
        String file = String.valueOf(made.job().output().getFileName());
        name.setText(entry.name);
        values.setText(entry.isBusy ? "Drawing it again…" : made.describe());
        Widgets.reveal(values, !values.getText().isEmpty());
        offer(seam, made.request().options().delivery().asset().loops(), "Hear the seam of " + file);
        offer(again, made.take() != null, "Draw " + file + " again");
        offer(load, made.hasValues(), "Load the values of " + file);
        offer(copy, true, "Copy the command for " + file);
        again.setDisable(entry.isBusy);
        outline.repaint();
    }

    private final class Outline extends PaintedRegion {
        @Override
        protected void paint(GraphicsContext g, Area bounds) {
            Theme theme = currentTheme.get();
            Drawing.fill(g, bounds, 4, theme.well());
            TakeList.Entry entry = getItem();
            TakeList.Outline known = entry == null ? null : entry.outline;
            if (entry != null && known != null) {
                double played = list.playedSeconds(entry) / known.seconds() * TakeList.COLUMNS;
                Waves.draw(
                        g,
                        new Area(0, 3, bounds.width(), bounds.height() - 7),
                        known.columns(),
                        known.peak(),
                        column -> column < played ? theme.accent() : theme.second());
                String figures = String.format(Locale.ROOT, "%.2f s", known.seconds())
                        + (known.peak() > 0
                                ? String.format(
                                                Locale.ROOT,
                                                "  %.0f dB",
                                                Math.rint(20 * Math.log10(known.peak())) + 0.0)
                                        .replace('-', '−')
                                : "  silent");
                double width = TextStyle.SMALL.width(figures) + 8;
                Drawing.fill(g, new Area(bounds.right() - width, 0, width, 15), 4, Theme.faded(theme.well(), 0.85));
                TextStyle.SMALL.right(g, figures, bounds.right() - 4, 8, width, theme.muted());
            }
        }
    }
}
