package solder.io.device;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import solder.thread.DaemonThreads;

/**
 * Asks Linux to run the audio threads ahead of all ordinary ones, since it ignores Java's priorities. Where the user may
 * not, or there is no {@code chrt}, nothing changes.
 *
 * <p>Linux kills a process whose real-time thread runs past RLIMIT_RTTIME without a rest, and GNOME sets that to 200 ms.
 * So a guard, of higher priority still, takes the priority from a thread that a heavy patch keeps from resting.
 */
public final class RealTimePriority {
    /** With the guard's, one more, no higher than a sound server's own. */
    private static final int PRIORITY = 4;

    private static final String GUARD_THREAD = "solder-priority";
    private static final Pattern LIMIT = Pattern.compile("Max realtime timeout +(\\d+)");

    /** Under this limit the guard could be too late, so no priority is asked for. */
    private static final long LEAST_LIMIT_MILLIS = 100;

    private static final long LONGEST_PATIENCE_MILLIS = 200;
    private static final int LOOKS_PER_PATIENCE = 4;

    /** For how long a thread must rest regularly again before it gets its priority back. */
    private static final long RECOVERY_MILLIS = 2000;

    /** PulseAudio's client library passes the samples on in a thread of this name. */
    private static final String PULSE_THREAD = "threaded-ml";

    private static final Path THREADS = Path.of("/proc/self/task");
    private static final long NAMING_MILLIS = 5;

    private final Thread audio;
    private final LongSupplier rests;

    private RealTimePriority(Thread audio, LongSupplier rests) {
        this.audio = audio;
        this.rests = rests;
    }

    /**
     * Returns at once. On a single core it does nothing, since a patch that is too heavy would freeze the machine.
     *
     * @param rests how often the thread has slept so far
     */
    public static void askFor(Thread audio, LongSupplier rests) {
        if (Files.isDirectory(THREADS) && Runtime.getRuntime().availableProcessors() > 1) {
            DaemonThreads.start(GUARD_THREAD, new RealTimePriority(audio, rests)::guard);
        }
    }

    private void guard() {
        try {
            Matcher limit = LIMIT.matcher(Files.readString(Path.of("/proc/self/limits")));
            long limitMillis = limit.find() ? Long.parseLong(limit.group(1)) / 1000 : Long.MAX_VALUE;
            String own = Files.readSymbolicLink(Path.of("/proc/thread-self"))
                    .getFileName()
                    .toString();
            if (limitMillis < LEAST_LIMIT_MILLIS) {
                return;
            }
            // A thread gives its name to the kernel only once it runs.
            while (audio.isAlive() && threadsNamed(audio.getName()).isEmpty()) {
                Thread.sleep(NAMING_MILLIS);
            }
            List<String> threadIds = threadsNamed(audio.getName());
            set(threadsNamed(PULSE_THREAD), PRIORITY);
            // The guard rises last: all this work, done ahead of the audio thread, would starve it.
            if (set(List.of(own), PRIORITY + 1)) {
                watch(threadIds, Math.min(limitMillis / 4, LONGEST_PATIENCE_MILLIS));
            }
        } catch (IOException | InterruptedException unavailable) {
            // It plays at ordinary priority.
        }
    }

    private void watch(List<String> threadIds, long patienceMillis) throws IOException, InterruptedException {
        long lookMillis = patienceMillis / LOOKS_PER_PATIENCE;
        long seen = rests.getAsLong();
        long busyMillis = 0;
        // The first blocks fill the buffer with no rest, which is no sign of a heavy patch.
        long waitMillis = 0;
        boolean raised = false;
        while (audio.isAlive()) {
            Thread.sleep(lookMillis);
            long now = rests.getAsLong();
            busyMillis = now == seen ? busyMillis + lookMillis : 0;
            seen = now;
            waitMillis = busyMillis >= patienceMillis && (raised || waitMillis > 0)
                    ? RECOVERY_MILLIS
                    : waitMillis - lookMillis;
            boolean wanted = raised ? busyMillis < patienceMillis : busyMillis == 0 && waitMillis <= 0;
            if (wanted != raised) {
                set(threadIds, wanted ? PRIORITY : 0);
                raised = wanted;
            }
        }
    }

    /** 0 is ordinary priority. Returns whether that was allowed. */
    private static boolean set(List<String> threadIds, int priority) throws IOException, InterruptedException {
        boolean allowed = true;
        for (String id : threadIds) {
            allowed &=
                    new ProcessBuilder("chrt", priority > 0 ? "--rr" : "--other", "--pid", String.valueOf(priority), id)
                                    .redirectErrorStream(true)
                                    .redirectOutput(Redirect.DISCARD)
                                    .start()
                                    .waitFor()
                            == 0;
        }
        return allowed;
    }

    private static List<String> threadsNamed(String name) throws IOException {
        try (Stream<Path> threads = Files.list(THREADS)) {
            return threads.filter(thread -> name.equals(nameOf(thread)))
                    .map(thread -> thread.getFileName().toString())
                    .toList();
        }
    }

    private static String nameOf(Path thread) {
        try {
            return Files.readString(thread.resolve("comm")).strip();
        } catch (IOException hasEnded) {
            return "";
        }
    }
}
