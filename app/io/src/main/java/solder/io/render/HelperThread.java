package solder.io.render;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import solder.io.file.error.AudioFileException;
import solder.thread.DaemonThreads;

/** Does one piece of reading or writing at a time, beside the thread that processes. It starts when first needed. */
final class HelperThread implements AutoCloseable {
    /** What is handed over at a time: enough to make the handing cheap, and little enough to stay in the cache. */
    private static final int BLOCK_SAMPLES = 1 << 17;

    interface Task {
        void run() throws AudioFileException;
    }

    private final ExecutorService executor;
    private CompletableFuture<?> pending = CompletableFuture.completedFuture(null);

    HelperThread(String name) {
        executor = Executors.newSingleThreadExecutor(DaemonThreads.factory(name));
    }

    static float[][] newBlock(int channels) {
        return new float[channels][BLOCK_SAMPLES / channels];
    }

    /** Call {@link #await} between two tasks. */
    void start(Task task) {
        pending = CompletableFuture.runAsync(
                () -> {
                    try {
                        task.run();
                    } catch (AudioFileException failure) {
                        throw new CompletionException(failure);
                    }
                },
                executor);
    }

    /** Waits for the task, and throws what it threw. */
    void await() throws AudioFileException {
        try {
            pending.join();
        } catch (CompletionException wrapped) {
            if (wrapped.getCause() instanceof AudioFileException failure) {
                throw failure;
            }
            if (wrapped.getCause() instanceof Error error) {
                throw error;
            }
            throw wrapped.getCause() instanceof RuntimeException failure ? failure : wrapped;
        }
    }

    /** Waits, so that the task's file can be closed after this. */
    @Override
    public void close() {
        pending.handle((result, failure) -> true).join();
        executor.shutdown();
    }
}
