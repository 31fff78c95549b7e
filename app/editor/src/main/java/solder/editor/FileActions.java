package solder.editor;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import javafx.application.Platform;
import javafx.scene.Node;
import org.jspecify.annotations.Nullable;
import solder.catalog.StructuralNode;
import solder.editor.audio.SourceChoice;
import solder.editor.audio.Transport;
import solder.editor.document.Autosave;
import solder.editor.document.Document;
import solder.editor.document.DocumentFiles;
import solder.editor.document.FrontDocument;
import solder.editor.document.PatchTabs;
import solder.editor.document.Preferences;
import solder.editor.document.Question;
import solder.editor.document.SuggestedPaths;
import solder.editor.edit.NodeEdits;
import solder.editor.panel.Sidebar;
import solder.editor.panel.TabStrip;
import solder.editor.shell.Dialogs;
import solder.editor.shell.FileChoosers;
import solder.editor.shell.Messages;
import solder.editor.shell.SearchDialog;
import solder.export.ExportFormat;
import solder.format.BundledPatches;
import solder.format.Bundles;
import solder.format.FileWatch;
import solder.format.LoadedPatch;
import solder.format.PatchFiles;
import solder.io.source.Demo;
import solder.patch.NodeSpec;
import solder.patch.Patch;
import solder.patch.Port;
import solder.patch.Position;
import solder.patch.Wire;
import solder.thread.DaemonThreads;

/** The window's side of {@link PatchTabs}: its dialogs, and the clocks of autosave and of watching the file. */
final class FileActions implements AutoCloseable {
    private static final long WATCH_MILLIS = 700;
    private static final long AUTOSAVE_MILLIS = 500;

    final PatchTabs tabs;
    private final Document document;
    private final Transport transport;
    private final Preferences preferences;
    private final SuggestedPaths paths;
    private final Dialogs dialogs;
    private final SearchDialog search;
    private final FileChoosers choosers;
    private final Messages messages;
    private final Runnable beforeLeaving;
    private final Runnable onOpened;
    private final ScheduledExecutorService watcher = DaemonThreads.scheduler("solder-watch");
    private final ScheduledExecutorService autosaver = DaemonThreads.scheduler("solder-autosave");
    private volatile @Nullable Path watched;
    private volatile @Nullable Stamp checkedStamp;
    private @Nullable Stamp polledStamp;

    private record Stamp(@Nullable Path file, Object version) {}

    FileActions(
            FrontDocument document,
            Transport transport,
            Preferences preferences,
            SuggestedPaths paths,
            Dialogs dialogs,
            SearchDialog search,
            FileChoosers choosers,
            Messages messages,
            Runnable beforeLeaving,
            Runnable onOpened) {
        this.beforeLeaving = beforeLeaving;
        this.document = document;
        this.transport = transport;
        this.preferences = preferences;
        this.paths = paths;
        this.dialogs = dialogs;
        this.search = search;
        this.choosers = choosers;
        this.messages = messages;
        this.onOpened = onOpened;
        tabs = new PatchTabs(
                document, () -> new Autosave(this::afterAutosaveDelay, messages::showError), new WindowUser());
        document.onChange(() -> watched = document.origin().file());
        var unused = watcher.scheduleWithFixedDelay(this::poll, WATCH_MILLIS, WATCH_MILLIS, TimeUnit.MILLISECONDS);
    }

    private void afterAutosaveDelay(Runnable job) {
        if (!autosaver.isShutdown()) {
            var unused = autosaver.schedule(job, AUTOSAVE_MILLIS, TimeUnit.MILLISECONDS);
        }
    }

    /** With no patch named, opens the latest file, or on a first launch the phaser. */
    void start(@Nullable LoadedPatch named, @Nullable Path file) {
        tabs.files().start(named == null ? PatchFiles.open("phaser") : named, file);
        transport.setSource(new SourceChoice(Demo.of(document.root()), null));
        if (named == null) {
            preferences.recentFiles().stream().findFirst().ifPresent(tabs.files()::open);
        }
    }

    void offerRecovery() {
        tabs.offerRecovery();
    }

