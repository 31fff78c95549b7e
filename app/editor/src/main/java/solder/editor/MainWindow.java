package solder.editor;

import static java.util.Objects.requireNonNull;

import atlantafx.base.theme.PrimerDark;
import atlantafx.base.theme.PrimerLight;
import java.util.Objects;
import java.util.function.Supplier;
import javafx.animation.PauseTransition;
import javafx.application.Application;
import javafx.application.Platform;
import javafx.css.PseudoClass;
import javafx.event.ActionEvent;
import javafx.geometry.Pos;
import javafx.geometry.Rectangle2D;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.MenuButton;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextField;
import javafx.scene.image.Image;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.stage.Screen;
import javafx.stage.Stage;
import solder.editor.audio.ProbeReadings;
import solder.editor.audio.ResponseAnalyzer;
import solder.editor.audio.Transport;
import solder.editor.canvas.CanvasView;
import solder.editor.daw.DawActions;
import solder.editor.delivery.Deliveries;
import solder.editor.document.FrontDocument;
import solder.editor.document.Preferences;
import solder.editor.document.SuggestedPaths;
import solder.editor.gesture.CanvasKeys;
import solder.editor.gesture.ContextMenus;
import solder.editor.gesture.InputActions;
import solder.editor.gesture.InputMenus;
import solder.editor.gesture.KeyboardPiano;
import solder.editor.gesture.MouseGestures;
import solder.editor.gesture.Prompts;
import solder.editor.gesture.SelectionActions;
import solder.editor.gesture.SoundActions;
import solder.editor.look.TextStyle;
import solder.editor.look.Theme;
import solder.editor.look.Widgets;
import solder.editor.match.MatchPanel;
import solder.editor.panel.AnalyzerPanel;
import solder.editor.panel.AudioSettings;
import solder.editor.panel.Banners;
import solder.editor.panel.ControlGrid;
import solder.editor.panel.ControlsPanel;
import solder.editor.panel.Inspector;
import solder.editor.panel.PresetActions;
import solder.editor.panel.Sidebar;
import solder.editor.panel.StatusBar;
import solder.editor.panel.TransportBar;
import solder.editor.panel.TriggerButtons;
import solder.editor.shell.Dialogs;
import solder.editor.shell.DocumentPlayback;
import solder.editor.shell.FileChoosers;
import solder.editor.shell.FrameClock;
import solder.editor.shell.Messages;
import solder.editor.shell.RemoteInputs;
import solder.editor.shell.SearchDialog;
import solder.editor.shell.Solo;
import solder.editor.shell.TriggerKeys;
import solder.io.device.link.LinkServer;
import solder.node.FastMath;

/** The editor's window: it makes the parts, hands each what it uses, and puts them in their places. */
final class MainWindow {
    private static final double SIDE_DIAL = 72;
    private static final double PERFORM_DIAL = 140;
    /** In a narrower window the sidebar starts hidden, to leave the canvas its room. */
    private static final double ROOMY_WIDTH = 1400;

    private static final double LEAST_WIDTH = 960;
    private static final double LEAST_HEIGHT = 560;

    final Stage stage;
    final FrontDocument document = new FrontDocument();
    final Messages messages = new Messages();
    final Preferences preferences = new Preferences(messages::showError);
    final Transport transport;
    final ProbeReadings readings;
    final ResponseAnalyzer analyzer;
    final RemoteInputs remoteInputs;
    final CanvasView canvas;
    final FileActions files;

    private final Dialogs dialogs = new Dialogs();
    private final FrameClock frames = new FrameClock();
    private final VisiblePanes panes = new VisiblePanes();
    private final Supplier<Theme> currentTheme = this::theme;
    final DocumentPlayback playback;
    private final Solo solo;
    private final InputActions inputActions;
    private final InputMenus inputMenus;
    private final SelectionActions selectionActions;
    private final Prompts prompts;
    private final SoundActions soundActions;
    private final MouseGestures mouse;
    private final KeyboardPiano piano;
    private final PresetActions presets;
    private final Deliveries deliveries;
    private final Inspector inspector;
    private final TransportBar transportBar;
    private final Sidebar sidebar;
    private final MatchPanel match;
    private final DawActions daw;
    private final FileChoosers choosers;
    private final StackPane root = new StackPane();
    private Theme theme = preferences.isLight() ? Theme.LIGHT : Theme.DARK;

