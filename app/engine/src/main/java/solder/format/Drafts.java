package solder.format;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Unfinished files and folders, and the programs that are writing them. They go when Solder is stopped. What a killed
 * Solder left goes when the next draft is made in the same folder.
 */
public final class Drafts {
    /** Earlier releases put no process id in the name. */
    private static final Pattern NAME = Pattern.compile("\\.solder-(?:(\\d{1,18})-)?[0-9a-f]+\\.(?:part|tmp)");

    /** On a shared drive, a draft with no process here may be another machine's. */
    private static final Duration ABANDONED_AFTER = Duration.ofHours(1);

    private static final Set<Path> UNFINISHED = new HashSet<>();
    private static final Set<Process> WRITERS = new HashSet<>();
    private static final Set<Path> SWEPT = new HashSet<>();
    private static final List<Runnable> LAST_SAVES = new CopyOnWriteArrayList<>();
    private static boolean hooked;
    private static boolean stopping;

    private Drafts() {}

    /** A step that a stop waits for. */
    public interface Step {
        void run() throws IOException;
    }

    /** Makes an empty, hidden file. Follow with {@link #delete}, also after moving it. */
    public static synchronized Path file(Path folder) throws IOException {
        return Files.createFile(register(folder));
    }

    /** As {@link #file}. */
    public static synchronized Path folder(Path parent) throws IOException {
        return Files.createDirectory(register(parent));
    }

    /** As {@link #folder}, in the system's place for such things, and for this user alone. */
    public static synchronized Path scratchFolder() throws IOException {
        Path draft = register(systemFolder());
        return draft.getFileSystem().supportedFileAttributeViews().contains("posix")
                ? Files.createDirectory(
                        draft, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")))
                : Files.createDirectory(draft);
    }

    /** Runs when Solder is stopped, while files can still be written. A shutdown hook of its own could not be sure of that. */
    public static synchronized void beforeStopping(Runnable lastSave) {
        hook();
        LAST_SAVES.add(lastSave);
    }

    public static Path systemFolder() {
        return Path.of(System.getProperty("java.io.tmpdir"));
    }

    /** Starts a program that ends with Solder. Follow with {@link #end}. */
    public static synchronized Process start(ProcessBuilder program) throws IOException {
        refuseIfStopping();
        Process process = program.start();
        WRITERS.add(process);
        return process;
    }

    public static synchronized void end(Process process) {
        List<ProcessHandle> children = process.descendants().toList();
        process.destroyForcibly();
        children.forEach(ProcessHandle::destroyForcibly);
        WRITERS.remove(process);
    }

    /** Runs a short step whole, or not at all, however Solder is stopped short of being killed. */
    public static synchronized void whole(Step step) throws IOException {
        refuseIfStopping();
        step.run();
    }

    /** As far as it can; what remains is tried again at the end. It follows no link. */
    public static synchronized void delete(Path draft) {
        if (deleteTree(draft)) {
            UNFINISHED.remove(draft);
        }
    }

    private static Path register(Path folder) throws IOException {
        refuseIfStopping();
        if (SWEPT.add(folder)) {
            sweep(folder);
        }
        Path draft = folder.resolve(".solder-" + ProcessHandle.current().pid() + "-"
                + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".part");
        UNFINISHED.add(draft);
        return draft;
    }

    private static void hook() {
        if (!hooked) {
            hooked = true;
            try {
                Runtime.getRuntime().addShutdownHook(new Thread(Drafts::stop, "solder-drafts"));
            } catch (IllegalStateException alreadyStopping) {
                stopping = true;
            }
        }
    }

    private static void refuseIfStopping() throws IOException {
        hook();
        if (stopping) {
            throw new IOException("the program is stopping");
        }
    }

    private static void stop() {
        try {
            LAST_SAVES.forEach(Runnable::run);
        } finally {
            deleteAll();
        }
    }

    private static synchronized void deleteAll() {
        stopping = true;
        for (Process writer : List.copyOf(WRITERS)) {
            end(writer);
            writer.onExit().completeOnTimeout(writer, 1, TimeUnit.SECONDS).join();
        }
        List.copyOf(UNFINISHED).forEach(Drafts::delete);
    }

    private static void sweep(Path folder) {
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
            for (Path entry : entries) {
                if (isAbandoned(entry)) {
                    deleteTree(entry);
                }
            }
        } catch (IOException | DirectoryIteratorException unreadable) {
            // What remains is only litter.
        }
    }

    private static boolean isAbandoned(Path entry) throws IOException {
        Matcher name = NAME.matcher(String.valueOf(entry.getFileName()));
        return name.matches()
                && (name.group(1) == null
                        || ProcessHandle.of(Long.parseLong(name.group(1))).isEmpty())
                && Files.getLastModifiedTime(entry, LinkOption.NOFOLLOW_LINKS)
                        .toInstant()
                        .isBefore(Instant.now().minus(ABANDONED_AFTER));
    }

    private static boolean deleteTree(Path root) {
        try {
            if (Files.isDirectory(root, LinkOption.NOFOLLOW_LINKS)) {
                try (DirectoryStream<Path> entries = Files.newDirectoryStream(root)) {
                    entries.forEach(Drafts::deleteTree);
                }
            }
            Files.deleteIfExists(root);
            return true;
        } catch (IOException | DirectoryIteratorException inUse) {
            return false;
        }
    }
}
