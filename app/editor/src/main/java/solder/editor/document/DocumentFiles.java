package solder.editor.document;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import solder.editor.document.Question.Answer;
import solder.editor.document.Question.Kind;
import solder.editor.layout.AutoLayout;
import solder.format.AtomicFiles;
import solder.format.Bundles;
import solder.format.LoadedPatch;
import solder.format.PatchFiles;
import solder.format.PatchWriter;
import solder.node.SettingException;
import solder.patch.Patch;
import solder.patch.PatchException;

/** Opens, saves and recovers a document. No version, in the editor or on disk, is lost without a question. */
public final class DocumentFiles {
    /** The window's side of it. A question may be answered at any later time. */
    public interface User {
        void ask(Question question);

        /** Asks, too, before it names a file that exists. */
        Optional<Path> chooseSaveFile();

        /** The document is another one, read from this file or bundle if from any. */
        void opened(@Nullable Path file);

        void saved(Path file);

        void showError(String text);
    }

    private final TabDocument document;
    private final Autosave autosave;
    private final User user;

    /** The fingerprint of the document's file when it was last read or written here. */
    private String known = Fingerprint.UNKNOWN;

    /** Its fingerprint when last checked, so that each outside change is announced once. */
    private String announced = Fingerprint.UNKNOWN;

    private @Nullable Path bundle;

    public DocumentFiles(TabDocument document, Autosave autosave, User user) {
        this.document = document;
        this.autosave = autosave;
        this.user = user;
        document.onChange(() -> autosave.keep(
                document.isDirty() ? new RecoveryCopy(document.root(), document.origin(), known, bundle) : null));
    }

    /** Shows the first patch, which was read as the program started and may have had values set since. */
    public void start(LoadedPatch loaded, @Nullable Path file) {
        String fingerprint = file == null ? Fingerprint.ABSENT : Fingerprint.of(file);
        boolean stale =
                file != null && Files.isRegularFile(file) && !isOlderThanProcess(file) && !holds(file, loaded.patch());
        show(loaded, file, stale ? Fingerprint.UNKNOWN : fingerprint);
    }

    private static boolean isOlderThanProcess(Path file) {
        return ProcessHandle.current()
                .info()
                .startInstant()
                .filter(start -> file.toFile().lastModified() < start.toEpochMilli())
                .isPresent();
    }

    private static boolean holds(Path file, Patch patch) {
        try {
            return PatchFiles.open(file).patch().equals(patch);
        } catch (PatchException damagedMeanwhile) {
            return false;
        }
    }

    /** Opens a patch that has no file: a new one, or one that ships with Solder. */
    public void open(LoadedPatch loaded) {
        unlessUnsaved(() -> show(loaded, null, Fingerprint.ABSENT));
    }

    public void open(Path file) {
        attempt(() -> {
            // Read first so that a bad file costs nothing, and again after the question, whose Save may rewrite it.
            PatchFiles.open(file);
            unlessUnsaved(() -> read(file));
        });
    }

    private void read(Path file) {
        // In this order, a change between the two reads leads to a needless question and never to a missing one.
        String fingerprint = Fingerprint.of(file);
        show(PatchFiles.open(file), file, fingerprint);
    }

    private void show(LoadedPatch loaded, @Nullable Path file, String fingerprint) {
        Path source = file == null ? null : file.toAbsolutePath();
        bundle = source != null && Bundles.isBundle(source) ? source : null;
        know(fingerprint);
        String name = file == null ? loaded.origin() : String.valueOf(file.getFileName());
        document.open(
                loaded.patch(),
                new Document.Origin(name, bundle == null ? source : null, loaded.folder(), loaded.hasComments()),
                true);
        user.opened(file);
        loaded.warnings().stream().findFirst().ifPresent(warning -> user.showError(loaded.describe(warning)));
    }

    private void know(String fingerprint) {
        known = fingerprint;
        announced = fingerprint;
    }

    /**
     * Offers the newest work that a crash left, if there is any.
     *
     * @param taken the copies that have been recovered, which stay on disk while autosave fails
     * @param inTab gives the work a tab that has nothing to lose
     */
    void offerRecovery(Set<Path> taken, BiConsumer<Document.Origin, Consumer<DocumentFiles>> inTab) {
        for (Path leftover : autosave.leftovers()) {
            RecoveryCopy work = taken.contains(leftover) ? null : RecoveryCopy.read(leftover);
            if (work != null) {
                ask(
                        Kind.RECOVER,
                        "Recover your work?",
                        "Solder closed with unsaved changes to “"
                                + work.origin().name() + "”. Nothing plays until you press Play.",
                        new Answer("Recover", () -> {
                            taken.add(leftover);
                            inTab.accept(work.origin(), files -> files.recover(work, leftover));
                        }),
                        new Answer("Discard", () -> {
                            Autosave.discard(leftover);
                            offerRecovery(taken, inTab);
                        }),
                        new Answer("Ask next time", () -> {}));
                return;
            }
        }
    }

    private void recover(RecoveryCopy work, Path leftover) {
        know(work.fingerprint());
        Path file = work.origin().file();
        // A change made since the crash is brought up by Save, and not on top of the recovery.
        announced = file == null ? known : Fingerprint.of(file);
        bundle = work.bundle();
        unpackSounds();
        document.open(work.patch(), work.origin(), false);
        user.opened(null);
        autosave.supersede(leftover);
    }