    MainWindow(Stage stage, FileChoosers choosers) {
        this.stage = stage;
        this.choosers = choosers;
        playback = new DocumentPlayback(document, preferences.audio(), messages, frames);
        transport = playback.transport();
        readings = playback.readings();
        solo = new Solo(document, transport);
        analyzer = new ResponseAnalyzer(() -> Platform.runLater(frames::requestFrame));
        remoteInputs = new RemoteInputs(document, transport, playback, messages);
        SuggestedPaths paths = new SuggestedPaths(document, preferences);
        SearchDialog search = new SearchDialog(dialogs, messages, currentTheme);
        inputActions = new InputActions(document, messages, choosers, transport::sampleRateHz);
        inputMenus = new InputMenus(document, inputActions, remoteInputs);
        selectionActions = new SelectionActions(document, messages);

        canvas = new CanvasView(document, readings, analyzer, frames, currentTheme);
        prompts = new Prompts(document, inputActions, dialogs, search, messages, canvas);
        soundActions = new SoundActions(document, playback, canvas, dialogs, choosers, messages);
        mouse = new MouseGestures(
                document,
                readings,
                inputActions,
                messages,
                frames,
                canvas,
                prompts,
                soundActions,
                new ContextMenus(document, inputMenus, selectionActions, messages, canvas, prompts, soundActions));
        piano = new KeyboardPiano(transport, messages);
        new CanvasKeys(document, selectionActions, canvas, mouse, prompts, piano).listen();

        deliveries = new Deliveries(
                document, playback, preferences, paths, dialogs, choosers, messages, frames, currentTheme);
        presets = new PresetActions(document, dialogs, messages, frames);
        inspector = new Inspector(document, inputActions, inputMenus, messages);
        transportBar = new TransportBar(document, messages, playback, paths, choosers, frames, currentTheme);
        files = new FileActions(
                document, transport, preferences, paths, dialogs, search, choosers, messages, this::leavePatch, () -> {
                    remoteInputs.cancelLearning();
                    messages.status().set("");
                    messages.hint().set("");
                    canvas.requestFocus();
                });
        daw = new DawActions(files.tabs, playback, files::blank, this::leavePatch, dialogs, search, messages);
        frames.onFrame(remoteInputs::followHost);
        match = new MatchPanel(
                document,
                playback,
                paths,
                choosers,
                messages,
                frames,
                currentTheme,
                new MatchPanel.Host(
                        () -> panes.match.set(true), file -> files.open(file.toString()), canvas::showAfresh));
        sidebar = new Sidebar(
                document,
                messages,
                currentTheme,
                files::openBundled,
                entry -> messages.attempt(() -> {
                    document.add(
                            entry.addTo(document.layout(), document.origin().folder(), mouse.place()));
                    canvas.requestFocus();
                }));
    }

