package solder.editor.delivery;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.geometry.VPos;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import solder.editor.audio.Transport;
import solder.editor.look.Widgets;
import solder.editor.shell.DocumentPlayback;
import solder.editor.shell.FileChoosers;
import solder.format.AppFolders;
import solder.format.LoadedPatch;
import solder.format.PatchFiles;
import solder.graph.CompileTarget;
import solder.io.file.pcm.Depth;
import solder.io.remote.MidiFile;
import solder.io.render.BatchPlan;
import solder.io.render.Cues;
import solder.io.render.Delivery;
import solder.io.render.Normalization;
import solder.io.render.RenderOptions;
import solder.io.render.Stem;
import solder.io.render.Variations;
import solder.node.SettingException;
import solder.patch.PatchException;
import solder.text.Quantities;

/** The settings of a render, and the command that does the same. */
final class RenderForm {
    private static final double MOST_SECONDS = 1e7;
    private static final double ROW_HEIGHT = 28;
    private static final Pattern EXTENSION = Pattern.compile("(?i)\\.(wav|aiff?|flac)$");

    final GridPane view = Widgets.styled(new GridPane(), "form", "render-form");
    private final LoadedPatch patch;
    private final @Nullable String savedAs;
    private final Transport transport;
    private final FormFields fields = new FormFields(this::refresh);
    private final SourceRows source;
    private final VariationRows takes;
    private final FormFields.Choice<String> format = fields.choice(
            "Format", options -> options.add("WAV", "wav").add("AIFF", "aiff").add("FLAC", "flac"));
    private final FormFields.Choice<Depth> depth;
    private final FormFields.Choice<Integer> rate;
    private final FormFields.Choice<Normalization.Measure> measure = fields.choice(
            "Normalize",
            options -> options.add("Leave it as it is", null)
                    .add("Loudness", Normalization.Measure.LOUDNESS)
                    .add("True peak", Normalization.Measure.TRUE_PEAK)
                    .add("Sample peak", Normalization.Measure.SAMPLE_PEAK));
    private final TextField loudness = fields.text("Loudness target", "-23");
    private final TextField peak = fields.text("Peak target", "-1");
    private final Label levelUnit = Widgets.prose("");
    private final CheckBox trim = fields.check("Trim silence");
    private final CheckBox stems = fields.check("Each layer alone too");
    private final int stemCount;
    private final TextField tail;
    private final TextField destination;
    private final TextArea command = Widgets.styled(Widgets.named(new TextArea(), "Command"), "command");
    private final Label total = Widgets.styled(new Label(), "total");
    private final Label tailUnit = Widgets.prose("");
    private final Label note = Widgets.prose("");
    private String shownExtension = "";

    /** {@code savedAs} is what the command line would call the patch, or null if it has unsaved changes. */
    RenderForm(
            LoadedPatch patch,
            @Nullable String savedAs,
            VariationRows.Count count,
            DocumentPlayback playback,
            FileChoosers choosers,
            Path workFolder) {
        this.patch = patch;
        this.savedAs = savedAs;
        transport = playback.transport();
        source = new SourceRows(patch.patch(), playback, choosers, workFolder, fields, this::refresh);
        takes = new VariationRows(patch, count, fields, this::refresh);
        stemCount = Stem.countIn(patch.patch());
        depth = depths();
        rate = rates();
        tail = source.isEffect() ? fields.text("Tail", "auto") : fields.text("Tail after the length", "0");
        destination = fields.unremembered("Destination", suggestion(workFolder).toString());
        destination.getStyleClass().remove("number");
        command.setEditable(false);
        command.setWrapText(true);
        command.setFocusTraversable(false);
        // The end of a long path says the most.
        destination.widthProperty().addListener((width, before, now) -> Platform.runLater(destination::end));
        Stream.of(format.button, depth.button, rate.button, measure.button, destination, command)
                .forEach(part -> HBox.setHgrow(part, Priority.ALWAYS));
        view.getColumnConstraints().addAll(new ColumnConstraints(76), new ColumnConstraints(480));
        addRow(source.isEffect() ? "Source" : "Length", source.view);
        addRow("Format", FormFields.row(format.button, depth.button, rate.button));
        HBox tailRow = FormFields.row(tail, tailUnit, Widgets.spacer(), trim);
        tailRow.setMinHeight(ROW_HEIGHT);
        addRow("Tail", tailRow);
        addRow("Level", FormFields.row(measure.button, loudness, peak, levelUnit));
        addRow("Takes", takes.view);
        if (stemCount > 0) {
            addRow("Stems", FormFields.row(stems));
            stems.setMinHeight(ROW_HEIGHT);
        }
        addRow(
                "Write to",
                new VBox(4, FormFields.row(destination, Widgets.button("Choose…", () -> choose(choosers))), total));
        addRow(
                "Command",
                FormFields.row(command, Widgets.iconButton(Feather.COPY, "Copy the command", this::copyCommand)));
        view.add(note, 1, view.getRowCount());
        refresh();
    }

