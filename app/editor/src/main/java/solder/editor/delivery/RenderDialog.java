package solder.editor.delivery;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import javafx.application.Platform;
import javafx.scene.Node;
import org.jspecify.annotations.Nullable;
import solder.editor.document.Document;
import solder.editor.document.SuggestedPaths;
import solder.editor.look.Theme;
import solder.editor.shell.Dialogs;
import solder.editor.shell.DocumentPlayback;
import solder.editor.shell.FileChoosers;
import solder.editor.shell.FrameClock;
import solder.editor.shell.Messages;
import solder.format.BundledPatches;
import solder.format.LoadedPatch;
import solder.graph.CompileTarget;
import solder.io.render.BatchPlan;
import solder.node.SettingException;
import solder.patch.PatchException;
import solder.thread.DaemonThreads;

/** Render, from its settings through any question about replacing files to the start of the work. */
final class RenderDialog {
    private final Document document;
    private final DocumentPlayback playback;
    private final SuggestedPaths paths;
    private final Dialogs dialogs;
    private final FileChoosers choosers;
    private final Messages messages;
    /** For patches that have no name of their own to be remembered by. */
    private final Map<Object, String> takesByPatch = new WeakHashMap<>();

    private final TakeList.Surroundings around;
    private @Nullable TakeList shownTakes;

    RenderDialog(
            Document document,
            DocumentPlayback playback,
            SuggestedPaths paths,
            Dialogs dialogs,
            FileChoosers choosers,
            Messages messages,
            FrameClock frames,
            Supplier<Theme> currentTheme) {
        this.document = document;
        this.playback = playback;
        this.paths = paths;
        this.dialogs = dialogs;
        this.choosers = choosers;
        this.messages = messages;
        around = new TakeList.Surroundings(document, new Previewer(playback.transport()), currentTheme);
        frames.onFrame(() -> Optional.ofNullable(shownTakes).ifPresent(TakeList::refresh));
    }

    void show() {
        Document.Origin origin = document.origin();
        LoadedPatch patch =
                new LoadedPatch(document.root(), origin.name(), origin.folder(), Map.of(), false, List.of());
        String known = origin.file() != null
                ? origin.file().toAbsolutePath().toString()
                : BundledPatches.names().contains(origin.name()) ? origin.name() : null;
        Object identity = document.identity();
        VariationRows.Count count = new VariationRows.Count(
                known, takesByPatch.getOrDefault(identity, "1"), typed -> takesByPatch.put(identity, typed));
        ask(new RenderForm(
                patch, document.isDirty() ? null : known, count, playback, choosers, messages, paths.workFolder()));
    }

    private void ask(RenderForm form) {
        dialogs.ask(
                "Render to audio files",
                form.view,
                new Dialogs.Answer("Render", () -> plan(form)),
                Dialogs.Answer.CANCEL);
    }

    private void plan(RenderForm form) {
        RenderRequest request;
        try {
            request = form.request();
        } catch (PatchException | SettingException shownInForm) {
            ask(form);
            return;
        }
        CompileTarget.SoundLoader sounds = playback.target().sounds();
        DaemonThreads.start("solder-render-plan", () -> {
            try {
                BatchPlan plan = request.plan();
                List<Path> existing =
                        request.outputsOf(plan).stream().filter(Files::exists).toList();
                Platform.runLater(() -> {
                    messages.attempt(form::remember);
                    Replacing.confirm(
                            dialogs,
                            existing,
                            () -> start(request, plan, sounds, form.patchInCommand()),
                            () -> ask(form));
                });
            } catch (PatchException | SettingException shownInForm) {
                Platform.runLater(() -> ask(form));
            }
        });
    }

    private void start(RenderRequest request, BatchPlan plan, CompileTarget.SoundLoader sounds, String patchInCommand) {
        Function<List<RenderedTake>, Node> list = takes -> {
            shownTakes = new TakeList(takes, sounds, patchInCommand, around);
            return shownTakes.view;
        };
        new RenderRun(request, plan, sounds, dialogs, messages, list, () -> {
                    shownTakes = null;
                    around.previewer().stop();
                })
                .start();
    }
}