    void start(Launcher.Request request) {
        Rectangle2D screen = Screen.getPrimary().getVisualBounds();
        Scene scene = new Scene(
                root,
                Math.min(screen.getWidth(), FastMath.clamp(0.92 * screen.getWidth(), 1600, 1760)),
                Math.min(1040, screen.getHeight() - 40));
        scene.getStylesheets()
                .add(requireNonNull(MainWindow.class.getResource("solder.css")).toExternalForm());
        scene.getStylesheets()
                .add(requireNonNull(MainWindow.class.getResource("performing.css"))
                        .toExternalForm());
        root.setStyle("-fx-font-family: '" + TextStyle.family() + "';");
        setLight(theme.isLight());
        assemble(scene);
        panes.sidebar.set(scene.getWidth() >= ROOMY_WIDTH);
        piano.listenTo(scene);
        new TriggerKeys(document, transport, dialogs).listenTo(stage);
        DragAndDrop.accept(root, document, transport, dialogs, messages, canvas, soundActions, files);
        scene.addEventHandler(KeyEvent.KEY_PRESSED, key -> {
            if (key.getCode() == KeyCode.ESCAPE) {
                canvas.requestFocus();
            }
        });
        frames.onFrame(() -> analyzer.request(
                panes.analyzer.get() && !canvas.overlay.isMovingNodes ? readings.engine() : null,
                canvas.filtersInView(),
                transport.sampleRateHz()));
        document.onChange(() -> stage.setTitle(
                (document.isDirty() ? "• " : "") + document.origin().name() + " – Solder"));
        stage.focusedProperty().addListener((focus, had, has) -> piano.releaseAll());
        stage.setOnCloseRequest(close -> {
            close.consume();
            quit();
        });
        stage.setOnHidden(hidden -> {
            daw.close();
            files.close();
            match.close();
            remoteInputs.close();
            frames.close();
            analyzer.close();
            playback.close();
        });
        stage.setScene(scene);
        holdSizeWhileOpening(scene);

        stage.getIcons()
                .add(new Image(
                        requireNonNull(MainWindow.class.getResource("icon.png")).toExternalForm()));
        remoteInputs.listenForOsc(
                request.oscAddress(), Objects.requireNonNullElse(request.oscPort(), preferences.oscPort()));
        files.start(request.patch(), request.file());
        stage.show();

        canvas.requestFocus();
        Platform.runLater(() -> sidebar.show(true));
        files.offerRecovery();
        useDevice(request.device());
    }

    /** The DAW's tracks are listened for in any case. Another device is for this run alone. */
    private void useDevice(String device) {
        boolean isLink = device.equalsIgnoreCase(LinkServer.NAME);
        Preferences.Audio usual = preferences.audio();
        if (!isLink && !device.isEmpty()) {
            transport.setAudio(
                    new Preferences.Audio(device, usual.input(), usual.sampleRateHz(), usual.bufferFrames()));
        }
        daw.listen(isLink);
    }
    /** On Linux, JavaFX 21 may shrink a new window to its least size (JDK-8316423), so that starts as the full size. */
    private void holdSizeWhileOpening(Scene scene) {
        stage.setMinWidth(scene.getWidth());
        stage.setMinHeight(scene.getHeight());
        PauseTransition opening = new PauseTransition(javafx.util.Duration.seconds(1.5));
        opening.setOnFinished(opened -> {
            stage.setMinWidth(Math.min(LEAST_WIDTH, stage.getMinWidth()));
            stage.setMinHeight(Math.min(LEAST_HEIGHT, stage.getMinHeight()));
        });
        stage.setOnShown(shown -> opening.play());
    }

    private void assemble(Scene scene) {
        ScrollPane panel = scrolling(new VBox(controls(SIDE_DIAL), inspector), "panel");
        ScrollPane performing = scrolling(new StackPane(controls(PERFORM_DIAL)), "stage");
        performing.setFitToHeight(true);
        Banners banners = new Banners(document, transport, playback, solo, choosers, messages);
        daw.addTo(banners);
        StackPane.setAlignment(banners, Pos.TOP_LEFT);
        StackPane work = new StackPane(canvas, banners);
        work.setMinSize(0, 0);
        AnalyzerPanel analyzerPanel = new AnalyzerPanel(transport, analyzer, preferences, frames, currentTheme);
        BorderPane middle = new BorderPane(work);
        BorderPane frame = new BorderPane(middle);
        frame.setTop(new VBox(
                Widgets.styled(new HBox(menuBar(scene), files.tabStrip(), panes.switches()), "top"), transportBar));
        frame.setBottom(new StatusBar(transport, playback, messages, frames, remoteInputs, this::showAudioSettings));
        frame.disableProperty().bind(dialogs.modalProperty());
        Runnable arrange = () -> {
            work.getChildren().set(0, panes.perform.get() ? performing : canvas);
            frame.setLeft(panes.sidebar.get() ? sidebar : null);
            frame.setRight(panes.controls.get() && !panes.perform.get() ? panel : null);
            middle.setRight(panes.match.get() ? match : null);
            middle.setBottom(panes.analyzer.get() ? analyzerPanel : null);
            canvas.requestFocus();
            frames.requestFrame();
        };
        panes.onChange(arrange);
        arrange.run();
        // A click on a button should not take the keys from the canvas, where Space plays and letters add nodes.
        frame.addEventHandler(ActionEvent.ACTION, action -> {
            if (action.getTarget() instanceof ButtonBase button && button.isHover()) {
                takeBackKeys();
            }
        });
        frame.addEventHandler(MenuButton.ON_SHOWING, showing -> {
            if (showing.getTarget() instanceof MenuButton chooser
                    && chooser.getStyleClass().contains("chooser")) {
                chooser.setOnHidden(chooser.isHover() ? hidden -> takeBackKeys() : null);
            }
        });
        root.getChildren().addAll(frame, dialogs.layer(canvas::requestFocus));
    }

