package solder.io.file;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;
import solder.format.AtomicFiles;
import solder.format.Drafts;
import solder.io.file.bytes.StandardStreams;
import solder.io.file.error.Failures;

/**
 * A file that appears whole or not at all: bytes go to a hidden file beside the target, which {@link #commit} renames.
 * A device, a pipe or standard output cannot be replaced, so it is written directly.
 */
final class OutputFile {
    private static final int MAX_LINKS = 40;

    private final Path target;
    private final @Nullable Path draft;
    private final FileChannel channel;
    private long writtenBytes;

    private OutputFile(Path target, @Nullable Path draft, FileChannel channel) {
        this.target = target;
        this.draft = draft;
        this.channel = channel;
    }

    static boolean isDeviceOrPipe(Path path) {
        return StandardStreams.isOpenedOutput(path)
                || (Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path));
    }

    static OutputFile replacing(Path path) throws IOException {
        if (StandardStreams.isOutput(path)) {
            return new OutputFile(path, null, StandardStreams.output());
        }
        if (isDeviceOrPipe(path)) {
            return new OutputFile(
                    path, null, FileChannel.open(path, StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING));
        }
        Path target = followLinks(path);
        if (Files.exists(target) && !Files.isWritable(target)) {
            throw new AccessDeniedException(path.toString());
        }
        Path draft = Drafts.file(requireNonNull(target.toAbsolutePath().getParent()));
        return new OutputFile(target, draft, FileChannel.open(draft, StandardOpenOption.WRITE));
    }

    /** Renaming onto a link would replace the link and leave the file it names as it was. */
    private static Path followLinks(Path path) throws IOException {
        Path target = path;
        for (int links = 0; Files.isSymbolicLink(target); links++) {
            if (links == MAX_LINKS) {
                throw Failures.cannotWrite(path, "it is a link that leads in a circle", "Choose another name");
            }
            target = target.resolveSibling(Files.readSymbolicLink(target));
        }
        return target;
    }

    void append(ByteBuffer bytes) throws IOException {
        while (bytes.hasRemaining()) {
            writtenBytes += channel.write(bytes);
        }
    }

    /** A device, a pipe or a file opened for appending cannot go back, and keeps the header that it got first. */
    void rewriteHeader(ByteBuffer header) throws IOException {
        long start = draft == null ? startInRedirectedFile() : 0;
        while (start >= 0 && header.hasRemaining()) {
            channel.write(header, start + header.position());
        }
    }

    /** Where the first byte went, or -1 if it cannot be reached. */
    private long startInRedirectedFile() {
        if (!Files.isRegularFile(StandardStreams.behindOutput(target))) {
            return -1;
        }
        try {
            long end = channel.position();
            long start = end - writtenBytes;
            // When appending, the position stays at the end, and so would a write.
            boolean movable = start >= 0 && channel.position(start).position() == start;
            channel.position(end);
            return movable ? start : -1;
        } catch (IOException notSeekable) {
            return -1;
        }
    }

    private void close() throws IOException {
        if (!StandardStreams.isOutput(target) || draft != null) {
            channel.close();
        }
    }

    void commit() throws IOException {
        close();
        if (draft != null) {
            inheritPermissions(draft);
            AtomicFiles.replace(target, draft);
            Drafts.delete(draft);
        }
    }

    private void inheritPermissions(Path file) {
        try {
            if (Files.exists(target)) {
                Files.setPosixFilePermissions(file, Files.getPosixFilePermissions(target));
            }
        } catch (IOException | UnsupportedOperationException ignored) {
            // Some file systems have no such permissions; the defaults then apply.
        }
    }

    void discard() {
        try {
            close();
        } catch (IOException ignored) {
            // The bytes are not wanted.
        }
        if (draft != null) {
            Drafts.delete(draft);
        }
    }
}
