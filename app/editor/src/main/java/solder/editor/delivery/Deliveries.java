package solder.editor.delivery;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import solder.editor.document.Document;
import solder.editor.document.Preferences;
import solder.editor.document.SuggestedPaths;
import solder.editor.look.Theme;
import solder.editor.shell.Dialogs;
import solder.editor.shell.DocumentPlayback;
import solder.editor.shell.FileChoosers;
import solder.editor.shell.FrameClock;
import solder.editor.shell.Messages;
import solder.format.Bundles;
import solder.format.LoadedPatch;
import solder.io.source.BundleContents;
import solder.patch.Patch;

/** What leaves the editor: a bundle to share, the patch in another form, and rendered audio. */
public final class Deliveries {
    private final Document document;

    private final Preferences preferences;
    private final SuggestedPaths paths;
    private final Dialogs dialogs;
    private final FileChoosers choosers;
    private final Messages messages;
    private final PatchExport patchExport;
    private final RenderDialog renderDialog;
    private final SliceDialog sliceDialog;

    public Deliveries(
            Document document,
            DocumentPlayback playback,
            Preferences preferences,
            SuggestedPaths paths,
            Dialogs dialogs,
            FileChoosers choosers,
            Messages messages,
            FrameClock frames,
            Supplier<Theme> currentTheme) {
        this.document = document;

        this.preferences = preferences;
        this.paths = paths;
        this.dialogs = dialogs;
        this.choosers = choosers;
        this.messages = messages;
        patchExport = new PatchExport(dialogs, choosers, messages);
        renderDialog = new RenderDialog(document, playback, paths, dialogs, choosers, messages, frames, currentTheme);
        sliceDialog = new SliceDialog(
                document, playback.transport(), paths, dialogs, choosers, messages, frames, currentTheme);
    }

    public void exportPatch() {
        patchExport.ask(loaded(), paths.namedAfterPatch(""));
    }

    /** The same, set to install a VST 3 for a track of so many channels. */
    public void exportPlugin(int inputChannels) {
        patchExport.askForPlugin(loaded(), paths.namedAfterPatch(""), inputChannels);
    }

    private LoadedPatch loaded() {
        return LoadedPatch.of(
                document.root(), document.origin().name(), document.origin().folder());
    }

    public void share() {
        Patch patch = document.root();
        Document.Origin origin = document.origin();
        List<Path> sounds = BundleContents.sounds(patch, origin.folder());
        String credit = Stream.of("author", "based-on", "licence")
                .filter(key -> !key.equals("based-on") || !patch.about(key).isEmpty())
                .map(key -> key.replace('-', ' ') + ": " + (patch.about(key).isEmpty() ? "none" : patch.about(key)))
                .collect(Collectors.joining(", "));
        String contents = "•  the patch and its subpatches (" + credit + ")"
                + sounds.stream()
                        .map(sound -> "\n•  " + BundleContents.describe(sound))
                        .collect(Collectors.joining());
        dialogs.ask(
                "Share as one file",
                "It will hold:\n" + contents
                        + "\n\nThe source that you play through the patch is not included. To set the author and licence, select nothing and use the panel on the right.",
                new Dialogs.Answer(
                        "Share…",
                        () -> choosers.save("Share", paths.namedAfterPatch(Bundles.EXTENSION), Bundles.EXTENSION)
                                .ifPresent(file -> messages.attempt(() -> {
                                    Bundles.write(patch, origin.folder(), file);
                                    preferences.addRecent(file);
                                    messages.status().set("Wrote " + file + ".");
                                }))),
                Dialogs.Answer.CANCEL);
    }

    public void render() {
        renderDialog.show();
    }

    /** {@code openEmptyPatch} brings a new tab to the front, for a sampler that has no place in this one. */
    public void slice(Runnable openEmptyPatch, Runnable fitView) {
        sliceDialog.show(openEmptyPatch, fitView);
    }
}