    private Node controls(double dialSize) {
        ControlGrid grid =
                new ControlGrid(document, readings, inputActions, inputMenus, dialogs, currentTheme, dialSize);
        frames.onFrame(grid::refresh);
        return new ControlsPanel(document, frames, presets, new TriggerButtons(document, playback, remoteInputs), grid);
    }

    private Node menuBar(Scene scene) {
        Commands commands = new Commands(stage, dialogs, messages, this::endGesture);
        Menus menus = new Menus(commands);
        menus.addFile(files, deliveries, preferences, canvas, this::completePatch, this::quit);
        menus.addEdit(document, selectionActions, prompts, mouse);
        menus.addPatch(document, selectionActions, prompts, mouse, canvas, () -> {
            panes.controls.set(true);
            inspector.focus();
        });
        menus.addPlay(playback, solo, transportBar, piano, presets, match, this::showAudioSettings);
        menus.addDaw(daw, deliveries, this::completePatch);
        menus.addView(canvas, panes, this::toggleTheme);
        menus.addHelp();
        return commands.menuBar(scene);
    }

    private void showAudioSettings() {
        AudioSettings.show(transport, preferences, dialogs, messages, remoteInputs);
    }

    private void takeBackKeys() {
        if (!dialogs.isOpen()) {
            (panes.perform.get() ? root : canvas).requestFocus();
        }
    }

    private static ScrollPane scrolling(Node content, String styleClass) {
        ScrollPane pane = Widgets.styled(new ScrollPane(content), styleClass);
        pane.setFitToWidth(true);
        pane.setHbarPolicy(ScrollPane.ScrollBarPolicy.NEVER);
        return pane;
    }

    Theme theme() {
        return theme;
    }

    private void toggleTheme() {
        setLight(!theme.isLight());
        preferences.setLight(theme.isLight());
    }

    private void setLight(boolean light) {
        Application.setUserAgentStylesheet((light ? new PrimerLight() : new PrimerDark()).getUserAgentStylesheet());
        root.pseudoClassStateChanged(PseudoClass.getPseudoClass("light"), light);
        theme = light ? Theme.LIGHT : Theme.DARK;
        frames.requestFrame();
        sidebar.refresh();
    }

    private void leavePatch() {
        endGesture();
        completePatch();
    }

    /** Brings into the document what is still only in the sound. */
    private void completePatch() {
        transportBar.finishKnobs();
        playback.keepLearnt();
    }

    private void endGesture() {
        mouse.cancel();
        commitTyping();
    }

    /** Text still being typed in a field is work too, which a command such as Save or Quit must see. */
    private void commitTyping() {
        if (!dialogs.isOpen()
                && stage.getScene().getFocusOwner() instanceof TextField field
                && field.getOnAction() != null) {
            field.getOnAction().handle(new ActionEvent(field, field));
        }
    }

    private void quit() {
        commitTyping();
        completePatch();
        files.unlessUnsaved(stage::hide);
    }
}
