package solder.editor.document;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import solder.format.LoadedPatch;

/** The open patches, each with its own document, file and recovery copy. */
public final class PatchTabs implements AutoCloseable {
    /** One open patch. */
    public final class Tab {
        private final TabDocument document = new TabDocument();
        private final Autosave autosave = autosaves.get();
        private final DocumentFiles files = new DocumentFiles(document, autosave, new TabUser(this));

        private String trackName = "";

        private Tab() {
            shown.watch(document);
        }

        public TabDocument document() {
            return document;
        }

        /** That of the DAW's track that it plays on, or nothing. */
        public String trackName() {
            return trackName;
        }

        public void setTrackName(String name) {
            trackName = name;
            changed();
        }

        public Document.Origin origin() {
            return document.origin();
        }

        public boolean isDirty() {
            return document.isDirty();
        }

        private boolean isSafeToClose() {
            return !isDirty() && files.isAsKnown(origin().file());
        }
    }

    private final FrontDocument shown;
    private final Supplier<Autosave> autosaves;
    private final DocumentFiles.User user;
    private final List<Tab> tabs = new CopyOnWriteArrayList<>();
    private final List<Runnable> listeners = new ArrayList<>();
    private final Set<Path> recovered = new HashSet<>();
    private Tab front;

    public PatchTabs(FrontDocument shown, Supplier<Autosave> autosaves, DocumentFiles.User user) {
        this.shown = shown;
        this.autosaves = autosaves;
        this.user = user;
        front = new Tab();
        tabs.add(front);
        shown.show(front.document);
        shown.onChange(this::changed);
    }

    public void onChange(Runnable listener) {
        listeners.add(listener);
    }

    private void changed() {
        listeners.forEach(Runnable::run);
    }

    public List<Tab> all() {
        return List.copyOf(tabs);
    }

    public Tab front() {
        return front;
    }

    /** The front tab's. */
    public DocumentFiles files() {
        return front.files;
    }

    public void show(Tab tab) {
        if (tab != front) {
            bringForward(tab);
            user.opened(null);
        }
    }

    private void bringForward(Tab tab) {
        if (!tabs.contains(tab)) {
            tabs.add(tab);
        }
        front = tab;
        shown.show(tab.document);
    }

    /** Goes so many tabs to the right, and round at the ends. */
    public void step(int places) {
        show(tabs.get(Math.floorMod(tabs.indexOf(front) + places, tabs.size())));
    }

    /** For a patch that has no file. */
    public Tab create(LoadedPatch loaded) {
        inNewTab(files -> files.open(loaded));
        return front;
    }

    /** A tab that holds this patch untouched is shown instead. */
    public void openBundled(LoadedPatch loaded) {
        tabs.stream()
                .filter(tab -> tab.origin().file() == null
                        && !tab.isDirty()
                        && tab.origin().name().equals(loaded.origin()))
                .findFirst()
                .ifPresentOrElse(this::show, () -> inNewTab(files -> files.open(loaded)));
    }

    /** A tab that holds this file is shown instead. */
    public void open(Path file) {
        holding(file).ifPresentOrElse(this::show, () -> inNewTab(files -> files.open(file)));
    }

    private Optional<Tab> holding(@Nullable Path file) {
        return tabs.stream().filter(tab -> isSame(tab.origin().file(), file)).findFirst();
    }

    private static boolean isSame(@Nullable Path one, @Nullable Path other) {
        try {
            return one != null && other != null && Files.isSameFile(one, other);
        } catch (IOException oneIsAbsent) {
            return false;
        }
    }

    /** The tab joins the others once a patch has opened in it, so a damaged file leaves none. */
    private void inNewTab(Consumer<DocumentFiles> open) {
        open.accept(new Tab().files);
    }

    /** Recovered work takes the tab of its file, if that has no changes, and otherwise a new one. */
    public void offerRecovery() {
        files().offerRecovery(recovered, (origin, recover) -> {
            Optional<Tab> own = holding(origin.file()).filter(Tab::isSafeToClose);
            if (own.isPresent()) {
                show(own.get());
                recover.accept(files());
            } else {
                inNewTab(recover);
            }
            offerRecovery();
        });
    }

    /** Asks first if it is unsaved. The last tab gives way to {@code blank}. */
    public void close(Tab tab, LoadedPatch blank) {
        Tab before = front;
        unlessUnsaved(tab, () -> {
            if (tabs.size() == 1) {
                create(blank);
            } else if (tab == front) {
                int index = tabs.indexOf(tab);
                show(before != tab ? before : tabs.get(index == 0 ? 1 : index - 1));
            }
            drop(tab);
            changed();
        });
    }

    /** Closes every tab that has nothing to lose, but the front one and those on a DAW's tracks. */
    public void closeSaved() {
        tabs.stream()
                .filter(tab -> tab != front && tab.trackName.isEmpty() && tab.isSafeToClose())
                .forEach(this::drop);
        changed();
    }

    private void drop(Tab tab) {
        tabs.remove(tab);
        tab.autosave.close();
    }

    /** Shows each unsaved tab in turn and asks about it. Cancelling leaves them all open. */
    public void unlessAnyUnsaved(Runnable goOn) {
        askAbout(tabs.iterator(), goOn);
    }

    private void askAbout(Iterator<Tab> rest, Runnable goOn) {
        if (rest.hasNext()) {
            unlessUnsaved(rest.next(), () -> askAbout(rest, goOn));
        } else {
            goOn.run();
        }
    }

    private void unlessUnsaved(Tab tab, Runnable goOn) {
        if (tab.isSafeToClose()) {
            goOn.run();
        } else {
            show(tab);
            tab.files.unlessUnsaved(goOn);
        }
    }

    /** Brings every recovery copy up to date now. From any thread. */
    public void flush() {
        tabs.forEach(tab -> tab.autosave.flush());
    }

    @Override
    public void close() {
        tabs.forEach(tab -> tab.autosave.close());
    }

    /** Brings a tab to the front when a patch opens in it, and passes everything on to the window. */
    private final class TabUser implements DocumentFiles.User {
        private final Tab tab;

        TabUser(Tab tab) {
            this.tab = tab;
        }

        @Override
        public void opened(@Nullable Path file) {
            bringForward(tab);
            user.opened(file);
        }

        @Override
        public void ask(Question question) {
            user.ask(question);
        }

        @Override
        public Optional<Path> chooseSaveFile() {
            return user.chooseSaveFile();
        }

        @Override
        public void saved(Path file) {
            user.saved(file);
        }

        @Override
        public void showError(String text) {
            user.showError(text);
        }
    }
}
