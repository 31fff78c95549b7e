package solder.editor.delivery;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import solder.editor.look.Widgets;

/** Rows that the user adds and removes. Beyond three they scroll. */
final class RowList<T> {
    private static final int MOST_SHOWN = 3;
    private static final double ROW_HEIGHT = 35;
    private static final double GAP = 6;

    private final VBox rowViews = new VBox(GAP);
    final ScrollPane view = new ScrollPane(rowViews);
    private final List<T> rows = new ArrayList<>();
    private final Runnable onRemoved;

    RowList(Runnable onRemoved) {
        this.onRemoved = onRemoved;
        view.setFitToWidth(true);
        // A new row is the last, and is to be typed in.
        rowViews.heightProperty().addListener((height, before, now) -> {
            if (now.doubleValue() > before.doubleValue() && before.doubleValue() > 0) {
                Platform.runLater(() -> view.setVvalue(1));
            }
        });
        view.setHbarPolicy(ScrollPane.ScrollBarPolicy.NEVER);
        fit();
    }

    List<T> rows() {
        return List.copyOf(rows);
    }

    void add(T row, String removal, Node... parts) {
        HBox shown = FormFields.row(parts);
        shown.getChildren().add(Widgets.iconButton(Feather.X, removal, () -> {
            rows.remove(row);
            rowViews.getChildren().remove(shown);
            fit();
            onRemoved.run();
        }));
        rows.add(row);
        rowViews.getChildren().add(shown);
        fit();
    }

    void clear() {
        rows.clear();
        rowViews.getChildren().clear();
        fit();
    }

    /** A line for each row, with tabs between its texts, which a text field cannot hold. */
    String text(Function<T, List<String>> texts) {
        return rows.stream().map(row -> String.join("\t", texts.apply(row))).collect(Collectors.joining("\n"));
    }

    /** Empties the list, and hands over each line of a {@link #text} that has so many parts. */
    void refill(String text, int parts, Consumer<List<String>> add) {
        clear();
        text.lines()
                .map(line -> List.of(line.split("\t", -1)))
                .filter(texts -> texts.size() == parts)
                .forEach(add);
    }

    private void fit() {
        Widgets.reveal(view, !rows.isEmpty());
        view.setPrefViewportHeight(Math.max(1, ROW_HEIGHT * Math.min(MOST_SHOWN, rows.size()) - GAP));
        view.setVbarPolicy(
                rows.size() > MOST_SHOWN ? ScrollPane.ScrollBarPolicy.ALWAYS : ScrollPane.ScrollBarPolicy.NEVER);
    }
}