    /** The cache may have been emptied since the bundle was opened. */
    private void unpackSounds() {
        try {
            if (bundle != null) {
                PatchFiles.open(bundle);
            }
        } catch (PatchException gone) {
            // The work is worth keeping without them, and a missing sound has a banner of its own.
        }
    }

    /** Looks for what another program has done to the file. Call it only while no question is open. */
    public void checkFile() {
        Path file = document.origin().file();
        String found = compareWithFile();
        if (file == null || found.equals(announced)) {
            return;
        }
        announced = found;
        if (found.equals(Fingerprint.ABSENT)) {
            user.showError(quotedName() + " has been moved or deleted. Save to keep this version.");
        } else if (!found.equals(known)) {
            ask(
                    Kind.LOAD_CHANGED_FILE,
                    "The file has changed",
                    "Another program changed " + quotedName() + ". If you load its version, Undo brings yours back.",
                    new Answer("Load it", () -> reload(file)),
                    new Answer("Keep mine", () -> {}));
        }
    }

    /** Returns the file's fingerprint. If the file no longer holds the saved version, the document is its only copy. */
    private String compareWithFile() {
        Path file = document.origin().file();
        String found = file == null ? known : Fingerprint.of(file);
        document.setFileIntact(found.equals(known));
        return found;
    }

    /** Whether the file, if there is one, still holds what was last read or saved here. */
    boolean isAsKnown(@Nullable Path file) {
        return file == null || Fingerprint.of(file).equals(known);
    }

    private void reload(Path file) {
        if (Bundles.isBundle(file)) {
            open(file);
            return;
        }
        String fingerprint = Fingerprint.of(file);
        LoadedPatch loaded = PatchFiles.open(file);
        document.editRoot(null, AutoLayout.opened(loaded.scope()));
        know(fingerprint);
        document.savedAs(
                new Document.Origin(document.origin().name(), file, loaded.folder(), loaded.hasComments()),
                UnaryOperator.identity());
    }

    /** Goes on at once if all is saved, and otherwise asks first. */
    public void unlessUnsaved(Runnable goOn) {
        compareWithFile();
        if (!document.isDirty()) {
            goOn.run();
            return;
        }
        ask(
                Kind.UNSAVED_CHANGES,
                "Save your changes?",
                quotedName()
                        + (document.isFileIntact()
                                ? " has changes that are not saved."
                                : " has been changed or removed by another program, so this version is not saved."),
                new Answer("Save", () -> save(goOn)),
                new Answer("Discard", goOn),
                Answer.CANCEL);
    }

    /** {@code then} runs only once the file is written. */
    public void save(Runnable then) {
        Path file = document.origin().file();
        if (file == null) {
            saveAs(then);
        } else {
            saveOverOwnFile(file, then);
        }
    }

    public void saveAs(Runnable then) {
        user.chooseSaveFile().map(Path::toAbsolutePath).ifPresent(file -> {
            // The chooser has asked about replacing the file, but cannot know what would go with it.
            if (isOwnFile(file)) {
                saveOverOwnFile(file, then);
            } else {
                write(file, then);
            }
        });
    }

    private boolean isOwnFile(Path file) {
        Path own = document.origin().file();
        try {
            return own != null && Files.isSameFile(own, file);
        } catch (IOException oneIsAbsent) {
            return false;
        }
    }

    private void saveOverOwnFile(Path file, Runnable then) {
        String found = Fingerprint.of(file);
        boolean changed = !found.equals(known);
        if (found.equals(Fingerprint.ABSENT) || (!changed && !document.origin().hasComments())) {
            write(file, then);
            return;
        }
        announced = found;
        compareWithFile();
        ask(
                changed ? Kind.OVERWRITE_CHANGED_FILE : Kind.DROP_COMMENTS,
                "Save over " + quotedName() + "?",
                !changed
                        ? "The file has comments, and saving drops them. Notes on the canvas are kept."
                        : known.equals(Fingerprint.UNKNOWN)
                                ? "The file may be newer than this version, and saving replaces it."
                                : "Another program has changed the file, and saving replaces what it wrote.",
                new Answer("Save as…", () -> saveAs(then)),
                new Answer("Save anyway", () -> {
                    // The answer holds for the version that was asked about, and not for one written since.
                    if (Fingerprint.of(file).equals(found)) {
                        write(file, then);
                    } else {
                        saveOverOwnFile(file, then);
                    }
                }),
                Answer.CANCEL);
    }

    private void write(Path file, Runnable then) {
        attempt(() -> {
            unpackSounds();
            UnaryOperator<Patch> relocate = Bundles.relocation(document.origin().folder(), file);
            byte[] bytes = PatchWriter.write(relocate.apply(document.root())).getBytes(StandardCharsets.UTF_8);
            AtomicFiles.write(file, out -> out.write(bytes));
            document.savedAs(
                    new Document.Origin(String.valueOf(file.getFileName()), file, PatchFiles.folderOf(file), false),
                    relocate);
            know(Fingerprint.of(bytes));
            bundle = null;
            user.saved(file);
            then.run();
        });
    }

    private String quotedName() {
        return "“" + document.origin().name() + "”";
    }

    private void ask(Kind kind, String title, String text, Answer... answers) {
        user.ask(new Question(
                kind,
                title,
                text,
                Arrays.stream(answers)
                        .map(answer -> new Answer(answer.label(), () -> attempt(answer.action())))
                        .toList()));
    }

    private void attempt(Runnable action) {
        try {
            action.run();
        } catch (PatchException | SettingException refused) {
            user.showError(String.valueOf(refused.getMessage()));
        }
    }
}
