package solder.editor.panel;

import java.io.File;
import java.nio.file.Path;
import java.util.Optional;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import solder.editor.audio.Transport;
import solder.editor.document.Document;
import solder.editor.look.Widgets;
import solder.editor.shell.DocumentPlayback;
import solder.editor.shell.FileChoosers;
import solder.editor.shell.Messages;
import solder.editor.shell.Solo;
import solder.format.PatchFiles;
import solder.format.SoundPaths;

/** What lies over the top of the canvas: where in the subpatches it is, and whatever is wrong. */
public final class Banners extends VBox {
    public Banners(
            Document document,
            Transport transport,
            DocumentPlayback playback,
            Solo solo,
            FileChoosers choosers,
            Messages messages) {
        getStyleClass().add("banners");
        setPickOnBounds(false);
        setMaxHeight(USE_PREF_SIZE);
        Button back =
                Widgets.styled(Widgets.named(Widgets.button("", document::leave), "Leave the subpatch"), "crumbs");
        Button locate = Widgets.button("Locate…", () -> locate(document, choosers));
        StringProperty silence = new SimpleStringProperty("");
        StringProperty broken = new SimpleStringProperty("");
        Runnable showProblem = () -> {
            boolean playsOn =
                    transport.session() != null && !playback.problem().get().isEmpty();
            broken.set(playback.problem().get() + (playsOn ? " The last good version plays on." : ""));
            Widgets.reveal(
                    locate,
                    !playback.problem().get().isEmpty()
                            && missingSound(document).isPresent());
        };
        playback.problem().addListener((problem, before, now) -> showProblem.run());
        playback.onTransport(() -> {
            showProblem.run();
            silence.set(transport.trouble());
        });
        document.onChange(() -> {
            back.setText("←  " + document.origin().name() + "  ›  " + String.join("  ›  ", document.path()));
            Widgets.reveal(back, !document.path().isEmpty());
        });
        getChildren()
                .addAll(
                        back,
                        banner(solo.sign(), "solo", Widgets.button("End solo", solo::end)),
                        banner(broken, "danger", locate),
                        banner(silence, "warning", new Region()));
        add(messages.error(), "danger", () -> messages.error().set(""));
    }

    /** A banner with one thing to do, or none, and a button that dismisses it. */
    public void add(ReadOnlyStringProperty text, String kind, Runnable dismiss, Node... actions) {
        HBox buttons = new HBox(6, actions);
        buttons.setAlignment(Pos.CENTER);
        buttons.getChildren().add(Widgets.iconButton(Feather.X, "Dismiss", dismiss));
        getChildren().add(banner(text, kind, buttons));
    }

    private static Node banner(ReadOnlyStringProperty text, String kind, Node action) {
        Label label = Widgets.prose("");
        label.textProperty().bind(text);
        HBox banner = Widgets.styled(new HBox(label, Widgets.spacer(), action), "banner", kind);
        banner.visibleProperty().bind(text.isNotEmpty());
        banner.managedProperty().bind(text.isNotEmpty());
        return banner;
    }

    private static Optional<String> missingSound(Document document) {
        return SoundPaths.all(document.root()).stream()
                .filter(path -> !exists(document.origin().folder(), path))
                .findFirst();
    }

    private static boolean exists(Path folder, String path) {
        return new File(path).isAbsolute()
                ? new File(path).isFile()
                : new File(folder.toFile(), path.replace('\\', '/')).isFile();
    }

    /** Asks for one missing sound, and finds any others that are in the same folder. */
    private static void locate(Document document, FileChoosers choosers) {
        Path folder = document.origin().folder();
        missingSound(document)
                .ifPresent(missing -> choosers.open("Locate " + missing, folder)
                        .ifPresent(found -> document.editRoot(null, SoundPaths.map(document.root(), path -> {
                            String name = path.replaceFirst(".*[/\\\\]", "");
                            if (path.equals(missing)) {
                                return SoundPaths.relative(folder, found);
                            }
                            return !exists(folder, path) && exists(PatchFiles.folderOf(found), name)
                                    ? SoundPaths.relative(folder, found.resolveSibling(name))
                                    : path;
                        }))));
    }
}
