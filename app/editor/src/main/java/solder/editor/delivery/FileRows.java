package solder.editor.delivery;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import org.jspecify.annotations.Nullable;
import solder.editor.look.Widgets;
import solder.io.file.Container;
import solder.io.file.pcm.Depth;
import solder.io.render.Asset;
import solder.node.SettingException;
import solder.patch.PatchException;
import solder.text.Quantities;

/** How files are encoded, named and tagged. Renders and slices have this in common. */
final class FileRows {
    private static final Map<String, String> LABELS =
            Map.of("wav", "WAV", "aiff", "AIFF", "flac", "FLAC", "ogg", "Ogg", "opus", "Opus", "mp3", "MP3");

    final FormFields.Choice<String> format;
    final TagRows tags;
    final TextField name;
    private final FormFields.Choice<Depth> depth;
    private final FormFields.Choice<Integer> channels;
    private final TextField quality;
    private final HBox qualityRow;
    private final Map<String, ToggleButton> others = new LinkedHashMap<>();

    /** @param nameHint what an empty template shows */
    FileRows(FormFields fields, FormFields.Choice<Depth> depth, String nameHint) {
        this.depth = depth;
        format = fields.choice(
                "Format",
                options -> Container.EXTENSIONS.forEach(extension -> options.add(labelOf(extension), extension)));
        channels = fields.choice(
                "Channels",
                options -> options.add("As they are", null).add("Mono", 1).add("Stereo", 2));
        quality = fields.text("Quality", Quantities.exact(Asset.PLAIN.quality()));
        qualityRow = FormFields.row(new Label("Quality"), quality, Widgets.prose("0 to 10"));
        qualityRow.setMinWidth(Region.USE_PREF_SIZE);
        for (String extension : Container.EXTENSIONS) {
            others.put(
                    extension,
                    Widgets.styled(
                            Widgets.toggle(
                                    labelOf(extension), null, "Also as " + labelOf(extension), on -> fields.changed()),
                            "chip"));
        }
        fields.own(
                "Other formats",
                "",
                () -> chosenOthers().collect(Collectors.joining(",")),
                text -> others.forEach((extension, chip) ->
                        chip.setSelected(List.of(text.split(",", -1)).contains(extension))));
        name = fields.wide("Name", "");
        name.setPromptText(nameHint);
        fields.own("Name", "", name::getText, name::setText);
        tags = new TagRows(fields);
        Stream.of(format, depth, channels).forEach(choice -> HBox.setHgrow(choice.button, Priority.ALWAYS));
    }

    private static String labelOf(String extension) {
        return requireNonNull(LABELS.get(extension));
    }

    void addEncodingTo(FormColumn column, Node... besideDepth) {
        HBox formatRow = FormFields.row(format.button, depth.button);
        formatRow.getChildren().addAll(besideDepth);
        column.add("Format", formatRow)
                .add("Also as", FormFields.row(others.values().toArray(Node[]::new)))
                .add("Channels", FormFields.row(channels.button, qualityRow));
    }

    /** The template, beside a menu that types these fields into it. */
    HBox nameRow(List<String> fieldNames) {
        MenuButton insert = Widgets.chooser(
                "Add a field to the name",
                () -> fieldNames.stream()
                        .map(field -> "{" + field + "}")
                        .map(field -> Widgets.item(
                                field,
                                () -> name.appendText(name.getText().matches("|.*[\\W_&&[^}]]") ? field : "_" + field)))
                        .toList());
        insert.setText("{ }");
        insert.setMinWidth(Region.USE_PREF_SIZE);
        return FormFields.row(name, insert);
    }

    /** Shows what applies to the chosen formats. */
    void arrange() {
        others.forEach((extension, chip) -> Widgets.reveal(chip, !extension.equals(extension())));
        Widgets.reveal(qualityRow, formats().stream().anyMatch(FileRows::isLossy));
        Widgets.reveal(depth.button, !formats().stream().allMatch(FileRows::isLossy));
    }

    private static boolean isLossy(String extension) {
        return Container.valueOf(extension.toUpperCase(Locale.ROOT)).isLossy();
    }

    private Stream<String> chosenOthers() {
        return others.entrySet().stream()
                .filter(other -> other.getValue().isSelected())
                .map(Map.Entry::getKey);
    }

    String extension() {
        return requireNonNull(format.value());
    }

    /** The main one first. */
    List<String> formats() {
        return Stream.concat(Stream.of(extension()), chosenOthers()).distinct().toList();
    }

    /** Null for the usual names. */
    @Nullable
    String template() {
        return name.getText().isBlank() ? null : name.getText().strip();
    }

    /** Null for the source's. Throws a {@link PatchException} if a format cannot hold it. */
    @Nullable
    Depth depth() {
        if (formats().contains("flac") && depth.value() == Depth.FLOAT32) {
            throw new PatchException("FLAC cannot hold 32-bit float. Choose 16 or 24 bits, or WAV.");
        }
        return formats().stream().allMatch(FileRows::isLossy) ? null : depth.value();
    }

    /** Throws a {@link PatchException} or a {@link SettingException} that says what is wrong. */
    Asset asset(boolean loops, @Nullable Double trimBelowDb) {
        List<String> formats = formats();
        return new Asset(
                loops,
                Objects.requireNonNullElse(channels.value(), 0),
                trimBelowDb,
                formats.stream().anyMatch(FileRows::isLossy)
                        ? FormFields.number("The quality", quality.getText(), "", 0, 10)
                        : Asset.PLAIN.quality(),
                formats.size() > 1 ? formats : List.of(),
                tags.templates(),
                Map.of(),
                "");
    }
}
