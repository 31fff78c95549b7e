package solder.editor.delivery;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javafx.geometry.Insets;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.OverrunStyle;
import javafx.scene.control.RadioButton;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleGroup;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import solder.editor.layout.SvgPicture;
import solder.editor.look.Widgets;
import solder.editor.shell.FileChoosers;
import solder.export.Export;
import solder.export.ExportFormat;
import solder.export.plugin.Platform;
import solder.export.plugin.PluginChannels;
import solder.format.PatchFiles;
import solder.patch.PatchException;
import solder.text.Hints;
import solder.text.Quantities;

/**
 * What to export a patch as, and where. It asks for a name and a folder, since a plug-in is itself a folder, which the
 * system's save dialog would enter rather than replace.
 */
final class ExportForm {
    private static final double WIDTH = 460;

    final VBox view = new VBox(10);

    private final ToggleGroup formats = new ToggleGroup();
    private final TextField name = Widgets.named(new TextField(), "Export name");
    private final Label extension = new Label();
    private final CheckBox install = new CheckBox("Install it for my plug-in hosts");
    private final Label trouble = Widgets.styled(Widgets.prose(""), "trouble");
    private Path folder;
    private final MenuButton systems = Widgets.chooser(
            "Plug-in system",
            () -> Stream.of(Platform.values())
                    .map(each -> Widgets.item(each.title, () -> choose(each, this.inputChannels)))
                    .toList());
    private final MenuButton widths = Widgets.chooser(
            "Plug-in input",
            () -> PluginChannels.INPUT_COUNTS.stream()
                    .map(count -> Widgets.item(describe(count), () -> choose(this.platform, count)))
                    .toList());
    private Platform platform = Platform.here();
    private int inputChannels = PluginChannels.STEREO.inputs();

    /** {@code suggestion} has no extension. */
    ExportForm(Path suggestion, FileChoosers choosers) {
        folder = PatchFiles.folderOf(suggestion);
        name.setText(String.valueOf(suggestion.getFileName()));
        view.setPrefWidth(WIDTH);
        addFormat(ExportFormat.PAGE, "Web page", "One file that plays in a browser, and opens in Solder again.");
        addFormat(ExportFormat.VST3, "VST 3 plug-in", "For most DAWs. Keep its name, and projects keep finding it.");
        addFormat(ExportFormat.LV2, "LV2 plug-in", "For Ardour and other hosts, mostly on Linux.");
        addFormat(ExportFormat.C, "C source", "One C99 file, for game engines and hardware.");
        formats.selectedToggleProperty().addListener((selection, before, now) -> {
            if (now != null) {
                extension.setText(format().extension);
                choose(platform, inputChannels);
            }
        });
        formats.selectToggle(formats.getToggles().get(0));
        view.getChildren().addAll(place(choosers), trouble);
        showTrouble("");
    }

    private static String describe(int channels) {
        return Quantities.counted(channels, "channel") + " in";
    }

    private void choose(Platform system, int channels) {
        platform = system;
        inputChannels = channels;
        systems.setText(system.title);
        widths.setText(describe(channels));
        systems.setDisable(!format().isPlugin());
        widths.setDisable(!format().isPlugin());
        install.setDisable(!format().isPlugin() || system != Platform.here());
    }

    /** To be installed on this system. A format that is a plug-in's already stays. */
    void proposePlugin(int channels) {
        if (!format().isPlugin()) {
            formats.getToggles().stream()
                    .filter(toggle -> toggle.getUserData() == ExportFormat.VST3)
                    .forEach(formats::selectToggle);
        }
        install.setSelected(true);
        choose(Platform.here(), PluginChannels.INPUT_COUNTS.contains(channels) ? channels : inputChannels);
    }

    private void addFormat(ExportFormat format, String title, String purpose) {
        RadioButton button = new RadioButton(title);
        button.setToggleGroup(formats);
        button.setUserData(format);
        Label note = Widgets.prose(purpose);
        note.setPadding(new Insets(0, 0, 0, 24));
        view.getChildren().add(new VBox(1, button, note));
    }

    private GridPane place(FileChoosers choosers) {
        Button chooser = Widgets.named(Widgets.button(folder.toString(), () -> {}), "Export folder");
        chooser.setOnAction(event -> choosers.folder("Export into", folder).ifPresent(chosen -> {
            folder = chosen;
            chooser.setText(chosen.toString());
        }));
        chooser.setGraphic(new FontIcon(Feather.FOLDER));
        chooser.setMinWidth(0);
        chooser.setPrefWidth(0);
        chooser.setMaxWidth(Double.MAX_VALUE);
        chooser.setAlignment(Pos.CENTER_LEFT);
        chooser.setTextOverrun(OverrunStyle.LEADING_ELLIPSIS);
        extension.setMinWidth(40);
        GridPane.setHgrow(name, Priority.ALWAYS);
        GridPane grid = new GridPane(8, 8);
        grid.setPadding(new Insets(8, 0, 0, 0));
        grid.addRow(0, new Label("Name"), name, extension);
        grid.addRow(1, new Label("Folder"), chooser);
        HBox.setHgrow(systems, Priority.ALWAYS);
        HBox.setHgrow(widths, Priority.ALWAYS);
        grid.addRow(2, new Label("Plug-in"), new HBox(8, systems, widths));
        grid.add(install, 1, 3);
        return grid;
    }

    private ExportFormat format() {
        return (ExportFormat) formats.getSelectedToggle().getUserData();
    }

    Export.Options options() {
        return format().isPlugin()
                ? new Export.Options(
                        platform,
                        inputChannels,
                        List.of(),
                        install.isSelected() && !install.isDisabled(),
                        SvgPicture::of)
                : Export.Options.usual(false, SvgPicture::of);
    }

    /** Throws a {@link PatchException} if the name is not a file's. */
    Path output() {
        String typed = name.getText().strip();
        String file = typed.endsWith(format().extension) ? typed : typed + format().extension;
        PatchException refusal = new PatchException(
                Hints.quote(typed) + " cannot be a file's name. Type one of letters, digits and hyphens.");
        try {
            Path output = folder.resolve(file);
            if (ExportFormat.of(output) == null || !file.equals(String.valueOf(output.getFileName()))) {
                throw refusal;
            }
            return output;
        } catch (InvalidPathException forbiddenHere) {
            throw refusal;
        }
    }

    void showTrouble(String text) {
        trouble.setText(text);
        Widgets.reveal(trouble, !text.isEmpty());
    }
}
