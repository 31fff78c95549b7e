package solder.format;

import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import solder.patch.PatchException;

/** Writes a file so that a crash or a full disk leaves either the old one or the new one, whole. */
public final class AtomicFiles {
    private static final int MOST_TRIES = 20;
    private static final long RETRY_NANOS = 50_000_000;

    private AtomicFiles() {}

    /** Another program keeps a file from being replaced. */
    public static final class InUse extends FileSystemException {
        public static final String MEND = "Close it there, or choose another name";

        InUse(Path file) {
            super(file.toString(), null, "another program has it open");
        }
    }

    /** Fills a file. */
    public interface Contents {
        void writeTo(OutputStream out) throws IOException;
    }

    /** Throws a {@link PatchException} if it cannot be written. */
    public static void write(Path file, Contents contents) {
        try {
            Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
            if (Files.exists(target) && !(Files.isRegularFile(target) && Files.isWritable(target))) {
                throw new AccessDeniedException(file.toString());
            }
            Path draft = Drafts.file(requireNonNull(target.getParent()));
            try {
                fill(draft, contents);
                keepPermissions(target, draft);
                replace(target, draft);
            } finally {
                Drafts.delete(draft);
            }
        } catch (IOException failure) {
            throw new PatchException("Cannot write " + file + ": " + explain(failure));
        }
    }

    /** Windows replaces no file that another program has open. A virus scanner soon lets go, and is waited for. */
    public static void replace(Path target, Path draft) throws IOException {
        for (int tries = 1; ; tries++) {
            try {
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
                return;
            } catch (FileSystemException refused) {
                if (!AppFolders.isOnWindows() || !Files.isRegularFile(target)) {
                    throw refused;
                }
                if (tries == MOST_TRIES) {
                    throw new InUse(target);
                }
                LockSupport.parkNanos(RETRY_NANOS);
            }
        }
    }

    private static void fill(Path draft, Contents contents) throws IOException {
        try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
            OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel));
            contents.writeTo(out);
            out.flush();
            channel.force(true);
        }
    }

    private static void keepPermissions(Path target, Path draft) throws IOException {
        if (Files.exists(target) && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
            Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
        }
    }

    /** The cause and the mend, in plain words. */
    public static String explain(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return "there is no such file or folder. Check the path.";
        }
        if (failure instanceof InUse open) {
            return open.getReason() + ". " + InUse.MEND + ".";
        }
        if (failure instanceof AccessDeniedException) {
            return "it is protected, or not a plain file. Check its permissions, or choose another place.";
        }
        String reason = failure instanceof FileSystemException known ? known.getReason() : failure.getMessage();
        return Objects.requireNonNullElse(reason, "the system refused") + ". Check the path and the disk.";
    }

    /** Makes the folder of one of Solder's own files, and returns the file. */
    public static Path withFolder(Path file) {
        try {
            Files.createDirectories(file.toAbsolutePath().getParent());
            return file;
        } catch (IOException failure) {
            throw new PatchException("Cannot make the folder for " + file + ": " + explain(failure));
        }
    }
}
