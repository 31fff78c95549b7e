package solder.editor.panel;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import javafx.application.Platform;
import javafx.css.PseudoClass;
import javafx.geometry.Bounds;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.Tooltip;
import javafx.scene.input.MouseButton;
import javafx.scene.input.ScrollEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import solder.editor.document.PatchTabs;
import solder.editor.look.Widgets;
import solder.node.FastMath;

/** A tab for each open patch. Where they do not fit, the strip scrolls. */
public final class TabStrip extends ScrollPane {
    private final PatchTabs tabs;
    private final Consumer<PatchTabs.Tab> show;
    private final Consumer<PatchTabs.Tab> close;
    private final HBox row = new HBox(2);

    private List<Shown> shown = List.of();

    private record Shown(PatchTabs.Tab tab, String title, String track, boolean isFront) {}

    public TabStrip(PatchTabs tabs, Consumer<PatchTabs.Tab> show, Consumer<PatchTabs.Tab> close) {
        this.tabs = tabs;
        this.show = show;
        this.close = close;
        getStyleClass().add("patch-tabs");
        setContent(row);
        setFitToHeight(true);
        row.setFillHeight(false);
        row.setAlignment(Pos.CENTER_LEFT);
        setHbarPolicy(ScrollBarPolicy.NEVER);
        setVbarPolicy(ScrollBarPolicy.NEVER);
        setMinWidth(0);
        setPrefWidth(0);
        HBox.setHgrow(this, Priority.ALWAYS);
        addEventFilter(ScrollEvent.SCROLL, wheel -> {
            setHvalue(getHvalue() - (wheel.getDeltaX() + wheel.getDeltaY()) / hiddenWidth());
            wheel.consume();
        });
        tabs.onChange(this::update);
        // The strip's width and the tabs' are known only after layout, and change with the window and the titles.
        viewportBoundsProperty().addListener((bounds, before, now) -> {
            if (before.getWidth() != now.getWidth()) {
                Platform.runLater(this::revealFront);
            }
        });
        row.widthProperty().addListener((width, before, now) -> Platform.runLater(this::revealFront));
    }

    private double hiddenWidth() {
        return Math.max(1, row.getWidth() - getViewportBounds().getWidth());
    }

    private void update() {
        List<Shown> now = tabs.all().stream()
                .map(tab -> new Shown(tab, title(tab), tab.trackName(), tab == tabs.front()))
                .toList();
        if (!now.equals(shown)) {
            shown = now;
            row.getChildren().setAll(tabs.all().stream().map(this::tab).toList());
        }
    }

    private static String title(PatchTabs.Tab tab) {
        String name = tab.origin().name();
        String track = tab.trackName();
        return (tab.isDirty() ? "• " : "") + (track.isEmpty() || track.equals(name) ? name : track + " · " + name);
    }

    private Node tab(PatchTabs.Tab tab) {
        String name = tab.origin().name();
        Button title = Widgets.styled(
                Widgets.named(Widgets.button(title(tab), () -> show.accept(tab)), "Tab " + name), "tool");
        title.setGraphic(tab.trackName().isEmpty() ? null : new FontIcon(Feather.LINK));
        title.setTooltip(new Tooltip(Objects.toString(tab.origin().file(), name)));
        HBox both = Widgets.styled(
                new HBox(title, Widgets.iconButton(Feather.X, "Close " + name, () -> close.accept(tab))), "patch-tab");
        both.pseudoClassStateChanged(PseudoClass.getPseudoClass("front"), tab == tabs.front());
        if (tab == tabs.front()) {
            both.boundsInParentProperty().addListener((bounds, before, now) -> Platform.runLater(this::revealFront));
        }
        both.setOnMouseClicked(click -> {
            if (click.getButton() == MouseButton.MIDDLE) {
                close.accept(tab);
            }
        });
        return both;
    }

    private void revealFront() {

        int index = tabs.all().indexOf(tabs.front());
        if (index >= 0 && index < row.getChildren().size()) {
            Bounds front = row.getChildren().get(index).getBoundsInParent();
            double left = FastMath.clamp(
                    getHvalue() * hiddenWidth(),
                    front.getMaxX() - getViewportBounds().getWidth(),
                    front.getMinX());
            setHvalue(FastMath.clamp(left / hiddenWidth(), 0, 1));
        }
    }
}
