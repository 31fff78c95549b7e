package solder.editor.document;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import solder.format.LoadedPatch;
import solder.format.PatchFiles;
import solder.patch.Patch;

/** An editor without its window: questions wait until a test answers them, and autosave runs when a test says. */
final class ScriptedWindow implements DocumentFiles.User {
    final FrontDocument document = new FrontDocument();
    final List<String> errors = new ArrayList<>();
    final Path copy;
    final Autosave autosave;
    final DocumentFiles files;
    Question question;
    Supplier<Path> chooser = () -> null;
    private final List<Runnable> due = new ArrayList<>();

    ScriptedWindow(Path copy, Predicate<File> isAbandoned) {
        this.copy = copy;
        autosave = new Autosave(copy, file -> file.isFile() && isAbandoned.test(file), due::add, errors::add);
        TabDocument own = new TabDocument();
        document.watch(own);
        document.show(own);
        files = new DocumentFiles(own, autosave, this);
        files.start(new LoadedPatch(version("blank"), "Untitled", copy.getParent(), Map.of(), false, List.of()), null);
    }

    /** A patch that is known by its name. */
    static Patch version(String name) {
        return Patch.EMPTY.edit(draft -> draft.about.put("name", name));
    }

    static String versionIn(Path file) {
        return Files.isRegularFile(file) ? PatchFiles.open(file).patch().about("name") : "";
    }

    String version() {
        return document.root().about("name");
    }

    void edit(String name) {
        document.edit(document.root().edit(draft -> draft.about.put("name", name)));
    }

    /** Recovers into this window's one tab. */
    void offerRecovery() {
        files.offerRecovery(new HashSet<>(), (origin, recover) -> recover.accept(files));
    }

    void letAutosaveRun() {
        List<Runnable> jobs = List.copyOf(due);
        due.clear();
        jobs.forEach(Runnable::run);
    }

    void answer(String label) {
        Question asked = question;
        assertThat(asked).as("a question with the answer " + label).isNotNull();
        question = null;
        asked.answers().stream()
                .filter(answer -> answer.label().equals(label))
                .findFirst()
                .orElseThrow()
                .action()
                .run();
    }

    @Override
    public void ask(Question asked) {
        assertThat(question).as("the question that a new one would hide").isNull();
        question = asked;
    }

    @Override
    public Optional<Path> chooseSaveFile() {
        return Optional.ofNullable(chooser.get());
    }

    @Override
    public void opened(Path file) {}

    @Override
    public void saved(Path file) {
        assertThat(versionIn(file)).isEqualTo(version());
    }

    @Override
    public void showError(String text) {
        errors.add(text);
    }
}