    Node tabStrip() {
        return new TabStrip(
                tabs,
                tab -> {
                    beforeLeaving.run();
                    tabs.show(tab);
                },
                this::closeTab);
    }

    void closeTab(PatchTabs.Tab tab) {
        beforeLeaving.run();
        tabs.close(tab, blank());
    }

    void create() {
        tabs.create(blank());
    }

    LoadedPatch blank() {
        Patch patch = Patch.EMPTY.edit(draft -> {
            draft.nodes.put("in", new NodeSpec(StructuralNode.INPUT.name()));
            draft.nodes.put("out", new NodeSpec(StructuralNode.OUTPUT.name()));
            draft.wires.add(new Wire(new Port("in", "out"), new Port("out", "in")));
            draft.layout.put("in", new Position(0, 0));
            draft.layout.put("out", new Position(3 * NodeEdits.COLUMN, 0));
        });
        Set<String> names = tabs.all().stream().map(tab -> tab.origin().name()).collect(Collectors.toSet());
        return LoadedPatch.of(patch, NodeEdits.unusedName("Untitled", names::contains), paths.workFolder());
    }

    void chooseAndOpen() {
        choosers.open(
                        "Open a patch, a bundle or an exported page",
                        paths.workFolder(),
                        PatchFiles.EXTENSION,
                        Bundles.EXTENSION,
                        ExportFormat.PAGE.extension)
                .ifPresent(tabs::open);
    }

    void pickBundled() {
        search.pick("Open a bundled patch", Sidebar.bundledPatches(), "", null, entry -> openBundled(entry.value()));
    }

    void openBundled(String name) {
        beforeLeaving.run();
        tabs.openBundled(requireNonNull(BundledPatches.load(name)));
    }

    void open(String file) {
        beforeLeaving.run();
        tabs.open(Path.of(file));
    }

    void unlessUnsaved(Runnable goOn) {
        tabs.unlessAnyUnsaved(goOn);
    }

    void save() {
        tabs.files().save(() -> {});
    }

    void saveAs() {
        tabs.files().saveAs(() -> {});
    }

    /** A file is checked once it has stood still between two polls, and so is not half written. */
    private void poll() {
        Path file = watched;
        Stamp before = polledStamp;
        Stamp stamp = new Stamp(file, file == null ? "" : new FileWatch(file).stamp());
        polledStamp = stamp;
        if (stamp.equals(before) && !stamp.equals(checkedStamp)) {
            Platform.runLater(() -> {
                if (!dialogs.isOpen() && !watcher.isShutdown() && Objects.equals(file, watched)) {
                    checkedStamp = stamp;
                    tabs.files().checkFile();
                }
            });
        }
    }

    @Override
    public void close() {
        watcher.shutdownNow();
        tabs.close();
        autosaver.shutdownNow();
    }

    private final class WindowUser implements DocumentFiles.User {
        @Override
        public void ask(Question question) {
            dialogs.ask(
                    question.title(),
                    question.text(),
                    question.answers().stream()
                            .map(answer -> new Dialogs.Answer(answer.label(), answer.action()))
                            .toArray(Dialogs.Answer[]::new));
        }

        @Override
        public Optional<Path> chooseSaveFile() {
            return choosers.save("Save the patch", paths.namedAfterPatch(PatchFiles.EXTENSION), PatchFiles.EXTENSION);
        }

        @Override
        public void opened(@Nullable Path file) {
            checkedStamp = null;
            onOpened.run();
            Patch patch = document.root();
            if (transport.source().choice().demo() != null
                    && !patch.about("demo").isEmpty()) {
                SourceChoice wanted = new SourceChoice(Demo.of(patch), null);
                if (!wanted.equals(transport.source().choice())) {
                    transport.setSource(wanted);
                }
            }
            if (file != null) {
                preferences.addRecent(file);
            }
        }

        @Override
        public void saved(Path file) {
            preferences.addRecent(file);
            messages.error().set("");
            messages.status().set("Saved " + file + ".");
        }

        @Override
        public void showError(String text) {
            messages.showError(text);
        }
    }
}
