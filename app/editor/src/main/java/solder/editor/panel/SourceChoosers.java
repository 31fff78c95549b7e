package solder.editor.panel;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.layout.HBox;
import org.kordamp.ikonli.feather.Feather;
import solder.catalog.InputRoles;
import solder.catalog.StructuralNode;
import solder.editor.audio.Playlist;
import solder.editor.audio.SourceChoice;
import solder.editor.audio.Transport;
import solder.editor.document.Document;
import solder.editor.document.SuggestedPaths;
import solder.editor.look.Widgets;
import solder.editor.shell.Audition;
import solder.editor.shell.DocumentPlayback;
import solder.editor.shell.FileChoosers;
import solder.editor.shell.Messages;
import solder.format.PatchFiles;
import solder.io.source.Demo;

/** Chooses what the patch hears: the main source, the next sound of a folder, and a file for each further input. */
public final class SourceChoosers extends HBox {
    private static final int MOST_LISTED = 15;

    private final Document document;
    private final Transport transport;
    private final SuggestedPaths paths;
    private final FileChoosers choosers;
    private final Messages messages;
    private final HBox sides = Widgets.styled(new HBox(), "side-sources");
    private List<String> shownSides = List.of();

    SourceChoosers(
            Document document,
            DocumentPlayback playback,
            SuggestedPaths paths,
            FileChoosers choosers,
            Messages messages) {
        this.document = document;
        this.paths = paths;
        this.choosers = choosers;
        this.messages = messages;
        transport = playback.transport();
        getStyleClass().add("side-sources");
        MenuButton source = Widgets.styled(Widgets.chooser("Source", this::sources), "source");
        Label position = Widgets.prose("");
        position.setMinWidth(USE_PREF_SIZE);
        HBox stepper = Widgets.styled(
                new HBox(
                        Widgets.iconButton(Feather.CHEVRON_LEFT, "Previous sound", () -> step(-1)),
                        position,
                        Widgets.iconButton(Feather.CHEVRON_RIGHT, "Next sound", () -> step(1))),
                "stepper");
        stepper.setMinWidth(USE_PREF_SIZE);
        getChildren().addAll(source, stepper, sides);
        playback.onTransport(() -> {
            Playlist playlist = transport.playlist();
            source.setText(transport.source().choice().toString());
            position.setText((playlist.index() + 1) + "/" + playlist.files().size());
            Widgets.reveal(stepper, playlist.files().size() > 1);
            showSides();
        });
        document.onChange(this::showSides);
    }

    public void step(int by) {
        if (transport.playlist().files().size() < 2) {
            messages.status().set("Drop a folder or several sounds on the top bar, to step through them.");
        } else {
            messages.error().set("");
            transport.playlist().step(by);
        }
    }

    public void chooseFile() {
        choosers.open("Choose a sound to play through the patch", soundFolder())
                .ifPresent(file -> transport.playlist().replace(new SourceChoice(null, file)));
    }

    public void chooseFolder() {
        choosers.folder("Choose a folder of sounds to step through", soundFolder())
                .ifPresent(folder -> Audition.start(List.of(folder), transport, messages));
    }

    private Path soundFolder() {
        Path current = transport.source().choice().file();
        return current == null ? paths.workFolder() : PatchFiles.folderOf(current);
    }

    private List<MenuItem> sources() {
        Playlist playlist = transport.playlist();
        List<MenuItem> items = new ArrayList<>();
        int first = Math.max(
                0, Math.min(playlist.index() - MOST_LISTED / 2, playlist.files().size() - MOST_LISTED));
        IntStream.range(first, Math.min(playlist.files().size(), first + MOST_LISTED))
                .forEach(index -> items.add(Widgets.item(
                        String.valueOf(playlist.files().get(index).getFileName()), () -> playlist.select(index))));
        if (!items.isEmpty()) {
            items.add(new SeparatorMenuItem());
        }
        for (Demo demo : Demo.values()) {
            items.add(Widgets.item(demo.title(), () -> playlist.replace(new SourceChoice(demo, null))));
        }
        items.addAll(List.of(
                new SeparatorMenuItem(),
                Widgets.item("Audio file…", this::chooseFile),
                Widgets.item("Folder…", this::chooseFolder),
                Widgets.item(SourceChoice.LIVE.toString(), () -> playlist.replace(SourceChoice.LIVE))));
        return items;
    }

    /** The first input node that is no sidechain hears the main source, unless it kept a file from when it was not. */
    private void showSides() {
        Map<String, Path> files = transport.sideSources().filesFor(document.root());
        List<String> inputs = document.root().idsOf(StructuralNode.INPUT.name());
        List<String> sidechains = InputRoles.of(document.root()).sidechains();
        String main = inputs.stream()
                .filter(id -> !sidechains.contains(id))
                .findFirst()
                .orElse("");
        List<String> nodes = inputs.stream()
                .filter(id -> !id.equals(main) || files.containsKey(id))
                .toList();
        if (!nodes.equals(shownSides)) {
            shownSides = nodes;
            sides.getChildren().setAll(nodes.stream().map(this::sideChooser).toList());
        }
        for (int i = 0; i < nodes.size(); i++) {
            Path file = files.get(nodes.get(i));
            ((MenuButton) sides.getChildren().get(i))
                    .setText(nodes.get(i) + ": " + (file == null ? "the same" : file.getFileName()));
        }
        Widgets.reveal(sides, !nodes.isEmpty());
    }

    private MenuButton sideChooser(String node) {
        return Widgets.chooser(
                "Source of " + node,
                () -> List.of(
                        Widgets.item("The same as the main source", () -> transport.setSideSource(node, null)),
                        Widgets.item(
                                "Its own audio file…",
                                () -> choosers.open("Choose a sound for " + node, soundFolder())
                                        .ifPresent(file -> transport.setSideSource(node, file)))));
    }
}
