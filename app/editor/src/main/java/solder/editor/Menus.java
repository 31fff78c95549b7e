package solder.editor;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javafx.event.ActionEvent;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCodeCombination;
import javafx.scene.input.KeyCombination;
import solder.editor.audio.Switches.Switch;
import solder.editor.audio.Transport;
import solder.editor.canvas.CanvasView;
import solder.editor.daw.DawActions;
import solder.editor.delivery.Deliveries;
import solder.editor.document.Document;
import solder.editor.document.Preferences;
import solder.editor.edit.Alignment;
import solder.editor.gesture.KeyboardPiano;
import solder.editor.gesture.MouseGestures;
import solder.editor.gesture.Prompts;
import solder.editor.gesture.SelectionActions;
import solder.editor.look.Widgets;
import solder.editor.match.MatchPanel;
import solder.editor.panel.PresetActions;
import solder.editor.panel.TransportBar;
import solder.editor.shell.DocumentPlayback;
import solder.editor.shell.Solo;

/** What each menu holds, and the keys. */
final class Menus {
    private final Commands commands;

    Menus(Commands commands) {
        this.commands = commands;
    }

    void addFile(
            FileActions files,
            Deliveries deliveries,
            Preferences preferences,
            CanvasView canvas,
            Runnable completePatch,
            Runnable quit) {
        Menu recent = new Menu("Open recent");
        Menu menu = commands.addMenu(
                "_File",
                commands.item("New", "Shortcut+N", files::create),
                commands.item("Open…", "Shortcut+O", files::chooseAndOpen),
                commands.item("Open a bundled patch…", "Shortcut+Shift+O", files::pickBundled),
                recent,
                new SeparatorMenuItem(),
                commands.item("Save", "Shortcut+S", files::save),
                commands.item("Save as…", "Shortcut+Shift+S", files::saveAs),
                commands.item("Share…", "", deliveries::share),
                commands.item("Export…", "Shortcut+Shift+E", deliveries::exportPatch),
                commands.item("Render…", "Shortcut+E", deliveries::render),
                commands.item(
                        "Slice a recording…", "Shortcut+Shift+J", () -> deliveries.slice(files::create, canvas::fit)),
                new SeparatorMenuItem(),
                commands.item("Next tab", "Shortcut+Page Down", () -> files.tabs.step(1)),
                commands.item("Previous tab", "Shortcut+Page Up", () -> files.tabs.step(-1)),
                commands.item("Close the tab", "Shortcut+W", () -> files.closeTab(files.tabs.front())),
                commands.item("Close other saved tabs", "", files.tabs::closeSaved),
                new SeparatorMenuItem(),
                commands.item("Quit", "Shortcut+Q", quit));
        // Whatever saves, exports or leaves the patch must find a knob recording, and what was learnt, in it.
        menu.getItems().forEach(item -> item.addEventHandler(ActionEvent.ACTION, chosen -> completePatch.run()));
        menu.setOnShowing(showing -> {
            recent.getItems()
                    .setAll(preferences.recentFiles().stream()
                            .map(file -> Widgets.item(file.toString(), () -> files.open(file.toString())))
                            .toList());
            recent.setDisable(recent.getItems().isEmpty());
        });
    }

    void addEdit(Document document, SelectionActions selection, Prompts prompts, MouseGestures mouse) {
        commands.addMenu(
                "_Edit",
                commands.item("Undo", "Shortcut+Z", document::undo),
                commands.item("Redo", "Shortcut+Shift+Z", document::redo),
                new SeparatorMenuItem(),
                commands.item("Cut", "Shortcut+X", selection::cut),
                commands.item("Copy", "Shortcut+C", selection::copy),
                commands.item("Paste", "Shortcut+V", () -> selection.paste(mouse.place())),
                commands.item("Duplicate", "Shortcut+D", selection::duplicate),
                commands.item("Delete", "Delete", selection::delete),
                new SeparatorMenuItem(),
                commands.item("Select all", "Shortcut+A", selection::selectAll),
                commands.item("Find a node…", "Shortcut+F", prompts::find),
                commands.item("Select a wire…", "Shortcut+Shift+W", prompts::selectWire));
    }