    /** A patch with no input has no source to follow, and so has settings of its own. */
    private FormFields.Choice<Depth> depths() {
        return fields.choice(
                "Depth",
                source.isEffect() ? "Depth" : "Depth with no source",
                options -> (source.isEffect()
                                ? options.add("Source's depth", null)
                                        .add("16 bits", Depth.INT16)
                                        .add("24 bits", Depth.INT24)
                                : options.add("24 bits", null).add("16 bits", Depth.INT16))
                        .add("32-bit float", Depth.FLOAT32));
    }

    private FormFields.Choice<Integer> rates() {
        return fields.choice("Rate", source.isEffect() ? "Rate" : "Rate with no source", options -> {
            options.add(source.isEffect() ? "Source's rate" : "Rate as played", null);
            List.of(22_050, 44_100, 48_000, 88_200, 96_000, 192_000)
                    .forEach(hertz -> options.add(Quantities.whole(hertz, "Hz"), hertz));
        });
    }

    private void addRow(String name, Node content) {
        Label label = Widgets.styled(new Label(name), "row-name");
        GridPane.setValignment(label, VPos.TOP);
        view.addRow(view.getRowCount(), label, content);
    }

    private Path suggestion(Path workFolder) {
        Path folder = workFolder;
        try {
            Path last = Path.of(fields.memory.get("Folder", ""));
            folder = last.isAbsolute() && Files.isDirectory(last) ? last : workFolder;
        } catch (InvalidPathException damaged) {
            // The work folder serves.
        }
        String sound = source.inputs().isEmpty()
                ? ""
                : String.valueOf(source.inputs().get(0).getFileName()).replaceFirst("\\.\\w+$", "") + "-";
        return folder.resolve(sound + BatchPlan.stemOf(patch.origin()));
    }

    private boolean wantsStems() {
        return stemCount > 0 && stems.isSelected();
    }

    private boolean isBatch() {
        return RenderRequest.isBatch(source.inputs(), takes.takes());
    }

    private void choose(FileChoosers choosers) {
        Path now = output().orElse(Path.of("").toAbsolutePath());
        (isBatch()
                        ? choosers.folder(
                                "Choose a folder to write into",
                                Files.isDirectory(now) ? now : PatchFiles.folderOf(now))
                        : choosers.save(
                                "Render to audio files", now, "." + format.value(), ".wav", ".aiff", ".aif", ".flac"))
                .ifPresent(chosen -> destination.setText(chosen.toString()));
    }

    private Optional<Path> output() {
        String typed = destination.getText().strip();
        try {
            Path path = typed.startsWith("~/") ? AppFolders.home().resolve(typed.substring(2)) : Path.of(typed);
            return typed.isEmpty() ? Optional.empty() : Optional.of(path.toAbsolutePath());
        } catch (InvalidPathException unspellable) {
            return Optional.empty();
        }
    }

    /** The destination's extension and the format follow one another, and a folder has none. */
    private void matchExtension() {
        String wanted = isBatch() ? "" : "." + format.value();
        Matcher typed = EXTENSION.matcher(destination.getText().strip());
        if (!wanted.equals(shownExtension)) {
            shownExtension = wanted;
            destination.setText(typed.replaceFirst("") + wanted);
        } else if (!isBatch() && typed.find()) {
            format.show(typed.group(1).toUpperCase(Locale.ROOT).replaceFirst("^AIF$", "AIFF"));
            shownExtension = "." + format.value();
        }
    }

