package solder.thread;

import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** Threads that do not keep the program from ending. */
public final class DaemonThreads {
    private DaemonThreads() {}

    public static ScheduledExecutorService scheduler(String threadName) {
        return Executors.newSingleThreadScheduledExecutor(factory(threadName));
    }

    /** Runs one job at a time. Of those that arrive meanwhile, only the latest is kept. */
    public static ExecutorService latestOnly(String threadName) {
        return new ThreadPoolExecutor(
                1,
                1,
                0,
                TimeUnit.SECONDS,
                new ArrayBlockingQueue<>(1),
                factory(threadName),
                new ThreadPoolExecutor.DiscardOldestPolicy());
    }

    public static Thread start(String threadName, Runnable work) {
        Thread thread = factory(threadName).newThread(work);
        thread.start();
        return thread;
    }

    public static ThreadFactory factory(String threadName) {
        return work -> {
            Thread thread = new Thread(work, threadName);
            thread.setDaemon(true);
            return thread;
        };
    }
}
