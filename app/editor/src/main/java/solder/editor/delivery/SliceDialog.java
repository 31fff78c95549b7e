package solder.editor.delivery;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import solder.editor.audio.Transport;
import solder.editor.document.Document;
import solder.editor.document.SuggestedPaths;
import solder.editor.edit.SlicedSampler;
import solder.editor.look.Theme;
import solder.editor.shell.Dialogs;
import solder.editor.shell.FileChoosers;
import solder.editor.shell.FrameClock;
import solder.editor.shell.Messages;
import solder.format.PatchFiles;
import solder.format.SoundPaths;
import solder.io.render.SliceFiles;
import solder.node.SettingException;
import solder.patch.PatchException;
import solder.text.Quantities;

/** Slicing, from reading a recording to its slices as files, or as a sampler. */
final class SliceDialog {
    private final Document document;
    private final Transport transport;
    private final SuggestedPaths paths;
    private final Dialogs dialogs;
    private final FileChoosers choosers;
    private final Messages messages;
    private final Supplier<Theme> currentTheme;
    private final Previewer previewer;
    /** Kept, so that closing the dialog loses no marker. */
    private @Nullable SliceForm last;
    /** The source as it was when that recording was read. */
    private @Nullable Path lastSource;

    private Runnable newPatch = () -> {};
    private Runnable showWholePatch = () -> {};

    SliceDialog(
            Document document,
            Transport transport,
            SuggestedPaths paths,
            Dialogs dialogs,
            FileChoosers choosers,
            Messages messages,
            FrameClock frames,
            Supplier<Theme> currentTheme) {
        this.document = document;
        this.transport = transport;
        this.paths = paths;
        this.dialogs = dialogs;
        this.choosers = choosers;
        this.messages = messages;
        this.currentTheme = currentTheme;
        previewer = new Previewer(transport);
        frames.onFrame(() -> Optional.ofNullable(last).ifPresent(form -> form.waveform.repaint()));
    }

    /** Goes on with the last recording, unless another file has become the source. With neither, it asks for one. */
    void show(Runnable openEmptyPatch, Runnable fitView) {
        showWholePatch = fitView;
        newPatch = openEmptyPatch;
        Path source = transport.source().choice().file();
        SliceForm form = last;
        if (form != null && (source == null || source.equals(lastSource)) && Files.exists(form.recording.file())) {
            open(form.recording.file());
        } else if (source != null) {
            open(source);
        } else {
            choose();
        }
    }

    private void choose() {
        choosers.open(
                        "Choose a recording to slice",
                        last == null ? paths.workFolder() : PatchFiles.folderOf(last.recording.file()))
                .ifPresent(this::open);
    }

    private void open(Path file) {
        previewer.stop();
        if (last != null && last.recording.file().equals(file) && last.recording.isUnchanged()) {
            ask(last);
            return;
        }
        Progress.of(
                dialogs,
                "Reading " + file.getFileName(),
                progress -> Recording.read(file, progress),
                recording -> {
                    lastSource = transport.source().choice().file();
                    ask(new SliceForm(recording, previewer, choosers, currentTheme, this::choose));
                },
                messages::showError,
                () -> {});
    }

    private void ask(SliceForm form) {
        last = form;
        dialogs.ask(
                "Slice " + form.recording.file().getFileName(),
                form.view,
                new Dialogs.Answer("Make a sampler", () -> plan(form, true)),
                new Dialogs.Answer("Write the files", () -> plan(form, false)),
                new Dialogs.Answer("Close", previewer::stop));
        form.waveform.requestFocus();
    }

    private void refuse(SliceForm form, @Nullable String reason) {
        ask(form);
        form.refuse(String.valueOf(reason));
    }

    private void plan(SliceForm form, boolean makesSampler) {
        previewer.stop();
        SliceRequest request;
        try {
            request = form.request();
        } catch (PatchException | SettingException mistake) {
            refuse(form, mistake.getMessage());
            return;
        }
        Progress.of(
                dialogs,
                "Checking the names",
                progress -> request.outputsOf(request.plan()).stream()
                        .filter(Files::exists)
                        .toList(),
                existing ->
                        Replacing.confirm(dialogs, existing, () -> write(form, request, makesSampler), () -> ask(form)),
                reason -> refuse(form, reason),
                () -> ask(form));
    }

    private record Written(List<Path> files, List<String> warnings) {}

    private void write(SliceForm form, SliceRequest request, boolean makesSampler) {
        messages.attempt(form::remember);
        String slices = Quantities.counted(request.slices().size(), "slice");
        Progress.of(
                dialogs,
                "Writing " + slices,
                progress -> {
                    SliceFiles plan = request.plan();
                    return new Written(plan.outputs(), plan.write(request.depth(), progress));
                },
                written -> {
                    if (makesSampler) {
                        messages.attempt(() -> addSampler(request.recording().name(), written.files));
                    }
                    messages.status()
                            .set("Wrote " + slices + " to " + request.folder()
                                    + (makesSampler ? ". Click Fire to play them." : "."));
                    if (!written.warnings.isEmpty()) {
                        dialogs.ask(
                                "Wrote " + slices,
                                RenderRun.reportOf(List.of(), written.warnings),
                                new Dialogs.Answer("Done", () -> {}));
                    }
                },
                reason -> refuse(form, reason),
                () -> {
                    messages.status().set("Slicing was cancelled. The files that were finished stay.");
                    ask(form);
                });
    }

    private void addSampler(String name, List<Path> files) {
        if (!document.path().isEmpty() || !SlicedSampler.suits(document.layout())) {
            newPatch.run();
        }
        document.add(SlicedSampler.add(
                document.layout(),
                name,
                files.stream()
                        .map(file -> SoundPaths.relative(document.origin().folder(), file))
                        .toList()));
        showWholePatch.run();
    }
}
