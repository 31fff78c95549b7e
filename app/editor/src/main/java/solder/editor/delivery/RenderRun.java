package solder.editor.delivery;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.control.TextArea;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import solder.editor.look.Widgets;
import solder.editor.shell.Dialogs;
import solder.editor.shell.Messages;
import solder.graph.CompileTarget;
import solder.io.file.error.AudioFileException;
import solder.io.render.BatchPlan;
import solder.io.render.BatchRender;
import solder.io.render.Variations;
import solder.patch.PatchException;
import solder.text.Quantities;
import solder.thread.DaemonThreads;

/** A render under way: its progress, the way to cancel it, and afterwards what failed, any warnings, and the takes. */
final class RenderRun implements BatchRender.Listener {
    private static final double WIDTH = 520;

    private final RenderRequest request;
    private final BatchPlan plan;
    private final Dialogs dialogs;
    private final Messages messages;
    private final BatchRender batch;
    private final ProgressBar bar = Widgets.named(new ProgressBar(0), "Render progress");
    private final Label count = Widgets.prose("");
    private final Queue<String> failures = new ConcurrentLinkedQueue<>();
    private final Queue<String> warnings = new ConcurrentLinkedQueue<>();
    private final Map<BatchPlan.Job, RenderedTake> finished = new ConcurrentHashMap<>();
    private final Function<List<RenderedTake>, Node> takeList;
    private final Runnable onDone;
    private boolean cancelled;

    RenderRun(
            RenderRequest request,
            BatchPlan plan,
            CompileTarget.SoundLoader sounds,
            Dialogs dialogs,
            Messages messages,
            Function<List<RenderedTake>, Node> takeList,
            Runnable onDone) {
        this.takeList = takeList;
        this.onDone = onDone;
        this.request = request;
        this.plan = plan;
        this.dialogs = dialogs;
        this.messages = messages;
        failures.addAll(plan.failures());
        warnings.addAll(plan.notes());
        batch = new BatchRender(request.patch(), sounds, request.options(), request.variations(), this);
    }

    void start() {
        bar.setPrefWidth(WIDTH);
        dialogs.ask(
                "Rendering " + request.output().getFileName(),
                new VBox(8, bar, count),
                new Dialogs.Answer("Cancel", () -> {
                    cancelled = true;
                    batch.cancel();
                }));
        DaemonThreads.start("solder-render", () -> {
            try {
                batch.run(plan.jobs());
                warnings.addAll(batch.sameTakesWarning(plan.jobs()));
            } catch (InterruptedException stopping) {
                batch.cancel();
            } finally {
                Platform.runLater(this::report);
            }
        });
    }

    @Override
    public void rendered(BatchPlan.Job job, Variations.@Nullable Take take, List<String> said) {
        warnings.addAll(said);
        if (take != null || request.options().delivery().asset().loops()) {
            finished.put(job, new RenderedTake(request, job, take));
        }
    }

    @Override
    public void failed(BatchPlan.Job job, Exception failure) {
        failures.add(explain(job, failure));
    }

    static String explain(BatchPlan.Job job, Exception failure) {
        String reason = failure instanceof PatchException ? failure.getMessage() : failure.toString();
        return failure instanceof AudioFileException
                ? String.valueOf(failure.getMessage())
                : job.output().getFileName() + ": " + reason;
    }

    @Override
    public void progress(double share) {
        Platform.runLater(() -> {
            bar.setProgress(share);
            count.setText(
                    batch.rendered() * formats() + " of " + files(plan.jobs().size()) + " written");
        });
    }

    private int formats() {
        return Math.max(1, request.options().delivery().asset().formats().size());
    }

    private String files(int jobs) {
        return Quantities.counted((long) jobs * formats(), "file");
    }

    private void report() {
        int written = batch.rendered();
        int total = plan.jobs().size() + plan.failures().size();
        if (cancelled) {
            messages.status()
                    .set("The render was cancelled, "
                            + (written == 0 ? "and nothing was written." : "after " + files(written) + "."));
            return;
        }
        dialogs.close();
        if (total == 0) {
            messages.showError("There are no audio files in that folder. Choose another.");
        } else if (written > 0) {
            messages.status()
                    .set("Rendered "
                            + (total == 1 ? plan.jobs().get(0).output() : files(written) + " to " + request.output())
                            + (request.options().delivery().stems() ? ", with stems." : "."));
        }
        VBox body = new VBox(10);
        if (!finished.isEmpty()) {
            body.getChildren()
                    .add(takeList.apply(plan.jobs().stream()
                            .flatMap(job -> Stream.ofNullable(finished.get(job)))
                            .toList()));
        }
        if (!failures.isEmpty() || !warnings.isEmpty()) {
            TextArea report = reportOf(failures, warnings);
            report.setPrefRowCount(finished.isEmpty() ? report.getPrefRowCount() : 3);
            body.getChildren().add(report);
        }
        if (!body.getChildren().isEmpty()) {
            dialogs.ask(
                    "Rendered " + written * formats() + " of " + files(total),
                    body,
                    new Dialogs.Answer("Done", onDone));
        }
    }

    static TextArea reportOf(Collection<String> failures, Collection<String> warnings) {
        String text = Stream.concat(
                        failures.stream().sorted().distinct().map(failure -> "Failed: " + failure),
                        warnings.stream().sorted().distinct().map(warning -> "Warning: " + warning))
                .collect(Collectors.joining("\n\n"));
        TextArea list = Widgets.styled(Widgets.named(new TextArea(text), "Render report"), "report");
        list.setEditable(false);
        list.setWrapText(true);
        list.setPrefWidth(WIDTH);
        list.setPrefRowCount(Math.min(12, 4 * (failures.size() + warnings.size())));
        return list;
    }
}