    void addPatch(
            Document document,
            SelectionActions selection,
            Prompts prompts,
            MouseGestures mouse,
            CanvasView canvas,
            Runnable focusInspector) {
        commands.addMenu(
                "_Patch",
                commands.item("Add a node…", "Shortcut+T", () -> prompts.quickAddAfterSelection(mouse.place(), "")),
                commands.item("Wire…", "Shortcut+J", prompts::connect),
                commands.item("Edit the selection's values", "Shortcut+I", focusInspector),
                commands.item(
                        "Rename…",
                        "F2",
                        () -> Optional.ofNullable(document.selectedNode()).ifPresent(prompts::rename)),
                commands.item("Bypass nodes, or mute a wire", "0", selection::bypass),
                new SeparatorMenuItem(),
                commands.item("Fold or unfold", "Shortcut+U", selection::fold),
                commands.item("Frame…", "Shortcut+Shift+U", prompts::frameSelection),
                commands.item(Alignment.TOPS.label, "Shortcut+Shift+T", () -> selection.align(Alignment.TOPS)),
                commands.item(Alignment.LEFTS.label, "Shortcut+Shift+L", () -> selection.align(Alignment.LEFTS)),
                commands.item(Alignment.ACROSS.label, "", () -> selection.align(Alignment.ACROSS)),
                commands.item(Alignment.DOWN.label, "", () -> selection.align(Alignment.DOWN)),
                commands.item("Lay out automatically", "Shortcut+L", () -> {
                    selection.arrange(canvas.size());
                    canvas.showAfresh();
                }),
                new SeparatorMenuItem(),
                commands.item("Group", "Shortcut+G", selection::group),
                commands.item("Ungroup", "Shortcut+Shift+G", selection::ungroup),
                commands.item(
                        "Go inside",
                        "Shortcut+Enter",
                        () -> Optional.ofNullable(document.selectedNode()).ifPresent(document::enter)),
                commands.item("Save to my library", "", selection::saveToLibrary));
    }

    void addPlay(
            DocumentPlayback playback,
            Solo solo,
            TransportBar transportBar,
            KeyboardPiano piano,
            PresetActions presets,
            MatchPanel match,
            Runnable showAudioSettings) {
        Transport transport = playback.transport();
        commands.addMenu(
                "P_lay",
                commands.item("Play or stop", "Space", transportBar::togglePlay),
                commands.urgent(
                        "Panic: silence everything",
                        new KeyCodeCombination(KeyCode.PERIOD, KeyCombination.SHORTCUT_DOWN),
                        transport::stop),
                commands.item("Fire every trigger", "F5", playback::fireAll),
                commands.item("Solo the selection", "F4", solo::toggle),
                commands.item("Bypass the patch", "Shortcut+B", () -> transport.toggle(Switch.BYPASS)),
                commands.item("Bypass at an equal level", "", () -> transport.toggle(Switch.EQUAL_LEVEL)),
                new SeparatorMenuItem(),
                commands.item("Choose a reference…", "", match::chooseReference),
                commands.item("Compare with the reference", "F6", match::compare),
                new SeparatorMenuItem(),
                commands.item("Record…", "Shortcut+R", transportBar::toggleRecord),
                commands.item("Record knobs", "Shortcut+Shift+K", transportBar::toggleKnobs),
                commands.urgent(
                        "Keep the last two minutes", new KeyCodeCombination(KeyCode.F9), transportBar.keep::keep),
                new SeparatorMenuItem(),
                commands.item("Play an audio file…", "Shortcut+Shift+F", transportBar.sources::chooseFile),
                commands.item("Audition a folder…", "", transportBar.sources::chooseFolder),
                commands.item("Next sound", "Page Down", () -> transportBar.sources.step(1)),
                commands.item("Previous sound", "Page Up", () -> transportBar.sources.step(-1)),
                commands.item("Keyboard as a piano", "Shortcut+K", piano::toggle),
                new SeparatorMenuItem(),
                commands.item("Save a preset…", "", presets::save),
                commands.item("Compare A and B", "Shortcut+Shift+B", presets::compare),
                commands.item("Randomize", "Shortcut+Shift+R", presets::randomize),
                commands.item("Morph pad", "Shortcut+Shift+M", presets::toggleMorphPad),
                new SeparatorMenuItem(),
                commands.item("Audio settings…", "Shortcut+Comma", showAudioSettings));
    }

    void addDaw(DawActions daw, Deliveries deliveries, Runnable completePatch) {
        commands.addMenu(
                "_DAW",
                commands.item("Install the Link plug-in", "", daw::install),
                new SeparatorMenuItem(),
                commands.item("Play this patch on a track…", "", daw::chooseTrack),
                commands.item("Open the project's patches", "", daw::openHeld),
                new SeparatorMenuItem(),
                commands.item("Export as a plug-in…", "", () -> {
                    completePatch.run();
                    deliveries.exportPlugin(daw.trackChannels());
                }));
    }

    void addView(CanvasView canvas, VisiblePanes panes, Runnable toggleTheme) {
        List<MenuItem> items = new ArrayList<>(CanvasCommands.items(commands, canvas));
        items.addAll(List.of(
                new SeparatorMenuItem(),
                commands.toggle("Patches and nodes", "Shortcut+1", panes.sidebar),
                commands.toggle("Analyzer", "Shortcut+2", panes.analyzer),
                commands.toggle("Controls", "Shortcut+3", panes.controls),
                commands.toggle("Reference and Match", "Shortcut+5", panes.match),
                commands.toggle("Perform", "Shortcut+P", panes.perform),
                new SeparatorMenuItem(),
                commands.item("Light or dark", "Shortcut+Shift+D", toggleTheme)));
        commands.addMenu("_View", items.toArray(MenuItem[]::new));
    }

    void addHelp() {
        commands.addMenu("_Help", commands.item("Keyboard and mouse", "F1", commands::showSheet));
    }
}
