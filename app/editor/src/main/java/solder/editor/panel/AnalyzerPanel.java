package solder.editor.panel;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.beans.value.ChangeListener;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import solder.editor.audio.ResponseAnalyzer;
import solder.editor.audio.Transport;
import solder.editor.document.Preferences;
import solder.editor.look.PaintedRegion;
import solder.editor.look.Theme;
import solder.editor.look.Widgets;
import solder.editor.shell.FrameClock;

/** The chain's response on the left; on the right a spectrum, a scope or a spectrogram. */
public final class AnalyzerPanel extends VBox {
    private static final double USUAL_HEIGHT = 166;
    private static final double LEAST_HEIGHT = 110;
    /** What is left of the window for the bars and the canvas. */
    private static final double ROOM_ABOVE = 260;

    private final DoubleProperty wantedHeight = new SimpleDoubleProperty();

    public AnalyzerPanel(
            Transport transport,
            ResponseAnalyzer analyzer,
            Preferences preferences,
            FrameClock frames,
            Supplier<Theme> currentTheme) {
        getStyleClass().add("analyzer");
        Map<String, PaintedRegion> views = new LinkedHashMap<>();
        SpectrumView spectrum = new SpectrumView(transport, currentTheme);
        ScopeView scope = new ScopeView(transport, currentTheme);
        SpectrogramView spectrogram = new SpectrogramView(transport, currentTheme);
        views.put("Spectrum", spectrum);
        views.put("Scope", scope);
        views.put("Spectrogram", spectrogram);
        frames.onFrame(spectrum::follow);
        frames.onFrame(scope::repaint);
        frames.onFrame(spectrogram::follow);
        Node tools = tools(spectrum);
        StackPane shown = new StackPane();
        HBox tabs = Widgets.styled(new HBox(), "tabs");
        views.forEach((name, view) -> {
            tabs.getChildren().add(Widgets.toggle(name, null, "Show the " + name.toLowerCase(Locale.ROOT), on -> {
                choose(tabs, name);
                shown.getChildren().setAll(Widgets.named(view, name));
                tools.setVisible(view == spectrum);
            }));
        });
        ((ToggleButton) tabs.getChildren().get(0)).fire();
        Label caveat = Widgets.styled(new Label(), "prose");
        ResponseView response = Widgets.named(new ResponseView(analyzer, currentTheme), "Response of the whole chain");
        frames.onFrame(() -> {
            response.repaintIfChanged();
            caveat.setText(response.caption());
        });
        HBox plots = Widgets.styled(new HBox(), "tabs");
        for (String name : List.of("Response", "Impulse")) {
            plots.getChildren().add(Widgets.toggle(name, null, "Show the " + name.toLowerCase(Locale.ROOT), on -> {
                choose(plots, name);
                response.showImpulse(name.equals("Impulse"));
                frames.requestFrame();
            }));
        }
        choose(plots, "Response");
        // In a narrow window the tools go on a row of their own.
        FlowPane head = Widgets.styled(new FlowPane(tabs, tools), "head");
        tools.managedProperty().bind(tools.visibleProperty());
        HBox halves = Widgets.styled(
                new HBox(half(Widgets.styled(new HBox(plots, caveat), "tabs"), response), half(head, shown)), "halves");
        setVgrow(halves, Priority.ALWAYS);
        getChildren().addAll(edge(preferences), halves);
        wantedHeight.set(preferences.analyzerHeight() > 0 ? preferences.analyzerHeight() : USUAL_HEIGHT);
        wantedHeight.addListener((height, before, now) -> fit());
        ChangeListener<Number> onResize = (height, before, now) -> fit();
        sceneProperty().addListener((scene, before, now) -> {
            Optional.ofNullable(before).ifPresent(left -> left.heightProperty().removeListener(onResize));
            Optional.ofNullable(now).ifPresent(joined -> joined.heightProperty().addListener(onResize));
            fit();
        });
        setMinHeight(USE_PREF_SIZE);
    }

    private void fit() {
        if (getScene() != null) {
            setPrefHeight(Math.max(
                    LEAST_HEIGHT, Math.min(wantedHeight.get(), getScene().getHeight() - ROOM_ABOVE)));
        }
    }

    private Node edge(Preferences preferences) {
        Region edge = Widgets.styled(Widgets.named(new Region(), "Edge of the analyzer"), "edge");
        edge.setOnMouseDragged(drag ->
                wantedHeight.set(localToScene(0, getHeight()).getY() - drag.getSceneY() + edge.getHeight() / 2));
        edge.setOnMouseReleased(release -> {
            wantedHeight.set(
                    release.getClickCount() == 2 && release.isStillSincePress() ? USUAL_HEIGHT : getPrefHeight());
            preferences.setAnalyzerHeight((int) wantedHeight.get());
        });
        return edge;
    }

    private static Node tools(SpectrumView spectrum) {
        ToggleButton hold = Widgets.toggle("Hold", null, "Hold the spectrum as a reference", on -> {});
        hold.setOnAction(click -> hold.setSelected(spectrum.hold(hold.isSelected())));
        return Widgets.styled(
                new HBox(
                        Widgets.toggle("Peaks", null, "Label the peaks", spectrum::setLabelsPeaks),
                        Widgets.toggle("Average", null, "Average the spectrum from now on", spectrum::setAverages),
                        hold),
                "tabs");
    }

    private static void choose(HBox tabs, String name) {
        tabs.getChildren()
                .forEach(tab -> ((ToggleButton) tab)
                        .setSelected(((ToggleButton) tab).getText().equals(name)));
    }

    private static VBox half(Node head, Region body) {
        VBox half = new VBox(head, body);
        VBox.setVgrow(body, Priority.ALWAYS);
        half.setPrefWidth(0);
        half.setMinWidth(0);
        HBox.setHgrow(half, Priority.ALWAYS);
        return half;
    }
}