    private void refresh() {
        Normalization.Measure chosen = measure.value();
        Widgets.reveal(loudness, chosen == Normalization.Measure.LOUDNESS);
        Widgets.reveal(peak, chosen != null && chosen != Normalization.Measure.LOUDNESS);
        Widgets.reveal(levelUnit, chosen != null);
        levelUnit.setText(chosen == null ? "" : chosen.unit);
        source.arrange();
        Widgets.reveal(tail, !source.ringsOut());
        tailUnit.setText(source.ringsOut() ? "Until it has died away" : "seconds, or auto to let it ring out");
        total.setText(
                FileCount.describe(source.soundCount(), Math.max(1, takes.takes()), wantsStems() ? stemCount : 0));
        matchExtension();
        note.getStyleClass().remove("trouble");
        try {
            command.setText(request()
                    .command(Objects.requireNonNullElse(savedAs, BatchPlan.stemOf(patch.origin()) + ".solder")));
            note.setText(
                    takes.hasTakesWithoutRanges() && !source.isFired()
                            ? "No knob is varied, so the takes differ only if the patch has something random in it."
                            : savedAs == null
                                    ? "To run this command, save the patch first. Rendering needs no saving."
                                    : "");
        } catch (PatchException | SettingException mistake) {
            command.setText("");
            note.setText(mistake.getMessage());
            note.getStyleClass().add("trouble");
        }
    }

    /** Throws a {@link PatchException} or a {@link SettingException} that says what is wrong. */
    RenderRequest request() {
        Variations variations = takes.variations();
        Path output = output().orElseThrow(() -> new PatchException("Say where to write it."));
        boolean namesFile = EXTENSION.matcher(output.toString()).find();
        if (isBatch() && !Files.isDirectory(output) && (namesFile || Files.exists(output))) {
            throw new PatchException(
                    "Several files need a folder to go into, and " + output.getFileName() + " names a file.");
        }
        if (!isBatch() && !namesFile) {
            output = Path.of(output + "." + format.value());
        }
        if ("flac".equals(format.value()) && depth.value() == Depth.FLOAT32) {
            throw new PatchException("FLAC cannot hold 32-bit float. Choose 16 or 24 bits, or WAV.");
        }
        Normalization.Measure chosen = measure.value();
        Normalization level = chosen == null
                ? null
                : Normalization.parse((loudness.isVisible() ? loudness : peak).getText() + chosen.unit);
        boolean ownRate = rate.value() == null
                && source.inputs().isEmpty()
                && transport.sampleRateHz() != CompileTarget.DEFAULT_RATE_HZ;
        RenderOptions options = new RenderOptions(
                source.lengthSeconds(),
                source.ringsOut()
                        ? 0
                        : tail.getText().strip().equalsIgnoreCase("auto")
                                ? RenderOptions.AUTO_TAIL
                                : seconds("The tail", tail.getText()),
                ownRate ? Integer.valueOf(transport.sampleRateHz()) : rate.value(),
                depth.value(),
                RenderOptions.DEFAULT_BLOCK_FRAMES,
                source.demo(),
                MidiFile.NONE,
                null,
                false,
                false,
                new Delivery(
                        source.startSeconds(), source.sideFiles(), level, trim.isSelected(), wantsStems(), Cues.USUAL),
                CompileTarget.Take.PLAIN);
        options.delivery().check(patch.patch());
        return new RenderRequest(patch, source.inputs(), output, requireNonNull(format.value()), options, variations);
    }

    static double seconds(String what, String typed) {
        try {
            double seconds = typed.isBlank() ? 0 : Quantities.parse(typed, "s");
            if (seconds < 0 || seconds > MOST_SECONDS) {
                throw new SettingException("Use 0 to " + Quantities.exact(MOST_SECONDS) + " s.");
            }
            return seconds;
        } catch (SettingException unusable) {
            throw new PatchException(what + " needs a number of seconds. " + unusable.getMessage());
        }
    }

    private void copyCommand() {
        Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.PLAIN_TEXT, command.getText()));
    }

    void remember() {
        output().ifPresent(output -> fields.memory.put("Folder", PatchFiles.folderOf(output)));
        takes.remember();
        fields.remember();
    }
}
