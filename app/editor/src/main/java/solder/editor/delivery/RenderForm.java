package solder.editor.delivery;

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
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import solder.editor.audio.Transport;
import solder.editor.look.Widgets;
import solder.editor.shell.DocumentPlayback;
import solder.editor.shell.FileChoosers;
import solder.editor.shell.Messages;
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
    private static final Pattern EXTENSION = Pattern.compile("(?i)\\.(wav|aiff?|flac|ogg|opus|mp3)$");

    final VBox view = Widgets.styled(new VBox(), "render-form");
    private final LoadedPatch patch;
    private final @Nullable String savedAs;
    private final Transport transport;
    private final FormFields fields;
    private final SourceRows source;
    private final EndingRows ending;
    private final VariationRows takes;
    private final EachRows each;
    private final FileRows files;
    private final FormFields.Choice<Integer> rate;
    private final FormFields.Choice<Normalization.Measure> measure;
    private final TextField loudness;
    private final TextField peak;
    private final Label levelUnit = Widgets.prose("");
    private final CheckBox stems;
    private final int stemCount;
    private final TextField destination;
    private final NamePreview preview = new NamePreview();
    private final TextArea command = Widgets.styled(Widgets.named(new TextArea(), "Command"), "command");
    private final Label note = Widgets.prose("");
    private String shownExtension = "";

    /** {@code savedAs} is what the command line would call the patch, or null if it has unsaved changes. */
    RenderForm(
            LoadedPatch patch,
            @Nullable String savedAs,
            VariationRows.Count count,
            DocumentPlayback playback,
            FileChoosers choosers,
            Messages messages,
            Path workFolder) {
        this.patch = patch;
        this.savedAs = savedAs;
        transport = playback.transport();
        // The file keeps the name that released versions gave it.
        fields = new FormFields("export-audio", BatchPlan.stemOf(patch.origin()), this::refresh);
        source = new SourceRows(patch.patch(), playback, choosers, workFolder, fields, fields::changed);
        ending = new EndingRows(source, fields);
        FreeInputs free = new FreeInputs(patch.scope());
        takes = new VariationRows(free, count, fields);
        each = new EachRows(free, fields);
        measure = fields.choice(
                "Normalize",
                options -> options.add("Leave it as it is", null)
                        .add("Loudness", Normalization.Measure.LOUDNESS)
                        .add("True peak", Normalization.Measure.TRUE_PEAK)
                        .add("Sample peak", Normalization.Measure.SAMPLE_PEAK));
        loudness = fields.text("Loudness target", "-23");
        peak = fields.text("Peak target", "-1");
        stems = fields.check("Each layer alone too");
        stemCount = Stem.countIn(patch.patch());
        files = new FileRows(fields, depths(), "A template, such as door_{take}");
        rate = rates();
        destination = fields.wide("Destination", suggestion(workFolder).toString());
        // The end of a long path says the most.
        destination.widthProperty().addListener((width, before, now) -> Platform.runLater(destination::end));
        command.setEditable(false);
        command.setWrapText(true);
        command.setFocusTraversable(false);
        Stream.of(rate.button, measure.button, command).forEach(part -> HBox.setHgrow(part, Priority.ALWAYS));
        view.getChildren()
                .addAll(
                        FormColumn.beside(
                                soundColumn().add("Settings", new NamedSettings(fields, messages).view),
                                fileColumn(choosers)),
                        Widgets.styled(
                                new HBox(
                                        FormColumn.nameOf("Command"),
                                        command,
                                        Widgets.iconButton(Feather.COPY, "Copy the command", this::copyCommand)),
                                "command-row"),
                        Widgets.styled(note, "note"));
        fields.start();
    }

    private FormColumn soundColumn() {
        FormColumn column = new FormColumn().add(source.isEffect() ? "Source" : "Length", source.view);
        ending.addTo(column);
        column.add("Level", FormFields.row(measure.button, loudness, peak, levelUnit))
                .add("Takes", takes.view)
                .add("For each", each.view);
        return stemCount > 0 ? column.add("Stems", FormFields.row(stems)) : column;
    }

    private FormColumn fileColumn(FileChoosers choosers) {
        FormColumn column = new FormColumn();
        files.addEncodingTo(column, rate.button);
        return column.add("Tags", files.tags.view)
                .add(
                        "Name",
                        files.nameRow(Stream.concat(
                                        Stream.of("input", "patch", "preset", "take"),
                                        patch.scope().controls().keySet().stream())
                                .distinct()
                                .toList()))
                .add("Write to", FormFields.row(destination, Widgets.button("Choose…", () -> choose(choosers))))
                .add("", preview.view);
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
        return RenderRequest.isBatch(source.inputs(), takes.takes() > 0 || !each.isEmpty() || files.template() != null);
    }

    private void choose(FileChoosers choosers) {
        Path now = output().orElse(Path.of("").toAbsolutePath());
        (isBatch()
                        ? choosers.folder(
                                "Choose a folder to write into",
                                Files.isDirectory(now) ? now : PatchFiles.folderOf(now))
                        : choosers.save(
                                "Render to audio files",
                                now,
                                "." + files.extension(),
                                ".wav",
                                ".aiff",
                                ".aif",
                                ".flac",
                                ".ogg",
                                ".opus",
                                ".mp3"))
                .ifPresent(chosen -> destination.setText(chosen.toString()));
    }

    private Optional<Path> output() {
        return FormFields.path(destination.getText());
    }

    /** The destination's extension and the format follow one another, and a folder has none. */
    private void matchExtension() {
        String wanted = isBatch() ? "" : "." + files.extension();
        Matcher typed = EXTENSION.matcher(destination.getText().strip());
        if (!wanted.equals(shownExtension)) {
            shownExtension = wanted;
            destination.setText(typed.replaceFirst("") + wanted);
        } else if (!isBatch() && typed.find()) {
            files.format.showValue(typed.group(1).toLowerCase(Locale.ROOT).replaceFirst("^aif$", "aiff"));
            shownExtension = "." + files.extension();
        }
    }

    private void refresh() {
        Normalization.Measure chosen = measure.value();
        Widgets.reveal(loudness, chosen == Normalization.Measure.LOUDNESS);
        Widgets.reveal(peak, chosen != null && chosen != Normalization.Measure.LOUDNESS);
        Widgets.reveal(levelUnit, chosen != null);
        levelUnit.setText(chosen == null ? "" : chosen.unit);
        source.arrange();
        ending.arrange();
        matchExtension();
        files.arrange();
        preview.total.setText(FileCount.describe(
                source.soundCount(),
                each.combinations(),
                Math.max(1, takes.takes()),
                wantsStems() ? stemCount : 0,
                files.formats().size()));
        try {
            RenderRequest request = request();
            preview.show(
                    isBatch() ? request.output() : PatchFiles.folderOf(request.output()),
                    () -> request.outputsOf(request.plan()));
            command.setText(request.command(patchInCommand()));
            note.setText(
                    takes.hasTakesWithoutRanges() && !source.isFired()
                            ? "No knob is varied, so the takes differ only if the patch has something random in it."
                            : savedAs == null
                                    ? "To run this command, save the patch first. Rendering needs no saving."
                                    : "");
        } catch (PatchException | SettingException mistake) {
            command.setText("");
            note.setText("");
            preview.refuse(mistake);
        }
    }

    String patchInCommand() {
        return Objects.requireNonNullElse(savedAs, BatchPlan.stemOf(patch.origin()) + ".solder");
    }

    /** Throws a {@link PatchException} or a {@link SettingException} that says what is wrong. */
    RenderRequest request() {
        Variations variations = takes.variations(each.lists());
        Path output = output().orElseThrow(() -> new PatchException("Say where to write it."));
        boolean namesFile = EXTENSION.matcher(output.toString()).find();
        if (isBatch() && !Files.isDirectory(output) && (namesFile || Files.exists(output))) {
            throw new PatchException(
                    "Several files need a folder to go into, and " + output.getFileName() + " names a file.");
        }
        if (!isBatch() && !namesFile) {
            output = Path.of(output + "." + files.extension());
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
                ending.tailSeconds(),
                ownRate ? Integer.valueOf(transport.sampleRateHz()) : rate.value(),
                files.depth(),
                RenderOptions.DEFAULT_BLOCK_FRAMES,
                source.demo(),
                MidiFile.NONE,
                null,
                false,
                false,
                new Delivery(
                        source.startSeconds(),
                        source.sideFiles(),
                        level,
                        ending.trims(),
                        wantsStems(),
                        Cues.USUAL,
                        files.asset(ending.loops(), ending.trimBelowDb())),
                CompileTarget.Take.PLAIN);
        options.delivery().check(patch.patch());
        return new RenderRequest(
                patch, source.inputs(), output, files.extension(), files.template(), options, variations);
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
