package solder.format;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import solder.patch.PatchException;

/** Writes files into a folder, all or none, and leaves alone what else is there. */
public final class AtomicFolders {
    private AtomicFolders() {}

    /** Fills an empty folder. */
    public interface Contents {
        void writeTo(Path folder) throws IOException;
    }

    /**
     * Throws a {@link PatchException} if it cannot be written.
     *
     * @param outdated files within it that go, unless they are written anew
     */
    public static void write(Path folder, List<Path> outdated, Contents contents) {
        try {
            Path target = Files.exists(folder) ? folder.toRealPath() : folder.toAbsolutePath();
            Path draft = Drafts.folder(requireNonNull(target.getParent()));
            try {
                Path fresh = Files.createDirectory(draft.resolve("new"));
                contents.writeTo(fresh);
                Drafts.whole(() -> {
                    if (Files.exists(target)) {
                        merge(fresh, target, outdated, draft.resolve("old"));
                    } else {
                        Files.move(fresh, target);
                    }
                });
            } finally {
                Drafts.delete(draft);
            }
        } catch (IOException failure) {
            throw new PatchException("Cannot write " + folder + ": " + AtomicFiles.explain(failure));
        }
    }

    private record Move(Path from, Path to) {}

    private static void merge(Path fresh, Path target, List<Path> outdated, Path aside) throws IOException {
        List<Path> written;
        try (Stream<Path> tree = Files.walk(fresh)) {
            written = tree.filter(Files::isRegularFile).map(fresh::relativize).toList();
        }
        Deque<Move> made = new ArrayDeque<>();
        try {
            for (Path name : Stream.concat(outdated.stream(), written.stream()).toList()) {
                if (Files.isRegularFile(target.resolve(name))) {
                    made.push(move(target.resolve(name), aside.resolve(name)));
                }
            }
            for (Path name : written) {
                made.push(move(fresh.resolve(name), target.resolve(name)));
            }
        } catch (IOException refused) {
            for (Move move : made) {
                Files.move(move.to, move.from);
            }
            throw refused;
        }
    }

    private static Move move(Path from, Path to) throws IOException {
        Files.createDirectories(to.getParent());
        return new Move(from, Files.move(from, to));
    }
}
