package solder.io.match;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import solder.thread.DaemonThreads;

/**
 * How long a search may go on, and the threads that it runs on. Trials are counted in batches, so that with no time limit
 * the result does not depend on the number of cores.
 */
public final class Budget {
    /** Ends a search, or a part of one, from wherever it is. */
    static final class Spent extends RuntimeException {
        Spent() {
            super(null, null, false, false);
        }
    }

    /** Each thread has the patch compiled, and sounds of its own. */
    private static final int MOST_THREADS = 8;

    private final long beganNanos = System.nanoTime();
    private final double seconds;
    private final long trials;
    private volatile double done;
    private volatile boolean stopped;
    private volatile double bestDb = Double.NaN;
    private double limit = 1;
    private @Nullable ExecutorService threads;

    private Budget(double seconds, long trials) {
        this.seconds = seconds;
        this.trials = trials;
    }

    /** The time runs from now. */
    public static Budget ofSeconds(double seconds) {
        return new Budget(seconds, Long.MAX_VALUE);
    }

    public static Budget ofTrials(long trials) {
        return new Budget(Double.POSITIVE_INFINITY, trials);
    }

    /** The search then ends soon, with its best so far. From any thread. */
    public void stop() {
        stopped = true;
    }

    /** From 0 to 1. From any thread. */
    public double shareSpent() {
        return stopped ? 1 : Math.min(1, Math.max((System.nanoTime() - beganNanos) / 1e9 / seconds, done / trials));
    }

    /** The least distance so far, or NaN. From any thread. */
    public double bestDb() {
        return bestDb;
    }

    /** One that hears a part of the sound counts as that part. */
    public long trialsDone() {
        return Math.round(done);
    }

    void report(double distanceDb) {
        bestDb = distanceDb;
    }

    /** Runs a part of the search until it ends, or this share of the whole is spent. */
    void until(double share, Runnable part) {
        double outer = limit;
        limit = Math.min(outer, share);
        try {
            part.run();
        } catch (Spent spent) {
            // The part has kept its best.
        } finally {
            limit = outer;
        }
    }

    boolean isSpent() {
        return shareSpent() >= limit;
    }

    /** Throws {@link Spent} if it is. */
    <T, R> List<R> map(List<T> points, Function<T, R> trial) {
        return map(points, trial, 1);
    }

    /** For trials that hear this share of the sound. From the search's own thread. */
    @SuppressWarnings("NonAtomicVolatileUpdate")
    <T, R> List<R> map(List<T> points, Function<T, R> trial, double share) {
        if (isSpent()) {
            throw new Spent();
        }
        if (threads == null) {
            threads = Executors.newFixedThreadPool(
                    Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors()),
                    DaemonThreads.factory("solder-match"));
        }
        try {
            List<R> results = new ArrayList<>();
            for (Future<R> result : threads.invokeAll(points.stream()
                    .<Callable<R>>map(point -> () -> {
                        if (isSpent()) {
                            throw new Spent();
                        }
                        return trial.apply(point);
                    })
                    .toList())) {
                results.add(result.get());
            }
            done += share * points.size();
            return results;
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            stop();
            throw new Spent();
        } catch (ExecutionException failed) {
            throw failed.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(failed);
        }
    }

    void close() {
        if (threads != null) {
            threads.shutdownNow();
        }
    }
}
