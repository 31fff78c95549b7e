package solder.editor.match;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import javafx.animation.KeyFrame;
import javafx.animation.Timeline;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.util.Duration;
import org.jspecify.annotations.Nullable;
import solder.editor.document.Document;
import solder.editor.look.Widgets;
import solder.editor.shell.DocumentPlayback;
import solder.editor.shell.Messages;
import solder.io.match.Match;
import solder.node.SettingException;
import solder.patch.PatchException;
import solder.thread.DaemonThreads;

/** Starts and stops a search towards the reference, and shows how it goes. */
final class SearchForm extends VBox {
    private static final Duration POLL = Duration.millis(100);

    private final Document document;
    private final DocumentPlayback playback;
    private final Comparing comparing;
    private final Messages messages;
    private final Consumer<String> trouble;
    private final Runnable onReplaced;
    private final Locks locks;
    private final ToggleButton knobs =
            Widgets.toggle("Turn the knobs", null, "Turn this patch's knobs", on -> setBuildsChain(false));
    private final ToggleButton chain =
            Widgets.toggle("Build a chain", null, "Build a new chain", on -> setBuildsChain(true));
    private final Label help = Widgets.prose("");
    private final Button start =
            Widgets.styled(Widgets.named(Widgets.button("Match", this::start), "Start matching"), "play");
    private final Button stop = Widgets.named(Widgets.button("Stop at the best so far", this::stop), "Stop matching");
    private final ProgressBar bar = Widgets.named(new ProgressBar(0), "Progress of the match");
    private final Label best = Widgets.prose("");
    private final VBox settings;
    private final VBox progress = Widgets.styled(new VBox(bar, best, stop), "part");
    private final Timeline polling = new Timeline(new KeyFrame(POLL, tick -> showProgress()));
    private @Nullable MatchRun run;
    private @Nullable Candidates candidates;

    /** So that matching again searches another way. */
    private long seed;

    /** {@code trouble} shows a message, or with an empty one takes it away. */
    SearchForm(
            Document document,
            DocumentPlayback playback,
            Comparing comparing,
            Messages messages,
            Consumer<String> trouble,
            Runnable onReplaced) {
        this.document = document;
        this.playback = playback;
        this.comparing = comparing;
        this.messages = messages;
        this.trouble = trouble;
        this.onReplaced = onReplaced;
        locks = new Locks(document);
        for (Region wide : List.of(knobs, chain, start, stop, bar)) {
            wide.setMaxWidth(Double.MAX_VALUE);
            HBox.setHgrow(wide, Priority.ALWAYS);
        }
        settings = Widgets.styled(new VBox(Widgets.styled(new HBox(knobs, chain), "ways"), help, locks), "part");
        getStyleClass().addAll("part", "ruled");
        getChildren().addAll(Widgets.heading("Match"), settings, start, progress);
        polling.setCycleCount(Timeline.INDEFINITE);
        setBuildsChain(false);
        setSearching(false);
    }

    private void setBuildsChain(boolean builds) {
        knobs.setSelected(!builds);
        chain.setSelected(builds);
        Widgets.reveal(locks, !builds);
        help.setText(
                builds
                        ? "Finds effects that turn the source file into the reference. Taking one replaces this patch."
                        : "Turns this patch's controls. Lock those that must stay.");
    }

    private void setSearching(boolean searching) {

        settings.setDisable(searching);
        stop.setDisable(false);
        Widgets.reveal(start, !searching);
        Widgets.reveal(progress, searching);
        if (searching) {
            showProgress();
            polling.play();
        } else {
            polling.stop();
        }
    }

    private void start() {
        Path target = comparing.file();
        if (target == null) {
            return;
        }
        MatchRun next;
        try {
            next = chain.isSelected()
                    ? MatchRun.ofChain(document, playback, target, seed)
                    : MatchRun.ofKnobs(document, playback, target, locks.free(), seed);
        } catch (PatchException | SettingException refused) {
            trouble.accept(String.valueOf(refused.getMessage()));
            return;
        }
        seed++;
        forget();
        trouble.accept("");
        run = next;
        setSearching(true);
        DaemonThreads.start("solder-search", Background.job(next::search, match -> found(next, match), why -> {
            if (run == next) {
                forget();
                trouble.accept(why);
            }
        }));
    }

    private void stop() {
        if (run != null) {
            run.budget.stop();
            stop.setDisable(true);
        }
    }

    /** Ends any search, and drops what was found. */
    void forget() {
        stop();
        comparing.hearPatch();
        getChildren().remove(candidates);
        run = null;
        candidates = null;
        setSearching(false);
    }

    private void showProgress() {
        if (run != null) {
            double bestDb = run.budget.bestDb();
            bar.setProgress(run.budget.shareSpent());
            best.setText(
                    Double.isNaN(bestDb)
                            ? "Listening…"
                            : String.format(Locale.ROOT, "Best so far: %.2f dB away", bestDb));
        }
    }

    private void found(MatchRun ended, Match match) {
        if (run == ended) {
            setSearching(false);
            candidates = new Candidates(match, comparing, candidate -> take(ended, candidate));
            getChildren().add(candidates);
            refresh();
        }
    }

    private void take(MatchRun ended, Match.Candidate candidate) {
        try {
            ended.take(candidate.patch(), document);
        } catch (PatchException stale) {
            trouble.accept(String.valueOf(stale.getMessage()));
            return;
        }
        trouble.accept("");
        comparing.hearPatch();
        messages.status()
                .set(String.format(
                        Locale.ROOT,
                        "Took the candidate that is %.2f dB away. Undo brings the patch back.",
                        candidate.distanceDb()));
        if (ended.buildsChain()) {
            onReplaced.run();
        }
    }

    void refresh() {
        locks.refresh();
        if (run != null && candidates != null) {
            Widgets.reveal(candidates, run.fits(document));
            candidates.refresh();
        }
    }
}
