package solder.io.render;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.DoubleAdder;
import org.jspecify.annotations.Nullable;
import solder.format.AtomicFiles;
import solder.format.LoadedPatch;
import solder.format.PatchFiles;
import solder.graph.CompileTarget;
import solder.io.file.AudioFiles;
import solder.io.file.error.AudioFileException;
import solder.io.file.pcm.AudioReader;
import solder.patch.MemoryBudget;
import solder.patch.PatchException;

/** Renders many files on all cores. One that fails is reported, and the others go on. */
public final class BatchRender {
    private static final long PROGRESS_MILLIS = 100;

    /** Is told what happens, from several threads. */
    public interface Listener {
        /** The take is null when there are no variations. */
        void rendered(BatchPlan.Job job, Variations.@Nullable Take take, List<String> warnings);

        /** The failure is an {@link AudioFileException}, which names its file, or is unchecked. */
        void failed(BatchPlan.Job job, Exception failure);

        /** Comes several times a second, with the share of the whole that is done. */
        void progress(double share);
    }

    private final LoadedPatch patch;
    private final CompileTarget.SoundLoader sounds;
    private final RenderOptions options;
    private final List<Variations.Take> takes;
    private final Listener listener;
    private final DoubleAdder filesDone = new DoubleAdder();
    private final AtomicInteger rendered = new AtomicInteger();
    /** Jobs that did not fit in memory beside others. */
    private final Queue<BatchPlan.Job> crowdedOut = new ConcurrentLinkedQueue<>();

    private volatile boolean cancelled;

    /** Throws a {@link PatchException} if the variations or the side inputs do not suit the patch. */
    public BatchRender(
            LoadedPatch patch,
            CompileTarget.SoundLoader sounds,
            RenderOptions options,
            Variations variations,
            Listener listener) {
        this.patch = patch;
        this.sounds = sounds;
        this.options = options;
        this.listener = listener;
        options.delivery().check(patch.patch());
        takes = variations.takes(patch.scope());
    }

    /** Returns how many files were written. */
    public int run(List<BatchPlan.Job> jobs) throws InterruptedException {
        renderAll(jobs, Runtime.getRuntime().availableProcessors(), jobs.size());
        renderAll(List.copyOf(crowdedOut), 1, jobs.size());
        return rendered();
    }

    /** After a run: a warning if the first input's takes all came out the same. */
    public List<String> sameTakesWarning(List<BatchPlan.Job> jobs) {
        if (takes.size() < 2 || jobs.size() < takes.size() || rendered() < jobs.size()) {
            return List.of();
        }
        try {
            for (BatchPlan.Job job : jobs.subList(1, takes.size())) {
                if (!soundAlike(jobs.get(0).output(), job.output())) {
                    return List.of();
                }
            }
        } catch (IOException hasGone) {
            return List.of();
        }
        return List.of("All " + takes.size()
                + " takes are the same. Vary a knob that is heard, or add something random to the patch.");
    }

    /** Their tags differ in any case. */
    private static boolean soundAlike(Path one, Path other) throws AudioFileException {
        try (AudioReader first = AudioFiles.open(one);
                AudioReader second = AudioFiles.open(other)) {
            float[][] a = new float[first.channels()][Spool.BLOCK_FRAMES];
            float[][] b = new float[second.channels()][Spool.BLOCK_FRAMES];
            for (int got = 1; got > 0; ) {
                got = first.read(a, 0, Spool.BLOCK_FRAMES);
                if (got != second.read(b, 0, Spool.BLOCK_FRAMES) || !Arrays.deepEquals(a, b)) {
                    return false;
                }
            }
            return true;
        }
    }

    public int rendered() {
        return rendered.get();
    }

    /** Finished files stay, and those under way leave nothing. Any thread may call this. */
    public void cancel() {
        cancelled = true;
    }

    private void renderAll(List<BatchPlan.Job> jobs, int threads, int files) throws InterruptedException {
        ExecutorService workers = Executors.newFixedThreadPool(threads);
        jobs.forEach(job -> workers.execute(() -> render(job, threads == 1)));
        workers.shutdown();
        while (!workers.awaitTermination(PROGRESS_MILLIS, TimeUnit.MILLISECONDS)) {
            listener.progress(filesDone.sum() / files);
        }
    }

    private void render(BatchPlan.Job job, boolean alone) {
        if (cancelled) {
            return;
        }
        double[] counted = {0};
        try {
            if (Render.wouldOverwrite(patch.patch(), patch.folder(), null, job.output())) {
                throw new AudioFileException(
                        job.output() + " is one of the patch's own sounds. Choose another output folder.");
            }
            Files.createDirectories(PatchFiles.folderOf(job.output()));
            Variations.Take take = takes.isEmpty() ? null : takes.get(job.take());
            LoadedPatch varied = take == null ? patch : take.applyTo(patch);
            List<String> warnings = Render.run(
                    varied,
                    sounds,
                    job.input(),
                    job.output(),
                    take == null ? options : options.asTake(take, varied),
                    share -> {
                        filesDone.add(share - counted[0]);
                        counted[0] = share;
                        return !cancelled;
                    });
            rendered.incrementAndGet();
            listener.rendered(job, take, warnings);
        } catch (AudioFileException failure) {
            listener.failed(job, failure);
        } catch (IOException failure) {
            listener.failed(
                    job,
                    new AudioFileException(
                            "Cannot make the folder for " + job.output() + ": " + AtomicFiles.explain(failure),
                            failure));
        } catch (RuntimeException failure) {
            if (!alone && MemoryBudget.isCauseOf(failure)) {
                crowdedOut.add(job);
                filesDone.add(-1);
            } else if (!cancelled) {
                listener.failed(job, failure);
            }
        } finally {
            filesDone.add(1 - counted[0]);
        }
    }
}
